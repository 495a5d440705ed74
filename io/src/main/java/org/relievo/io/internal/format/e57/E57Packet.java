package org.relievo.io.internal.format.e57;

import java.util.Arrays;

/**
 * The header of a packet in a scan's binary section. A data packet holds the next bytes of each
 * field's stream, in any proportion. Index packets and empty packets hold none.
 */
final class E57Packet {
  private static final int DATA = 1;
  private static final int EMPTY = 2;
  private static final int COMMON_BYTES = 4;
  private static final int FIXED_BYTES = 6;

  private final byte[] header;
  private int length;
  private boolean hasData;

  E57Packet(int streams) {
    header = new byte[FIXED_BYTES + Short.BYTES * streams];
  }

  /** Reads the header at an offset, and returns whether it describes a packet within the limit. */
  boolean read(E57Pages pages, long offset, long limit) {
    if (offset < 0 || offset > limit - COMMON_BYTES) {
      return false;
    }
    int available = (int) Math.min(header.length, limit - offset);
    pages.load(offset, available);
    pages.copy(offset, header, 0, available);
    length = uint16(2) + 1;
    hasData = header[0] == DATA && length >= FIXED_BYTES && uint16(4) > 0;
    if (header[0] < 0 || header[0] > EMPTY || length < COMMON_BYTES || length > limit - offset) {
      return false;
    }
    return !hasData || holdsItsStreams();
  }

  private boolean holdsItsStreams() {
    int streams = (header.length - FIXED_BYTES) / Short.BYTES;
    int used = header.length;
    for (int stream = 0; stream < streams; stream++) {
      used += bytesOf(stream);
    }
    return uint16(4) == streams && used <= length;
  }

  int length() {
    return length;
  }

  /** The size of a data packet's header, after which the streams' bytes follow in order. */
  int headerBytes() {
    return header.length;
  }

  int bytesOf(int stream) {
    return hasData ? uint16(FIXED_BYTES + Short.BYTES * stream) : 0;
  }

  boolean hasSameHeader(E57Packet other) {
    return Arrays.equals(header, other.header);
  }

  private int uint16(int at) {
    return (header[at] & 0xff) | (header[at + 1] & 0xff) << 8;
  }
}
