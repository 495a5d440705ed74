package org.relievo.io.internal.format.las;

import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.relievo.io.internal.format.las.LasHeader.LasAxis;
import org.relievo.io.internal.source.InputFile;

/** The point records of an uncompressed LAS file. They are counted from the file's size. */
final class UncompressedRecordStore extends LasRecordStore {
  private static final int BLOCKS_PER_PART = 8;

  private final List<String> warnings;

  /** Counts the records, which cannot extend past the file offset {@code limit}. */
  UncompressedRecordStore(InputFile file, LasHeader header, long limit) {
    super(file, header);
    long available = Math.max(0, limit - header.pointsStart()) / recordLength;
    if (available == 0 && stated > 0) {
      throw noneReadable();
    }
    points =
        available <= stated || (isPoint(stated) && isPoint(available - 1)) ? available : stated;
    if (points != stated) {
      warnings = List.of(wrongCount(points, points < stated && limit == file.size()));
    } else if (available > points) {
      String extra = (limit - offsetOf(points)) + " bytes after the header's " + stated + " points";
      warnings = List.of(extra + " are not points, and are left out");
    } else {
      warnings = List.of();
    }
  }

  /**
   * Whether a record beyond the header's count is a point, as where a writer was stopped before it
   * could update the header, rather than padding or some other program's data.
   */
  private boolean isPoint(long index) {
    byte[] record = file.read(offsetOf(index), recordLength).array();
    if (Arrays.equals(record, new byte[record.length])) {
      return false;
    }
    double largestExtent = 0;
    double distance = 0;
    for (int i = 0; i < 3; i++) {
      LasAxis axis = header.axes().get(i);
      double value = axis.coordinate(LittleEndian.int32(record, Integer.BYTES * i));
      largestExtent = Math.max(largestExtent, axis.max() - axis.min());
      distance = Math.max(distance, Math.max(axis.min() - value, value - axis.max()));
    }
    // A header with a count of zero has no usable bounds either.
    return stated == 0 || distance <= largestExtent;
  }

  private long offsetOf(long index) {
    return header.pointsStart() + index * recordLength;
  }

  @Override
  int partCount() {
    long partPoints = (long) BLOCKS_PER_PART * blockPoints;
    return (int) ((points + partPoints - 1) / partPoints);
  }

  @Override
  LasRecordReader reader(BitSet neededBytes) {
    byte[] records = new byte[(int) Math.min(points, blockPoints) * recordLength];
    return (part, sink) -> {
      long first = (long) part * BLOCKS_PER_PART * blockPoints;
      long end = Math.min(points, first + (long) BLOCKS_PER_PART * blockPoints);
      for (long index = first; index < end; index += blockPoints) {
        int count = (int) Math.min(blockPoints, end - index);
        file.readFully(offsetOf(index), ByteBuffer.wrap(records, 0, count * recordLength));
        sink.accept(records, count);
      }
    };
  }

  @Override
  List<String> warnings() {
    return warnings;
  }

  @Override
  boolean hasLostPoints() {
    return points < stated;
  }
}
