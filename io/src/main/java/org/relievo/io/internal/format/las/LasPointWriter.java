package org.relievo.io.internal.format.las;

import java.util.List;
import org.relievo.io.internal.util.ByteArrayBuilder;
import org.relievo.io.internal.util.Workers;

/** Stores the point records of a LAS file being written: as they are, as LAZ, or as COPC. */
interface LasPointWriter extends AutoCloseable {
  /** The variable-length records that must come first. */
  default List<OutputVlr> leadingRecords() {
    return List.of();
  }

  /** Starts the point data, after all that precedes it has been written. */
  default void start() {}

  /** Takes the next records, and empties their buffer. One thread calls it at a time. */
  void append(ByteArrayBuilder records);

  /** Compresses some of what was appended. Several threads may call it at once. */
  default void compress(Workers workers) {}

  /** Ends the point data, and returns the extended records that must come just after it. */
  default List<OutputVlr> finish(QuantizedBounds bounds, List<QuantizationGrid> grids) {
    return List.of();
  }

  @Override
  default void close() {}
}
