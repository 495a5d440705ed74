package org.relievo.viewer.internal.render.output;

import org.relievo.processing.internal.scene.PointStream;
import org.relievo.viewer.internal.render.FrameState;
import org.relievo.viewer.internal.render.raster.GBufferLayout;

/** What holds a picture's G-buffer and runs its passes: OpenGL, or Java threads alone. */
public interface RenderDevice {
  /** The longest side that a frame's G-buffer may have, in its own pixels. */
  int maxSide(FrameState frame);

  /** The peak memory, in bytes, for one pixel of a frame's G-buffer. */
  int bytesPerPixel(FrameState frame);

  /**
   * Draws a frame into a new G-buffer.
   *
   * @param voxelBytes the memory for the voxels from which the normals of points are estimated
   */
  RasterizedFrame rasterize(
      FrameState frame, PointStream points, GBufferLayout layout, long voxelBytes);

  /** Frees every G-buffer that is not retained. */
  void endFrame();
}
