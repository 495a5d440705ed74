package org.relievo.viewer.internal.render.raster;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import org.jspecify.annotations.Nullable;
import org.relievo.io.PointBatch;
import org.relievo.processing.internal.scene.PointStream;
import org.relievo.shaders.internal.geometry.SplatRadii;
import org.relievo.shaders.internal.geometry.Viewport;

/**
 * Keeps each pixel's nearest point in an array that all threads share. Colour and size are worked
 * out only for points that are in front so far, which in a large cloud are few.
 */
final class SeedWriter implements PointStream.BatchSink {
  private static final VarHandle SEED = MethodHandles.arrayElementVarHandle(long[].class);

  private final long[] seeds;
  private final long[] detailSeeds;
  private final @Nullable PointShading details;
  private final Viewport viewport;
  private final SplatRadii radii;
  private final ProjectedBatch projected;
  private long[] words = {};
  private int[] pixels = {};

  SeedWriter(SeedBuffer grid, SplatInput input) {
    seeds = grid.words;
    detailSeeds = grid.details;
    viewport = grid.viewport;
    radii = grid.radii;
    details = input.details();
    projected = new ProjectedBatch(input.frame(), viewport);
  }

  @Override
  public void accept(int layer, PointBatch batch) {
    if (words.length < batch.size()) {
      words = new long[batch.size()];
      pixels = new int[batch.size()];
    }
    int count = keepFrontmost(projected.project(batch));
    projected.paint(layer, batch, count);
    finishWords(batch, count);
    store(seeds, count);
    if (details != null) {
      details.fill(batch, projected, count);
      for (int i = 0; i < count; i++) {
        words[i] = PackedSeed.withDetail(words[i], projected.details[i]);
      }
      store(detailSeeds, count);
    }
  }

  /** Free of branches, so that the cache misses of many points overlap. */
  private int keepFrontmost(int count) {
    int[] points = projected.points;
    int[] columns = projected.columns;
    int[] rows = projected.rows;
    double[] depths = projected.z;
    int width = viewport.width();
    int kept = 0;
    for (int i = 0; i < count; i++) {
      int point = points[i];
      int pixel = (rows[i] >> 4) * width + (columns[i] >> 4);
      long word = PackedSeed.start((float) depths[point], columns[i], rows[i]);
      points[kept] = point;
      pixels[kept] = pixel;
      words[kept] = word;
      // A stale read only lets a loser through to the atomic test.
      kept += 1 - (int) (((seeds[pixel] >> 30) - (word >> 30)) >>> 63);
    }
    return kept;
  }

  private void finishWords(PointBatch batch, int count) {
    for (int i = 0; i < count; i++) {
      int point = projected.points[i];
      float radius =
          projected.radius(batch, point) * (float) viewport.pixelsPerUnit(projected.z[point]);
      words[i] = PackedSeed.finish(words[i], radii.code(radius), projected.colors[i]);
    }
  }

  private void store(long[] plane, int count) {
    for (int i = 0; i < count; i++) {
      long word = words[i];
      long held = plane[pixels[i]];
      while (word < held) {
        long found = (long) SEED.compareAndExchange(plane, pixels[i], held, word);
        held = found == held ? word : found;
      }
    }
  }
}
