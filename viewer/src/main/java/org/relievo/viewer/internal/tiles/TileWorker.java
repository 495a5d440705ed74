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
import org.relievo.processing.internal.terrain.TerrainProduct;
import org.relievo.viewer.internal.options.MachineSettings;
import org.relievo.viewer.internal.options.Option;
import org.relievo.viewer.internal.options.Options;
import org.relievo.viewer.internal.options.Settings;
import org.relievo.viewer.internal.render.output.MapGrids;
import org.relievo.viewer.internal.render.output.Renderer;
import org.relievo.viewer.internal.scene.Scene;

/**
 * One machine's view of a job. Tasks that draw must all run on one thread, which then closes it.
 */
public final class TileWorker implements AutoCloseable {
  /** Raise it when digests or tiles would come out differently, so that none is reused. */
  private static final int VERSION = 1;

  private static final double MOST_PIXELS = 1e17;

  private final TileJobSpec spec;
  private final Settings settings;
  private final Checkpoint checkpoint;
  private final SourcePool pool;
  private final Renderer renderer = new Renderer();
  private final List<PointSource> sources = new ArrayList<>();
  private final List<String> fingerprints = new ArrayList<>();
  private final SortedMap<Integer, String> failures = new TreeMap<>();
  private @Nullable Digester digester;
  private @Nullable Mosaic mosaic;

  /** The whole map, of which tiles are parts. */
  record Mosaic(MapRenderer maker, Georeference place, List<String> warnings) {}

  /** Reads the header of every file. */
  public TileWorker(TileJobSpec spec) {
    this.spec = spec;
    settings = spec.settings();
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
    return MachineSettings.workers(settings);
  }

  /** Does a task, and returns why an input kept it from being done, or else nothing. */
  public String attempt(TileTask task, Workers threads) {
    if (!failures.isEmpty()) {
      throw new RelievoException(
          failures.get(failures.firstKey())
              + "; every machine must see the inputs at the same paths");
    }
    try {
      HeapTrimmer.tidy();
      task.run(this, threads);
      return "";
    } catch (SourcePool.UnreadableInputException e) {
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

  synchronized Digester digester() {
    if (digester == null) {
      digester = Digester.of(aligned(sources), settings, spec.product());
    }
    return digester;
  }

  /** Changes with anything that a file's digest depends on. */
  String stampOf(int file) {
    Scene scene = digester().scene();
    String reading =
        spec.describe(
            option ->
                option.group() == Option.OptionGroup.INPUT
                    || option.group() == Option.OptionGroup.FILTERS);
    Object[] parts = {
      VERSION,
      fingerprints.get(file),
      sources.get(file).crs(),
      sources.get(file).partCount(),
      reading,
      scene.filter().classes(),
      scene.crs(),
      scene.frame(),
      digester().colors().colorMode(),
      digester().colors().attribute()
    };
    return Fingerprint.of(Arrays.toString(parts));
  }

  /** From the ledger, or else from the file. */
  Digest digest(int file, Workers threads) {
    String stamp = stampOf(file);
    Digest digest = digester().blank(file);
    if (!checkpoint.readDigest(stamp, digest)) {
      digest = digester().digest(file, threads, Progress.NONE);
      checkpoint.writeDigest(stamp, digest);
    }
    return digest;
  }

  Mosaic map() {
    if (mosaic == null) {
      Atlas atlas = Atlas.of(digester(), file -> digest(file, threads()), threads());
      RasterGrid grid =
          MapGrids.around(
              atlas.scene(),
              atlas.feed().extents().bounds().box(),
              settings.get(Options.RESOLUTION).orElseThrow(),
              MOST_PIXELS);
      TerrainProduct product = spec.product();
      MapRenderer maker =
          product == null
              ? new ViewMapRenderer(atlas, grid, settings, renderer)
              : new TerrainMapRenderer(atlas, grid, product, spec.longest(), settings);
      List<String> warnings = new ArrayList<>(atlas.warnings());
      warnings.addAll(maker.warnings());
      mosaic =
          new Mosaic(
              maker, new Georeference(grid, MapGrids.crsOf(atlas.scene(), warnings)), warnings);
    }
    return mosaic;
  }

  @Override
  public void close() {
    renderer.close();
    pool.close();
  }
}
