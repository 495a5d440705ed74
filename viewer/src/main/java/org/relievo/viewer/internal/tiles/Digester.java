package org.relievo.viewer.internal.tiles;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.relievo.io.Attributes;
import org.relievo.io.Column;
import org.relievo.io.PointBatch;
import org.relievo.io.PointSource;
import org.relievo.io.RelievoException;
import org.relievo.io.Unit;
import org.relievo.io.internal.util.Progress;
import org.relievo.io.internal.util.UsageException;
import org.relievo.io.internal.util.Workers;
import org.relievo.processing.internal.scene.PointFilter;
import org.relievo.processing.internal.stats.DensityGrid;
import org.relievo.processing.internal.terrain.TerrainProduct;
import org.relievo.viewer.internal.measure.Measurements;
import org.relievo.viewer.internal.options.MachineSettings;
import org.relievo.viewer.internal.options.Options;
import org.relievo.viewer.internal.options.Settings;
import org.relievo.viewer.internal.render.color.ColorSource;
import org.relievo.viewer.internal.render.color.ColorStatistics;
import org.relievo.viewer.internal.render.output.StatisticsPass;
import org.relievo.viewer.internal.scene.DegreeCoordinates;
import org.relievo.viewer.internal.scene.PartBounds;
import org.relievo.viewer.internal.scene.PointStream;
import org.relievo.viewer.internal.scene.Scene;

/**
 * Reads the files of a map one at a time.
 *
 * @param columns those that drawing takes
 */
public record Digester(Scene scene, ColorSource colors, List<String> columns) {
  /** For a product, or with null for the rendered view. */
  public static Digester of(
      List<PointSource> sources, Settings settings, @Nullable TerrainProduct product) {
    // The ground is chosen later, since what stands over it shows where gaps may be bridged.
    boolean ofGround = product != null && product != TerrainProduct.DSM;
    Scene stated =
        Scene.of(
            DecodedPartCache.around(sources, settings.get(Options.MEMORY) / 3),
            ofGround ? settings.without(Options.CLASS) : settings);
    Scene scene = laidFlat(stated, MachineSettings.workers(settings));
    if (product == null
        && (StatisticsPass.lackingFeature(scene, settings) != null
            || Measurements.colorsByFlatness(settings))) {
      throw new UsageException(
          "tiles cannot work out '"
              + settings.get(Options.COLOR)
              + "'; use render --resolution, or add a feature first with convert --features");
    }
    ColorSource colors =
        ColorSource.of(product == null ? settings.get(Options.COLOR) : "#ffffff", scene);
    List<String> columns =
        product == null ? StatisticsPass.columns(colors.columns(), settings) : new ArrayList<>();
    columns.add(Attributes.CLASSIFICATION);
    return new Digester(scene, colors, List.copyOf(columns));
  }

  /** Degrees are laid about the first file that can be read, which spares a pass over the rest. */
  private static Scene laidFlat(Scene scene, Workers workers) {
    Unit unit = scene.frame().unit();
    RelievoException failure = null;
    for (PointSource layer :
        unit != null && unit.isAngle() ? scene.layers() : List.<PointSource>of()) {
      try {
        return DegreeCoordinates.flatten(
                scene.withLayers(List.of(layer)).withFilter(PointFilter.ALL),
                workers,
                Progress.NONE)
            .withLayers(scene.layers())
            .withFilter(scene.filter());
      } catch (RelievoException e) {
        failure = e;
      }
    }
    if (failure != null) {
      throw failure;
    }
    return scene;
  }

  private Scene alone(int layer) {
    return scene.withLayers(List.of(scene.layers().get(layer)));
  }

  public Digest blank(int layer) {
    PointSource source = scene.layers().get(layer);
    return new Digest(
        new PartBounds(
            new double[PartBounds.STRIDE * (source.mesh() == null ? source.partCount() : 1)]),
        new DensityGrid(new double[3]),
        ColorStatistics.ofLayer(colors, alone(layer)),
        new long[Digest.CLASSES],
        new ArrayList<>());
  }

  public Digest digest(int layer, Workers workers, Progress progress) {
    PointStream feed =
        new PointStream(alone(layer), columns, workers, 0, progress).within(box -> true, progress);
    List<Counter> counters = feed.readAll("Reading", () -> new Counter(blank(layer)));
    Digest all = counters.get(0).digest;
    for (Counter other : counters.subList(1, counters.size())) {
      all.grid().add(other.digest.grid());
      all.colors().add(other.digest.colors());
      Arrays.setAll(all.classes(), code -> all.classes()[code] + other.digest.classes()[code]);
    }
    return new Digest(
        feed.extents(),
        all.grid(),
        all.colors(),
        all.classes(),
        scene.layers().get(layer).warnings());
  }

  private record Counter(Digest digest) implements PointStream.BatchSink {
    @Override
    public void accept(int layer, PointBatch batch) {
      digest.grid().add(batch);
      digest.colors().add(0, batch);
      Column codes = batch.find(Attributes.CLASSIFICATION);
      for (int i = 0; i < batch.size(); i++) {
        digest.classes()[codes == null ? 0 : (int) codes.get(i) & (Digest.CLASSES - 1)]++;
      }
    }
  }
}
