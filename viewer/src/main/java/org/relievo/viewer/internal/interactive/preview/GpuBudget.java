package org.relievo.viewer.internal.interactive.preview;

import org.relievo.io.internal.util.MemoryBudget;
import org.relievo.shaders.internal.geometry.Viewport;
import org.relievo.shaders.internal.gl.GlDriver;
import org.relievo.viewer.internal.render.FrameState;
import org.relievo.viewer.internal.render.raster.GBufferLayout;

/**
 * The memory that one picture of the window may take on the GPU. Its render targets come first, and
 * the nodes get the rest.
 *
 * @param bytes for both
 * @param maxNodeBytes the limit for nodes on the GPU
 * @param heapNodeBytes the limit for nodes that Java threads draw
 */
public record GpuBudget(long bytes, long maxNodeBytes, long heapNodeBytes) {
  /** For a GPU that does not say what it has, which usually shares the machine's memory. */
  private static final long UNKNOWN_GPU_BYTES = 1280L << 20;

  private static final long MIN_BYTES = 256L << 20;
  private static final long MAX_BYTES = 2048L << 20;

  /** The most of the budget that render targets take, if the preview's resolution can see to it. */
  private static final double MAX_TARGET_SHARE = 0.7;

  // The render targets' peak for one pixel: a base, more for lighting and each effect, and in a
  // band of splats.
  private static final int BASE_BYTES = 60;
  private static final int LIGHTING_BYTES = 16;
  private static final int EFFECT_BYTES = 8;
  private static final int BAND_BYTES = 56;
  private static final int BAND_PIXELS = 1_500_000;

  /**
   * Half of the GPU's own memory; or if it is not known to have any, no more than half of {@code
   * --memory}.
   */
  public static GpuBudget of(GlDriver driver, MemoryBudget memory) {
    boolean dedicated = driver.videoMemory() > 0 && !driver.isSoftware();
    long wanted =
        dedicated
            ? Math.min(MAX_BYTES, driver.videoMemory() / 2)
            : Math.min(UNKNOWN_GPU_BYTES, memory.bytes() / 2);
    long bytes = Math.max(MIN_BYTES, wanted);
    // Nodes in shared memory may also have the share that indexing has finished with.
    return new GpuBudget(
        bytes, dedicated ? bytes : 2 * memory.forNodeCache(), memory.forNodeCache());
  }

  /** The budget of each of two pictures. */
  public GpuBudget halved() {
    return new GpuBudget(bytes / 2, maxNodeBytes / 2, heapNodeBytes / 2);
  }

  /** An estimate of what a frame's render targets take at once, in a preview or in a still. */
  private static double targetBytes(FrameState frame) {
    Viewport viewport = GBufferLayout.viewport(frame, frame.settings().scale());
    double pixels = (double) viewport.width() * viewport.height();
    int perPixel =
        BASE_BYTES
            + EFFECT_BYTES * frame.settings().effects().memoryWeight()
            + (frame.settings().lights().lightsPoints() ? LIGHTING_BYTES : 0);
    return pixels * perPixel + Math.min(pixels, BAND_PIXELS) * BAND_BYTES;
  }

  /** The largest fraction of the full width and height at which the GPU has room to draw points. */
  double maxResolution(FrameState frame) {
    return Math.min(1, Math.sqrt(MAX_TARGET_SHARE * bytes / targetBytes(frame)));
  }

  /** The bytes for nodes. Those on the heap take nothing from the GPU. */
  long forNodes(FrameState frame, boolean onHeap) {
    double targets = Math.min(MAX_TARGET_SHARE * bytes, targetBytes(frame));
    return onHeap ? heapNodeBytes : Math.min(maxNodeBytes, bytes - (long) targets);
  }
}
