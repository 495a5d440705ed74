package org.relievo.io.internal.format.e57;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.BitSet;
import java.util.zip.CRC32C;
import org.jspecify.annotations.Nullable;
import org.relievo.io.internal.source.InputFile;

/**
 * A window onto an E57 file, for one thread. The file is made of pages that each end in a checksum.
 * A <i>physical</i> offset counts the checksums, and a <i>logical</i> one, as used here, does not.
 */
final class E57Pages {
  static final int PAGE_BYTES = 1024;
  static final int PAYLOAD_BYTES = PAGE_BYTES - Integer.BYTES;

  private final InputFile file;
  private final CRC32C checksum = new CRC32C();
  private final BitSet damaged = new BitSet();
  private ByteBuffer window = ByteBuffer.allocate(0);
  private long firstPage;
  private int pageCount;

  E57Pages(InputFile file) {
    this.file = file;
  }

  static long logical(long physical) {
    return physical - physical / PAGE_BYTES * Integer.BYTES;
  }

  /** The logical length of the file's whole pages. */
  long size() {
    return file.size() / PAGE_BYTES * PAYLOAD_BYTES;
  }

  /** Brings a range into the window, as far as the file goes, and verifies its pages. */
  void load(long from, int length) {
    long first = from / PAYLOAD_BYTES;
    long end = (Math.min(size(), from + length) + PAYLOAD_BYTES - 1) / PAYLOAD_BYTES;
    if (first >= firstPage && end <= firstPage + pageCount) {
      return;
    }
    int pages = (int) (end - first);
    if (window.capacity() < pages * PAGE_BYTES) {
      window = ByteBuffer.allocate((pages + 2) * PAGE_BYTES);
    }
    pageCount = 0;
    file.readFully(first * PAGE_BYTES, window.clear().limit(pages * PAGE_BYTES));
    firstPage = first;
    pageCount = pages;
    damaged.clear();
    for (int page = 0; page < pages; page++) {
      checksum.reset();
      checksum.update(window.array(), page * PAGE_BYTES, PAYLOAD_BYTES);
      // The checksum alone is big-endian.
      if ((int) checksum.getValue() != window.getInt(page * PAGE_BYTES + PAYLOAD_BYTES)) {
        damaged.set(page);
      }
    }
  }

  /** The first byte of a loaded range that is on a damaged page, or else the range's end. */
  long nextDamaged(long from, long to) {
    int page = from < to ? damaged.nextSetBit((int) (from / PAYLOAD_BYTES - firstPage)) : -1;
    return page < 0 ? to : Math.min(to, Math.max(from, (firstPage + page) * PAYLOAD_BYTES));
  }

  boolean isSound(long from, int length) {
    return nextDamaged(from, from + length) == from + length;
  }

  /** Copies a loaded range. */
  void copy(long from, byte[] target, int offset, int length) {
    int page = (int) (from / PAYLOAD_BYTES - firstPage);
    int within = (int) (from % PAYLOAD_BYTES);
    for (int done = 0; done < length; page++, within = 0) {
      int count = Math.min(length - done, PAYLOAD_BYTES - within);
      System.arraycopy(window.array(), page * PAGE_BYTES + within, target, offset + done, count);
      done += count;
    }
  }

  /**
   * Reads a range, sound or not, into a new little-endian buffer. Null if it is not in the file.
   */
  @Nullable ByteBuffer read(long from, int length) {
    if (from < 0 || from > size() - length) {
      return null;
    }
    load(from, length);
    byte[] bytes = new byte[length];
    copy(from, bytes, 0, length);
    return ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
  }
}
