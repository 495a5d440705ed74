package org.relievo.processing.internal.surface;

import java.io.EOFException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.relievo.io.RelievoException;

/**
 * Numbered runs of bytes that grow at their ends. What exceeds a budget goes to a temporary file.
 * Safe to use from several threads.
 */
final class SpillBuckets implements AutoCloseable {
  private static final int LEAST_PAGE = 1 << 10;
  private static final int GREATEST_PAGE = 1 << 16;

  /** A full page: its bytes, or else their place in the file. */
  private record Page(byte @Nullable [] bytes, long position) {}

  private final List<List<Page>> pages = new ArrayList<>();
  private final ByteBuffer[] tails;
  private final int pageBytes;
  private final Path folder;
  private long budget;
  private @Nullable FileChannel file;
  private long fileBytes;

  SpillBuckets(int count, long budget, Path folder) {
    pageBytes = (int) Math.max(LEAST_PAGE, Math.min(GREATEST_PAGE, budget / 2 / count));
    this.budget = budget - (long) count * pageBytes;
    this.folder = folder;
    tails = new ByteBuffer[count];
    for (int bin = 0; bin < count; bin++) {
      pages.add(new ArrayList<>());
      tails[bin] = ByteBuffer.allocate(pageBytes);
    }
  }

  int count() {
    return tails.length;
  }

  synchronized void append(int bin, byte[] bytes, int from, int to) {
    ByteBuffer tail = tails[bin];
    for (int at = from; at < to; ) {
      int length = Math.min(to - at, tail.remaining());
      tail.put(bytes, at, length);
      at += length;
      if (!tail.hasRemaining()) {
        budget -= pageBytes;
        pages.get(bin).add(budget >= 0 ? keep(tail.flip()) : spill(tail.flip()));
        tail.clear();
      }
    }
  }

  synchronized long bytes(int bin) {
    return (long) pages.get(bin).size() * pageBytes + tails[bin].position();
  }

  /** A copy of all that a bin holds. */
  synchronized ByteBuffer read(int bin) {
    if (bytes(bin) > Integer.MAX_VALUE - 8) {
      throw new OutOfMemoryError("more bytes than an array holds");
    }
    ByteBuffer all = ByteBuffer.allocate((int) bytes(bin));
    for (Page page : pages.get(bin)) {
      if (page.bytes() != null) {
        all.put(page.bytes());
      } else {
        fetch(page.position(), all.slice(all.position(), pageBytes));
        all.position(all.position() + pageBytes);
      }
    }
    return all.put(tails[bin].slice(0, tails[bin].position())).flip();
  }

  private static Page keep(ByteBuffer bytes) {
    byte[] copy = new byte[bytes.remaining()];
    bytes.get(copy);
    return new Page(copy, 0);
  }

  private Page spill(ByteBuffer bytes) {
    Page page = new Page(null, fileBytes);
    try {
      while (bytes.hasRemaining()) {
        fileBytes += file().write(bytes, fileBytes);
      }
    } catch (IOException e) {
      throw failure(e);
    }
    return page;
  }

  private void fetch(long position, ByteBuffer target) {
    try {
      while (target.hasRemaining()) {
        if (file().read(target, position + target.position()) < 0) {
          throw new EOFException("it was cut short");
        }
      }
    } catch (IOException e) {
      throw failure(e);
    }
  }

  private FileChannel file() throws IOException {
    if (file == null) {
      file =
          FileChannel.open(
              folder.resolve(".relievo-" + Long.toHexString(System.nanoTime())),
              StandardOpenOption.CREATE_NEW,
              StandardOpenOption.READ,
              StandardOpenOption.WRITE,
              StandardOpenOption.DELETE_ON_CLOSE);
    }
    return file;
  }

  private RelievoException failure(IOException cause) {
    return new RelievoException(
        folder
            + ": cannot use a temporary file ("
            + cause.getMessage()
            + "); free some space there, or raise --memory",
        cause);
  }

  @Override
  public synchronized void close() {
    pages.forEach(List::clear);
    try {
      if (file != null) {
        file.close();
      }
    } catch (IOException e) {
      // Nothing in the file is wanted any more.
    }
  }
}
