package org.relievo.viewer.internal.render.raster;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.lwjgl.system.MemoryUtil;
import org.relievo.io.Mesh;
import org.relievo.io.internal.util.Workers;
import org.relievo.shaders.internal.geometry.GBuffer;
import org.relievo.shaders.internal.geometry.MeshPass;
import org.relievo.shaders.internal.geometry.MeshUploadPass;
import org.relievo.shaders.internal.geometry.Viewport;
import org.relievo.shaders.internal.gl.Gpu;
import org.relievo.viewer.internal.render.FrameState;
import org.relievo.viewer.internal.render.camera.Camera;
import org.relievo.viewer.internal.render.mesh.CpuMesh;
import org.relievo.viewer.internal.render.post.CpuGBuffer;
import org.relievo.viewer.internal.render.raster.PreparedMeshes.PreparedMesh;

/** Draws a scene's meshes among the points already in the G-buffer, with OpenGL or on threads. */
public final class MeshRasterizer {

  /** The smallest ratio of near to far depth at which a z-buffer is still precise enough. */
  private static final double MIN_NEAR_TO_FAR = 1e-3;

  private MeshRasterizer() {}

  /** Whether anything will read the normals of a frame's triangles. */
  public static boolean needsNormals(FrameState frame) {
    return frame.settings().lights().lightsMeshes() || frame.settings().effects().denoise() != null;
  }

  /** Draws the triangles into arrays. */
  static void drawOnThreads(
      FrameState frame, PreparedMeshes meshes, CpuGBuffer image, @Nullable UnsharpMask3d unsharp) {
    Workers workers = frame.settings().machine().workers();
    for (PreparedMesh mesh : meshes.of(frame)) {
      float[] contrasts =
          unsharp == null
              ? new float[0]
              : new EyeSpaceMesh(mesh.geometry(), mesh.style(), frame, unsharp).contrasts();
      new CpuMesh(mesh.geometry(), mesh.style(), contrasts, meshes.textures(frame), workers)
          .draw(frame, image, workers);
    }
  }

  /** Draws the triangles on threads, and then uploads their pixels. */
  static GBuffer drawOnThreads(
      Gpu gpu,
      FrameState frame,
      PreparedMeshes meshes,
      GBuffer points,
      @Nullable UnsharpMask3d unsharp) {
    CpuGBuffer image = imageOver(gpu, points, frame);
    image = unsharp == null ? image : image.withContrasts();
    drawOnThreads(frame, meshes, image, unsharp);
    return upload(gpu, points, image);
  }

  /** An image with the depths of a G-buffer's points, for triangles to be drawn into. */
  public static CpuGBuffer imageOver(Gpu gpu, GBuffer points, FrameState frame) {
    Viewport viewport = points.viewport();
    if (!frame.scene().hasClouds()) {
      return CpuGBuffer.empty(viewport, needsNormals(frame), frame.settings().machine().workers());
    }
    float[] depths = gpu.readFloats(points.depth(), 0, 0, viewport.width(), viewport.height());
    CpuGBuffer image = CpuGBuffer.of(viewport, new int[depths.length], depths);
    return needsNormals(frame) ? image.withNormalCodes() : image;
  }

  /** Returns the G-buffer with the triangles of an image from {@link #imageOver}. */
  public static GBuffer upload(Gpu gpu, GBuffer points, CpuGBuffer image) {
    return MeshUploadPass.draw(
        gpu, points, image.colors(), image.depths(), image.normalCodes(), image.contrasts());
  }

  /** Draws the triangles with OpenGL. */
  static GBuffer draw(
      Gpu gpu,
      FrameState frame,
      PreparedMeshes prepared,
      GBuffer points,
      @Nullable UnsharpMask3d unsharp) {
    List<EyeSpaceMesh> meshes = new ArrayList<>();
    double near = Double.POSITIVE_INFINITY;
    double far = Double.NEGATIVE_INFINITY;
    for (PreparedMesh mesh : prepared.of(frame)) {
      EyeSpaceMesh seen = new EyeSpaceMesh(mesh.geometry(), mesh.style(), frame, unsharp);
      seen.cullTo(points.viewport());
      meshes.add(seen);
      near = Math.min(near, seen.nearest());
      far = Math.max(far, seen.farthest());
    }
    MeshPass opened = begin(gpu, points, frame, near, far);
    if (opened == null) {
      return points;
    }
    ByteBuffer corners = MemoryUtil.memAlloc(EyeSpaceMesh.BUFFER_BYTES);
    try (MeshPass pass = opened;
        MeshTextures textures = new MeshTextures(gpu)) {
      for (EyeSpaceMesh mesh : meshes) {
        for (Mesh.Patch patch : mesh.patches()) {
          mesh.pack(patch, corners, full -> pass.draw(full, textures.of(patch.texture())));
        }
      }
      return pass.result();
    } finally {
      MemoryUtil.memFree(corners.clear());
    }
  }

  /** A pass for triangles between two eye depths, or null if none of them can be seen. */
  public static @Nullable MeshPass begin(
      Gpu gpu, GBuffer points, FrameState frame, double nearest, double far) {
    Camera camera = frame.camera();
    // The slack keeps a flat mesh that faces the camera inside the range.
    double slack = 4 / points.viewport().pixelsPerUnit(Math.abs(far)) + (far - nearest) * 0.01;
    double limit =
        camera.perspective()
            ? Math.min(far, camera.targetDepth()) * MIN_NEAR_TO_FAR
            : camera.nearestDepth();
    double near = Math.max(nearest - slack, limit);
    boolean seen = near < far + slack && far > camera.nearestDepth();
    return seen
        ? new MeshPass(gpu, points, near, far + slack, frame.cutaway().cullsMeshes())
        : null;
  }
}
