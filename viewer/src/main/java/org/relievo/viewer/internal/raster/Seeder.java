package org.relievo.viewer.internal.raster;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import org.jspecify.annotations.Nullable;
import org.relievo.io.PointBatch;
import org.relievo.shaders.internal.geometry.Lens;
import org.relievo.shaders.internal.geometry.SplatRadii;
import org.relievo.viewer.internal.scene.PointFeed;

/**
 * Keeps each pixel's nearest point in an array that all threads share. Colour and size are worked
 * out only for points that are in front so far, which in a large cloud are few.
 */
final class Seeder implements PointFeed.Sink {
  private static final VarHandle SEED = MethodHandles.arrayElementVarHandle(long[].class);

  private final long[] seeds;
  private final long[] detailSeeds;
  private final @Nullable PointDetails details;
  private final Lens lens;
  private final SplatRadii radii;
  private final Candidates candidates;
  private long[] words = {};
  private int[] pixels = {};

  Seeder(SeedGrid grid, Splats splats) {
    seeds = grid.words;
    detailSeeds = grid.details;
    lens = grid.lens;
    radii = grid.radii;
    details = splats.details();
    candidates = new Candidates(splats.shot(), lens);
  }

  @Override
  public void accept(int layer, PointBatch batch) {
    if (words.length < batch.size()) {
      words = new long[batch.size()];
      pixels = new int[batch.size()];
    }
    int count = keepFrontmost(candidates.project(batch));
    candidates.paint(layer, batch, count);
    finishWords(batch, count);
    store(seeds, count);
    if (details != null) {
      details.fill(batch, candidates, count);
      for (int i = 0; i < count; i++) {
        words[i] = SeedWord.withDetail(words[i], candidates.details[i]);
      }
      store(detailSeeds, count);
    }
  }

  /** Free of branches, so that the cache misses of many points overlap. */
  private int keepFrontmost(int count) {
    int[] points = candidates.points;
    int[] columns = candidates.columns;
    int[] rows = candidates.rows;
    double[] depths = candidates.z;
    int width = lens.width();
    int kept = 0;
    for (int i = 0; i < count; i++) {
      int point = points[i];
      int pixel = (rows[i] >> 4) * width + (columns[i] >> 4);
      long word = SeedWord.start((float) depths[point], columns[i], rows[i]);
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
      int point = candidates.points[i];
      float radius =
          candidates.radius(batch, point) * (float) lens.pixelsPerUnit(candidates.z[point]);
      words[i] = SeedWord.finish(words[i], radii.code(radius), candidates.colors[i]);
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
