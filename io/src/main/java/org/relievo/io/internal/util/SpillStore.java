package org.relievo.io.internal.util;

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
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.relievo.io.RelievoException;

/**
 * Scratch storage that is allocated in pages: in memory up to a budget, and then in a temporary
 * file. The system deletes the file when it is closed or the process ends, even by a crash.
 */
public final class SpillStore implements AutoCloseable {
  public static final int MAX_PAGE_BYTES = 256 << 10;

  private final Queue<ByteBuffer> ioBuffers = new ConcurrentLinkedQueue<>();
  private final @Nullable Path folder;
  private long memoryLeft;
  private long fileSize;
  private @Nullable FileChannel file;

  /** A block of bytes. Several threads may use different ranges of it at once. */
  public interface SpillPage {
    /** Passes a buffer of exactly the given range to a callback, which reads it or fills it. */
    void access(int offset, int length, boolean writing, Consumer<ByteBuffer> callback);
  }

  /**
   * Creates an empty store.
   *
   * @param memory the bytes that may stay in memory
   * @param folder where the temporary file goes, or null for the system's temporary folder
   */
  public SpillStore(long memory, @Nullable Path folder) {
    memoryLeft = memory;
    this.folder = folder;
  }

  /** Allocates a page of at most {@link #MAX_PAGE_BYTES}. */
  public synchronized SpillPage newPage(int bytes) {
    if (memoryLeft >= bytes) {
      memoryLeft -= bytes;
      ByteBuffer page = ByteBuffer.allocate(bytes);
      return (offset, length, writing, callback) ->
          callback.accept(page.slice(offset, length).order(ByteOrder.nativeOrder()));
    }
    FileChannel channel = file();
    long start = fileSize;
    fileSize += bytes;
    return (offset, length, writing, callback) -> {
      ByteBuffer buffer = borrowBuffer().limit(length);
      if (writing) {
        callback.accept(buffer);
      }
      transfer(channel, start + offset, buffer.rewind(), writing);
      if (!writing) {
        callback.accept(buffer.rewind());
      }
      ioBuffers.add(buffer);
    };
  }

  private ByteBuffer borrowBuffer() {
    ByteBuffer buffer = ioBuffers.poll();
    return buffer != null
        ? buffer.clear()
        : ByteBuffer.allocateDirect(MAX_PAGE_BYTES).order(ByteOrder.nativeOrder());
  }

  private void transfer(FileChannel channel, long start, ByteBuffer buffer, boolean writing) {
    try {
      while (buffer.hasRemaining()) {
        long at = start + buffer.position();
        if ((writing ? channel.write(buffer, at) : channel.read(buffer, at)) < 0) {
          throw new EOFException("it ends early");
        }
      }
    } catch (IOException e) {
      String verb = writing ? "write" : "read";
      throw failure("cannot " + verb + " a temporary file (" + e.getMessage() + ")", e);
    }
  }

  private FileChannel file() {
    try {
      if (file == null) {
        file =
            FileChannel.open(
                Files.createTempFile(folder(), ".relievo-", ".spill"),
                StandardOpenOption.READ,
                StandardOpenOption.WRITE,
                StandardOpenOption.DELETE_ON_CLOSE);
      }
      return file;
    } catch (IOException e) {
      throw failure("cannot create a temporary file there", e);
    }
  }

  /** The free space where the temporary file goes; 0 if there is no such folder. */
  public long freeDiskBytes() {
    return folder().toFile().getUsableSpace();
  }

  private Path folder() {
    if (folder != null) {
      return folder;
    }
    // Java itself ignores TMPDIR.
    String tmpdir = System.getenv("TMPDIR");
    return Path.of(
        tmpdir == null || tmpdir.isEmpty() ? System.getProperty("java.io.tmpdir") : tmpdir);
  }

  private RelievoException failure(String problem, IOException cause) {
    String remedy =
        folder == null ? "set TMPDIR to a folder with free space" : "free some space there";
    return new RelievoException(
        folder() + ": " + problem + "; " + remedy + ", or raise --memory", cause);
  }

  @Override
  public synchronized void close() {
    try {
      if (file != null) {
        file.close();
      }
    } catch (IOException e) {
      // Nothing in the file is needed any more.
    }
  }
}
