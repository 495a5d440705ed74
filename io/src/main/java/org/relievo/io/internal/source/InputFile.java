package org.relievo.io.internal.source;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import org.relievo.io.RelievoException;
import org.relievo.io.internal.util.IoErrors;

/**
 * A file opened for positional reads, so that threads can share it. It is never memory-mapped:
 * mapped pages count as resident memory, and lock the file on Windows.
 */
public record InputFile(Path path, FileChannel channel, long size) implements AutoCloseable {
  private static final int HEAD_BYTES = 16 << 10;

  public static InputFile open(Path path) {
    if (Files.exists(path) && !Files.isRegularFile(path)) {
      String kind = Files.isDirectory(path) ? "a folder" : "a pipe or device";
      throw new RelievoException(path + ": is " + kind + "; name a file");
    }
    try {
      FileChannel channel = FileChannel.open(path);
      return new InputFile(path, channel, channel.size());
    } catch (IOException e) {
      throw IoErrors.wrap(path, e);
    }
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
    return read(0, (int) Math.min(size, HEAD_BYTES)).array();
  }

  /** Reads a range of the file into a new array-backed, little-endian buffer. */
  public ByteBuffer read(long position, int length) {
    if (position < 0 || length < 0 || position > size - length) {
      throw error("the file is cut off at byte " + size + "; copy or download it again");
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
          throw error("the file ends at byte " + at + ", sooner than expected; copy it again");
        }
        at += count;
      }
    } catch (IOException e) {
      throw IoErrors.wrap(path, e);
    }
  }

  /** An error that names this file, for the caller to throw. */
  public RelievoException error(String causeAndRemedy) {
    return new RelievoException(path + ": " + causeAndRemedy);
  }

  @Override
  public void close() {
    try {
      channel.close();
    } catch (IOException e) {
      // Nothing was written, so nothing is lost.
    }
  }
}
