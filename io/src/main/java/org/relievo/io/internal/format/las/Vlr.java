package org.relievo.io.internal.format.las;

import java.nio.charset.StandardCharsets;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.relievo.io.internal.source.InputFile;

/**
 * A variable-length record. Its payload stays in the file, as waveform data may be huge.
 *
 * @param extended whether it follows the points
 * @param start the file offset of its payload
 * @param length the bytes in its payload, all of which are in the file
 */
record Vlr(
    String userId, int recordId, String description, boolean extended, long start, long length) {
  /** The most that is read of a record which describes the points or their coordinate system. */
  private static final int MAX_PAYLOAD = 1 << 20;

  boolean is(String user, int record) {
    return recordId == record && userId.equalsIgnoreCase(user);
  }

  byte[] payload(InputFile file) {
    return file.read(start, (int) Math.min(length, MAX_PAYLOAD)).array();
  }

  /** The first of these records with that identity, or null. */
  static @Nullable Vlr find(List<Vlr> records, String user, int record) {
    for (Vlr vlr : records) {
      if (vlr.is(user, record)) {
        return vlr;
      }
    }
    return null;
  }

  /** Text that ends at a zero byte. It should be ASCII, but is met in UTF-8 and Latin-1. */
  static String text(byte[] bytes, int at, int maxLength) {
    int length = 0;
    while (length < maxLength && bytes[at + length] != 0) {
      length++;
    }
    String text = new String(bytes, at, length, StandardCharsets.UTF_8);
    if (text.indexOf('\ufffd') >= 0) {
      text = new String(bytes, at, length, StandardCharsets.ISO_8859_1);
    }
    return text.strip();
  }
}
