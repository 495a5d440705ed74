package org.relievo.viewer.internal.render.raster;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.relievo.io.PointBatch;
import org.relievo.processing.internal.scene.PointStream;

/**
 * Adds one thread's batches to {@link PixelSums}, grouped by band so that it seldom takes a lock.
 */
final class PixelSumWriter implements PointStream.BatchSink {
  private static final int BAND_SHIFT = ProjectedBatch.SUBPIXEL_BITS + PixelSums.BAND_BITS;

  private final PixelSums sums;
  private final ProjectedBatch projected;
  private final @Nullable SeedWriter normals;

  /**
   * For each band, the last of its points. Each links to the one before it, and the first to -1.
   */
  private final int[] last;

  private int[] previous = {};
  private long[] keys = {};

  /** A writer that also keeps the normal of each pixel's nearest point, if given seeds for that. */
  PixelSumWriter(PixelSums sums, @Nullable SeedBuffer seeds, SplatInput input) {
    this.sums = sums;
    projected = new ProjectedBatch(input.frame(), sums.viewport);
    normals = seeds == null ? null : new SeedWriter(seeds, input, projected);
    last = new int[sums.bandCount()];
  }

  @Override
  public void accept(int layer, PointBatch batch) {
    if (keys.length < batch.size()) {
      keys = new long[batch.size()];
      previous = new int[batch.size()];
    }
    int count = projected.project(batch);
    projected.colorize(layer, batch, count);
    computeKeys(count);
    linkByBand(count);
    for (int band = 0; band < last.length; band++) {
      if (last[band] >= 0) {
        sums.add(band, projected, keys, previous, last[band]);
      }
    }
    if (normals != null) {
      normals.write(layer, batch, count);
    }
  }

  private void computeKeys(int count) {
    for (int i = 0; i < count; i++) {
      keys[i] = sums.keyOf(projected.z[projected.points[i]]);
    }
  }

  private void linkByBand(int count) {
    int[] rows = projected.rows;
    Arrays.fill(last, -1);
    for (int i = 0; i < count; i++) {
      int band = rows[i] >> BAND_SHIFT;
      previous[i] = last[band];
      last[band] = i;
    }
  }
}
