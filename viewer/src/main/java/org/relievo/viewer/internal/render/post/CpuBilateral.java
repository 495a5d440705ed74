package org.relievo.viewer.internal.render.post;

import java.util.Arrays;
import org.relievo.io.internal.util.Workers;
import org.relievo.shaders.internal.effect.MultiscaleBilateral;
import org.relievo.shaders.internal.geometry.Viewport;

/**
 * {@link MultiscaleBilateral} on Java threads. It does the same sums as the bilateral-* shaders,
 * and must change with them. Its loops run over whole rows with no branch, so the JIT vectorises
 * them.
 */
final class CpuBilateral {
  /** The shaded colours and three more floats. */
  static final int BYTES_PER_PIXEL = 24;

  private static final float BLACK = 0.003f;
  private static final float[] KERNEL = {1, 4, 6, 4, 1};

  /** A weight is a number squared five times, and so its exponent is divided by half of 2^5. */
  private static final float PER_EXPONENT = 1f / 16;

  private final MultiscaleBilateral settings;
  private final Viewport viewport;
  private final float[] depths;
  private final int width;

  /** For each row, its first drawn column and the one after its last. */
  private final int[] starts;

  private final int[] ends;

  /** For each row, the linear colours of its pixels between those columns. */
  private final float[][] colors;

  /** The same for the sum of the bands so far, each times its gain minus one. */
  private final float[][] boosts;

  /** For each row, the log luminance of those pixels, less the bands so far. */
  private float[][] levels;

  CpuBilateral(MultiscaleBilateral settings, Viewport viewport, float[] depths) {
    this.settings = settings;
    this.viewport = viewport;
    this.depths = depths;
    width = viewport.width();
    starts = new int[viewport.height()];
    ends = new int[starts.length];
    colors = new float[starts.length][0];
    boosts = colors.clone();
    levels = colors.clone();
  }

  /**
   * Takes all the drawn pixels of a row, which has some. Their values are factors for their
   * colours.
   */
  void store(SampleRow samples, float[] rgb) {
    int start = samples.x[0];
    int length = samples.x[samples.count - 1] + 1 - start;
    float[] row = new float[3 * length];
    float[] level = new float[length];
    for (int i = 0; i < samples.count; i++) {
      int at = samples.x[i] - start;
      float red = samples.values[i] * rgb[3 * i];
      float green = samples.values[i] * rgb[3 * i + 1];
      float blue = samples.values[i] * rgb[3 * i + 2];
      row[3 * at] = red;
      row[3 * at + 1] = green;
      row[3 * at + 2] = blue;
      level[at] = (float) Math.log(BLACK + CieLab.luminance(red, green, blue));
    }
    starts[samples.y] = start;
    ends[samples.y] = start + length;
    colors[samples.y] = row;
    levels[samples.y] = level;
    boosts[samples.y] = new float[length];
  }

  /** Runs the filter, once every row is stored. */
  void filter(Workers workers) {
    for (int level = 0; level < settings.levels(); level++) {
      int round = level;
      float[][] next = levels.clone();
      workers.forEach(
          next.length, () -> new BandFilter(round), (band, row) -> next[row] = band.filterRow(row));
      levels = next;
    }
  }

  /** Writes the filtered colours of some of a row's drawn pixels. */
  void load(SampleRow samples, float[] rgb) {
    float[] row = colors[samples.y];
    float[] boost = boosts[samples.y];
    for (int i = 0; i < samples.count; i++) {
      int at = samples.x[i] - starts[samples.y];
      float gain = (float) Math.exp(boost[at]);
      rgb[3 * i] = gain * row[3 * at];
      rgb[3 * i + 1] = gain * row[3 * at + 1];
      rgb[3 * i + 2] = gain * row[3 * at + 2];
    }
  }

  /** One level of the filter, on one thread. Its arrays start at a row's first drawn column. */
  private final class BandFilter {
    private final int[] offsets;
    private final float rangeScale;
    private final float extraGain;
    private final float[] ownDepths = new float[width];
    private final float[] depthScales = new float[width];
    private final float[] tapDepths = new float[width];
    private final float[] tapLevels = new float[width];
    private final float[] weights = new float[width];
    private final float[] sums = new float[width];
    private final float[] totals = new float[width];

