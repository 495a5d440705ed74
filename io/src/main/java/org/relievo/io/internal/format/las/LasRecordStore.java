package org.relievo.io.internal.format.las;

import java.util.BitSet;
import java.util.List;
import org.relievo.io.PointBatch;
import org.relievo.io.RelievoException;
import org.relievo.io.internal.source.InputFile;

/** The point records of a LAS or LAZ file, in parts that threads can read in parallel. */
abstract class LasRecordStore {
  /** Receives records, which are valid only until it returns. */
  interface LasRecordSink {
    void accept(byte[] records, int count);
  }

  /** Reads parts for one thread, reusing its buffers. */
  interface LasRecordReader {
    void read(int part, LasRecordSink sink);
  }

  final InputFile file;
  final LasHeader header;
  final int recordLength;
  final long stated;

  /** The most records that a sink gets at once: one batch, or fewer if the records are long. */
  final int blockPoints;

  LasRecordStore(InputFile file, LasHeader header) {
    this.file = file;
    this.header = header;
    recordLength = header.recordLength();
    stated = header.statedPoints();
    blockPoints = Math.min(PointBatch.PREFERRED_CAPACITY, (512 << 10) / recordLength);
  }

  /** The number of points, unless reading later finds damage. */
  abstract long points();

  abstract int partCount();

  /** Creates a reader. Only the record bytes at these offsets are sure to be decoded. */
  abstract LasRecordReader reader(BitSet neededBytes);

  abstract List<String> warnings();

  abstract boolean hasLostPoints();

  /** The warning for a number of points other than the header's. */
  final String wrongCount(long found, boolean truncated) {
    return truncated
        ? "the file is cut off or damaged: " + statedAndFound(found) + "; copy or download it again"
        : statedAndFound(found) + "; all of those are used";
  }

  final String statedAndFound(long found) {
    return "the header says " + stated + " points, but " + found + " are there";
  }

  final RelievoException noneReadable() {
    return file.error(
        "the header says "
            + stated
            + " points, but the file is cut off or damaged and none can be read;"
            + " copy or download it again");
  }
}
