package org.relievo.viewer.internal.interactive.preview;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.joml.Vector3d;
import org.jspecify.annotations.Nullable;
import org.relievo.io.Mesh;
import org.relievo.io.internal.util.BoundingBox;
import org.relievo.io.internal.util.BoundsBuilder;
import org.relievo.io.internal.util.Memo;
import org.relievo.io.internal.util.Workers;
import org.relievo.processing.internal.scene.Scene;
import org.relievo.shaders.internal.geometry.GBuffer;
import org.relievo.shaders.internal.geometry.MeshPass;
import org.relievo.shaders.internal.gl.Gpu;
import org.relievo.viewer.internal.interactive.preview.CpuMeshPreview.MeshLevels;
import org.relievo.viewer.internal.interactive.task.AsyncValue;
import org.relievo.viewer.internal.interactive.task.TaskQueue;
import org.relievo.viewer.internal.render.FrameState;
import org.relievo.viewer.internal.render.camera.Camera;
import org.relievo.viewer.internal.render.camera.CameraAxes;
import org.relievo.viewer.internal.render.color.SceneColors;
import org.relievo.viewer.internal.render.post.CpuGBuffer;
import org.relievo.viewer.internal.render.raster.GpuMesh;
import org.relievo.viewer.internal.render.raster.MeshRasterizer;
import org.relievo.viewer.internal.render.raster.MeshTextures;

/**
 * Caches a scene's meshes for previews: on the GPU, or for Java threads where those draw the
 * points. The old ones are drawn until new ones have been packed.
 */
final class MeshCache {
  /** The largest quantised coordinate. Floats represent integers exactly up to here. */
  private static final int MAX_STEPS = 1 << 23;

  private static final CameraAxes IDENTITY_AXES =
      new CameraAxes(new Vector3d(1, 0, 0), new Vector3d(0, 1, 0), new Vector3d(0, 0, 1));

  /** The most triangles that each thread goes through in a preview, most of them out of view. */
  private static final int TRIANGLES_PER_THREAD = 3_000_000;

  private record MeshCacheKey(
      Scene scene, SceneColors colors, double exaggeration, boolean onGpu) {}

  /** A scene's meshes. One of the lists is empty. */
  private record PackedMeshes(List<CachedMesh> onGpu, List<CpuMeshPreview> onThreads) {
    static final PackedMeshes NONE = new PackedMeshes(List.of(), List.of());
  }

  private record CachedMesh(
      GpuMesh mesh, Mesh source, PositionQuantizer quantizer, BoundingBox box) {}

  private final Gpu gpu;
  private final int maxTriangles;
  private final AsyncValue<MeshCacheKey, PackedMeshes> packing;
  private final MeshTextures textures;
  private PackedMeshes shown = PackedMeshes.NONE;
  private long version;

  /** The simplified meshes. Only the task queue's thread may use this. */
  private final Memo<List<@Nullable Mesh>> simplified = new Memo<>();

  /** The levels of detail that threads draw. Each task is handed this, and only tasks read it. */
  private Memo<List<MeshLevels>> levels = new Memo<>();

  MeshCache(Gpu gpu, TaskQueue queue, int maxTriangles, Consumer<Throwable> failed) {
    this.gpu = gpu;
    this.maxTriangles = maxTriangles;
    packing = new AsyncValue<>(queue, "Reading", AsyncValue.StalePolicy.FINISH, failed);
    textures = new MeshTextures(gpu);
  }

  long version() {
    return version;
  }

  boolean isEmpty() {
    return shown.onGpu.isEmpty() && shown.onThreads.isEmpty();
  }

  /** Starts to pack the frame's meshes if they are not ready, and returns whether they are not. */
  @SuppressWarnings("ReferenceEquality") // Each result is made once, and owns what is in it.
  boolean request(FrameState frame) {
    if (!frame.scene().hasMeshes()) {
      clear();
      return false;
    }
    boolean onGpu = frame.settings().machine().drawsPointsWithGl(gpu.driver());
    MeshCacheKey key =
        new MeshCacheKey(frame.scene(), frame.colors(), frame.camera().exaggeration(), onGpu);
    Memo<List<MeshLevels>> known = levels;
    packing.request(
        key,
        progress ->
            onGpu
                ? new PackedMeshes(pack(frame), List.of())
                : new PackedMeshes(List.of(), prepareForThreads(frame, known)));
    PackedMeshes results = packing.value();
    if (results != null && results != shown) {
      List<Mesh> sources = results.onGpu.stream().map(CachedMesh::source).toList();
      if (!shown.onGpu.stream().allMatch(cached -> sources.contains(cached.source))) {
        textures.close();
      }
      show(results);
    }
    return !key.equals(packing.key());
  }

