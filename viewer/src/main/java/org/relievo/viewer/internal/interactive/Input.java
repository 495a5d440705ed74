package org.relievo.viewer.internal.interactive;

import java.nio.file.Path;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.relievo.io.PointSource;
import org.relievo.io.internal.format.FormatRegistry;
import org.relievo.viewer.internal.options.Options;
import org.relievo.viewer.internal.options.Settings;

/**
 * Something to open as a layer.
 *
 * @param name for a list of layers; for a demo, the word that {@code relievo demo} takes
 * @param path null for what is not a file, such as a demo
 * @param visible whether the layer shows at first
 */
public record Input(
    String name, @Nullable Path path, boolean visible, Function<Settings, PointSource> opener) {
  public static Input file(Path path, boolean visible) {
    return new Input(
        String.valueOf(path.getFileName()),
        path,
        visible,
        settings -> FormatRegistry.open(path, settings.get(Options.COLUMNS).orElse(null)));
  }
}
