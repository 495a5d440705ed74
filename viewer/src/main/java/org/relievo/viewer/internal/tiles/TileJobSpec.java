package org.relievo.viewer.internal.tiles;

import java.io.Serializable;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.relievo.io.internal.source.Fingerprint;
import org.relievo.io.internal.source.InputPaths;
import org.relievo.processing.internal.terrain.TerrainProduct;
import org.relievo.viewer.internal.options.CameraSettings;
import org.relievo.viewer.internal.options.Option;
import org.relievo.viewer.internal.options.Options;
import org.relievo.viewer.internal.options.Settings;

/**
 * All that a machine needs to take part in a job. Its paths are full ones.
 *
 * @param names what to call each file in a message
 * @param product null for the rendered view
 * @param longest side of a triangle, or 0 to have it chosen
 */
public record TileJobSpec(
    List<String> files,
    List<String> names,
    Map<String, String> texts,
    @Nullable TerrainProduct product,
    double longest,
    String folder)
    implements Serializable {
  private static final int USUAL_SIDE = 2048;

  public static TileJobSpec of(
      List<Path> inputs,
      Settings asked,
      @Nullable TerrainProduct product,
      double longest,
      Path folder) {
    Map<String, String> texts =
        asked
            .only(
                option ->
                    !CameraSettings.isCameraOption(option)
                        && (option.group() != Option.OptionGroup.PAPER
                            || option.equals(Options.RESOLUTION)))
            .texts();
    for (Option<?> option : Options.all()) {
      if (option.type().namesFile(asked.text(option))) {
        texts.put(option.name(), InputPaths.pathOf(asked.text(option)).toAbsolutePath().toString());
      }
    }
    return new TileJobSpec(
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
    return settings().get(Options.TILE_SIZE).orElse(USUAL_SIDE);
  }

  TileJobSpec without(Set<Integer> bad) {
    List<Integer> kept =
        IntStream.range(0, files.size()).boxed().filter(file -> !bad.contains(file)).toList();
    return new TileJobSpec(
        kept.stream().map(files::get).toList(),
        kept.stream().map(names::get).toList(),
        texts,
        product,
        longest,
        folder);
  }

  /** Words that change with any of these settings, or with a file that one names. */
  String describe(Predicate<Option<?>> counted) {
    Settings settings = settings().only(counted);
    StringBuilder text = new StringBuilder(settings.toString());
    for (Option<?> option : Options.all()) {
      if (option.type().namesFile(settings.text(option))) {
        text.append(Fingerprint.ofFile(Path.of(settings.text(option))));
      }
    }
    return text.toString();
  }
}
