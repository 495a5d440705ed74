package org.relievo.viewer.internal.interactive.pick;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.joml.Vector3d;
import org.jspecify.annotations.Nullable;
import org.relievo.io.Attribute;
import org.relievo.io.PointBatch;
import org.relievo.io.PointSource;
import org.relievo.io.internal.util.Workers;
import org.relievo.processing.internal.octree.IndexCache;
import org.relievo.processing.internal.octree.OctreeIndexer;
import org.relievo.processing.internal.octree.PointOctree;
import org.relievo.processing.internal.scene.Layer;
import org.relievo.processing.internal.scene.PointFilter;
import org.relievo.processing.internal.scene.Scene;
import org.relievo.shaders.internal.geometry.Viewport;
import org.relievo.viewer.internal.Clouds;
import org.relievo.viewer.internal.WorkingFrameCase;
import org.relievo.viewer.internal.render.camera.Camera;
import org.relievo.viewer.internal.render.camera.CameraAxes;

/** A slanting, exaggerated camera, and scenes that are described by where they appear in it. */
final class PickFixture {
  static final List<Attribute> ATTRIBUTES =
      List.of(
          new Attribute("classification", Attribute.Type.UINT8),
          new Attribute("gps_time", Attribute.Type.FLOAT64));

  final WorkingFrameCase frameCase;
  final Camera camera;
  final Viewport viewport;

  /** Each row is a point's file coordinates, its class and its number. */
  final List<double[]> rows = new ArrayList<>();

  /** At depth 0, as {@link #add} counts it, a pixel is a centimetre. */
  PickFixture(WorkingFrameCase frameCase, boolean perspective) {
    this.frameCase = frameCase;
    Vector3d right = new Vector3d(0.6, 0.8, 0);
    Vector3d forward = new Vector3d(-0.64, 0.48, -0.6);
    CameraAxes axes = new CameraAxes(right, forward.cross(right, new Vector3d()), forward);
    camera =
        perspective
            ? new Camera(frameCase.typicalPosition(), axes, 2.5, true, 0.2, 20, 2e-5)
            : new Camera(frameCase.typicalPosition(), axes, 2.5, false, 4, 0, -1e4);
    viewport = camera.viewport(400, 400, 1);
  }

  /** The position on a pixel, at a depth in centimetres behind the target. */
  Vector3d at(double x, double y, double depth) {
    double z = camera.targetDepth() + depth / 100;
    double perUnit = viewport.pixelsPerUnit(z);
    return camera.toWorking(new Vector3d((x - 200) / perUnit, (y - 200) / perUnit, z));
  }

  void add(double x, double y, double depth, int code) {
    double[] row = Arrays.copyOf(frameCase.frame().toFile(at(x, y, depth)), 5);
    row[3] = code;
    row[4] = rows.size();
    rows.add(row);
  }

  /** The pixel and the depth, as {@link #add} takes them, of a position in the file. */
  Vector3d toScreen(double[] file) {
    Vector3d eye = camera.toEye(frameCase.frame().toWorking(file));
    double perUnit = viewport.pixelsPerUnit(eye.z);
    return new Vector3d(
        200 + eye.x * perUnit, 200 + eye.y * perUnit, 100 * (eye.z - camera.targetDepth()));
  }

  /** The points added since the last call. */
  PointBatch take() {
    PointBatch points = Clouds.of(rows.size(), ATTRIBUTES, rows::get);
    rows.clear();
    return points;
  }

  Picker picker(PointFilter filter, PointSource... layers) {
    List<Layer> indexed =
        Stream.of(layers)
            .map(
                source ->
                    Layer.of(0, source, source.mesh() == null ? index(source) : null)
                        .withFilter(filter))
            .toList();
    return new Picker(new Scene(indexed, null, frameCase.frame(), null));
  }

  @Nullable PickHit pick(Picker picker, double x, double y) {
    return picker.pick(camera, viewport, x, y, 8);
  }

  static PointOctree index(PointSource source) {
    return OctreeIndexer.open(
        new OctreeIndexer.IndexRequest(
            source,
            null,
            "",
            List.of("classification"),
            1 << 28,
            true,
            new IndexCache(Path.of("target", "unused-cache"), 0),
            Workers.configured(),
            (step, done, total) -> {},
            batch -> {}));
  }
}
