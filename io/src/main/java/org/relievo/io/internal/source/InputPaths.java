package org.relievo.io.internal.source;

import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.FileSystem;
import java.nio.file.FileVisitOption;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.nio.file.PathMatcher;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.PatternSyntaxException;
import java.util.stream.Stream;
import org.relievo.io.RelievoException;
import org.relievo.io.internal.util.IoErrors;

/** Expands a command-line argument to files: itself, a folder's scans, or a glob's matches. */
public final class InputPaths {

  /** Beside other scans, files of these kinds are more often notes and indexes than points. */
  private static final Set<String> TABLE_EXTENSIONS = Set.of("txt", "csv", "tsv");

  private static final int MAX_OFFSET_BYTES = 100;

  private InputPaths() {}

  /** Returns the files sorted by name. A missing path is returned as is, to fail on opening. */
  public static List<Path> expand(String argument) {
    if (WebAddress.isAddress(argument)) {
      return List.of(WebAddress.of(argument));
    }

    int wildcard = firstWildcard(argument);
    if (wildcard >= 0 && !exists(argument)) {
      return globMatches(argument, wildcard);
    }
    Path path = pathOf(argument);
    if (!Files.isDirectory(path)) {
      return List.of(path);
    }
    List<Path> scans = find(path, 1, InputPaths::isScan);
    scans = scans.isEmpty() ? find(path, 1, InputPaths::isTable) : scans;
    scans = scans.isEmpty() ? find(path, 1, InputPaths::isRaster) : scans;
    if (scans.isEmpty()) {
      throw new RelievoException(
          argument + ": the folder holds no scans; for its subfolders, give '" + path + "/**.laz'");
    }
    return scans;
  }

  private static boolean isScan(Path file) {
    return SourceFormat.SCAN_EXTENSIONS.contains(InputFile.extensionOf(file));
  }

  /** Whether a file is the offset of a photogrammetry model, which looks like a single point. */
  public static boolean isOffsetFile(Path file) {
    String name = "_" + String.valueOf(file.getFileName()).toLowerCase(Locale.ROOT);
    try {
      return (name.endsWith("_offset.xyz") || name.endsWith("_offset.txt"))
          && Files.size(file) <= MAX_OFFSET_BYTES;
    } catch (IOException e) {
      return false;
    }
  }

  /** Beside scans, rasters are mostly maps that were made from them. */
  private static boolean isRaster(Path file) {
    return SourceFormat.RASTER_EXTENSIONS.contains(InputFile.extensionOf(file));
  }

  private static boolean isTable(Path file) {
    String name = String.valueOf(file.getFileName()).toLowerCase(Locale.ROOT);
    boolean prose = name.startsWith("readme") || name.startsWith("licen");
    return !prose && TABLE_EXTENSIONS.contains(InputFile.extensionOf(file));
  }

  /** The path of an input that may be an address. */
  public static Path pathOrAddress(String argument) {
    return WebAddress.isAddress(argument) ? WebAddress.of(argument) : pathOf(argument);
  }

  /** The path of a local file. */
  public static Path pathOf(String argument) {
    if (WebAddress.isAddress(argument)) {
      throw new RelievoException(
          WebAddress.redact(argument) + ": only a COPC input can be an address; name a local file");
    }

    try {
      return Path.of(argument);
    } catch (InvalidPathException e) {
      throw new RelievoException(
          argument + ": not a name that this system allows; rename it, or use a UTF-8 locale", e);
    }
  }

  private static boolean exists(String argument) {
    try {
      return Files.exists(Path.of(argument));
    } catch (InvalidPathException e) {
      return false;
    }
  }

  private static int firstWildcard(String argument) {
    for (int i = 0; i < argument.length(); i++) {
      if ("*?[{".indexOf(argument.charAt(i)) >= 0) {
        return i;
      }
    }
    return -1;
  }

  private static List<Path> globMatches(String glob, int wildcard) {
    String slashed = glob.replace(File.separatorChar, '/');
    int start = slashed.lastIndexOf('/', wildcard) + 1;
    Path folder = pathOf(glob.substring(0, start));
    // As in shells, **/ may also stand for no folder at all.
    String pattern = slashed.substring(start);
    int depth = pattern.contains("**") ? Integer.MAX_VALUE : pattern.split("/", -1).length;
    List<Path> found = List.of();
    try {
      FileSystem system = folder.getFileSystem();
      PathMatcher recursive = system.getPathMatcher("glob:" + pattern);
      PathMatcher flat = system.getPathMatcher("glob:" + pattern.replace("**/", ""));
      Predicate<Path> matches = name -> recursive.matches(name) || flat.matches(name);
      if (Files.isDirectory(folder)) {
        found = find(folder, depth, file -> matches.test(folder.relativize(file)));
      }
    } catch (PatternSyntaxException e) {
      // Not a pattern after all, but a name with a bracket in it.
    }
    if (found.isEmpty()) {
      throw new RelievoException(glob + ": no such file, and none matches it; check the path");
    }
    return found;
  }

  /** Lists the files that match, except hidden ones such as the "._" files that macOS leaves. */
  private static List<Path> find(Path folder, int depth, Predicate<Path> filter) {
    try (Stream<Path> files = Files.walk(folder, depth, FileVisitOption.FOLLOW_LINKS)) {
      return files
          .filter(file -> !String.valueOf(file.getFileName()).startsWith("."))
          .filter(file -> !Files.isDirectory(file) && filter.test(file) && !isOffsetFile(file))
          .sorted()
          .toList();
    } catch (UncheckedIOException e) {
      throw IoErrors.wrap(folder, Objects.requireNonNull(e.getCause()));
    } catch (IOException e) {
      throw IoErrors.wrap(folder, e);
    }
  }
}
