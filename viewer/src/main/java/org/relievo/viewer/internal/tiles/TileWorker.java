package org.relievo.viewer.internal.tiles;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.relievo.io.Crs;
import org.relievo.io.PointSource;
import org.relievo.io.RelievoException;
import org.relievo.io.internal.crs.CrsUnifier;
import org.relievo.io.internal.image.Georeference;
import org.relievo.io.internal.image.RasterGrid;
import org.relievo.io.internal.source.Fingerprint;
import org.relievo.io.internal.util.HeapTrimmer;
import org.relievo.io.internal.util.Progress;
import org.relievo.io.internal.util.Workers;
import org.relievo.processing.internal.scene.Layer;
import org.relievo.processing.internal.scene.Scene;
import org.relievo.processing.internal.terrain.TerrainProduct;
import org.relievo.viewer.internal.options.MachineSettings;
import org.relievo.viewer.internal.options.Option.OptionGroup;
import org.relievo.viewer.internal.options.Options;
import org.relievo.viewer.internal.options.Settings;
import org.relievo.viewer.internal.render.output.MapGrids;
import org.relievo.viewer.internal.render.output.Renderer;
import org.relievo.viewer.internal.tiles.SourcePool.UnreadableInputException;

/**
 * One machine's view of a job. Tasks that draw must all run on one thread, which then closes it.
 */
public final class TileWorker implements AutoCloseable {
  /** Raise it when fileStamps or tiles would come out differently, so that none is reused. */
  private static final int VERSION = 2;

  private static final double MOST_PIXELS = 1e17;

  private final TileJobSpec spec;
  private final Settings settings;
  private final Checkpoint checkpoint;
  private final SourcePool pool;
  private final Renderer renderer = new Renderer();
  private final List<PointSource> sources = new ArrayList<>();
  private final List<String> fingerprints = new ArrayList<>();
  private final SortedMap<Integer, String> failures = new TreeMap<>();
  private @Nullable MapScene mapScene;
  private @Nullable Mosaic mosaic;

  /** The whole map, of which tiles are parts. */
  record Mosaic(MapRenderer maker, Georeference place, List<String> warnings) {}

  /** Reads the header of every file. */
  public TileWorker(TileJobSpec spec) {
    this.spec = spec;
    settings = spec.settings();
    threads().makeDefault();
    checkpoint = new Checkpoint(Path.of(spec.folder()));
    pool = new SourcePool(settings.get(Options.COLUMNS).orElse(null));
    Map<Optional<Crs>, PointSource> systems = new LinkedHashMap<>();
    for (int file = 0; file < spec.files().size(); file++) {
      try {
        Path path = Path.of(spec.files().get(file));
        String fingerprint = Fingerprint.ofFile(path);
        PointSource source = pool.list(path, spec.names().get(file), fingerprint);
        if (!systems.containsKey(Optional.ofNullable(source.crs()))) {
          aligned(Stream.concat(systems.values().stream(), Stream.of(source)).toList());
          systems.put(Optional.ofNullable(source.crs()), source);
        }
        sources.add(source);
        fingerprints.add(fingerprint);
      } catch (RelievoException e) {
        failures.put(file, String.valueOf(e.getMessage()));
      }
    }
  }

  private List<PointSource> aligned(List<PointSource> some) {
    return CrsUnifier.unify(some, settings.get(Options.CRS).orElse(null));
  }

  public TileJobSpec order() {
    return spec;
  }

  public Workers threads() {
    return MachineSettings.of(settings).workers();
  }

  /** Does a task, and returns why an input kept it from being done, or else nothing. */
  public String attempt(TileTask task, Workers threads) {
    if (!failures.isEmpty()) {
      throw new RelievoException(
          failures.get(failures.firstKey())
              + "; every machine must see the inputs at the same paths");
    }
    try {
      HeapTrimmer.collectIfNeeded();
      task.run(this, threads);
      return "";
    } catch (UnreadableInputException e) {
      return String.valueOf(e.getMessage());
    }
  }

  /**
   * The files that could not be opened, by their numbers. With any, the worker is of no more use.
   */
  SortedMap<Integer, String> failures() {
    return failures;
  }

  Checkpoint ledger() {
    return checkpoint;
  }

  synchronized MapScene mapScene() {
    if (mapScene == null) {
      mapScene = MapScene.of(Layer.allOf(aligned(sources)), settings, spec.product());
    }
    return mapScene;
  }

  /** Changes with anything that a file's digest depends on. */
  String stampOf(int file) {
    Scene scene = mapScene().scene();
    String reading =
        spec.describe(
            option -> option.group() == OptionGroup.INPUT || option.group() == OptionGroup.FILTERS);
    Object[] parts = {
      VERSION,
      fingerprints.get(file),
      sources.get(file).crs(),
      sources.get(file).partCount(),
      reading,
      scene.layer(file).filter().classes(),
      scene.crs(),
      scene.frame(),
      scene.layer(file).style().color().mode(),
      scene.layer(file).style().color().attribute()
    };
    return Fingerprint.of(Arrays.toString(parts));
  }

  /** A file's statistics: from the checkpoint, or else by reading the file. */
  FileStatistics statisticsOf(int file, Workers threads) {
    String stamp = stampOf(file);
    FileStatistics statistics = checkpoint.readStatistics(stamp, mapScene().only(file));
    if (statistics == null) {
      statistics = mapScene().readFile(file, threads, Progress.NONE);
      checkpoint.writeStatistics(stamp, statistics);
    }
    return statistics;
  }

  Mosaic map() {
    if (mosaic == null) {
      MapScene.MapStatistics merged = mapScene().merge(file -> statisticsOf(file, threads()));
      RasterGrid grid =
          MapGrids.around(
              mapScene().scene(),
              merged.points().partBounds().bounds(),
              settings.get(Options.RESOLUTION).orElseThrow(),
              MOST_PIXELS);
      TerrainProduct product = spec.product();
      MapRenderer maker =
          product == null
              ? new ViewMapRenderer(merged, grid, settings, renderer)
              : new TerrainMapRenderer(merged, grid, product, spec.longest(), settings);
      List<String> warnings = new ArrayList<>(merged.warnings());
      warnings.addAll(maker.warnings());
      mosaic =
          new Mosaic(
              maker,
              new Georeference(grid, MapGrids.crsOf(mapScene().scene(), warnings)),
              warnings);
    }
    return mosaic;
  }

  @Override
  public void close() {
    renderer.close();
    pool.close();
  }
}
