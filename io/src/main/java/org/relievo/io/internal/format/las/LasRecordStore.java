package org.relievo.io.internal.format.las;

import java.util.BitSet;
import java.util.List;
import org.relievo.io.PointBatch;

/** The point records of a LAS or LAZ file, in parts that threads can read in parallel. */
interface LasRecordStore {
  /** Receives records, which are valid only until it returns. */
  interface LasRecordSink {
    void accept(byte[] records, int count);
  }

  /** Reads parts for one thread, reusing its buffers. */
  interface LasRecordReader {
    void read(int part, LasRecordSink sink);
  }

  /** The most records that a sink gets at once: one batch, or fewer if the records are long. */
  static int blockPoints(int recordLength) {
    return Math.min(PointBatch.PREFERRED_CAPACITY, (512 << 10) / recordLength);
  }

  /** The number of points, unless reading later finds damage. */
  long points();

  int partCount();

  /** Creates a reader. Only the record bytes at these offsets are sure to be decoded. */
  LasRecordReader reader(BitSet neededBytes);

  List<String> warnings();

  boolean hasLostPoints();
}
