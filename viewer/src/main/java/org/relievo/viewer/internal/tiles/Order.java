package org.relievo.viewer.internal.tiles;

import java.io.Serializable;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.relievo.io.internal.Fingerprint;
import org.relievo.io.internal.InputPaths;
import org.relievo.processing.internal.relief.Product;
import org.relievo.viewer.internal.camera.Navigator;
import org.relievo.viewer.internal.settings.Setting;
import org.relievo.viewer.internal.settings.Settings;
import org.relievo.viewer.internal.settings.Table;

/**
 * All that a machine needs to take part in a job. Its paths are full ones.
 *
 * @param names what to call each file in a message
 * @param product null for the rendered view
 * @param longest side of a triangle, or 0 to have it chosen
 */
public record Order(
    List<String> files,
    List<String> names,
    Map<String, String> texts,
    @Nullable Product product,
    double longest,
    String folder)
    implements Serializable {
  private static final int USUAL_SIDE = 2048;

  public static Order of(
      List<Path> inputs, Settings asked, @Nullable Product product, double longest, Path folder) {
    Map<String, String> texts =
        asked
            .only(
                setting ->
                    !Navigator.isCamera(setting)
                        && (setting.group() != Setting.Group.PAPER
                            || setting.equals(Table.RESOLUTION)))
            .texts();
    for (Setting<?> setting : Table.all()) {
      if (setting.type().namesFile(asked.text(setting))) {
        texts.put(
            setting.name(), InputPaths.pathOf(asked.text(setting)).toAbsolutePath().toString());
      }
    }
    return new Order(
        inputs.stream().map(path -> path.toAbsolutePath().toString()).toList(),
        inputs.stream().map(Path::toString).toList(),
        texts,
        product,
        longest,
        folder.toAbsolutePath().toString());
  }

  Settings settings() {
    return Settings.ofTexts(texts);
  }

  int side() {
    return settings().get(Table.TILE_SIZE).orElse(USUAL_SIDE);
  }

  Order without(Set<Integer> bad) {
    List<Integer> kept =
        IntStream.range(0, files.size()).boxed().filter(file -> !bad.contains(file)).toList();
    return new Order(
        kept.stream().map(files::get).toList(),
        kept.stream().map(names::get).toList(),
        texts,
        product,
        longest,
        folder);
  }

  /** Words that change with any of these settings, or with a file that one names. */
  String describe(Predicate<Setting<?>> counted) {
    Settings settings = settings().only(counted);
    StringBuilder text = new StringBuilder(settings.toString());
    for (Setting<?> setting : Table.all()) {
      if (setting.type().namesFile(settings.text(setting))) {
        text.append(Fingerprint.ofFile(Path.of(settings.text(setting))));
      }
    }
    return text.toString();
  }
}
