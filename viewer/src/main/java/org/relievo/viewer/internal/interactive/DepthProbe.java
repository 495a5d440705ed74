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

/** Keeps the last preview's depth buffer, to tell at once what surface is under the cursor. */
final class DepthProbe {
  /** The search radius in logical pixels, so that a wire or a lone point can be grabbed. */
  private static final double SEARCH_RADIUS = 12;

  private record DepthSnapshot(
      Texture depth, Viewport viewport, Camera camera, @Nullable FrameState completeFrame) {}

  private final Gpu gpu;
  private @Nullable DepthSnapshot last;

  DepthProbe(Gpu gpu) {
    this.gpu = gpu;
  }

  /** Keeps a preview's depths. The frame is null if some of its nodes were not ready. */
  void update(PreviewFrame preview, @Nullable FrameState completeFrame, Camera camera) {
    clear();
    last =
        new DepthSnapshot(gpu.retain(preview.depth()), preview.viewport(), camera, completeFrame);
  }

  /** Whether the depths are those of this frame, with all its nodes drawn. */
  boolean isOf(FrameState frame) {
    FrameState completeFrame = last == null ? null : last.completeFrame;
    return completeFrame != null && completeFrame.geometryKey().equals(frame.geometryKey());
  }

  /** The working-frame position under a logical pixel, at the depth of the closest surface. */
  @Nullable Vector3d surfaceAt(double logicalX, double logicalY) {
    if (last == null) {
      return null;
    }
    Viewport viewport = last.viewport;
    double x = logicalX * viewport.scale();
    double y = logicalY * viewport.scale();
    int reach = (int) Math.ceil(SEARCH_RADIUS * viewport.scale());
    int left = Math.max(0, (int) x - reach);
    int top = Math.max(0, (int) y - reach);
    int width = Math.min(viewport.width(), (int) x + reach + 1) - left;
    int height = Math.min(viewport.height(), (int) y + reach + 1) - top;
    if (width <= 0 || height <= 0) {
      return null;
    }
    float[] depths = gpu.readFloats(last.depth, left, top, width, height);
    double depth = Double.NaN;
    double minDistance = Double.POSITIVE_INFINITY;
    for (int i = 0; i < depths.length; i++) {
      int row = top + i / width;
      double distance = Math.hypot(left + i % width + 0.5 - x, row + 0.5 - y);
      if (depths[i] < GBuffer.EMPTY && distance < minDistance) {
        minDistance = distance;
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
