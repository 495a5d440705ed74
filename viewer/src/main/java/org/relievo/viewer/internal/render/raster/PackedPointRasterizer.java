package org.relievo.viewer.internal.render.raster;

import java.util.List;
import java.util.function.Supplier;
import org.relievo.io.internal.util.Workers;
import org.relievo.processing.internal.stats.Enclosure;
import org.relievo.shaders.internal.geometry.PackedPoint;
import org.relievo.shaders.internal.geometry.PackedStyle;
import org.relievo.shaders.internal.geometry.QuantizedTransform;
import org.relievo.shaders.internal.geometry.SplatRadii;
import org.relievo.shaders.internal.geometry.Viewport;
import org.relievo.viewer.internal.render.surface.SurfaceImage;

/** Rasterises a preview's {@link PackedPoint}s on the CPU, as seed-packed.vert does on the GPU. */
public final class PackedPointRasterizer {
  /**
   * The columns of some packed points, and how to draw them.
   *
   * @param styled gives what {@link PackedStyle#apply} does, on the thread that draws the run
   * @param minRadius of a splat, in pixels
   */
  public record PointRun(
      int[][] points,
      Supplier<int[]> styled,
      QuantizedTransform transform,
      float minRadius,
      int[] hiddenPlanes) {}

  private static final int CHUNK_POINTS = 512;

  /** Adding this to a float leaves it rounded in the low bits, which is quicker than a cast. */
  private static final float ROUNDER = 0x1.8p23f;

  private static final int ROUNDER_BITS = Float.floatToRawIntBits(ROUNDER);

  /** Radius codes are looked up by a float's exponent and its first four bits. */
  private static final int RADIUS_SHIFT = 19;

  private final SeedBuffer buffer;
  private final float nearest;
  private final byte[] codes = new byte[1 << (31 - RADIUS_SHIFT)];
  private final float[] x = new float[CHUNK_POINTS];
  private final float[] y = new float[CHUNK_POINTS];
  private final float[] z = new float[CHUNK_POINTS];
  private final float[] columns = new float[CHUNK_POINTS];
  private final float[] rows = new float[CHUNK_POINTS];
  private final float[] depths = new float[CHUNK_POINTS];
  private final float[] scales = new float[CHUNK_POINTS];
  private final int[] steps = new int[CHUNK_POINTS];
  private final int[] styles = new int[CHUNK_POINTS];
  private final int[] pixels = new int[CHUNK_POINTS];
  private final long[] words = new long[CHUNK_POINTS];

  private PackedPointRasterizer(SeedBuffer buffer, double nearest) {
    this.buffer = buffer;
    this.nearest = (float) Math.max(nearest, -PackedSeed.MAX_DEPTH);
    for (int i = 0; i < codes.length; i++) {
      codes[i] = (byte) buffer.radii.code(Float.intBitsToFloat(i << RADIUS_SHIFT));
    }
  }

  /** Draws the runs, leaving out what is at or before the nearest eye depth. */
  public static SurfaceImage draw(
      List<PointRun> runs, Viewport viewport, SplatRadii radii, double nearest, Workers workers) {
    SeedBuffer buffer = new SeedBuffer(viewport, radii, false);
    workers.forEach(
        runs.size(),
        () -> new PackedPointRasterizer(buffer, nearest),
        (rasterizer, i) -> rasterizer.rasterize(runs.get(i)));
    return CpuRasterizer.splat(buffer, workers, true);
  }

  private void rasterize(PointRun run) {
    Viewport viewport = buffer.viewport;
    QuantizedTransform transform = run.transform;
    int[] styled = run.styled.get();
    int size = styled.length;
    int minCode = buffer.radii.code(run.minRadius);
    for (int first = 0; first < size; first += CHUNK_POINTS) {
      int count = Math.min(CHUNK_POINTS, size - first);
      unpack(run.points[0], first, count, transform.anchor()[0], x);
      unpack(run.points[1], first, count, transform.anchor()[1], y);
      unpack(run.points[2], first, count, transform.anchor()[2], z);
      System.arraycopy(styled, first, styles, 0, count);
      count = run.hiddenPlanes.length == 0 ? count : cutAway(run, first, count);
      transformAxis(transform.forward(), transform.anchorEye()[2], depths, count);
      transformAxis(transform.right(), transform.anchorEye()[0], columns, count);
      transformAxis(transform.down(), transform.anchorEye()[1], rows, count);
      scale(count);
      toSubpixels(columns, viewport.centerX(), count);
      toSubpixels(rows, viewport.centerY(), count);
      store(makeSeeds(count, minCode));
    }
  }

