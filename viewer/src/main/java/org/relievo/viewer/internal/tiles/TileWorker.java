package org.relievo.viewer.internal.tiles;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.relievo.io.Crs;
import org.relievo.io.PointSource;
import org.relievo.io.RelievoException;
import org.relievo.io.internal.format.InputPlacement;
import org.relievo.io.internal.format.Scans;
import org.relievo.io.internal.image.Georeference;
import org.relievo.io.internal.image.RasterCrs;
import org.relievo.io.internal.image.RasterGrid;
import org.relievo.io.internal.source.Fingerprint;
import org.relievo.io.internal.source.InputPaths;
import org.relievo.io.internal.source.RemoteOctree;
import org.relievo.io.internal.source.WebAddress;
import org.relievo.io.internal.util.BoundingBox;
import org.relievo.io.internal.util.HeapTrimmer;
import org.relievo.io.internal.util.OverwriteGuard;
import org.relievo.io.internal.util.Workers;
import org.relievo.processing.internal.scene.Layer;
import org.relievo.processing.internal.scene.Scene;
import org.relievo.processing.internal.terrain.TerrainProduct;
import org.relievo.viewer.internal.options.MachineSettings;
import org.relievo.viewer.internal.options.Options;
import org.relievo.viewer.internal.options.Settings;
import org.relievo.viewer.internal.render.output.MapGrids;
import org.relievo.viewer.internal.render.output.Renderer;
import org.relievo.viewer.internal.tiles.SourcePool.UnreadableInputException;

/**
 * One machine's state for a tile job: its sources and its renderer. Tasks that draw must all run on
 * one thread, which must also close it.
 */
public final class TileWorker implements AutoCloseable {
  /** Increase this when statistics or tiles would change, so that stored ones are not reused. */
  private static final int VERSION = 4;

  private static final double MAX_PIXELS = 1e17;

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
  record Mosaic(MapRenderer renderer, Georeference georeference, List<String> warnings) {}

  /** Reads the header of every file. */
  public TileWorker(TileJobSpec spec) {
    this.spec = spec;
    settings = spec.settings();
    threads().makeDefault();
    checkpoint = new Checkpoint(Path.of(spec.folder()));
    pool = new SourcePool(settings.orNull(Options.COLUMNS));
    Map<Optional<Crs>, PointSource> firstByCrs = new LinkedHashMap<>();
    for (int file = 0; file < spec.files().size(); file++) {
      try {
        Path path = InputPaths.pathOrAddress(spec.files().get(file));
        String fingerprint = path instanceof WebAddress ? "" : Fingerprint.ofFile(path);
        String name = spec.names().get(file);
        List<Path> read = new ArrayList<>();
        PointSource source =
            OverwriteGuard.recordInputs(read, () -> pool.register(path, name, fingerprint));
        RemoteOctree remote = RemoteOctree.of(source);
        if (!firstByCrs.containsKey(Optional.ofNullable(source.crs()))) {
          unifyCrs(Stream.concat(firstByCrs.values().stream(), Stream.of(source)).toList());
          firstByCrs.put(Optional.ofNullable(source.crs()), source);
        }
        List<String> hidden = spec.hiddenScans().getOrDefault(spec.files().get(file), List.of());
        sources.add(Scans.without(source, hidden));
        String version = remote == null ? fingerprint + ofCompanions(path, read) : remote.version();
        fingerprints.add(hidden.isEmpty() ? version : version + hidden);
      } catch (RelievoException e) {
        failures.put(file, String.valueOf(e.getMessage()));
      }
    }
  }

  private List<PointSource> unifyCrs(List<PointSource> inputs) {
    return InputPlacement.unifyMapSheets(inputs, settings.orNull(Options.CRS));
  }

  public TileJobSpec spec() {
    return spec;
  }

  public Workers threads() {
    return MachineSettings.of(settings).workers();
  }

  /** Runs a task. Returns the error if an input was unreadable, and otherwise an empty string. */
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

  /** The error for each file that would not open, by index. If there is any, no task can run. */
  SortedMap<Integer, String> failures() {
    return failures;
  }

  Checkpoint checkpoint() {
    return checkpoint;
  }

  synchronized MapScene mapScene() {
    if (mapScene == null) {
      mapScene =
          MapScene.of(Layer.ofFiles(unifyCrs(sources)), settings, spec.product())
              .withPartCache(MachineSettings.of(settings).memory());
    }
    return mapScene;
  }

  /** The fingerprints of the files that were read with an input, such as its offset or textures. */
  private static String ofCompanions(Path input, List<Path> read) {
    return read.stream()
        .filter(file -> !Objects.equals(file.getFileName(), input.getFileName()))
        .filter(Files::isRegularFile)
        .distinct()
        .map(Fingerprint::ofFile)
        .sorted()
        .collect(Collectors.joining());
  }

  /** A hash of everything that a file's statistics depend on. */
  String statisticsKey(int file) {
    Scene scene = mapScene().scene();
    String reading = spec.fingerprintText(option -> option.group().affectsReading());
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
    String key = statisticsKey(file);
    FileStatistics statistics = checkpoint.readStatistics(key, mapScene().only(file));
    if (statistics == null) {
      statistics = mapScene().readFile(file, threads);
      checkpoint.writeStatistics(key, statistics);
    }
    return statistics;
  }

  Mosaic mosaic() {
    if (mosaic == null) {
      MapScene.MapStatistics merged = mapScene().merge(file -> statisticsOf(file, threads()));
      BoundingBox bounds = merged.points().partBounds().bounds();
      double resolution = settings.get(Options.RESOLUTION).orElseThrow();
      RasterGrid grid = MapGrids.around(mapScene().scene(), bounds, resolution, MAX_PIXELS);
      TerrainProduct product = spec.product();
      if (product != null) {
        grid = MapGrids.forTerrain(grid, mapScene().scene(), bounds, spec.maxEdge());
      }
      MapRenderer map =
          product == null
              ? new OrthoimageRenderer(merged, grid, settings, renderer)
              : new TerrainMapRenderer(merged, grid, product, spec.maxEdge(), settings);
      List<String> warnings = new ArrayList<>(merged.warnings());
      warnings.addAll(map.warnings());
      RasterCrs crs = MapGrids.crsOf(mapScene().scene(), warnings);
      if (product != null && product.isElevation()) {
        crs = crs.withHeights(mapScene().scene().crs());
      }
      mosaic = new Mosaic(map, new Georeference(grid, crs), warnings);
    }
    return mosaic;
  }

  @Override
  public void close() {
    renderer.close();
    pool.close();
  }
}
