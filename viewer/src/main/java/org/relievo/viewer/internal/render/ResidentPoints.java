package org.relievo.viewer.internal.render;

import org.relievo.shaders.internal.geometry.PixelMeanPass.PixelMeans;
import org.relievo.shaders.internal.geometry.SplatRadii;
import org.relievo.shaders.internal.geometry.Viewport;

/**
 * A frame's points that are already on the GPU, in another thread's OpenGL context. Each method
 * waits for that thread to draw them, without normals, through the camera of the frame that it is
 * given.
 */
public interface ResidentPoints {
  /** The mean of the front points in each pixel. */
  PixelMeans means(FrameState frame, Viewport viewport);

  /** The points as discs. */
  SplatPixels splats(FrameState frame, Viewport viewport, SplatRadii radii);

  /** The colours, at four bytes a pixel, and the depths of a G-buffer. */
  record SplatPixels(byte[] rgba, float[] depths) {}
}
