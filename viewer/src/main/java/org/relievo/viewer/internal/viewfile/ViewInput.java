package org.relievo.viewer.internal.viewfile;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.relievo.io.PointSource;
import org.relievo.io.internal.format.FormatRegistry;
import org.relievo.io.internal.source.InputPaths;
import org.relievo.viewer.internal.options.Options;
import org.relievo.viewer.internal.options.Settings;

/**
 * One input of a view: a file or a demo.
 *
 * @param name the demo's word, or else the file's name
 * @param path null for a demo
 * @param unknown its keys in the view file that this version does not read
 */
public record ViewInput(
    String name, @Nullable Path path, boolean visible, Map<String, @Nullable Object> unknown) {
  public static ViewInput file(Path path) {
    return new ViewInput(String.valueOf(path.getFileName()), path, true, Map.of());
  }

  public static List<ViewInput> files(List<Path> paths) {
    List<ViewInput> sources = new ArrayList<>();
    for (Path path : paths) {
      sources.add(file(path));
    }
    return sources;
  }

  /** The file itself, or the scans in a folder. */
  public static List<ViewInput> in(Path path) {
    return files(Files.isDirectory(path) ? InputPaths.expand(path.toString()) : List.of(path));
  }

  public static ViewInput demo(String word) {
    return new ViewInput(Demos.checked(word), null, true, Map.of());
  }

  public ViewInput withVisible(boolean shown) {
    return new ViewInput(name, path, shown, unknown);
  }

  public ViewInput with(boolean shown, Map<String, @Nullable Object> otherKeys) {
    return new ViewInput(name, path, shown, otherKeys);
  }

  /** Equal for two that name the same file or demo. It does not touch the disk. */
  public String identity() {
    return path == null ? name : path.toAbsolutePath().normalize().toString();
  }

  public PointSource open(Settings settings) {
    return path == null
        ? Demos.source(name)
        : FormatRegistry.open(path, settings.get(Options.COLUMNS).orElse(null));
  }

  public boolean isMissing() {
    return path != null && Files.notExists(path);
  }

  /** What to say when it {@linkplain #isMissing() is missing} from a view. */
  public String absence(Path view) {
    return view + ": its input " + path + " is missing; put it back, or correct the path";
  }
}
