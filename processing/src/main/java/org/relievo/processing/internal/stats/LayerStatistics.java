package org.relievo.processing.internal.stats;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.relievo.io.Attributes;
import org.relievo.io.Column;
import org.relievo.io.PointBatch;
import org.relievo.io.internal.util.BackgroundTask;
import org.relievo.processing.internal.scene.PointStream;
import org.relievo.processing.internal.scene.Scene;

/**
 * Accumulates counts of the points of one layer, or of several: where they are, their colour values
 * and, for maps, their classes. Statistics with the same anchor merge exactly, whether they come
 * from other threads or from other machines. That is why no picture depends on the order of points,
 * files or threads.
 */
public final class LayerStatistics implements PointStream.BatchSink {
  private static final int CLASSES = 256;

  private final DensityGrid grid;
  private final ColorStatistics colors;

  /** For each layer, its number of points in each class. Empty unless these are for a map. */
  private final long[][] classCounts;

  LayerStatistics(Scene scene, double[] anchor, boolean forMap) {
    grid = new DensityGrid(anchor);
    colors = new ColorStatistics(scene, anchor[2], forMap);
    classCounts = new long[forMap ? scene.layers().size() : 0][CLASSES];
  }

  /** Empty statistics for a map, whose files are read one at a time and then merged. */
  public static LayerStatistics forMap(Scene scene) {
    return new LayerStatistics(scene, new double[3], true);
  }

  /** Reads a stream on all its threads, each into new statistics, and merges them. */
  public static LayerStatistics of(PointStream points, Supplier<LayerStatistics> empty) {
    List<LayerStatistics> threads = points.readAll("Reading", empty);
    threads.subList(1, threads.size()).forEach(other -> threads.get(0).merge(other, 0));
    return threads.get(0);
  }

  @Override
  public void accept(int layer, PointBatch batch) {
    grid.add(batch);
    colors.add(layer, batch);
    if (classCounts.length > 0) {
      countClasses(batch.find(Attributes.CLASSIFICATION), batch.size(), classCounts[layer]);
    }
  }

  /** Points with no classification count as class 0, "never classified". */
  private static void countClasses(@Nullable Column codes, int size, long[] counts) {
    for (int i = 0; i < size; i++) {
      counts[codes == null ? 0 : (int) codes.get(i) & (CLASSES - 1)]++;
    }
  }

  /** Adds the statistics of a run of this scene's layers, which starts at an index. */
  public void merge(LayerStatistics other, int firstLayer) {
    grid.add(other.grid);
    colors.merge(other.colors, firstLayer);
    for (int layer = 0; layer < other.classCounts.length; layer++) {
      for (int code = 0; code < CLASSES; code++) {
        classCounts[firstLayer + layer][code] += other.classCounts[layer][code];
      }
    }
  }

  public OccupiedCells occupiedCells() {
    return grid.occupancy();
  }

  /** The results, once every point has been added. It throws if there were none. */
  public SceneStatistics finish(Scene scene) {
    OccupiedCells cells = occupiedCells();
    if (cells.size() == 0) {
      throw new NothingToDrawException(scene);
    }
    try (BackgroundTask<SpacingField> spacing = BackgroundTask.start(grid::spacing)) {
      TrimmedCells trimmed = TrimmedCells.of(cells, scene.hasClouds());
      ScanLayout layout = ScanLayout.of(scene, trimmed);
      return new SceneStatistics(
          scene, cells, spacing.get(), colors, classCounts, trimmed, layout, null);
    }
  }

  public void write(DataOutput out) throws IOException {
    grid.write(out);
    colors.write(out);
    for (long[] counts : classCounts) {
      for (long count : counts) {
        out.writeLong(count);
      }
    }
  }

  /** Fills empty statistics with what was written of the same layers. */
  public void read(DataInput in) throws IOException {
    grid.read(in);
    colors.read(in);
    for (long[] counts : classCounts) {
      for (int code = 0; code < CLASSES; code++) {
        counts[code] = in.readLong();
      }
    }
  }
}
