package org.relievo.viewer.internal.atlas;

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
import org.relievo.io.internal.Workers;
import org.relievo.processing.internal.filter.PointFilter;
import org.relievo.processing.internal.relief.Product;
import org.relievo.processing.internal.summary.CountGrid;
import org.relievo.viewer.internal.color.ColorSource;
import org.relievo.viewer.internal.color.ColorTally;
import org.relievo.viewer.internal.measure.Findings;
import org.relievo.viewer.internal.render.Machine;
import org.relievo.viewer.internal.render.Survey;
import org.relievo.viewer.internal.scene.Degrees;
import org.relievo.viewer.internal.scene.Extents;
import org.relievo.viewer.internal.scene.PointFeed;
import org.relievo.viewer.internal.scene.Progress;
import org.relievo.viewer.internal.scene.Scene;
import org.relievo.viewer.internal.settings.Settings;
import org.relievo.viewer.internal.settings.Table;
import org.relievo.viewer.internal.settings.UsageException;

/**
 * Reads the files of a map one at a time.
 *
 * @param columns those that drawing takes
 */
public record Digester(Scene scene, ColorSource colors, List<String> columns) {
  /** For a product, or with null for the rendered view. */
  public static Digester of(
      List<PointSource> sources, Settings settings, @Nullable Product product) {
    // The ground is chosen later, since what stands over it shows where gaps may be bridged.
    boolean ofGround = product != null && product != Product.DSM;
    Scene stated =
        Scene.of(
            RecentParts.around(sources, settings.get(Table.MEMORY) / 3),
            ofGround ? settings.without(Table.CLASS) : settings);
    Scene scene = laidFlat(stated, Machine.workers(settings));
    if (product == null
        && (Survey.lackingFeature(scene, settings) != null
            || Findings.colorsByFlatness(settings))) {
      throw new UsageException(
          "tiles cannot work out '"
              + settings.get(Table.COLOR)
              + "'; use render --resolution, or add a feature first with convert --features");
    }
    ColorSource colors =
        ColorSource.of(product == null ? settings.get(Table.COLOR) : "#ffffff", scene);
    List<String> columns =
        product == null ? Survey.columns(colors.columns(), settings) : new ArrayList<>();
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
        return Degrees.flatten(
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
        new Extents(new double[Extents.STRIDE * (source.mesh() == null ? source.partCount() : 1)]),
        new CountGrid(new double[3]),
        ColorTally.ofLayer(colors, alone(layer)),
        new long[Digest.CLASSES],
        new ArrayList<>());
  }

  public Digest digest(int layer, Workers workers, Progress progress) {
    PointFeed feed =
        new PointFeed(alone(layer), columns, workers, 0, progress).within(box -> true, progress);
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

  private record Counter(Digest digest) implements PointFeed.Sink {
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
