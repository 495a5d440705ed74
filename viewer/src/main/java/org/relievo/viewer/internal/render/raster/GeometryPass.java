package org.relievo.viewer.internal.render.raster;

import org.jspecify.annotations.Nullable;
import org.relievo.io.RelievoException;
import org.relievo.processing.internal.scene.PointStream;
import org.relievo.shaders.internal.geometry.GBuffer;
import org.relievo.shaders.internal.geometry.Viewport;
import org.relievo.shaders.internal.gl.Gpu;
import org.relievo.viewer.internal.render.FrameState;
import org.relievo.viewer.internal.render.post.CpuGBuffer;
import org.relievo.viewer.internal.render.surface.SurfaceImage;
import org.relievo.viewer.internal.render.xray.XrayPass;

/** Fills the G-buffer with a frame's points and meshes, and with what its lighting will need. */
public final class GeometryPass {
  private static final int MAX_SIDE = 1 << 14;

  private GeometryPass() {}

  /** The longest side that a G-buffer may have on this driver, in its own pixels. */
  public static int maxSide(Gpu gpu, FrameState frame) {
    return maxSide(frame) - Math.max(0, MAX_SIDE - gpu.driver().maxTextureSize());
  }

  /** The longest side that a G-buffer may have in Java's memory. */
  public static int maxSide(FrameState frame) {
    return MAX_SIDE
        - 2
            * (SplatSizes.followsShape(frame)
                ? SurfaceRasterizer.MAX_MARGIN
                : SplatSizes.radii(frame, 2 * frame.settings().scale()).margin());
  }

  /** How many pixels outside a viewport a point may lie and still change its G-buffer. */
  public static int margin(FrameState frame, Viewport viewport) {
    int shading =
        frame.settings().lights().lightsPoints() ? PointShading.margin(frame, viewport) : 0;
    return Math.max(
        shading,
        SplatSizes.followsShape(frame)
            ? SurfaceRasterizer.margin(frame, viewport)
            : SplatSizes.radii(frame, viewport.scale()).margin());
  }

  /**
   * Draws a frame into a new G-buffer.
   *
   * @param voxelBytes the memory for the voxels from which the normals of discs are estimated
   */
  public static GBuffer draw(
      Gpu gpu, FrameState frame, PointStream points, Viewport viewport, long voxelBytes) {
    return draw(gpu, frame, points, new PreparedMeshes(), viewport, voxelBytes);
  }

  /** The same, with a cache for the meshes. */
  public static GBuffer draw(
      Gpu gpu,
      FrameState frame,
      PointStream points,
      PreparedMeshes meshes,
      Viewport viewport,
      long voxelBytes) {
    checkSize(viewport, maxSide(gpu, frame));
    if (frame.settings().xray()) {
      return XrayPass.draw(gpu, frame, points, viewport);
    }

    boolean onGpu = frame.settings().machine().drawsPointsWithGl(gpu.driver());
    UnsharpMask3d unsharp = UnsharpMask3d.of(onGpu ? gpu : null, frame, viewport);
    GBuffer buffer;
    if (frame.scene().hasClouds()) {
      SplatInput input = inputOf(frame, points, viewport, unsharp, voxelBytes);
      if (SplatSizes.followsShape(frame)) {
        buffer = SurfaceRasterizer.draw(gpu, input, unsharp, onGpu);
      } else {
        buffer = onGpu ? GlRasterizer.draw(gpu, input) : CpuRasterizer.draw(gpu, input);
      }
    } else {
      buffer = GBuffer.empty(gpu, viewport);
    }
    if (!frame.scene().hasMeshes()) {
      meshes.clear();
      return buffer;
    }
    return onGpu
        ? MeshRasterizer.draw(gpu, frame, meshes, buffer, unsharp)
        : MeshRasterizer.drawOnThreads(gpu, frame, meshes, buffer, unsharp);
  }

  /** Draws a frame into arrays, with no OpenGL. */
  public static CpuGBuffer drawOnThreads(
      FrameState frame,
      PointStream points,
      PreparedMeshes meshes,
      Viewport viewport,
      long voxelBytes) {
    checkSize(viewport, maxSide(frame));
    UnsharpMask3d unsharp = UnsharpMask3d.of(null, frame, viewport);
    boolean withNormals = frame.scene().hasMeshes() && MeshRasterizer.needsNormals(frame);
    CpuGBuffer image;
    if (frame.scene().hasClouds()) {
      SplatInput input = inputOf(frame, points, viewport, unsharp, voxelBytes);
      SurfaceImage clouds =
          SplatSizes.followsShape(frame)
              ? SurfaceRasterizer.reconstruct(input, unsharp, null)
              : CpuRasterizer.drawIntoArrays(input);
      image =
          new CpuGBuffer(
              viewport,
              clouds.colors(),
              clouds.depths(),
              clouds.normals(),
              new int[0],
              new float[0]);
      image = withNormals ? image.withNormalCodes() : image;
    } else {
      image = CpuGBuffer.empty(viewport, withNormals, points.job().workers());
    }
    if (frame.scene().hasMeshes()) {
      image = unsharp == null ? image : image.withContrasts();
      MeshRasterizer.drawOnThreads(frame, meshes, image, unsharp);
    } else {
      meshes.clear();
    }
    return image;
  }

  private static SplatInput inputOf(
      FrameState frame,
      PointStream points,
      Viewport viewport,
      @Nullable UnsharpMask3d unsharp,
      long voxelBytes) {
    PointShading shading =
        frame.settings().lights().lightsPoints()
            ? PointShading.of(frame, points, viewport, unsharp, voxelBytes)
            : null;
    return new SplatInput(
        frame, points, viewport, SplatSizes.radii(frame, viewport.scale()), shading);
  }

  private static void checkSize(Viewport viewport, int maxSide) {
    if (Math.max(viewport.width(), viewport.height()) > maxSide) {
      throw new RelievoException(
          "a tile and its margins pass the limit of "
              + maxSide
              + " pixels a side; choose a smaller --tile-size or --scale");
    }
  }
}
