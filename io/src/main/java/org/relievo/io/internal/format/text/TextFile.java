package org.relievo.io.internal.format.text;

import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import org.relievo.io.internal.source.InputFile;

/**
 * A text file split into parts of whole lines, which threads read in parallel, each with its own
 * {@link LineScanner}. A part has the lines that start in its byte range, so it may be empty. Lines
 * end in LF, CRLF or CR.
 */
public record TextFile(
    InputFile file, TextEncoding encoding, long start, long end, boolean continuations) {
  /** Lines up to this length are always read. One longer by a whole part is always refused. */
  public static final int MAX_LINE_BYTES = 16 << 20;

  /** Small enough for a part to stay in the CPU cache between reading and parsing. */
  static final int PART_BYTES = 256 << 10;

  private static final int FIRST_PROBE_BYTES = 1 << 10;

  /** How far before a line's start to look for the backslash that makes it a continuation. */
  private static final int LOOK_BACK_UNITS = 2 * LineScanner.MAX_BLANKS_AFTER_BACKSLASH;

  private static TextFile open(InputFile file, long from, boolean continuations) {
    TextEncoding encoding = TextEncoding.detect(file.head());
    long start = Math.max(from, encoding.bomBytes());
    long end = file.size() - (file.size() - start) % encoding.unitBytes();
    return new TextFile(file, encoding, start, end, continuations);
  }

  public static TextFile of(InputFile file) {
    return open(file, 0, false);
  }

  /** The text from that byte on, which is the start of a line. */
  public static TextFile from(InputFile file, long position) {
    return open(file, position, false);
  }

  /** Text in which a backslash at the end of a line joins it to the next. */
  public static TextFile withContinuations(InputFile file) {
    return open(file, 0, true);
  }

  public int partCount() {
    return (int) ((end - start + PART_BYTES - 1) / PART_BYTES);
  }

  public long bytes() {
    return end - start;
  }

  /** About how many characters there are. */
  public long characters() {
    return bytes() / encoding.unitBytes();
  }

  public LineScanner newScanner() {
    return new LineScanner(this);
  }

  /**
   * Reads a part, converting UTF-16 and UTF-32 to UTF-8.
   *
   * @param reusable returned if it is large enough
   * @return the part up to the limit, with room in the array for two more bytes
   */
  ByteBuffer read(int part, ByteBuffer reusable) {
    long rangeStart = start + (long) part * PART_BYTES;
    long rangeEnd = Math.min(end, rangeStart + PART_BYTES);
    long from = part == 0 ? start : lineStart(rangeStart, rangeEnd);
    long to = from;
    if (from < rangeEnd) {
      long limit = Math.min(end, rangeEnd + MAX_LINE_BYTES);
      to = lineStart(rangeEnd, limit);
      if (to == limit && limit < end) {
        throw file.error(
            "a line is longer than 16 MiB, which is the limit; check that the file is text");
      }
    }
    ByteBuffer buffer = withRoom(reusable, (int) (to - from));
    file.readFully(from, buffer);
    if (encoding.unitBytes() > 1) {
      String text = encoding.text(buffer.array(), buffer.arrayOffset(), buffer.limit());
      byte[] narrow = text.getBytes(StandardCharsets.UTF_8);
      buffer = withRoom(buffer, narrow.length).put(narrow);
    }
    return to == end ? withoutPadding(buffer) : buffer;
  }

  private static ByteBuffer withRoom(ByteBuffer buffer, int bytes) {
    boolean fits = buffer.capacity() >= bytes + 2;
    return (fits ? buffer.clear() : ByteBuffer.allocate(bytes + FIRST_PROBE_BYTES)).limit(bytes);
  }

  /** Trims trailing padding: DOS ended text with Ctrl-Z, and some writers leave zeros. */
  private static ByteBuffer withoutPadding(ByteBuffer buffer) {
    int length = buffer.limit();
    while (length > 0 && (buffer.get(length - 1) == 0 || buffer.get(length - 1) == 0x1a)) {
      length--;
    }
    return buffer.limit(length);
  }

  /** The first start of a line in a range of the file, or the range's end if there is none. */
  private long lineStart(long from, long limit) {
    int unit = encoding.unitBytes();
    int probeBytes = FIRST_PROBE_BYTES;
    for (long at = from; at < limit; ) {
      long probe = at - (long) LOOK_BACK_UNITS * unit;
      byte[] bytes = file.read(probe, (int) (Math.min(limit, at + probeBytes) - probe)).array();
      for (int i = LOOK_BACK_UNITS * unit; i < bytes.length; i += unit) {
        if (startsLine(bytes, i)) {
          return probe + i;
        }
      }
      at = probe + bytes.length;
      probeBytes = Math.min(4 * probeBytes, PART_BYTES);
    }
    return limit;
  }

  private boolean startsLine(byte[] bytes, int at) {
    int unit = encoding.unitBytes();
    int before = encoding.unit(bytes, at - unit);
    if (before != '\n' && (before != '\r' || encoding.unit(bytes, at) == '\n')) {
      return false;
    }
    for (int back = 2; continuations && back <= LOOK_BACK_UNITS; back++) {
      int earlier = encoding.unit(bytes, at - back * unit);
      if (earlier > ' ') {
        return earlier != '\\';
      }
    }
    return true;
  }
}
