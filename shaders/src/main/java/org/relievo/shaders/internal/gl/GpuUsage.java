package org.relievo.shaders.internal.gl;

import java.util.concurrent.atomic.AtomicLong;

/**
 * Counts the bytes that this process has on the GPU and has sent to it, over all its contexts. Any
 * thread may read them. The window's own buffers and its panels are not counted.
 */
public final class GpuUsage {
  private static final AtomicLong POINT_UPLOADS = new AtomicLong();
  private static final AtomicLong TEXTURE_UPLOADS = new AtomicLong();
  private static final AtomicLong ALLOCATED = new AtomicLong();
  private static final AtomicLong PEAK = new AtomicLong();

  private GpuUsage() {}

  /** The bytes of points that have been uploaded so far. */
  public static long pointUploads() {
    return POINT_UPLOADS.get();
  }

  /** The bytes of textures, such as pictures and colour tables, that have been uploaded so far. */
  public static long textureUploads() {
    return TEXTURE_UPLOADS.get();
  }

  /** The most bytes that textures and vertex buffers have taken at once. */
  public static long peak() {
    return PEAK.get();
  }

  /** Starts the peak again from what is allocated now, and returns that. */
  public static long resetPeak() {
    long allocated = ALLOCATED.get();
    PEAK.set(allocated);
    return allocated;
  }

  public static void countPointUpload(long bytes) {
    POINT_UPLOADS.addAndGet(bytes);
  }

  static void countTextureUpload(long bytes) {
    TEXTURE_UPLOADS.addAndGet(bytes);
  }

  /** Counts an allocation, or with a negative size, a deletion. */
  static void countAllocation(long bytes) {
    long allocated = ALLOCATED.addAndGet(bytes);
    PEAK.updateAndGet(peak -> Math.max(peak, allocated));
  }
}
