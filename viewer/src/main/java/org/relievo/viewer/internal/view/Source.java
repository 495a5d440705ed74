package org.relievo.viewer.internal.view;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.relievo.io.PointSource;
import org.relievo.io.internal.Formats;
import org.relievo.io.internal.InputPaths;
import org.relievo.viewer.internal.live.Input;
import org.relievo.viewer.internal.live.Layer;
import org.relievo.viewer.internal.settings.Settings;
import org.relievo.viewer.internal.settings.Table;

/**
 * One input of a view: a file or a demo.
 *
 * @param name the demo's word, or else the file's name
 * @param path null for a demo
 * @param unknown its keys in the view file that this version does not read
 */
public record Source(
    String name, @Nullable Path path, boolean visible, Map<String, @Nullable Object> unknown) {
  public static Source file(Path path) {
    return new Source(String.valueOf(path.getFileName()), path, true, Map.of());
  }

  public static List<Source> files(List<Path> paths) {
    List<Source> sources = new ArrayList<>();
    for (Path path : paths) {
      sources.add(file(path));
    }
    return sources;
  }

  /** The file itself, or the scans in a folder. */
  public static List<Source> in(Path path) {
    return files(Files.isDirectory(path) ? InputPaths.expand(path.toString()) : List.of(path));
  }

  public static Source demo(String word) {
    return new Source(Demos.checked(word), null, true, Map.of());
  }

  public static Source of(Layer layer) {
    return new Source(layer.input().name(), layer.input().path(), layer.visible(), Map.of());
  }

  public Source with(boolean shown, Map<String, @Nullable Object> otherKeys) {
    return new Source(name, path, shown, otherKeys);
  }

  /** Equal for two that name the same file or demo. It does not touch the disk. */
  public String identity() {
    return path == null ? name : path.toAbsolutePath().normalize().toString();
  }

  public PointSource open(Settings settings) {
    return path == null
        ? Demos.source(name)
        : Formats.open(path, settings.get(Table.COLUMNS).orElse(null));
  }

  public Input toInput() {
    return path == null ? new Input(name, null, visible, this::open) : Input.file(path, visible);
  }

  public boolean isMissing() {
    return path != null && Files.notExists(path);
  }

  /** What to say when it {@linkplain #isMissing() is missing} from a view. */
  public String absence(Path view) {
    return view + ": its input " + path + " is missing; put it back, or correct the path";
  }
}
