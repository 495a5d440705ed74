package org.relievo.io.internal.util;

import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;

/** A growable byte array for encoded output. It is not thread-safe. */
public final class ByteArrayBuilder {
  private byte[] array = new byte[1 << 12];
  private int size;

  public int size() {
    return size;
  }

  /** The backing array, which may be replaced when more is added. */
  public byte[] array() {
    return array;
  }

  /** Appends that many uninitialised bytes, and returns the offset of the first. */
  public int extend(int count) {
    if (count > array.length - size) {
      array = Arrays.copyOf(array, Math.max(size + count, 2 * array.length));
    }
    size += count;
    return size - count;
  }

  public void put(char ascii) {
    int at = extend(1);
    array[at] = (byte) ascii;
  }

  public void put(String text) {
    byte[] encoded = text.getBytes(StandardCharsets.UTF_8);
    int at = extend(encoded.length);
    System.arraycopy(encoded, 0, array, at, encoded.length);
  }

  public void clear() {
    size = 0;
  }

  /** Moves the bytes to the end of the file. */
  public void drainTo(OutputFile file) {
    file.append(ByteBuffer.wrap(array, 0, size));
    size = 0;
  }
}
