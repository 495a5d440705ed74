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
import org.relievo.io.internal.Fingerprint;
import org.relievo.io.internal.Workers;
import org.relievo.io.internal.crs.CommonCrs;
import org.relievo.io.internal.geo.Georeference;
import org.relievo.io.internal.geo.MapGrid;
import org.relievo.processing.internal.relief.Product;
import org.relievo.viewer.internal.atlas.Atlas;
import org.relievo.viewer.internal.atlas.Digest;
import org.relievo.viewer.internal.atlas.Digester;
import org.relievo.viewer.internal.atlas.Mapmaker;
import org.relievo.viewer.internal.atlas.ReliefMap;
import org.relievo.viewer.internal.atlas.ViewMap;
import org.relievo.viewer.internal.render.Heap;
import org.relievo.viewer.internal.render.Machine;
import org.relievo.viewer.internal.render.Maps;
import org.relievo.viewer.internal.render.Renderer;
import org.relievo.viewer.internal.scene.Progress;
import org.relievo.viewer.internal.scene.Scene;
import org.relievo.viewer.internal.settings.Setting;
import org.relievo.viewer.internal.settings.Settings;
import org.relievo.viewer.internal.settings.Table;

/**
 * One machine's view of a job. Tasks that draw must all run on one thread, which then closes it.
 */
public final class Worker implements AutoCloseable {
  /** Raise it when digests or tiles would come out differently, so that none is reused. */
  private static final int VERSION = 1;

  private static final double MOST_PIXELS = 1e17;

  private final Order order;
  private final Settings settings;
  private final Ledger ledger;
  private final Shelf shelf;
  private final Renderer renderer = new Renderer();
  private final List<PointSource> sources = new ArrayList<>();
  private final List<String> fingerprints = new ArrayList<>();
  private final SortedMap<Integer, String> failures = new TreeMap<>();
  private @Nullable Digester digester;
  private @Nullable Mosaic mosaic;

  /** The whole map, of which tiles are parts. */
  record Mosaic(Mapmaker maker, Georeference place, List<String> warnings) {}

  /** Reads the header of every file. */
  public Worker(Order order) {
    this.order = order;
    settings = order.settings();
    ledger = new Ledger(Path.of(order.folder()));
    shelf = new Shelf(settings.get(Table.COLUMNS).orElse(null));
    Map<Optional<Crs>, PointSource> systems = new LinkedHashMap<>();
    for (int file = 0; file < order.files().size(); file++) {
      try {
        Path path = Path.of(order.files().get(file));
        String fingerprint = Fingerprint.ofFile(path);
        PointSource source = shelf.list(path, order.names().get(file), fingerprint);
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
    return CommonCrs.align(some, settings.get(Table.CRS).orElse(null));
  }

  public Order order() {
    return order;
  }

  public Workers threads() {
    return Machine.workers(settings);
  }

  /** Does a task, and returns why an input kept it from being done, or else nothing. */
  public String attempt(Task task, Workers threads) {
    if (!failures.isEmpty()) {
      throw new RelievoException(
          failures.get(failures.firstKey())
              + "; every machine must see the inputs at the same paths");
    }
    try {
      Heap.tidy();
      task.run(this, threads);
      return "";
    } catch (Shelf.UnreadableException e) {
      return String.valueOf(e.getMessage());
    }
  }

  /**
   * The files that could not be opened, by their numbers. With any, the worker is of no more use.
   */
  SortedMap<Integer, String> failures() {
    return failures;
  }

  Ledger ledger() {
    return ledger;
  }

  synchronized Digester digester() {
    if (digester == null) {
      digester = Digester.of(aligned(sources), settings, order.product());
    }
    return digester;
  }

  /** Changes with anything that a file's digest depends on. */
  String stampOf(int file) {
    Scene scene = digester().scene();
    String reading =
        order.describe(
            setting ->
                setting.group() == Setting.Group.INPUT || setting.group() == Setting.Group.FILTERS);
    Object[] parts = {
      VERSION,
      fingerprints.get(file),
      sources.get(file).crs(),
      sources.get(file).partCount(),
      reading,
      scene.filter().classes(),
      scene.crs(),
      scene.frame(),
      digester().colors().kind(),
      digester().colors().attribute()
    };
    return Fingerprint.of(Arrays.toString(parts));
  }

  /** From the ledger, or else from the file. */
  Digest digest(int file, Workers threads) {
    String stamp = stampOf(file);
    Digest digest = digester().blank(file);
    if (!ledger.readDigest(stamp, digest)) {
      digest = digester().digest(file, threads, Progress.NONE);
      ledger.writeDigest(stamp, digest);
    }
    return digest;
  }

  Mosaic map() {
    if (mosaic == null) {
      Atlas atlas = Atlas.of(digester(), file -> digest(file, threads()), threads());
      MapGrid grid =
          Maps.around(
              atlas.scene(),
              atlas.feed().extents().bounds().box(),
              settings.get(Table.RESOLUTION).orElseThrow(),
              MOST_PIXELS);
      Product product = order.product();
      Mapmaker maker =
          product == null
              ? new ViewMap(atlas, grid, settings, renderer)
              : new ReliefMap(atlas, grid, product, order.longest(), settings);
      List<String> warnings = new ArrayList<>(atlas.warnings());
      warnings.addAll(maker.warnings());
      mosaic =
          new Mosaic(maker, new Georeference(grid, Maps.crsOf(atlas.scene(), warnings)), warnings);
    }
    return mosaic;
  }

  @Override
  public void close() {
    renderer.close();
    shelf.close();
  }
}
