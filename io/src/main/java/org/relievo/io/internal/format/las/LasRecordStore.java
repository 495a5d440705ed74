package org.relievo.io.internal.format.las;

import java.util.BitSet;
import java.util.List;
import org.relievo.io.PointBatch;

/** A file's point records, compressed or not, in parts that threads can read side by side. */
interface LasRecordStore {
  /** Takes records, which are valid only until it returns. */
  interface LasRecordSink {
    void accept(byte[] records, int count);
  }

  /** Reads parts for one thread, reusing its buffers. */
  interface LasRecordReader {
    void read(int part, LasRecordSink sink);
  }

  /** How many records a sink gets at most: a batch's worth, or fewer where they are long. */
  static int blockPoints(int recordLength) {
    return Math.min(PointBatch.PREFERRED_CAPACITY, (512 << 10) / recordLength);
  }

  /** The points that there are, unless reading finds damage. */
  long points();

  int partCount();

  /** A reader whose records are right in at least the bytes with these offsets. */
  LasRecordReader reader(BitSet neededBytes);

  /** What has been found amiss so far. */
  List<String> warnings();

  /** Whether points are known to be missing. */
  boolean hasLostPoints();
}
