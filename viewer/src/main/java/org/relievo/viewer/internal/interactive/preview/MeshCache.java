package org.relievo.viewer.internal.interactive.preview;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.joml.Vector3d;
import org.jspecify.annotations.Nullable;
import org.relievo.io.Mesh;
import org.relievo.io.internal.util.BoundingBox;
import org.relievo.io.internal.util.BoundsBuilder;
import org.relievo.io.internal.util.Memo;
import org.relievo.processing.internal.scene.Scene;
import org.relievo.shaders.internal.geometry.GBuffer;
import org.relievo.shaders.internal.geometry.MeshPass;
import org.relievo.shaders.internal.gl.Gpu;
import org.relievo.viewer.internal.interactive.task.AsyncValue;
import org.relievo.viewer.internal.interactive.task.TaskQueue;
import org.relievo.viewer.internal.render.FrameState;
import org.relievo.viewer.internal.render.camera.Camera;
import org.relievo.viewer.internal.render.camera.CameraAxes;
import org.relievo.viewer.internal.render.raster.GpuMesh;
import org.relievo.viewer.internal.render.raster.MeshRasterizer;
import org.relievo.viewer.internal.render.raster.MeshTextures;

/** A scene's meshes, ready to draw. They stay as they were until they have been made again. */
final class MeshCache {
  /** Floats count whole numbers exactly up to here. */
  private static final int REACH = 1 << 23;

  private static final CameraAxes UNTURNED =
      new CameraAxes(new Vector3d(1, 0, 0), new Vector3d(0, 1, 0), new Vector3d(0, 0, 1));

  private record MeshCacheKey(NodeStyle style, double exaggeration) {}

  private record CachedMesh(
      GpuMesh mesh, Mesh source, PositionQuantizer quantizer, BoundingBox box) {}

  private final Gpu gpu;
  private final int mostTriangles;
  private final AsyncValue<MeshCacheKey, List<CachedMesh>> asyncValue;
  private final MeshTextures textures;
  private List<CachedMesh> shown = List.of();
  private long changes;

  /** On the lane's thread only. */
  private final Memo<List<@Nullable Mesh>> standIns = new Memo<>();

  MeshCache(Gpu gpu, TaskQueue queue, int mostTriangles, Consumer<Throwable> failed) {
    this.gpu = gpu;
    this.mostTriangles = mostTriangles;
    asyncValue = new AsyncValue<>(queue, "Reading", AsyncValue.StalePolicy.FINISH, failed);
    textures = new MeshTextures(gpu);
  }

  long changes() {
    return changes;
  }

  boolean isEmpty() {
    return shown.isEmpty();
  }

  /** Starts to make the shot's meshes if they are not ready, and says if so. */
  @SuppressWarnings("ReferenceEquality") // Each list is made once, and owns what is in it.
  boolean want(FrameState frame) {
    if (!frame.scene().hasMeshes()) {
      clear();
      return false;
    }
    MeshCacheKey key = new MeshCacheKey(NodeStyle.of(frame), frame.camera().exaggeration());
    asyncValue.want(key, progress -> make(frame));
    List<CachedMesh> made = asyncValue.value();
    if (made != null && made != shown) {
      if (!sources(made).containsAll(sources(shown))) {
        textures.close();
      }
      show(made);
    }
    return !key.equals(asyncValue.key());
  }

  private static List<Mesh> sources(List<CachedMesh> meshes) {
    return meshes.stream().map(CachedMesh::source).toList();
  }

  private void show(List<CachedMesh> next) {
    shown.forEach(cached -> cached.mesh.close());
    shown = next;
    changes++;
  }

  private List<CachedMesh> make(FrameState frame) {
    Scene scene = frame.scene();
    List<@Nullable Mesh> meshes = new ArrayList<>();
    scene.layers().forEach(layer -> meshes.add(layer.mesh()));
    List<@Nullable Mesh> drawn =
        standIns.get(() -> MeshLod.of(meshes, scene.frame(), mostTriangles), meshes, scene.frame());
    List<CachedMesh> made = new ArrayList<>();
    double exaggeration = frame.camera().exaggeration();
    for (int layer = 0; layer < meshes.size(); layer++) {
      Mesh source = meshes.get(layer);
      Mesh mesh = drawn.get(layer);
      if (source != null && mesh != null) {
        BoundingBox box = scene.frame().toWorking(BoundsBuilder.of(source).build());
        Vector3d origin = PositionQuantizer.middle(box);
        PositionQuantizer quantizer =
            new PositionQuantizer(origin, new Vector3d(1, 1, 1 / exaggeration), REACH);
        Camera inSteps = new Camera(origin, UNTURNED, exaggeration, false, 1, 0, 0);
        GpuMesh packed = new GpuMesh(mesh, frame.withCamera(inSteps), layer);
        made.add(new CachedMesh(packed, source, quantizer, box));
      }
    }
    return made;
  }

  /** Draws the meshes among the points already in the G-buffer. */
  GBuffer draw(GBuffer points, Camera camera) {
    double near = Double.POSITIVE_INFINITY;
    double far = Double.NEGATIVE_INFINITY;
    for (CachedMesh cached : shown) {

      for (int corner = 0; corner < 8; corner++) {
        double depth = camera.toEye(new Vector3d(cached.box.corner(corner))).z;
        near = Math.min(near, depth);
        far = Math.max(far, depth);
      }
    }
    MeshPass begun = shown.isEmpty() ? null : MeshRasterizer.begin(gpu, points, camera, near, far);
    if (begun == null) {
      return points;
    }
    try (MeshPass pass = begun) {
      for (CachedMesh cached : shown) {
        cached.mesh.draw(pass, cached.quantizer.seenBy(camera), textures);
      }
      return pass.result();
    }
  }

  void clear() {
    asyncValue.forget();
    if (!shown.isEmpty()) {
      show(List.of());
      textures.close();
    }
  }
}
