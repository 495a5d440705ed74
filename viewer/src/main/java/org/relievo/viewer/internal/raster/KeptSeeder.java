package org.relievo.viewer.internal.raster;

import java.util.List;
import org.relievo.io.internal.Workers;
import org.relievo.shaders.internal.geometry.GBuffer;
import org.relievo.shaders.internal.geometry.KeptPoint;
import org.relievo.shaders.internal.geometry.Lens;
import org.relievo.shaders.internal.geometry.Placement;
import org.relievo.shaders.internal.geometry.SplatRadii;
import org.relievo.shaders.internal.gl.Gpu;

/** Seeds {@link KeptPoint}s, as seed-kept.vert does. */
public final class KeptSeeder {
  /**
   * Points, and how they are drawn in this frame.
   *
   * @param leastRadius in pixels
   */
  public record Run(int[] points, Placement placement, float leastRadius) {}

  private static final int STRIDE = 2048;

  private final SeedGrid grid;
  private final float nearest;
  private final int[] pixels = new int[STRIDE];
  private final long[] words = new long[STRIDE];

  private KeptSeeder(SeedGrid grid, double nearest) {
    this.grid = grid;
    this.nearest = (float) Math.max(nearest, -SeedWord.DEEPEST);
  }

  /** Draws the runs, leaving out what is at or before the nearest eye depth. */
  public static GBuffer draw(
      Gpu gpu, List<Run> runs, Lens lens, SplatRadii radii, double nearest, Workers workers) {
    SeedGrid grid = new SeedGrid(lens, radii, false);
    workers.forEach(
        runs.size(), () -> new KeptSeeder(grid, nearest), (seeder, i) -> seeder.sow(runs.get(i)));
    return CpuRasterizer.splat(gpu, grid, lens, workers);
  }

  private void sow(Run run) {
    int size = run.points.length / KeptPoint.INTS;
    for (int first = 0; first < size; first += STRIDE) {
      store(project(run, first, Math.min(size, first + STRIDE)));
    }
  }

  private int project(Run run, int first, int end) {
    Lens lens = grid.lens;
    int[] points = run.points;
    Placement placement = run.placement;
    int[] anchor = placement.anchor();
    float[] right = row(placement.right(), placement.anchorEye()[0]);
    float[] down = row(placement.down(), placement.anchorEye()[1]);
    float[] forward = row(placement.forward(), placement.anchorEye()[2]);
    float focal = (float) lens.focal();
    float centreX = (float) (16 * lens.centreX());
    float centreY = (float) (16 * lens.centreY());
    float width = 16f * lens.width();
    float height = 16f * lens.height();
    int count = 0;
    for (int at = first * KeptPoint.INTS; at < end * KeptPoint.INTS; at += KeptPoint.INTS) {
      float x = (float) (points[at] - anchor[0]);
      float y = (float) (points[at + 1] - anchor[1]);
      float z = (float) (points[at + 2] - anchor[2]);
      float depth = x * forward[0] + y * forward[1] + z * forward[2] + forward[3];
      float scale = lens.perspective() ? focal / depth : focal;
      float column = (x * right[0] + y * right[1] + z * right[2] + right[3]) * 16 * scale + centreX;
      float line = (x * down[0] + y * down[1] + z * down[2] + down[3]) * 16 * scale + centreY;
      if (column >= 0 && column < width && line >= 0 && line < height && isInRange(depth)) {
        int look = points[at + 3];
        int radius =
            Math.max(
                Float.floatToRawIntBits(KeptPoint.radius(look) * scale),
                Float.floatToRawIntBits(run.leastRadius));
        pixels[count] = ((int) line >> 4) * lens.width() + ((int) column >> 4);
        words[count++] =
            SeedWord.finish(
                SeedWord.start(depth, (int) column, (int) line),
                grid.radii.code(Float.intBitsToFloat(radius)),
                KeptPoint.color(look));
      }
    }
    return count;
  }

  private boolean isInRange(float depth) {
    return depth > nearest && depth < (float) SeedWord.DEEPEST;
  }

  private static float[] row(double[] perStep, double atAnchor) {
    return new float[] {
      (float) perStep[0], (float) perStep[1], (float) perStep[2], (float) atAnchor
    };
  }

  /**
   * Free of branches, and not atomic: where two threads meet on a pixel, it may keep the farther
   * point for one frame.
   */
  private void store(int count) {
    long[] seeds = grid.words;
    for (int i = 0; i < count; i++) {
      long held = seeds[pixels[i]];
      long nearer = ((words[i] >> 1) - (held >> 1)) >> 63;
      seeds[pixels[i]] = held ^ ((held ^ words[i]) & nearer);
    }
  }
}