    BandFilter(int level) {
      int near = viewport.devicePixels(1 << level);
      int far = viewport.devicePixels(2 << level);
      offsets = new int[] {-far, -near, 0, near, far};
      rangeScale = (float) (Math.sqrt(0.5 * PER_EXPONENT) * (1 << level) / settings.range());
      extraGain = (float) (settings.gain(level) - 1);
    }

    /** Adds a row's band to its boost, and returns its levels without the band. */
    float[] filterRow(int row) {
      float[] own = levels[row];
      int count = own.length;
      if (count == 0) {
        return own;
      }
      start(row, count);
      for (int tap = 0; tap < 25; tap++) {
        int tapRow = Math.max(0, Math.min(levels.length - 1, row + offsets[tap / 5]));
        if (tap != 12 && levels[tapRow].length > 0) {
          loadTaps(tapRow, starts[row] + offsets[tap % 5], count);
          measure(own, tapLevels, ownDepths, tapDepths, depthScales, weights, count);
          exponentiate(weights, count);
          accumulate(KERNEL[tap / 5] * KERNEL[tap % 5], weights, tapLevels, sums, totals, count);
        }
      }
      return finish(own, boosts[row]);
    }

    private void start(int row, int count) {
      System.arraycopy(depths, row * width + starts[row], ownDepths, 0, count);
      float scale =
          (float)
              (Math.sqrt(0.5 * PER_EXPONENT)
                  * viewport.focal()
                  / (CellFilters.DEPTH_WIDTH * offsets[3]));
      if (viewport.perspective()) {
        for (int i = 0; i < count; i++) {
          depthScales[i] = scale / ownDepths[i];
        }
      } else {
        Arrays.fill(depthScales, 0, count, scale);
      }
      Arrays.fill(sums, 0, count, 0);
      Arrays.fill(totals, 0, count, KERNEL[2] * KERNEL[2]);
    }

    /** Copies a run of a row from a column on. Past its ends, the picture's edge is repeated. */
    private void loadTaps(int row, int column, int count) {
      int from = Math.max(0, Math.min(count, starts[row] - column));
      int to = Math.max(from, Math.min(count, ends[row] - column));
      float[] level = levels[row];
      Arrays.fill(tapDepths, 0, from, depths[row * width]);
      Arrays.fill(tapLevels, 0, from, level[0]);
      if (from < to) {
        System.arraycopy(depths, row * width + column + from, tapDepths, from, to - from);
        System.arraycopy(level, column + from - starts[row], tapLevels, from, to - from);
      }
      Arrays.fill(tapDepths, to, count, depths[row * width + width - 1]);
      Arrays.fill(tapLevels, to, count, level[level.length - 1]);
    }

    /** Turns the taps' levels into differences, and writes the exponents of their weights. */
    private void measure(
        float[] own,
        float[] taps,
        float[] depth,
        float[] tapDepth,
        float[] scales,
        float[] out,
        int count) {
      float perLevel = rangeScale;
      for (int i = 0; i < count; i++) {
        float difference = own[i] - taps[i];
        float range = difference * perLevel;
        float sigmas = (depth[i] - tapDepth[i]) * scales[i];
        taps[i] = difference;
        out[i] = range * range + sigmas * sigmas;
      }
    }

    private float[] finish(float[] own, float[] boost) {
      float[] next = new float[own.length];
      for (int i = 0; i < next.length; i++) {
        float detail = sums[i] / totals[i];
        next[i] = own[i] - detail;
        boost[i] += extraGain * detail;
      }
      return next;
    }
  }

  /** Replaces each u by exp(-16 u), to within 0.002. It stays above 0 even for an infinite u. */
  private static void exponentiate(float[] values, int count) {
    for (int i = 0; i < count; i++) {
      float u = values[i];
      float root = 0.5f + 0.5f / (1 + u * (1 + 0.8f * u));
      root *= root;
      root *= root;
      root *= root;
      root *= root;
      values[i] = root * root;
    }
  }

  private static void accumulate(
      float kernel, float[] weights, float[] differences, float[] sums, float[] totals, int count) {
    for (int i = 0; i < count; i++) {
      float weight = kernel * weights[i];
      sums[i] += weight * differences[i];
      totals[i] += weight;
    }
  }
}