  /** The column is copied first, since a loop is vectorised only if its arrays have one index. */
  private void unpack(int[] column, int first, int count, int anchor, float[] offsets) {
    System.arraycopy(column, first, steps, 0, count);
    for (int i = 0; i < count; i++) {
      offsets[i] = (float) (steps[i] - anchor);
    }
  }

  /** Drops the unpacked points of hidden planes, and returns how many are left. */
  private int cutAway(PointRun run, int first, int count) {
    int kept = 0;
    for (int i = 0; i < count; i++) {
      x[kept] = x[i];
      y[kept] = y[i];
      z[kept] = z[i];
      styles[kept] = styles[i];
      int plane = PackedPoint.plane(run.points[PackedPoint.TRAITS][first + i]);
      kept += Enclosure.isIn(run.hiddenPlanes, plane) ? 0 : 1;
    }
    return kept;
  }

  /** Transforms one axis at a time, here and below, as such simple loops are vectorised. */
  private void transformAxis(double[] perStep, double atAnchor, float[] out, int count) {
    float perX = (float) perStep[0];
    float perY = (float) perStep[1];
    float perZ = (float) perStep[2];
    float start = (float) atAnchor;
    for (int i = 0; i < count; i++) {
      out[i] = x[i] * perX + y[i] * perY + z[i] * perZ + start;
    }
  }

  private void scale(int count) {
    float focal = (float) buffer.viewport.focal();
    float perDepth = buffer.viewport.perspective() ? 1 : 0;
    for (int i = 0; i < count; i++) {
      scales[i] = focal / (depths[i] * perDepth + (1 - perDepth));
    }
  }

  /** Converts to sixteenths of a pixel, which are stored in the low bits of the floats. */
  private void toSubpixels(float[] eye, double center, int count) {
    float start = (float) (16 * center - 0.5);
    for (int i = 0; i < count; i++) {
      eye[i] = (eye[i] * 16 * scales[i] + start) + ROUNDER;
    }
  }

  private int makeSeeds(int count, int minCode) {
    int width = buffer.viewport.width();
    int columnLimit = 16 * width;
    int rowLimit = 16 * buffer.viewport.height();
    int seeded = 0;
    for (int i = 0; i < count; i++) {
      int column = Float.floatToRawIntBits(columns[i]) - ROUNDER_BITS;
      int row = Float.floatToRawIntBits(rows[i]) - ROUNDER_BITS;
      float depth = depths[i];
      if ((column | row) >= 0
          && column < columnLimit
          && row < rowLimit
          && isInRange(depth)
          && styles[i] != PackedStyle.HIDDEN) {
        int radius = Float.floatToRawIntBits(PackedPoint.radius(styles[i] >>> 24) * scales[i]);
        int code = Math.max(minCode, codes[radius >> RADIUS_SHIFT & (codes.length - 1)]);
        pixels[seeded] = (row >> 4) * width + (column >> 4);
        words[seeded++] =
            PackedSeed.withRadiusAndColor(
                PackedSeed.packPosition(depth, column, row), code, styles[i] & 0xffffff);
      }
    }
    return seeded;
  }

  private boolean isInRange(float depth) {
    return depth > nearest && depth < (float) PackedSeed.MAX_DEPTH;
  }

  /**
   * Stores the seeds without branches or atomics. Where two threads write the same pixel, the
   * farther point may win for one frame.
   */
  private void store(int count) {
    long[] seeds = buffer.words;
    for (int i = 0; i < count; i++) {
      long current = seeds[pixels[i]];
      long nearer = ((words[i] >> 1) - (current >> 1)) >> 63;
      seeds[pixels[i]] = current ^ ((current ^ words[i]) & nearer);
    }
  }
}
