package org.relievo.viewer.internal.tiles;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;
import org.relievo.io.Attributes;
import org.relievo.io.PointSource;
import org.relievo.io.RelievoException;
import org.relievo.io.internal.util.JobContext;
import org.relievo.io.internal.util.MemoryBudget;
import org.relievo.io.internal.util.Progress;
import org.relievo.io.internal.util.SpillStore;
import org.relievo.io.internal.util.UsageException;
import org.relievo.io.internal.util.Workers;
import org.relievo.processing.internal.scene.Layer;
import org.relievo.processing.internal.scene.PartBounds;
import org.relievo.processing.internal.scene.PointStream;
import org.relievo.processing.internal.scene.Scene;
import org.relievo.processing.internal.stats.DegreeCoordinates;
import org.relievo.processing.internal.stats.FrameChooser;
import org.relievo.processing.internal.stats.LayerStatistics;
import org.relievo.processing.internal.stats.SceneStatistics;
import org.relievo.processing.internal.terrain.TerrainProduct;
import org.relievo.viewer.internal.options.Options;
import org.relievo.viewer.internal.options.Settings;
import org.relievo.viewer.internal.render.RenderSettings;
import org.relievo.viewer.internal.render.color.ColorSources;

/**
 * The scene of a map, whose statistics are gathered one file at a time and then merged.
 *
 * @param columns the attributes that drawing the map reads
 */
record MapScene(Scene scene, List<String> columns, JobContext job) {

  /** The merged statistics, and a stream that knows the bounds of every part of every file. */
  record MapStatistics(SceneStatistics statistics, PointStream points, List<String> warnings) {}

  /** The scene for a terrain product, or for the rendered view if the product is null. */
  static MapScene of(List<Layer> layers, Settings requested, @Nullable TerrainProduct product) {
    Settings chosen = product == null ? requested : requested.with(Options.COLOR, "#ffffff");
    // The class filter is left to TerrainModel. It needs the roofs and trees too, because it
    // interpolates the ground under them, but not across areas that have no points at all.
    boolean groundOnly = product != null && product != TerrainProduct.DSM;
    RenderSettings settings =
        RenderSettings.of(groundOnly ? chosen.without(Options.CLASS) : chosen);

    JobContext job = settings.machine().job(Progress.NONE).withMemory(MemoryBudget.NONE);
    Scene scene = inMapFrame(settings.scene().sceneOf(layers), job);
    if (!ColorSources.missingFeatures(scene).isEmpty() || settings.scene().colorsByFlatness()) {
      throw new UsageException(
          "tiles cannot compute '"
              + requested.text(Options.COLOR)
              + "'; use render --resolution, or add a feature first with convert --features");
    }
    scene = ColorSources.resolve(scene);
    List<String> columns =
        new ArrayList<>(product == null ? settings.lightingColumns() : List.of());
    columns.add(Attributes.CLASSIFICATION);
    return new MapScene(scene, scene.colorColumnsAnd(columns), job);
  }

  /**
   * The scene in a map's frame. That is chosen from one file, which saves a pass over the rest: the
   * first by name that can be read, so that their order does not matter.
   */
  private static Scene inMapFrame(Scene scene, JobContext job) {
    RelievoException failure = null;
    for (Layer layer : scene.layers().stream().sorted(Comparator.comparing(Layer::name)).toList()) {
      try {
        return FrameChooser.byCrsAndPosition(
                new PointStream(scene.withLayers(List.of(layer.pointsOnly())), List.of(), job))
            .withLayers(scene.layers())
            .forMap();
      } catch (RelievoException e) {
        failure = e;
      }
    }
    throw Objects.requireNonNull(failure);
  }

  /** This scene, read through a cache of the parts that were read last, for tiles to share. */
  MapScene withPartCache(MemoryBudget memory) {
    List<PointSource> cached = DecodedPartCache.around(scene.sources(), memory.forMapPoints());
    return new MapScene(scene.withSources(cached), columns, job);
  }

  /** The scene with only one of its layers. */
  Scene only(int layer) {
    return scene.withLayers(List.of(scene.layer(layer)));
  }

  FileStatistics readFile(int layer, Workers workers) {
    PointStream points =
        new PointStream(only(layer), columns, new JobContext(workers, job.memory(), Progress.NONE))
            .culledBy(box -> true, Progress.NONE);
    LayerStatistics counts =
        LayerStatistics.of(points, () -> LayerStatistics.forMap(points.scene()));
    return new FileStatistics(counts, points.partBounds(), scene.layer(layer).warnings());
  }

  /** Reads all the files with one stream, which keeps what it decodes for drawing the whole map. */
  MapStatistics readAll(MemoryBudget memory, SpillStore spill, Progress progress) {
    // A stream caches points in three quarters of its budget.
    MemoryBudget share = new MemoryBudget(memory.forMapPoints() / 3 * 4);
    PointStream points = new PointStream(scene, columns, job.withMemory(share)).spillingTo(spill);
    LayerStatistics all =
        LayerStatistics.of(
            points.culledBy(box -> true, progress), () -> LayerStatistics.forMap(scene));
    Set<String> warnings = new LinkedHashSet<>();
    for (Layer layer : scene.layers()) {
      layer.warnings().forEach(warning -> warnings.add(layer.name() + ": " + warning));
    }
    return finish(all, points, warnings);
  }

  /** Merges the statistics of all files, one at a time so that memory use stays constant. */
  MapStatistics merge(IntFunction<FileStatistics> files) {
    LayerStatistics all = LayerStatistics.forMap(scene);
    List<PartBounds> parts = new ArrayList<>();
    Set<String> warnings = new LinkedHashSet<>();
    for (int layer = 0; layer < scene.layers().size(); layer++) {
      FileStatistics file = files.apply(layer);
      all.merge(file.counts(), layer);
      parts.add(file.parts());
      String name = scene.layer(layer).name();
      file.warnings().forEach(warning -> warnings.add(name + ": " + warning));
    }
    return finish(all, new PointStream(scene, columns, job, PartBounds.concat(parts)), warnings);
  }

  private MapStatistics finish(LayerStatistics all, PointStream points, Set<String> warnings) {
    warnings.addAll(scene.warnings());
    SceneStatistics statistics = all.finish(scene);
    if (DegreeCoordinates.areLikely(scene, statistics.trimmed().heightToWidth())) {
      throw new RelievoException(
          scene.name()
              + ": states no CRS, and seems to be in degrees; say so with --crs EPSG:4326, or give a unit such as --crs metre");
    }
    return new MapStatistics(statistics, points, List.copyOf(warnings));
  }
}
