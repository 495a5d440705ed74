package org.relievo.io.internal.util;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.nio.file.attribute.FileTime;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.relievo.io.RelievoException;

/**
 * A file's identity, size and modification time, which tell whether it has changed.
 *
 * @param key its device and inode, or null where the system gives none, as on Windows
 */
public record FileStamp(@Nullable Object key, long size, FileTime modified) {

  /** The stamp of the file that a path leads to, or null if there is none. */
  public static @Nullable FileStamp of(Path path) {
    try {
      return read(path);
    } catch (IOException e) {
      return null;
    }
  }

  /** The stamp of the file that a path leads to. */
  public static FileStamp read(Path path) throws IOException {
    BasicFileAttributes stat = Files.readAttributes(path, BasicFileAttributes.class);
    return new FileStamp(stat.fileKey(), stat.size(), stat.lastModifiedTime());
  }

  /** A hash key that all the names of one file share. Two files may share it too. */
  Object identity() {
    return key != null ? key : List.of(size, modified);
  }

  /** Whether the other stamp is of this very file, and not of one that took its name. */
  public boolean isSameFile(FileStamp other) {
    return Objects.equals(key, other.key);
  }

  /** Whether the other stamp, which is null for a missing file, shows no change. */
  public boolean matches(@Nullable FileStamp other) {
    return other != null
        && isSameFile(other)
        && size == other.size
        && modified.equals(other.modified);
  }

  /** The error for a file that has changed, for the caller to throw. */
  public static RelievoException changed(Path path) {
    return new RelievoException(
        path + ": has changed since it was opened; try again when nothing is writing to it");
  }
}