  private void show(PackedMeshes next) {
    shown.onGpu.forEach(cached -> cached.mesh.close());
    shown = next;
    version++;
  }

  private static List<CpuMeshPreview> prepareForThreads(
      FrameState frame, Memo<List<MeshLevels>> levels) {
    Scene scene = frame.scene();
    double exaggeration = frame.camera().exaggeration();
    Workers workers = frame.settings().machine().workers();
    List<Mesh> meshes =
        scene.layers().stream().flatMap(layer -> Stream.ofNullable(layer.mesh())).toList();
    List<MeshLevels> each =
        levels.get(
            () ->
                meshes.stream()
                    .map(mesh -> new MeshLevels(mesh, scene.frame(), exaggeration, workers))
                    .toList(),
            meshes,
            scene.frame(),
            exaggeration);
    List<CpuMeshPreview> previews = new ArrayList<>();
    for (int layer = 0; layer < scene.layers().size(); layer++) {
      if (scene.layer(layer).mesh() != null) {
        previews.add(new CpuMeshPreview(each.get(previews.size()), frame, layer));
      }
    }
    return previews;
  }

  private List<CachedMesh> pack(FrameState frame) {
    Scene scene = frame.scene();
    List<@Nullable Mesh> meshes = new ArrayList<>();
    scene.layers().forEach(layer -> meshes.add(layer.mesh()));
    List<@Nullable Mesh> drawn =
        simplified.get(
            () -> MeshLod.of(meshes, scene.frame(), maxTriangles), meshes, scene.frame());
    List<CachedMesh> results = new ArrayList<>();
    double exaggeration = frame.camera().exaggeration();
    for (int layer = 0; layer < meshes.size(); layer++) {
      Mesh source = meshes.get(layer);
      Mesh mesh = drawn.get(layer);
      if (source != null && mesh != null) {
        BoundingBox box = scene.frame().toWorking(BoundsBuilder.of(source).build());
        Vector3d origin = PositionQuantizer.center(box);
        PositionQuantizer quantizer =
            new PositionQuantizer(origin, new Vector3d(1, 1, 1 / exaggeration), MAX_STEPS);
        Camera quantizing = new Camera(origin, IDENTITY_AXES, exaggeration, false, 1, 0, 0);
        GpuMesh packed = new GpuMesh(mesh, frame.withCamera(quantizing), layer);
        results.add(new CachedMesh(packed, source, quantizer, box));
      }
    }
    return results;
  }

  /** Draws the meshes among the points already in the G-buffer. */
  GBuffer draw(GBuffer points, FrameState frame) {
    return shown.onThreads.isEmpty() ? drawOnGpu(points, frame) : drawOnThreads(points, frame);
  }

  private GBuffer drawOnThreads(GBuffer points, FrameState frame) {
    return MeshRasterizer.upload(
        gpu, points, draw(MeshRasterizer.imageOver(gpu, points, frame), frame));
  }

  /** Draws the meshes that were prepared for threads among a buffer's points, and returns it. */
  CpuGBuffer draw(CpuGBuffer points, FrameState frame) {
    boolean addsNormals =
        !shown.onThreads.isEmpty()
            && points.normalCodes().length == 0
            && MeshRasterizer.needsNormals(frame);
    CpuGBuffer image = addsNormals ? points.withNormalCodes() : points;
    double all = shown.onThreads.stream().mapToDouble(CpuMeshPreview::triangleCount).sum();
    double share =
        (double) TRIANGLES_PER_THREAD * frame.settings().machine().workers().threads() / all;
    for (CpuMeshPreview mesh : shown.onThreads) {
      mesh.draw(
          mesh.levelFor(frame.camera(), image.viewport(), share * mesh.triangleCount()),
          frame,
          image);
    }
    return image;
  }

  private GBuffer drawOnGpu(GBuffer points, FrameState frame) {
    Camera camera = frame.camera();
    double near = Double.POSITIVE_INFINITY;
    double far = Double.NEGATIVE_INFINITY;
    for (CachedMesh cached : shown.onGpu) {
      for (int corner = 0; corner < 8; corner++) {
        double depth = camera.toEye(new Vector3d(cached.box.corner(corner))).z;
        near = Math.min(near, depth);
        far = Math.max(far, depth);
      }
    }
    MeshPass opened = isEmpty() ? null : MeshRasterizer.begin(gpu, points, frame, near, far);
    if (opened == null) {
      return points;
    }
    try (MeshPass pass = opened) {
      for (CachedMesh cached : shown.onGpu) {
        cached.mesh.draw(pass, cached.quantizer.toEyeTransform(camera), textures);
      }
      return pass.result();
    }
  }

  void clear() {
    packing.clear();
    if (!isEmpty()) {
      show(PackedMeshes.NONE);
      levels = new Memo<>();
      textures.close();
    }
  }
}
