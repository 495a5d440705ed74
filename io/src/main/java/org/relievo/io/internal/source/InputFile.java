package org.relievo.io.internal.source;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import org.relievo.io.RelievoException;
import org.relievo.io.internal.util.FileStamp;
import org.relievo.io.internal.util.IoErrors;
import org.relievo.io.internal.util.OverwriteGuard;

/**
 * A file opened for positional reads, so that threads can share it.
 *
 * <p>Every file of a user's is read through this class, which reports it to the {@link
 * OverwriteGuard}. A read fails if the file has been rewritten, so that old and new bytes are never
 * mixed.
 */
public final class InputFile implements AutoCloseable {
  private static final int HEAD_BYTES = 16 << 10;

  private final Path path;
  private final ByteSource bytes;

  /** A file with these bytes, which it closes. */
  public InputFile(Path path, ByteSource bytes) {
    this.path = path;
    this.bytes = bytes;
  }

  public static InputFile open(Path path) {
    if (Files.exists(path) && !Files.isRegularFile(path)) {
      String kind = Files.isDirectory(path) ? "a folder" : "a pipe or device";
      throw new RelievoException(path + ": is " + kind + "; name a file");
    }
    try {
      FileStamp stamp = FileStamp.read(path);
      OverwriteGuard.noteRead(path, stamp);
      return new InputFile(path, new LocalBytes(path, stamp));
    } catch (IOException e) {
      throw IoErrors.wrap(path, e);
    }
  }

  public Path path() {
    return path;
  }

  public long size() {
    return bytes.size();
  }

  /** Whether the bytes come from a server, so that a search through them would download them. */
  public boolean isRemote() {
    return path instanceof WebAddress;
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
    bytes.readFully(position, buffer);
  }

  /** An error that names this file, for the caller to throw. */
  public RelievoException error(String causeAndRemedy) {
    return new RelievoException(path + ": " + causeAndRemedy);
  }

  @Override
  public void close() {
    bytes.close();
  }
}
