package org.relievo.io.internal.format.las;

import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.relievo.io.internal.format.las.LasHeader.LasAxis;
import org.relievo.io.internal.source.InputFile;

/** The point records of an uncompressed LAS file. They are counted from the file's size. */
final class UncompressedRecordStore implements LasRecordStore {
  private static final int BLOCKS_PER_PART = 8;

  private final InputFile file;
  private final LasHeader header;
  private final int blockPoints;
  private final long points;
  private final List<String> warnings;

  /** Counts the records, which cannot extend past the file offset {@code limit}. */
  UncompressedRecordStore(InputFile file, LasHeader header, long limit) {
    this.file = file;
    this.header = header;
    blockPoints = LasRecordStore.blockPoints(header.recordLength());
    long stated = header.statedPoints();
    long recordsThatFit = Math.max(0, limit - header.pointsStart()) / header.recordLength();
    if (recordsThatFit == 0 && stated > 0) {
      throw file.error(PointCountMessages.noneReadable(stated));
    }
    points =
        recordsThatFit <= stated || (isPoint(stated) && isPoint(recordsThatFit - 1))
            ? recordsThatFit
            : stated;
    if (points < stated && limit == file.size()) {
      warnings = List.of(PointCountMessages.truncated(stated, points));
    } else if (points != stated) {
      warnings = List.of(PointCountMessages.miscounted(stated, points));
    } else if (recordsThatFit > points) {
      long bytes = limit - offsetOf(points);
      warnings =
          List.of(
              bytes
                  + " bytes after the header's "
                  + stated
                  + " points are not points, and are left out");
    } else {
      warnings = List.of();
    }
  }

  /**
   * Whether a record beyond the header's count is a point, as where a writer was stopped before it
   * could update the header, rather than padding or some other program's data.
   */
  private boolean isPoint(long index) {
    byte[] record = file.read(offsetOf(index), header.recordLength()).array();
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
    return header.statedPoints() == 0 || distance <= largestExtent;
  }

  private long offsetOf(long index) {
    return header.pointsStart() + index * header.recordLength();
  }

  @Override
  public long points() {
    return points;
  }

  @Override
  public int partCount() {
    long partPoints = (long) BLOCKS_PER_PART * blockPoints;
    return (int) ((points + partPoints - 1) / partPoints);
  }

  @Override
  public LasRecordReader reader(BitSet neededBytes) {
    int length = header.recordLength();
    byte[] records = new byte[(int) Math.min(points, blockPoints) * length];
    return (part, sink) -> {
      long first = (long) part * BLOCKS_PER_PART * blockPoints;
      long end = Math.min(points, first + (long) BLOCKS_PER_PART * blockPoints);
      for (long index = first; index < end; index += blockPoints) {
        int count = (int) Math.min(blockPoints, end - index);
        file.readFully(offsetOf(index), ByteBuffer.wrap(records, 0, count * length));
        sink.accept(records, count);
      }
    };
  }

  @Override
  public List<String> warnings() {
    return warnings;
  }

  @Override
  public boolean hasLostPoints() {
    return points < header.statedPoints();
  }
}
