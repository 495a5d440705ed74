package org.relievo.io.internal.format.las;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.relievo.io.internal.source.InputFile;
import org.relievo.io.internal.util.StringUtils;

/**
 * A LAS variable-length record (VLR). Its payload stays in the file, as waveform data may be huge.
 *
 * @param extended whether it follows the points
 * @param start the file offset of its payload
 * @param length the bytes in its payload, all of which are in the file
 */
record Vlr(
    String userId, int recordId, String description, boolean extended, long start, long length) {
  // The user IDs and record IDs that the specification defines.
  static final String PROJECTION = "LASF_Projection";
  static final int WKT = 2112;
  static final int GEO_KEY_DIRECTORY = 34_735;
  static final String SPECIFICATION = "LASF_Spec";
  static final int EXTRA_BYTES = 4;

  // Those of LAZ and COPC.
  static final String LASZIP = "laszip encoded";
  static final int COMPRESSION = 22_204;
  static final String COPC = "copc";
  static final int COPC_INFO = 1;
  static final int COPC_HIERARCHY = 1000;

  static final int DESCRIPTION_BYTES = 32;

  /** The most bytes that are read of a record that describes the points or their CRS. */
  private static final int MAX_PAYLOAD = 1 << 20;

  static int headerBytes(boolean extended) {
    return extended ? 60 : 54;
  }

  boolean isWaveform() {
    return extended && recordId == 0xffff;
  }

  boolean is(String user, int record) {
    return recordId == record && userId.equalsIgnoreCase(user);
  }

  byte[] payload(InputFile file) {
    return file.read(start, (int) Math.min(length, MAX_PAYLOAD)).array();
  }

  /** The first of these records with that user ID and record ID, or null. */
  static @Nullable Vlr find(List<Vlr> records, String user, int record) {
    for (Vlr vlr : records) {
      if (vlr.is(user, record)) {
        return vlr;
      }
    }
    return null;
  }

  /** Decodes zero-terminated text. It should be ASCII, but UTF-8 and Latin-1 occur too. */
  static String text(byte[] bytes, int at, int maxLength) {
    int length = 0;
    while (length < maxLength && bytes[at + length] != 0) {
      length++;
    }
    return StringUtils.decodeUtf8OrLatin1(bytes, at, length).strip();
  }
}
