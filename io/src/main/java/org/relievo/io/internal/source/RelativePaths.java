package org.relievo.io.internal.source;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Objects;

/** Converts between absolute paths and those in a view file, which are relative to its folder. */
public final class RelativePaths {
  private final Path named;
  private final Path real;

  public RelativePaths(Path view) {
    Path file = absolute(view);
    real = real(parentOf(Files.isSymbolicLink(file) ? real(file) : file));
    named = real(parentOf(file)).equals(real) ? parentOf(file) : real;
  }

  /** The absolute path. Symbolic links are kept, unless ".." would step back over one. */
  public static Path absolute(Path path) {
    Path absolute = path.toAbsolutePath();
    for (Path part : absolute) {
      if (part.toString().equals("..")) {
        return inRealFolder(absolute);
      }
    }
    return absolute.normalize();
  }

  /** The path for the view file: relative, with forward slashes, unless it is on another drive. */
  public String relative(Path path) {
    Path file = absolute(path);
    Path result;
    if (file.startsWith(named) || file.startsWith(real)) {
      result = (file.startsWith(named) ? named : real).relativize(file);
    } else {
      // The system resolves ".." from a folder's real path, and not from a link to it.
      file = inRealFolder(file);
      result = Objects.equals(file.getRoot(), real.getRoot()) ? real.relativize(file) : file;
    }
    return result.toString().replace(File.separatorChar, '/');
  }

  public Path resolve(String text) {
    return absolute(named.resolve(InputPaths.pathOf(text)));
  }

  private static Path inRealFolder(Path file) {
    Path name = file.getFileName();
    return name == null ? file : real(parentOf(file)).resolve(name).normalize();
  }

  private static Path parentOf(Path path) {
    return Objects.requireNonNullElse(path.getParent(), path);
  }

  private static Path real(Path path) {
    try {
      return path.toRealPath();
    } catch (IOException e) {
      return path.normalize();
    }
  }
}
