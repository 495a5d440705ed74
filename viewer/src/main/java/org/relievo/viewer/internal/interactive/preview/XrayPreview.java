package org.relievo.viewer.internal.interactive.preview;

import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.relievo.io.Mesh;
import org.relievo.io.internal.util.Workers;
import org.relievo.processing.internal.scene.Layer;
import org.relievo.processing.internal.scene.Scene;
import org.relievo.shaders.internal.geometry.GBuffer;
import org.relievo.shaders.internal.geometry.PackedStyle;
import org.relievo.shaders.internal.geometry.QuantizedTransform;
import org.relievo.shaders.internal.geometry.Viewport;
import org.relievo.shaders.internal.gl.Gpu;
import org.relievo.viewer.internal.interactive.task.AsyncValue;
import org.relievo.viewer.internal.interactive.task.TaskQueue;
import org.relievo.viewer.internal.render.FrameState;
import org.relievo.viewer.internal.render.camera.Camera;
import org.relievo.viewer.internal.render.xray.EyePointSource;
import org.relievo.viewer.internal.render.xray.EyePointSource.EyePointSink;
import org.relievo.viewer.internal.render.xray.XrayPass;

/** Draws the previews of the X-ray look, from cached nodes and from simplified meshes. */
final class XrayPreview {
  private static final int MAX_TRIANGLES = 150_000;
  private static final int CHUNK_POINTS = 1024;

  /** The widest gap, in pixels, that a point's area makes up for. */
  private static final double MAX_GAP = 8;

  private final Workers workers;
  private final AsyncValue<Scene, List<@Nullable Mesh>> simplified;
  private @Nullable Scene ready;
  private long version;

  XrayPreview(Workers workers, TaskQueue queue, Consumer<Throwable> failed) {

    this.workers = workers;
    simplified = new AsyncValue<>(queue, "Reading", AsyncValue.StalePolicy.FINISH, failed);
  }

  /** Starts to simplify the meshes of an X-ray if need be, and returns whether they are missing. */
  boolean request(FrameState frame) {
    if (!frame.settings().xray() || !frame.scene().hasMeshes()) {
      clear();
      return false;
    }
    Scene scene = key(frame);
    simplified.request(
        scene, progress -> MeshLod.of(XrayPass.meshes(scene), scene.frame(), MAX_TRIANGLES));
    if (!Objects.equals(ready, simplified.key())) {
      ready = simplified.key();
      version++;
    }
    return !scene.equals(ready);
  }

  /** A number that rises whenever meshes have been simplified. */
  long version() {
    return version;
  }

  /** Draws nodes, whose points must be on the heap, and the frame's meshes if they are ready. */
  GBuffer draw(Gpu gpu, FrameState frame, Viewport viewport, List<HeldNodes.ReadyNode> nodes) {
    EyePointSource points = new NodeEyePoints(nodes, frame.camera(), workers);
    List<@Nullable Mesh> meshes = key(frame).equals(simplified.key()) ? simplified.value() : null;
    return XrayPass.draw(
        gpu, frame, points, meshes == null ? List.of() : meshes, viewport, workers);
  }

  void clear() {
    simplified.clear();
    ready = null;
  }

  private static Scene key(FrameState frame) {
    return frame.scene().mapLayers(Layer::pointsOnly);
  }

  /** The packed points of some nodes, as a camera sees them. */
  private record NodeEyePoints(List<HeldNodes.ReadyNode> nodes, Camera camera, Workers workers)
      implements EyePointSource {

    @Override
    public <S extends EyePointSink> List<S> read(Supplier<S> newSink) {
      return workers.forEach(nodes.size(), newSink, this::read);
    }

    private void read(EyePointSink sink, int index) {
      PackedNode node = nodes.get(index).packed();
      int[][] packed = node.points();
      int[] styled = node.styled();
      QuantizedTransform transform = node.quantizer.toEyeTransform(camera);
      double gap = Math.min(MAX_GAP, nodes.get(index).selected().gap());
      double[][] perStep = {transform.right(), transform.down(), transform.forward()};
      int[] anchor = transform.anchor();
      double[][] eye = new double[3][CHUNK_POINTS];
      for (int first = 0; first < node.count; first += CHUNK_POINTS) {
        int count = 0;
        for (int i = first; i < Math.min(node.count, first + CHUNK_POINTS); i++) {
          for (int axis = 0; axis < 3; axis++) {
            eye[axis][count] =
                transform.anchorEye()[axis]
                    + (packed[0][i] - anchor[0]) * perStep[axis][0]
                    + (packed[1][i] - anchor[1]) * perStep[axis][1]
                    + (packed[2][i] - anchor[2]) * perStep[axis][2];
          }
          count += styled[i] == PackedStyle.HIDDEN ? 0 : 1;
        }
        sink.accept(eye[0], eye[1], eye[2], count, gap);
      }
    }
  }
}
