package org.relievo.viewer.internal.viewfile;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.relievo.io.RelievoException;
import org.relievo.io.internal.json.JsonPrettyPrinter;
import org.relievo.io.internal.json.JsonTree;
import org.relievo.io.internal.source.InputPaths;
import org.relievo.io.internal.source.RelativePaths;
import org.relievo.io.internal.util.OutputFile;
import org.relievo.io.internal.util.UserFolders;

/** What was opened lately, newest first. It is only a convenience, so no failure is reported. */
public final class RecentFiles {
  private static final int MOST = 10;

  private final Path store;
  private List<Path> paths;

  /** Kept in a file in this folder, which is made when it is first needed. */
  public RecentFiles(Path folder) {
    store = folder.resolve("recent.json");
    paths = stored();
  }

  public static RecentFiles ofThisUser() {
    return new RecentFiles(UserFolders.config());
  }

  /** It does not touch the disk, so some may be gone. */
  public List<Path> paths() {
    return paths;
  }

  public void add(List<Path> opened) {
    // Read again, since another window may have added its own.
    Stream<Path> older = Stream.concat(stored().stream(), paths.stream());
    keep(
        Stream.concat(opened.stream().map(RelativePaths::absolute), older)
            .distinct()
            .limit(MOST)
            .toList());
  }

  public void clear() {
    keep(List.of());
  }

  private List<Path> stored() {
    try {
      if (JsonTree.readExactly(store) instanceof List<?> names) {
        return names.stream()
            .filter(String.class::isInstance)
            .map(name -> InputPaths.pathOf(String.valueOf(name)))
            .filter(Path::isAbsolute)
            .limit(MOST)
            .toList();
      }
    } catch (RelievoException e) {
      // Absent or damaged: the next addition writes it afresh.
    }
    return List.of();
  }

  private void keep(List<Path> newest) {
    paths = newest;
    try {
      Files.createDirectories(Objects.requireNonNull(store.toAbsolutePath().getParent()));
      try (OutputFile file = OutputFile.create(store)) {
        file.append(JsonPrettyPrinter.toBytes(paths.stream().map(Path::toString).toList()));
        file.commit();
      }
    } catch (IOException | RelievoException e) {
      // The list then lasts as long as the window.
    }
  }
}
