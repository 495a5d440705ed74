package org.relievo.io.internal.format.las;

import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;

/**
 * Builds a LAS file as the specification lays it out. Scales are 0.01; offsets 1000, 2000 and 0.
 */
final class LasBuilder {
  static final int COUNT_AT = 107;
  static final int LONG_COUNT_AT = 247;
  static final int MAX_X_AT = 179;
  static final double[] OFFSETS = {1000, 2000, 0};

  private final int minor;
  private final int format;
  private final int recordLength;
  private final List<byte[]> vlrs = new ArrayList<>();
  private final List<byte[]> evlrs = new ArrayList<>();
  private final List<int[]> positions = new ArrayList<>();
  private final ByteArrayOutputStream data = new ByteArrayOutputStream();

  LasBuilder(int minor, int format, int recordLength) {
    this.minor = minor;
    this.format = format;
    this.recordLength = recordLength;
  }

  static ByteBuffer buffer(int size) {
    return edit(new byte[size]);
  }

  static ByteBuffer edit(byte[] bytes) {
    return ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
  }

  /** A wandering scan line, as stored integers. */
  static int[][] walk(int count) {
    Random random = new Random(count);
    int[][] points = new int[count][];
    int[] at = {0, 0, 0};
    for (int i = 0; i < count; i++) {
      at =
          new int[] {
            at[0] + random.nextInt(90), at[1] + random.nextInt(61) - 30, random.nextInt(900)
          };
      points[i] = at;
    }
    return points;
  }

  LasBuilder vlr(String user, int id, byte[] payload) {
    ByteBuffer record = buffer(54 + payload.length).put(2, user.getBytes(StandardCharsets.UTF_8));
    vlrs.add(
        record.putChar(18, (char) id).putChar(20, (char) payload.length).put(54, payload).array());
    return this;
  }

  LasBuilder evlr(String user, int id, byte[] payload) {
    ByteBuffer record = buffer(60 + payload.length).put(2, user.getBytes(StandardCharsets.UTF_8));
    evlrs.add(record.putChar(18, (char) id).putLong(20, payload.length).put(60, payload).array());
    return this;
  }

  LasBuilder record(byte[] record) {
    ByteBuffer fields = edit(record);
    positions.add(new int[] {fields.getInt(), fields.getInt(), fields.getInt()});
    data.writeBytes(record);
    return this;
  }

  LasBuilder points(int[][] points) {
    for (int[] point : points) {
      record(buffer(recordLength).putInt(point[0]).putInt(point[1]).putInt(point[2]).array());
    }
    return this;
  }

  /** Adds compressed point data, and the positions that it holds. */
  LasBuilder compressed(int[][] points, byte[] bytes) {
    positions.addAll(List.of(points));
    data.writeBytes(bytes);
    return this;
  }

  int pointsStart() {
    return headerSize() + vlrs.stream().mapToInt(vlr -> vlr.length).sum();
  }

  byte[] build() {
    ByteBuffer header = buffer(headerSize()).put("LASF".getBytes(StandardCharsets.UTF_8));
    header.put(24, (byte) 1).put(25, (byte) minor).putChar(94, (char) headerSize());
    header.putInt(96, pointsStart()).putInt(100, vlrs.size()).put(104, (byte) format);
    header.putChar(105, (char) recordLength).putInt(COUNT_AT, minor < 4 ? positions.size() : 0);
    for (int axis = 0; axis < 3; axis++) {
      int index = axis;
      var range = positions.stream().mapToInt(point -> point[index]).summaryStatistics();
      header.putDouble(131 + 8 * axis, 0.01).putDouble(155 + 8 * axis, OFFSETS[axis]);
      header.putDouble(MAX_X_AT + 16 * axis, range.getMax() * 0.01 + OFFSETS[axis]);
      header.putDouble(MAX_X_AT + 8 + 16 * axis, range.getMin() * 0.01 + OFFSETS[axis]);
    }
    long evlrStart = evlrs.isEmpty() ? 0 : pointsStart() + data.size();
    if (minor == 3) {
      header.putLong(227, evlrStart);
    } else if (minor > 3) {
      header.putLong(235, evlrStart).putInt(243, evlrs.size());
      header.putLong(LONG_COUNT_AT, positions.size());
    }
    ByteArrayOutputStream file = new ByteArrayOutputStream();
    file.writeBytes(header.array());
    vlrs.forEach(file::writeBytes);
    file.writeBytes(data.toByteArray());
    evlrs.forEach(file::writeBytes);
    return file.toByteArray();
  }

  private int headerSize() {
    return new int[] {227, 227, 227, 235, 375, 393}[minor];
  }
}
