package org.relievo.io.internal.util;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.concurrent.ThreadLocalRandom;
import org.relievo.io.RelievoException;

/**
 * An output file that is written under a temporary name, and renamed by {@link #commit()}. If it is
 * closed without a commit, or the user presses Ctrl-C, any existing file is left untouched.
 */
public final class OutputFile implements AutoCloseable {
  public static final String TEMPORARY_PREFIX = ".relievo-";

  private final Path path;
  private final Path destination;
  private final Path temporaryPath;
  private final FileChannel channel;
  private final Thread cleanUpAtExit = new Thread(this::discard);
  private long size;

  private OutputFile(Path path) throws IOException {
    this.path = path;
    // Write through a link rather than replace it.
    destination = Files.exists(path) ? path.toRealPath() : path.toAbsolutePath();
    String random = Long.toHexString(ThreadLocalRandom.current().nextLong());
    temporaryPath = destination.resolveSibling(TEMPORARY_PREFIX + random);
    channel =
        FileChannel.open(temporaryPath, StandardOpenOption.CREATE_NEW, StandardOpenOption.WRITE);
    Runtime.getRuntime().addShutdownHook(cleanUpAtExit);
  }

  /** Starts a file. Call it before long work, so that an unwritable target fails at once. */
  public static OutputFile create(Path path) {
    if (Files.exists(path) && !Files.isRegularFile(path)) {
      String kind = Files.isDirectory(path) ? "a folder" : "a pipe or device";
      throw new RelievoException(path + ": cannot write: it is " + kind + "; name a file");
    }
    if (Files.exists(path) && !Files.isWritable(path)) {
      throw new RelievoException(path + ": cannot write: it is read-only; choose another name");
    }
    try {
      return new OutputFile(path);
    } catch (IOException e) {
      throw failure(path, e);
    }
  }

  public Path path() {
    return path;
  }

  /** The file's path until it is committed, for another program to write to. */
  public Path temporaryPath() {
    return temporaryPath;
  }

  /** Deletes a file if it is there. */
  public static void delete(Path path) {
    try {
      Files.deleteIfExists(path);
    } catch (IOException e) {
      throw failure(path, e);
    }
  }

  /** Flushes to disk and frees the file handle, so that any number of files can await a commit. */
  public void syncAndClose() {
    try (FileChannel open = channel) {
      open.force(false);
    } catch (IOException e) {
      throw failure(path, e);
    }
  }

  /** The bytes written so far. */
  public long size() {
    return size;
  }

  /** Writes what remains of the buffer at the end of the file. */
  public void append(ByteBuffer bytes) {
    writeAt(size, bytes);
  }

  /** Writes at a position, as for a header whose counts are known only at the end. */
  public void writeAt(long position, ByteBuffer bytes) {
    try {
      long at = position;
      while (bytes.hasRemaining()) {
        at += channel.write(bytes, at);
      }
      size = Math.max(size, at);
    } catch (IOException e) {
      throw failure(path, e);
    }
  }

  public void commit() {
    try {
      channel.close();
      Files.move(temporaryPath, destination, StandardCopyOption.ATOMIC_MOVE);
    } catch (IOException e) {
      throw failure(path, e);
    }
  }

  @Override
  public void close() {
    discard();
    try {
      Runtime.getRuntime().removeShutdownHook(cleanUpAtExit);
    } catch (IllegalStateException e) {
      // The JVM is already shutting down, and the hook repeats the same clean-up.
    }
  }

  private void discard() {
    try {
      channel.close();
      Files.deleteIfExists(temporaryPath);
    } catch (IOException e) {
      // An earlier failure is the one to report.
    }
  }

  private static RelievoException failure(Path path, IOException cause) {
    return new RelievoException(path + ": cannot write: " + IoErrors.describe(cause), cause);
  }
}
