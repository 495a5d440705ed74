package org.relievo.io.internal.image;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.SortedMap;
import java.util.TreeMap;
import org.relievo.io.internal.util.OutputFile;

/** Builds the image file directory (IFD) of one image in a little-endian TIFF or BigTIFF. */
final class TiffDirectory {
  private static final int ASCII = 2;
  private static final int SHORT = 3;
  private static final int LONG = 4;
  private static final int RATIONAL = 5;
  private static final int DOUBLE = 12;
  private static final int LONG8 = 16;

  private final SortedMap<Integer, TiffField> fields = new TreeMap<>();
  private final boolean big;
  private final int offsetBytes;

  private record TiffField(int type, int count, ByteBuffer value) {}

  TiffDirectory(boolean big) {
    this.big = big;
    offsetBytes = big ? 8 : 4;
  }

  static ByteBuffer buffer(int bytes) {
    return ByteBuffer.allocate(bytes).order(ByteOrder.LITTLE_ENDIAN);
  }

  void shorts(int tag, int... values) {
    ByteBuffer bytes = buffer(2 * values.length);
    Arrays.stream(values).forEach(value -> bytes.putShort((short) value));
    fields.put(tag, new TiffField(SHORT, values.length, bytes));
  }

  void number(int tag, int value) {
    fields.put(tag, new TiffField(LONG, 1, buffer(4).putInt(value)));
  }

  /** Sets a tag of file offsets or sizes, which take 4 bytes in TIFF and 8 in BigTIFF. */
  void offsets(int tag, long[] values) {
    ByteBuffer bytes = buffer(offsetBytes * values.length);
    Arrays.stream(values).forEach(value -> putOffset(bytes, value));
    fields.put(tag, new TiffField(big ? LONG8 : LONG, values.length, bytes));
  }

  void ratio(int tag, double value) {
    ByteBuffer bytes = buffer(8).putInt((int) Math.round(1000 * value)).putInt(1000);
    fields.put(tag, new TiffField(RATIONAL, 1, bytes));
  }

  void doubles(int tag, double... values) {
    ByteBuffer bytes = buffer(8 * values.length);
    Arrays.stream(values).forEach(bytes::putDouble);
    fields.put(tag, new TiffField(DOUBLE, values.length, bytes));
  }

  void text(int tag, String text) {
    byte[] bytes = (text + '\0').getBytes(StandardCharsets.UTF_8);
    fields.put(tag, new TiffField(ASCII, bytes.length, ByteBuffer.wrap(bytes)));
  }

  private void putOffset(ByteBuffer bytes, long value) {
    if (big) {
      bytes.putLong(value);
    } else {
      bytes.putInt((int) value);
    }
  }

  /** Appends the values and the directory, and returns the directory's position. */
  long append(OutputFile out, long next) {
    ByteBuffer entries =
        buffer((big ? 8 : 2) + fields.size() * (4 + 2 * offsetBytes) + offsetBytes);
    if (big) {
      entries.putLong(fields.size());
    } else {
      entries.putShort((short) fields.size());
    }
    fields.forEach(
        (tag, field) -> {
          putOffset(entries.putShort(tag.shortValue()).putShort((short) field.type), field.count);
          if (field.value.capacity() <= offsetBytes) {
            entries.put(field.value.clear()).put(new byte[offsetBytes - field.value.capacity()]);
          } else {
            putOffset(entries, appendAligned(out, field.value.clear()));
          }
        });
    putOffset(entries, next);
    return appendAligned(out, entries.flip());
  }

  private static long appendAligned(OutputFile out, ByteBuffer bytes) {
    long position = out.size() + out.size() % 2;
    out.writeAt(position, bytes);
    return position;
  }
}
