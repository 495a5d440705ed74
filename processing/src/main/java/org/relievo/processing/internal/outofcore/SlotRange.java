package org.relievo.processing.internal.outofcore;

import org.relievo.io.PointBatch;

/** A run of consecutive slots of a {@link SpilledCloud}. */
public record SlotRange(long first, int count) {
  /** The most slots in a range, so that its points fit in one batch. */
  public static final int MAX_COUNT = PointBatch.PREFERRED_CAPACITY;
}
