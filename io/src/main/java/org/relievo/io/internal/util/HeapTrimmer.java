package org.relievo.io.internal.util;

import java.util.concurrent.atomic.AtomicLong;

/** Collects garbage between the tiles of a long job, since Java would otherwise grow the heap. */
public final class HeapTrimmer {
  private static final long MAX_GARBAGE_BYTES = 96 << 20;
  private static final AtomicLong LIVE_BYTES = new AtomicLong();

  private HeapTrimmer() {}

  /** Call it between pieces of work, when little is in use. */
  public static void collectIfNeeded() {
    if (used() - LIVE_BYTES.get() > MAX_GARBAGE_BYTES) {
      System.gc();
      LIVE_BYTES.set(used());
    }
  }

  private static long used() {
    return Runtime.getRuntime().totalMemory() - Runtime.getRuntime().freeMemory();
  }
}
