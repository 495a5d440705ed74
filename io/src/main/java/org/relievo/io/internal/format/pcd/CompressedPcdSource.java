package org.relievo.io.internal.format.pcd;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import org.relievo.io.PointBatch;
import org.relievo.io.internal.format.export.AttributeUnion;
import org.relievo.io.internal.source.InputFile;

/** Streams a PCD file whose points are one LZF block, in which each field's values lie together. */
final class CompressedPcdSource extends PcdSource {
  private static final int BATCHES_PER_PART = 8;
  private static final int SIZES_BYTES = 8;

  private final LzfBlock block;
  private final boolean hasPadding;
  private final long points;

  private CompressedPcdSource(InputFile file, PcdHeader header, long compressed, long stated) {
    super(file, header);
    hasPadding = (double) stated == (double) header.points() * header.recordBytes(true);
    if (!hasPadding && (double) stated != (double) header.points() * header.recordBytes(false)) {
      throw file.error(
          "the size of its compressed points does not match its header; export it again");
    }
    long start = (long) header.bytes() + SIZES_BYTES;
    block = new LzfBlock(file, start, start + compressed, stated);
    boolean isCutOff = start + compressed > file.size();
    if (isCutOff ? block.length() > stated : block.length() != stated) {
      throw file.error("its compressed points are damaged; copy or export it again");
    }
    long placed = columns.stream().limit(3).mapToLong(this::pointsWith).min().orElseThrow();
    points = placed;
    checkCount(points);
    List<PcdColumn> lost = columns.stream().filter(column -> pointsWith(column) < placed).toList();
    if (!lost.isEmpty()) {
      columns.removeAll(lost);
      List<String> names = lost.stream().map(column -> column.attribute().name()).toList();
      warnings.add("is cut off: left out " + AttributeUnion.joinNames(names));
    }
  }

  static PcdSource open(InputFile file, PcdHeader header) {
    if (header.points() == 0 && file.size() - header.bytes() < SIZES_BYTES) {
      return new BinaryPcdSource(file, header);
    }
    ByteBuffer sizes = file.read(header.bytes(), SIZES_BYTES);
    long compressed = Integer.toUnsignedLong(sizes.getInt(0));
    return new CompressedPcdSource(
        file, header, compressed, Integer.toUnsignedLong(sizes.getInt(4)));
  }

  private long startOf(int field) {
    return header.points() * header.sumBefore(field, PcdField::bytes, hasPadding);
  }

  /** The number of points whose value of a column is in the file. */
  private long pointsWith(PcdColumn column) {
    long bytes = Math.max(0, block.length() - startOf(column.field()));
    return Math.min(header.points(), bytes / header.fields().get(column.field()).bytes());
  }

  @Override
  protected Reader rawReader(Collection<String> attributeNames) {
    List<PcdColumn> selected = select(attributeNames);
    Map<Integer, ByteBuffer> buffers = new TreeMap<>();
    for (PcdColumn column : selected) {
      int bytes =
          (int) Math.min(points, partPoints()) * header.fields().get(column.field()).bytes();
      buffers.computeIfAbsent(
          column.field(), field -> ByteBuffer.allocate(bytes).order(ByteOrder.LITTLE_ENDIAN));
    }
    LzfBlock.LzfReader reader = block.newReader();
    PointBatch batch = new PointBatch(attributesNamed(attributeNames), capacity);
    int[] scratch = new int[capacity];
    return (part, sink) -> {
      long first = part * partPoints();
      int count = (int) Math.min(partPoints(), points - first);
      buffers.forEach(
          (field, buffer) -> {
            int stride = header.fields().get(field).bytes();
            reader.read(startOf(field) + first * stride, buffer, count * stride);
          });
      for (int done = 0; done < count; done += capacity) {
        batch.setSize(Math.min(capacity, count - done));
        for (int place = 0; place < selected.size(); place++) {
          int field = selected.get(place).field();
          int stride = header.fields().get(field).bytes();
          ByteBuffer bytes = Objects.requireNonNull(buffers.get(field));
          decode(selected, place, bytes, done * stride, stride, batch);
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
}
