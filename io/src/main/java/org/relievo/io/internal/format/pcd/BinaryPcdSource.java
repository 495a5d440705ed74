package org.relievo.io.internal.format.pcd;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import org.relievo.io.PointBatch;
import org.relievo.io.internal.source.InputFile;

/** Streams a PCD file that has one little-endian record for each point. */
final class BinaryPcdSource extends PcdSource {
  private static final int BATCHES_PER_PART = 8;

  /** PCL pads a file with up to a page of memory. */
  private static final int MAX_PADDING = 16 << 10;

  private final int recordBytes;
  private final long points;

  BinaryPcdSource(InputFile file, PcdHeader header) {
    super(file, header);
    recordBytes = header.recordBytes(true);
    long bytes = file.size() - header.bytes();
    points = Math.min(header.points(), bytes / recordBytes);
    checkCount(points);
    long surplus = bytes - points * recordBytes;
    if (points == header.points() && surplus >= recordBytes && !isPadding(file, surplus)) {
      warnings.add("ignored " + surplus + " bytes after the " + points + " points that it states");
    }
  }

  private static boolean isPadding(InputFile file, long bytes) {
    return bytes <= MAX_PADDING
        && Arrays.equals(
            file.read(file.size() - bytes, (int) bytes).array(), new byte[(int) bytes]);
  }

  @Override
  protected Reader rawReader(Collection<String> attributeNames) {
    List<PcdColumn> selected = select(attributeNames);
    int[] starts =
        selected.stream()
            .mapToInt(c -> header.sumBefore(c.field(), PcdField::bytes, true))
            .toArray();
    PointBatch batch = new PointBatch(attributesNamed(attributeNames), capacity);
    ByteBuffer bytes = ByteBuffer.allocate(capacity * recordBytes).order(ByteOrder.LITTLE_ENDIAN);
    int[] scratch = new int[capacity];
    return (part, sink) -> {
      long end = Math.min(points, (part + 1) * partPoints());
      for (long first = part * partPoints(); first < end; first += capacity) {
        batch.setSize((int) Math.min(capacity, end - first));
        file.readFully(
            header.bytes() + first * recordBytes, bytes.clear().limit(batch.size() * recordBytes));
        for (int place = 0; place < starts.length; place++) {
          decode(selected, place, bytes, starts[place], recordBytes, batch);
        }
        emit(batch, scratch, sink);
      }
    };
  }

  private long partPoints() {
    return (long) BATCHES_PER_PART * capacity;
  }

  @Override
  public long estimatedPoints() {
    return points;
  }

  @Override
  public int partCount() {
    return (int) ((points + partPoints() - 1) / partPoints());
  }

  @Override
  public boolean isCheapToRead() {
    return true;
  }
}
