package org.relievo.viewer.internal.tiles;

import java.io.Serializable;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.relievo.io.internal.source.Fingerprint;
import org.relievo.io.internal.source.InputPaths;
import org.relievo.io.internal.source.WebAddress;
import org.relievo.processing.internal.terrain.TerrainProduct;
import org.relievo.viewer.internal.options.CameraSettings;
import org.relievo.viewer.internal.options.Option;
import org.relievo.viewer.internal.options.Options;
import org.relievo.viewer.internal.options.Settings;
import org.relievo.viewer.internal.viewfile.ViewInput;

/**
 * Everything that a machine needs to take part in a tile job. Its paths are absolute.
 *
 * @param files an address is whole here, so these must be neither shown nor stored
 * @param names the name of each file in messages
 * @param hiddenScans the names of the scans to leave out, by file
 * @param product the terrain product, or null for the rendered view
 * @param maxEdge the longest side of a triangle, or 0 to choose it automatically
 */
public record TileJobSpec(
    List<String> files,
    List<String> names,
    Map<String, List<String>> hiddenScans,
    Map<String, String> settingTexts,
    @Nullable TerrainProduct product,
    double maxEdge,
    String folder)
    implements Serializable {
  private static final int DEFAULT_TILE_SIZE = 2048;

  public static TileJobSpec of(
      List<Path> inputs,
      Settings requested,
      @Nullable TerrainProduct product,
      double maxEdge,
      Path folder) {
    Map<String, String> settingTexts = requested.only(TileJobSpec::appliesTo).texts();
    for (Option<?> option : Options.all()) {
      if (option.type().namesFile(requested.text(option))) {
        Path file = InputPaths.pathOf(requested.text(option));
        settingTexts.put(option.name(), file.toAbsolutePath().toString());
      }
    }
    return new TileJobSpec(
        inputs.stream()
            .map(
                path ->
                    path instanceof WebAddress address
                        ? address.withSecrets()
                        : path.toAbsolutePath().toString())
            .toList(),
        inputs.stream().map(Path::toString).toList(),
        Map.of(),
        settingTexts,
        product,
        maxEdge,
        folder.toAbsolutePath().toString());
  }

  /** This job without the scans that a view's inputs hide. */
  public TileJobSpec hidingScansOf(List<ViewInput> inputs) {
    Map<String, List<String>> hidden = new HashMap<>();
    for (ViewInput input : inputs) {
      Path path = input.path();
      if (path != null && !input.hiddenScans().isEmpty()) {
        hidden.put(path.toAbsolutePath().toString(), input.hiddenScans());
      }
    }
    return new TileJobSpec(files, names, hidden, settingTexts, product, maxEdge, folder);
  }

  /** Whether a setting applies to tiles, whose camera and paper size are fixed by the map grid. */
  public static boolean appliesTo(Option<?> option) {
    return !CameraSettings.isCameraOption(option)
        && (option.group() != Option.OptionGroup.PAPER || option.equals(Options.RESOLUTION));
  }

  Settings settings() {
    return Settings.ofTexts(settingTexts);
  }

  int tileSize() {
    return settings().get(Options.TILE_SIZE).orElse(DEFAULT_TILE_SIZE);
  }

  TileJobSpec without(Set<Integer> excluded) {
    List<Integer> kept =
        IntStream.range(0, files.size()).boxed().filter(file -> !excluded.contains(file)).toList();
    return new TileJobSpec(
        kept.stream().map(files::get).toList(),
        kept.stream().map(names::get).toList(),
        hiddenScans,
        settingTexts,
        product,
        maxEdge,
        folder);
  }

  /** Text that changes whenever one of these settings does, or a file that one names. */
  String fingerprintText(Predicate<Option<?>> include) {
    Settings settings = settings().only(include);
    StringBuilder text = new StringBuilder(settings.toString());
    for (Option<?> option : Options.all()) {
      if (option.type().namesFile(settings.text(option))) {
        text.append(Fingerprint.ofFile(Path.of(settings.text(option))));
      }
    }
    return text.toString();
  }
}
