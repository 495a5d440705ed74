package org.relievo.io.internal.format.las;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.BitSet;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.relievo.io.PointBatch;
import org.relievo.io.RelievoException;
import org.relievo.io.internal.format.las.LasHeader.LasAxis;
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

  /** The error in the bounds that earns a warning, as a fraction of the cloud's size. */
  private static final double BOUNDS_TOLERANCE = 0.01;

  private final BitSet measuredParts = new BitSet();
  private final QuantizedBounds measured = new QuantizedBounds();
  final InputFile file;
  final LasHeader header;
  final int recordLength;
  final long stated;

  /** The most records that a sink gets at once: one batch, or fewer if the records are long. */
  final int blockPoints;

  /** The number of points, unless reading later finds damage. */
  long points;

  LasRecordStore(InputFile file, LasHeader header) {
    this.file = file;
    this.header = header;
    recordLength = header.recordLength();
    stated = header.statedPoints();
    blockPoints = Math.min(PointBatch.PREFERRED_CAPACITY, (512 << 10) / recordLength);
  }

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
    String fault = "but the file is cut off or damaged and none can be read";
    return file.error(
        "the header says " + stated + " points, " + fault + "; copy or download it again");
  }

  synchronized boolean isUnmeasured(int part) {
    return !measuredParts.get(part);
  }

  synchronized void addMeasured(int part, QuantizedBounds bounds) {
    measuredParts.set(part);
    measured.add(bounds);
  }

  /**
   * Compares the header's bounds with those measured as parts are first read, and describes the
   * first axis that is wrong. Returns null if none is, or if parts are unread.
   */
  synchronized @Nullable String boundsWarning() {
    if (measuredParts.cardinality() < partCount() || measured.isEmpty()) {
      return null;
    }
    for (int i = 0; i < 3; i++) {
      LasAxis axis = header.axes().get(i);
      double min = measured.min(i, axis.scale(), axis.offset());
      double max = measured.max(i, axis.scale(), axis.offset());
      double tolerance = Math.max(2 * Math.abs(axis.scale()), BOUNDS_TOLERANCE * (max - min));
      boolean covers = axis.min() <= min + tolerance && axis.max() >= max - tolerance;
      boolean tight = axis.min() >= min - tolerance && axis.max() <= max + tolerance;
      // Lost points excuse bounds that are too wide.
      if (!covers || (!tight && !hasLostPoints())) {
        return String.format(
            "the header's bounds are wrong and are ignored: it gives %s from %s to %s, but the"
                + " points run from %s to %s",
            "xyz".charAt(i), number(axis.min()), number(axis.max()), number(min), number(max));
      }
    }
    return null;
  }

  private static String number(double value) {
    if (!(Math.abs(value) < 1e15)) {
      return String.valueOf(value);
    }
    BigDecimal rounded = BigDecimal.valueOf(value).setScale(7, RoundingMode.HALF_EVEN);
    return rounded.stripTrailingZeros().toPlainString();
  }
}
