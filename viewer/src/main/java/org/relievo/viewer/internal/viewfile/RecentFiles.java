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
import org.relievo.io.internal.source.WebAddress;
import org.relievo.io.internal.util.OutputFile;

/**
 * The recently opened files, newest first. The list is only a convenience, so errors are ignored.
 */
public final class RecentFiles {
  private static final int MAX_ENTRIES = 10;

  private final Path store;
  private List<Path> paths;

  /** Stores the list in this folder, which is created when it is first needed. */
  public RecentFiles(Path folder) {
    store = folder.resolve("recent.json");
    paths = load();
  }

  /** The files. Some may no longer exist, as this does not check the disk. */
  public List<Path> paths() {
    return paths;
  }

  public void add(List<Path> opened) {
    // Read again, since another window may have added its own.
    Stream<Path> older = Stream.concat(load().stream(), paths.stream());
    Stream<Path> newer = opened.stream().map(RecentFiles::entryFor);
    save(Stream.concat(newer, older).distinct().limit(MAX_ENTRIES).toList());
  }

  /** An address is listed without its query, user name and password. */
  private static Path entryFor(Path path) {
    return path instanceof WebAddress
        ? WebAddress.of(path.toString())
        : RelativePaths.absolute(path);
  }

  public void clear() {
    save(List.of());
  }

  private List<Path> load() {
    try {
      if (JsonTree.readExactly(store) instanceof List<?> names) {
        return names.stream()
            .filter(String.class::isInstance)
            .map(name -> InputPaths.pathOrAddress(String.valueOf(name)))
            .filter(Path::isAbsolute)
            .limit(MAX_ENTRIES)
            .toList();
      }
    } catch (RelievoException e) {
      // The file is missing or damaged. The next addition rewrites it.
    }
    return List.of();
  }

  private void save(List<Path> newest) {
    paths = newest;
    try {
      Files.createDirectories(Objects.requireNonNull(store.toAbsolutePath().getParent()));
      try (OutputFile file = OutputFile.create(store)) {
        file.append(JsonPrettyPrinter.toBytes(paths.stream().map(Path::toString).toList()));
        file.commit();
      }
    } catch (IOException | RelievoException e) {
      // The list is then kept only in memory, until the window closes.
    }
  }
}
