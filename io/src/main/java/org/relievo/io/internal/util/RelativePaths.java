package org.relievo.io.internal.util;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Objects;
import org.relievo.io.internal.source.InputPaths;

/** The folder of a view file, from which the paths in it are measured. */
public final class RelativePaths {
  private final Path named;
  private final Path real;

  public RelativePaths(Path view) {
    Path file = absolute(view);
    real = real(parentOf(Files.isSymbolicLink(file) ? real(file) : file));
    named = real(parentOf(file)).equals(real) ? parentOf(file) : real;
  }

  /** The path from the root, with its links left in unless ".." would step back over one. */
  public static Path absolute(Path path) {
    Path absolute = path.toAbsolutePath();
    for (Path part : absolute) {
      if (part.toString().equals("..")) {
        return inRealFolder(absolute);
      }
    }
    return absolute.normalize();
  }

  /** As the file holds it: relative, with forward slashes. Only another drive needs a full path. */
  public String relative(Path path) {
    Path file = absolute(path);
    Path result;
    if (file.startsWith(named) || file.startsWith(real)) {
      result = (file.startsWith(named) ? named : real).relativize(file);
    } else {
      // The system takes ".." from where a folder really is, and not from a link to it.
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
