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

  private static final int STRIDE = 512;

  /** Adding this to a float leaves it rounded in the low bits, which is quicker than a cast. */
  private static final float ROUNDER = 0x1.8p23f;

  private static final int ROUNDER_BITS = Float.floatToRawIntBits(ROUNDER);

  /** Radius codes are looked up by a float's exponent and its first four bits. */
  private static final int RADIUS_SHIFT = 19;

  private final SeedGrid grid;
  private final float nearest;
  private final byte[] codes = new byte[1 << (31 - RADIUS_SHIFT)];
  private final float[] x = new float[STRIDE];
  private final float[] y = new float[STRIDE];
  private final float[] z = new float[STRIDE];
  private final float[] columns = new float[STRIDE];
  private final float[] rows = new float[STRIDE];
  private final float[] depths = new float[STRIDE];
  private final float[] scales = new float[STRIDE];
  private final int[] looks = new int[STRIDE];
  private final int[] pixels = new int[STRIDE];
  private final long[] words = new long[STRIDE];

  private KeptSeeder(SeedGrid grid, double nearest) {
    this.grid = grid;
    this.nearest = (float) Math.max(nearest, -SeedWord.DEEPEST);
    for (int i = 0; i < codes.length; i++) {
      codes[i] = (byte) grid.radii.code(Float.intBitsToFloat(i << RADIUS_SHIFT));
    }
  }

  /** Draws the runs, leaving out what is at or before the nearest eye depth. */
  public static GBuffer draw(
      Gpu gpu, List<Run> runs, Lens lens, SplatRadii radii, double nearest, Workers workers) {
    SeedGrid grid = new SeedGrid(lens, radii, false);
    workers.forEach(
        runs.size(), () -> new KeptSeeder(grid, nearest), (seeder, i) -> seeder.sow(runs.get(i)));
    return CpuRasterizer.splat(gpu, grid, lens, workers, true);
  }

  private void sow(Run run) {
    Lens lens = grid.lens;
    Placement placement = run.placement;
    int size = run.points.length / KeptPoint.INTS;
    int least = grid.radii.code(run.leastRadius);
    for (int first = 0; first < size; first += STRIDE) {
      int count = Math.min(STRIDE, size - first);
      unpack(run.points, first, count, placement.anchor());
      turn(placement.forward(), placement.anchorEye()[2], depths, count);
      turn(placement.right(), placement.anchorEye()[0], columns, count);
      turn(placement.down(), placement.anchorEye()[1], rows, count);
      scale(count);
      place(columns, lens.centreX(), count);
      place(rows, lens.centreY(), count);
      store(seed(count, least));
    }
  }

  private void unpack(int[] points, int first, int count, int[] anchor) {
    int anchorX = anchor[0];
    int anchorY = anchor[1];
    int anchorZ = anchor[2];
    for (int i = 0; i < count; i++) {
      int at = (first + i) * KeptPoint.INTS;
      x[i] = (float) (points[at] - anchorX);
      y[i] = (float) (points[at + 1] - anchorY);
      z[i] = (float) (points[at + 2] - anchorZ);
      looks[i] = points[at + 3];
    }
  }

  /** One axis at a time, here and below, as loops this plain become vector instructions. */
  private void turn(double[] perStep, double atAnchor, float[] out, int count) {
    float perX = (float) perStep[0];
    float perY = (float) perStep[1];
    float perZ = (float) perStep[2];
    float start = (float) atAnchor;
    for (int i = 0; i < count; i++) {
      out[i] = x[i] * perX + y[i] * perY + z[i] * perZ + start;
    }
  }

  private void scale(int count) {
    float focal = (float) grid.lens.focal();
    float perDepth = grid.lens.perspective() ? 1 : 0;
    for (int i = 0; i < count; i++) {
      scales[i] = focal / (depths[i] * perDepth + (1 - perDepth));
    }
  }

  /** To sixteenths of a pixel, held in the low bits of the floats. */
  private void place(float[] eye, double centre, int count) {
    float start = (float) (16 * centre - 0.5);
    for (int i = 0; i < count; i++) {
      eye[i] = (eye[i] * 16 * scales[i] + start) + ROUNDER;
    }
  }

  private int seed(int count, int leastCode) {
    int width = grid.lens.width();
    int columnLimit = 16 * width;
    int rowLimit = 16 * grid.lens.height();
    int seeded = 0;
    for (int i = 0; i < count; i++) {
      int column = Float.floatToRawIntBits(columns[i]) - ROUNDER_BITS;
      int row = Float.floatToRawIntBits(rows[i]) - ROUNDER_BITS;
      float depth = depths[i];
      if ((column | row) >= 0 && column < columnLimit && row < rowLimit && isInRange(depth)) {
        int radius = Float.floatToRawIntBits(KeptPoint.radius(looks[i]) * scales[i]);
        int code = Math.max(leastCode, codes[radius >> RADIUS_SHIFT & (codes.length - 1)]);
        pixels[seeded] = (row >> 4) * width + (column >> 4);
        words[seeded++] =
            SeedWord.finish(SeedWord.start(depth, column, row), code, KeptPoint.color(looks[i]));
      }
    }
    return seeded;
  }

  private boolean isInRange(float depth) {
    return depth > nearest && depth < (float) SeedWord.DEEPEST;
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
