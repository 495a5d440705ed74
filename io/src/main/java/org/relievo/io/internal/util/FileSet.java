package org.relievo.io.internal.util;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** A set of existing files, in which a file is found under any name, symbolic link or hard link. */
final class FileSet {
  private final Map<Object, Set<Path>> namesByIdentity = new HashMap<>();

  void add(Path path, FileStamp stamp) {
    namesByIdentity.computeIfAbsent(stamp.identity(), key -> new LinkedHashSet<>()).add(path);
  }

  /** The name under which the file was added, or null if it was not. */
  @Nullable Path find(Path path, FileStamp stamp) {
    for (Path name : namesByIdentity.getOrDefault(stamp.identity(), Set.of())) {
      if (isSameFile(name, path)) {
        return name;
      }
    }
    return null;
  }

  /** Removes a file under all its names. */
  void remove(Path path, FileStamp stamp) {
    Set<Path> names = namesByIdentity.get(stamp.identity());
    if (names != null) {
      names.removeIf(name -> isSameFile(name, path));
    }
  }

  /** Whether two names lead to one file, or would if it were written. */
  static boolean isSameFile(Path a, Path b) {
    try {
      return Files.isSameFile(a, b);
    } catch (IOException e) {
      return OutputFile.destinationOf(a).equals(OutputFile.destinationOf(b));
    }
  }
}
