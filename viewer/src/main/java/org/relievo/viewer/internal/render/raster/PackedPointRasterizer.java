package org.relievo.viewer.internal.render.raster;

import java.util.List;
import org.relievo.io.internal.util.Workers;
import org.relievo.shaders.internal.geometry.GBuffer;
import org.relievo.shaders.internal.geometry.PackedPoint;
import org.relievo.shaders.internal.geometry.QuantizedTransform;
import org.relievo.shaders.internal.geometry.SplatRadii;
import org.relievo.shaders.internal.geometry.Viewport;
import org.relievo.shaders.internal.gl.Gpu;

/** Seeds {@link PackedPoint}s, as seed-kept.vert does. */
public final class PackedPointRasterizer {
  /**
   * Points, and how they are drawn in this frame.
   *
   * @param leastRadius in pixels
   */
  public record PointRun(int[] points, QuantizedTransform transform, float leastRadius) {}

  private static final int STRIDE = 512;

  /** Adding this to a float leaves it rounded in the low bits, which is quicker than a cast. */
  private static final float ROUNDER = 0x1.8p23f;

  private static final int ROUNDER_BITS = Float.floatToRawIntBits(ROUNDER);

  /** Radius codes are looked up by a float's exponent and its first four bits. */
  private static final int RADIUS_SHIFT = 19;

  private final SeedBuffer grid;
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

  private PackedPointRasterizer(SeedBuffer grid, double nearest) {
    this.grid = grid;
    this.nearest = (float) Math.max(nearest, -PackedSeed.DEEPEST);
    for (int i = 0; i < codes.length; i++) {
      codes[i] = (byte) grid.radii.code(Float.intBitsToFloat(i << RADIUS_SHIFT));
    }
  }

  /** Draws the runs, leaving out what is at or before the nearest eye depth. */
  public static GBuffer draw(
      Gpu gpu,
      List<PointRun> runs,
      Viewport viewport,
      SplatRadii radii,
      double nearest,
      Workers workers) {
    SeedBuffer grid = new SeedBuffer(viewport, radii, false);
    workers.forEach(
        runs.size(),
        () -> new PackedPointRasterizer(grid, nearest),
        (seeder, i) -> seeder.sow(runs.get(i)));
    return CpuRasterizer.splat(gpu, grid, viewport, workers, true);
  }

  private void sow(PointRun run) {
    Viewport viewport = grid.viewport;
    QuantizedTransform transform = run.transform;
    int size = run.points.length / PackedPoint.INTS;
    int least = grid.radii.code(run.leastRadius);
    for (int first = 0; first < size; first += STRIDE) {
      int count = Math.min(STRIDE, size - first);
      unpack(run.points, first, count, transform.anchor());
      turn(transform.forward(), transform.anchorEye()[2], depths, count);
      turn(transform.right(), transform.anchorEye()[0], columns, count);
      turn(transform.down(), transform.anchorEye()[1], rows, count);
      scale(count);
      place(columns, viewport.centerX(), count);
      place(rows, viewport.centerY(), count);
      store(seed(count, least));
    }
  }

  private void unpack(int[] points, int first, int count, int[] anchor) {
    int anchorX = anchor[0];
    int anchorY = anchor[1];
    int anchorZ = anchor[2];
    for (int i = 0; i < count; i++) {
      int at = (first + i) * PackedPoint.INTS;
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
    float focal = (float) grid.viewport.focal();
    float perDepth = grid.viewport.perspective() ? 1 : 0;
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
    int width = grid.viewport.width();
    int columnLimit = 16 * width;
    int rowLimit = 16 * grid.viewport.height();
    int seeded = 0;
    for (int i = 0; i < count; i++) {
      int column = Float.floatToRawIntBits(columns[i]) - ROUNDER_BITS;
      int row = Float.floatToRawIntBits(rows[i]) - ROUNDER_BITS;
      float depth = depths[i];
      if ((column | row) >= 0 && column < columnLimit && row < rowLimit && isInRange(depth)) {
        int radius = Float.floatToRawIntBits(PackedPoint.radius(looks[i]) * scales[i]);
        int code = Math.max(leastCode, codes[radius >> RADIUS_SHIFT & (codes.length - 1)]);
        pixels[seeded] = (row >> 4) * width + (column >> 4);
        words[seeded++] =
            PackedSeed.finish(
                PackedSeed.start(depth, column, row), code, PackedPoint.color(looks[i]));
      }
    }
    return seeded;
  }

  private boolean isInRange(float depth) {
    return depth > nearest && depth < (float) PackedSeed.DEEPEST;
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
