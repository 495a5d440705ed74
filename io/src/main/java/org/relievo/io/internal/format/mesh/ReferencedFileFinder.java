package org.relievo.io.internal.format.mesh;

import java.io.IOException;
import java.nio.file.DirectoryIteratorException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.text.Normalizer;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.relievo.io.internal.format.text.TextEncoding;

/**
 * Finds the files that a mesh names, such as textures. The names were often written on another
 * system: with backslashes, in another letter case or code page, or with a folder that only their
 * author had.
 */
public final class ReferencedFileFinder {
  private static final List<String> USUAL_FOLDERS = List.of("", "textures/", "../textures/");

  private final Map<Path, Map<String, Path>> listings = new HashMap<>();

  /** The regular file that {@code referrer} means by that name, or null if there is none. */
  public @Nullable Path find(Path referrer, String name) {
    Path found = findSpelling(referrer, name);
    if (found == null) {
      for (String reading : TextEncoding.alternativeDecodings(name)) {
        found = found == null ? findSpelling(referrer, reading) : found;
      }
    }
    return found;
  }

  private @Nullable Path findSpelling(Path referrer, String name) {
    Path folder = referrer.toAbsolutePath().getParent();
    boolean quoted = name.length() > 1 && name.startsWith("\"") && name.endsWith("\"");
    String path = (quoted ? name.substring(1, name.length() - 1) : name).replace('\\', '/');
    if (folder == null || path.isEmpty()) {
      return null;
    }
    // A name such as //host/share is taken as a local path, so it never opens a connection.
    Path found = walk(path.startsWith("/") ? folder.getRoot() : folder, path);
    if (found == null && path.length() > 2 && path.charAt(1) == ':') {
      found = regularFile(child(folder, path));
    }
    String fileName = path.substring(path.lastIndexOf('/') + 1);
    for (int i = 0; found == null && i < USUAL_FOLDERS.size(); i++) {
      found = walk(folder, USUAL_FOLDERS.get(i) + fileName);
    }
    return found;
  }

  private @Nullable Path walk(@Nullable Path start, String path) {
    Path at = start;
    for (int from = 0; at != null && from < path.length(); ) {
      int slash = path.indexOf('/', from);
      int to = slash < 0 ? path.length() : slash;
      String step = path.substring(from, to);
      if (!step.isEmpty() && !step.equals(".")) {
        Path exact = child(at, step);
        at = exact != null ? exact : listings.computeIfAbsent(at, this::list).get(normalize(step));
      }
      from = to + 1;
    }
    return regularFile(at);
  }

  private static @Nullable Path regularFile(@Nullable Path path) {
    return path != null && Files.isRegularFile(path) ? path : null;
  }

  private static @Nullable Path child(Path folder, String name) {
    try {
      Path child = folder.resolve(name);
      return Files.exists(child) ? child : null;
    } catch (InvalidPathException e) {
      return null;
    }
  }

  /** Lists a folder by normalised name. Where names collide, the first in sort order is kept. */
  private Map<String, Path> list(Path folder) {
    Map<String, Path> entries = new HashMap<>();
    try (DirectoryStream<Path> stream = Files.newDirectoryStream(folder)) {
      for (Path entry : stream) {
        entries.merge(normalize(nameOf(entry)), entry, (a, b) -> a.compareTo(b) <= 0 ? a : b);
      }
    } catch (IOException | DirectoryIteratorException e) {
      // What cannot be listed is reported as missing.
    }
    return entries;
  }

  /** A file's name. In an ASCII locale Java garbles other names, but their URIs keep the bytes. */
  private static String nameOf(Path entry) {
    String name = String.valueOf(entry.getFileName());
    if (name.indexOf(0xfffd) < 0) {
      return name;
    }
    String path = entry.toUri().getPath();
    int end = path.length() - (path.endsWith("/") ? 1 : 0);
    return path.substring(path.lastIndexOf('/', end - 1) + 1, end);
  }

  private static String normalize(String name) {
    return Normalizer.normalize(name, Normalizer.Form.NFC).toLowerCase(Locale.ROOT);
  }
}
