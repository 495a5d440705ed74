package org.relievo.processing.internal.features;

import java.io.EOFException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import org.jspecify.annotations.Nullable;
import org.relievo.io.RelievoException;

/**
 * Pages of scratch space: in memory up to a limit, and then in a temporary file. The system deletes
 * that when it is closed or the process ends, however it ends.
 */
final class SpillStore implements AutoCloseable {
  static final int PAGE_BYTES = 256 << 10;

  private final Queue<ByteBuffer> buffers = new ConcurrentLinkedQueue<>();
  private long memoryLeft;
  private long fileSize;
  private @Nullable FileChannel file;

  /** Copies between an array and a buffer that holds just the bytes concerned. */
  interface PageAccess {
    void with(ByteBuffer bytes);
  }

  /** Threads may use different ranges of a page side by side. */
  interface SpillPage {
    void read(int offset, int length, PageAccess pageAccess);

    void write(int offset, int length, PageAccess pageAccess);
  }

  SpillStore(long memory) {
    memoryLeft = memory;
  }

  synchronized SpillPage newPage() {
    if (memoryLeft >= PAGE_BYTES) {
      memoryLeft -= PAGE_BYTES;
      return new MemoryPage(ByteBuffer.allocate(PAGE_BYTES));
    }
    if (file == null) {
      file = open();
    }
    fileSize += PAGE_BYTES;
    return new FilePage(file, fileSize - PAGE_BYTES);
  }

  /** Java does not heed TMPDIR by itself. */
  private static String folder() {
    String chosen = System.getenv("TMPDIR");
    return chosen == null || chosen.isEmpty() ? System.getProperty("java.io.tmpdir") : chosen;
  }

  private static FileChannel open() {
    try {
      return FileChannel.open(
          Files.createTempFile(Path.of(folder()), "relievo-", ".tiles"),
          StandardOpenOption.READ,
          StandardOpenOption.WRITE,
          StandardOpenOption.DELETE_ON_CLOSE);
    } catch (IOException e) {
      throw failure("cannot make a temporary file there", e);
    }
  }

  private static RelievoException failure(String cause, IOException failure) {
    return new RelievoException(
        folder() + ": " + cause + "; set TMPDIR to a folder with room, or raise --memory", failure);
  }

  @Override
  public synchronized void close() {
    try {
      if (file != null) {
        file.close();
      }
    } catch (IOException e) {
      // Nothing in it is needed any more.
    }
  }

  private record MemoryPage(ByteBuffer bytes) implements SpillPage {
    @Override
    public void read(int offset, int length, PageAccess pageAccess) {
      pageAccess.with(bytes.slice(offset, length).order(ByteOrder.nativeOrder()));
    }

    @Override
    public void write(int offset, int length, PageAccess pageAccess) {
      read(offset, length, pageAccess);
    }
  }

  private final class FilePage implements SpillPage {
    private final FileChannel channel;
    private final long start;

    FilePage(FileChannel channel, long start) {
      this.channel = channel;
      this.start = start;
    }

    @Override
    public void read(int offset, int length, PageAccess pageAccess) {
      ByteBuffer bytes = borrow(length);
      try {
        while (bytes.hasRemaining()) {
          if (channel.read(bytes, start + offset + bytes.position()) < 0) {
            throw new EOFException("it ends early");
          }
        }
      } catch (IOException e) {
        throw failure("cannot read a temporary file (" + e.getMessage() + ")", e);
      }
      pageAccess.with(bytes.flip());
      buffers.add(bytes);
    }

    @Override
    public void write(int offset, int length, PageAccess pageAccess) {
      ByteBuffer bytes = borrow(length);
      pageAccess.with(bytes);
      try {
        while (bytes.hasRemaining()) {
          channel.write(bytes, start + offset + bytes.position());
        }
      } catch (IOException e) {
        throw failure("cannot write a temporary file (" + e.getMessage() + ")", e);
      }
      buffers.add(bytes);
    }

    private ByteBuffer borrow(int length) {
      ByteBuffer bytes = buffers.poll();
      if (bytes == null) {
        bytes = ByteBuffer.allocateDirect(PAGE_BYTES).order(ByteOrder.nativeOrder());
      }
      return bytes.clear().limit(length);
    }
  }
}
