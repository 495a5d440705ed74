package org.relievo.viewer.internal.interactive;

import org.joml.Vector3d;
import org.jspecify.annotations.Nullable;
import org.relievo.shaders.internal.geometry.GBuffer;
import org.relievo.shaders.internal.geometry.Viewport;
import org.relievo.shaders.internal.gl.Gpu;
import org.relievo.shaders.internal.gl.Texture;
import org.relievo.viewer.internal.interactive.preview.PreviewRenderer.PreviewFrame;
import org.relievo.viewer.internal.render.FrameState;
import org.relievo.viewer.internal.render.camera.Camera;

/** The depths of the last draft, which say at once what is under the cursor. */
final class DepthProbe {
  /** In logical pixels, so that a wire or a lone point can be grabbed. */
  private static final double REACH = 12;

  private record Depths(
      Texture depth, Viewport viewport, Camera camera, @Nullable FrameState whole) {}

  private final Gpu gpu;
  private @Nullable Depths last;

  DepthProbe(Gpu gpu) {
    this.gpu = gpu;
  }

  /** Keeps a draft's depths. Its frame is null if some of its nodes were not ready. */
  void take(PreviewFrame preview, @Nullable FrameState whole, Camera camera) {
    clear();
    last = new Depths(gpu.retain(preview.depth()), preview.viewport(), camera, whole);
  }

  /** Whether the depths are those of a frame. */
  boolean isOf(FrameState frame) {
    FrameState whole = last == null ? null : last.whole;
    return whole != null && whole.geometryKey().equals(frame.geometryKey());
  }

  /** In the working frame, the place under a logical pixel at the depth of the nearest surface. */
  @Nullable Vector3d at(double logicalX, double logicalY) {
    if (last == null) {
      return null;
    }
    Viewport viewport = last.viewport;
    double x = logicalX * viewport.scale();
    double y = logicalY * viewport.scale();
    int reach = (int) Math.ceil(REACH * viewport.scale());
    int left = Math.max(0, (int) x - reach);
    int top = Math.max(0, (int) y - reach);
    int width = Math.min(viewport.width(), (int) x + reach + 1) - left;
    int height = Math.min(viewport.height(), (int) y + reach + 1) - top;
    if (width <= 0 || height <= 0) {
      return null;
    }
    float[] depths = gpu.readFloats(last.depth, left, top, width, height);
    double depth = Double.NaN;
    double least = Double.POSITIVE_INFINITY;
    for (int i = 0; i < depths.length; i++) {
      int row = top + i / width;
      double apart = Math.hypot(left + i % width + 0.5 - x, row + 0.5 - y);
      if (depths[i] < GBuffer.EMPTY && apart < least) {
        least = apart;
        depth = depths[i];
      }
    }
    boolean found = depth > last.camera.nearestDepth();
    return found ? last.camera.unproject(viewport, x, y, depth) : null;
  }

  void clear() {
    if (last != null) {
      gpu.free(last.depth);
      last = null;
    }
  }
}
