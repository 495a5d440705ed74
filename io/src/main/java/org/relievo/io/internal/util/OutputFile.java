package org.relievo.io.internal.util;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.PosixFileAttributeView;
import java.nio.file.attribute.PosixFileAttributes;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.relievo.io.RelievoException;

/**
 * An output file that is written under a temporary name, and renamed by {@link #commit()}. If it is
 * closed without a commit, or the user presses Ctrl-C, any existing file is left untouched. It is
 * written through a symbolic link, keeps the permissions of a file that it replaces, and is checked
 * by the {@link OverwriteGuard}.
 */
public final class OutputFile implements AutoCloseable {
  /** As many symbolic links in a row as Linux follows. */
  private static final int MAX_LINKS = 40;

  private final Path path;
  private final Path destination;
  private final Path temporaryPath;
  private final FileChannel channel;
  private final @Nullable PosixFileAttributes replaced;
  private final Runnable endReservation;
  private boolean closed;
  private long size;

  private OutputFile(Path path, Path destination, Runnable endReservation) throws IOException {
    this.path = path;
    this.destination = destination;
    this.endReservation = endReservation;
    PosixFileAttributeView posix =
        Files.getFileAttributeView(destination, PosixFileAttributeView.class);
    replaced = posix != null && Files.exists(destination) ? posix.readAttributes() : null;
    Path folder = Objects.requireNonNull(destination.getParent());
    // What replaces a private file must be private while it is written, too.
    TemporaryFiles.TemporaryFile temporary =
        replaced == null
            ? TemporaryFiles.create(folder)
            : TemporaryFiles.create(
                folder,
                PosixFilePermissions.asFileAttribute(PosixFilePermissions.fromString("rw-------")));
    temporaryPath = temporary.path();
    channel = temporary.channel();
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
    Path destination = destinationOf(path);
    if (Files.isSymbolicLink(destination)) {
      throw new RelievoException(
          path + ": cannot write: it is a loop of links; choose another name");
    }
    Runnable endReservation = OverwriteGuard.reserve(path, destination);
    try {
      return new OutputFile(path, destination, endReservation);
    } catch (IOException e) {
      endReservation.run();
      throw failure(path, e);
    }
  }

  /** The real path of the file that writing to a path would make, after all symbolic links. */
  public static Path destinationOf(Path path) {
    Path target = path.toAbsolutePath();
    try {
      for (int i = 0; i < MAX_LINKS && Files.isSymbolicLink(target); i++) {
        target = target.resolveSibling(Files.readSymbolicLink(target));
      }
      Path folder = target.getParent();
      return folder == null || Files.exists(target)
          ? target.toRealPath()
          : folder.toRealPath().resolve(target.getFileName());
    } catch (IOException e) {
      // The folder is missing, which writing will report.
      return target;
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
    OverwriteGuard.planOutput(path);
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
    OverwriteGuard.requireInputsUnchanged();
    try {
      channel.close();
      if (replaced != null) {
        keepPermissions(replaced);
      }
      Files.move(temporaryPath, destination, StandardCopyOption.ATOMIC_MOVE);
    } catch (IOException e) {
      throw failure(path, e);
    }
  }

  private void keepPermissions(PosixFileAttributes old) {
    PosixFileAttributeView view =
        Files.getFileAttributeView(temporaryPath, PosixFileAttributeView.class);
    try {
      view.setPermissions(old.permissions());
      view.setGroup(old.group());
      view.setOwner(old.owner());
    } catch (IOException e) {
      // Some file systems have no permissions, and only an administrator may give a file away.
    }
  }

  @Override
  public void close() {
    if (!closed) {
      closed = true;
      TemporaryFiles.release(temporaryPath);
      endReservation.run();
    }
  }

  private static RelievoException failure(Path path, IOException cause) {
    return new RelievoException(path + ": cannot write: " + IoErrors.describe(cause), cause);
  }
}
