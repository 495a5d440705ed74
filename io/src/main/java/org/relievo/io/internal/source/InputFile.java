package org.relievo.io.internal.source;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import org.relievo.io.RelievoException;
import org.relievo.io.internal.util.FileStamp;
import org.relievo.io.internal.util.IoErrors;
import org.relievo.io.internal.util.OverwriteGuard;
import org.relievo.io.internal.util.PooledChannel;

/**
 * A file opened for positional reads, so that threads can share it. It is never memory-mapped:
 * mapped pages count as resident memory, and lock the file on Windows.
 *
 * <p>Every file of a user's is read through this class, which reports it to the {@link
 * OverwriteGuard}. A read fails if the file has been rewritten, so that old and new bytes are never
 * mixed.
 */
public final class InputFile implements AutoCloseable {
  private static final int HEAD_BYTES = 16 << 10;

  private final Path path;
  private final FileStamp stamp;
  private final PooledChannel channel;

  private InputFile(Path path, FileStamp stamp, FileChannel opened) {
    this.path = path;
    this.stamp = stamp;
    channel = PooledChannel.of(opened, () -> reopen(path, stamp));
  }

  public static InputFile open(Path path) {
    if (Files.exists(path) && !Files.isRegularFile(path)) {
      String kind = Files.isDirectory(path) ? "a folder" : "a pipe or device";
      throw new RelievoException(path + ": is " + kind + "; name a file");
    }
    try {
      FileStamp stamp = FileStamp.read(path);
      OverwriteGuard.noteRead(path, stamp);
      return new InputFile(path, stamp, reopen(path, stamp));
    } catch (IOException e) {
      throw IoErrors.wrap(path, e);
    }
  }

  private static FileChannel reopen(Path path, FileStamp stamp) throws IOException {
    FileChannel opened = FileChannel.open(path);
    if (!stamp.matches(FileStamp.of(path))) {
      opened.close();
      throw FileStamp.changed(path);
    }
    return opened;
  }

  public Path path() {
    return path;
  }

  public long size() {
    return stamp.size();
  }

  /** The file's extension, in lower case and without the dot; empty if it has none. */
  public String extension() {
    return extensionOf(path);
  }

  public static String extensionOf(Path path) {
    String name = String.valueOf(path.getFileName());
    int dot = name.lastIndexOf('.');
    return dot < 0 ? "" : name.substring(dot + 1).toLowerCase(Locale.ROOT);
  }

  /** The first bytes of the file, enough to detect its format. */
  public byte[] head() {
    return read(0, (int) Math.min(size(), HEAD_BYTES)).array();
  }

  /** Reads a range of the file into a new array-backed, little-endian buffer. */
  public ByteBuffer read(long position, int length) {
    if (position < 0 || length < 0 || position > size() - length) {
      throw error("the file is cut off at byte " + size() + "; copy or download it again");
    }
    ByteBuffer buffer = ByteBuffer.allocate(length).order(ByteOrder.LITTLE_ENDIAN);
    readFully(position, buffer);
    return buffer.flip();
  }

  /** Fills what remains of the buffer. A direct buffer saves a copy. */
  public void readFully(long position, ByteBuffer buffer) {
    try {
      long at = position;
      while (buffer.hasRemaining()) {
        int count = channel.read(buffer, at);
        if (count < 0) {
          requireNotRewritten();
          throw error("the file ends at byte " + at + ", sooner than expected; copy it again");
        }
        at += count;
      }
    } catch (IOException e) {
      throw IoErrors.wrap(path, e);
    }
    requireNotRewritten();
  }

  /** A file that was moved, or replaced by another, is still whole behind the open handle. */
  private void requireNotRewritten() {
    FileStamp now = FileStamp.of(path);
    if (now != null && stamp.isSameFile(now) && !stamp.matches(now)) {
      throw FileStamp.changed(path);
    }
  }

  /** An error that names this file, for the caller to throw. */
  public RelievoException error(String causeAndRemedy) {
    return new RelievoException(path + ": " + causeAndRemedy);
  }

  @Override
  public void close() {
    channel.close();
  }
}
