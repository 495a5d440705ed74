package org.relievo.viewer.internal.render.post;

import static org.relievo.viewer.internal.render.post.EyeDomeCells.PADDING;

/**
 * The edge-preserving filters of eye-dome lighting's coarse levels, for one row of samples at a
 * time. Each thread has its own.
 */
final class CellFilters {
  /** The depth sigma, as a slope across one cell; also in depth-weight.glsl. */
  static final float DEPTH_WIDTH = 4;

  private static final double SIGMA_CELLS = 1.2;
  private static final float MAX_BEND = 1;
  private static final float FALLBACK_WEIGHT = 1e-3f;

  /** A table of the Gaussian, which is 0 from six sigmas on. */
  private static final int STEPS_PER_SIGMA = 256;

  private static final int LAST_STEP = 6 * STEPS_PER_SIGMA;
  private static final float[] GAUSSIAN = new float[LAST_STEP + 1];

  static {
    for (int step = 0; step < LAST_STEP; step++) {
      GAUSSIAN[step] = gaussian((step + 0.5) / STEPS_PER_SIGMA);
    }
  }

  private static final float[] SPATIAL = {1, gaussian(1 / SIGMA_CELLS), gaussian(2 / SIGMA_CELLS)};

  final SampleRow samples;

  // For each sample: steps of the table for each unit of depth, and the filter's two sums.
  private final float[] steps;
  private final float[] sums;
  private final float[] weights;

  private final float[] mixed;
  private final float[] window = new float[2 * PADDING + 1];

  CellFilters(SampleRow samples) {
    this.samples = samples;
    steps = new float[samples.x.length];
    sums = new float[steps.length];
    weights = new float[steps.length];
    mixed = new float[steps.length];
  }

  private static float gaussian(double sigmas) {
    return (float) Math.exp(-0.5 * sigmas * sigmas);
  }

  /** Floats of one sign are in the order of their bits, which gives a minimum with no branch. */
  private static float depthWeight(float difference, float stepsPerDepth) {
    int bits = Float.floatToRawIntBits(Math.abs(difference) * stepsPerDepth);
    return GAUSSIAN[(int) Float.intBitsToFloat(Math.min(bits, Float.floatToRawIntBits(LAST_STEP)))];
  }

  private void startSums(EyeDomeCells cells, float ownWeight) {
    float scale = STEPS_PER_SIGMA / (DEPTH_WIDTH * cells.cellSize);
    for (int i = 0; i < samples.count; i++) {
      steps[i] = scale / samples.sizes[i];
      sums[i] = ownWeight * samples.values[i];
      weights[i] = ownWeight;
    }
  }

  /** Sets the values of a row of cells to a 5x5 bilateral filter, as edl-smooth.frag does. */
  void smooth(EyeDomeCells cells, int row) {
    startSums(cells, 0);
    for (int down = -2; down <= 2; down++) {
      addFiveCells(cells.values(row + down), cells.depths(row + down), SPATIAL[Math.abs(down)]);
    }
    addMeans(1, samples.values);
  }

  private void addFiveCells(float[] shades, float[] depths, float rowWeight) {
    float near = SPATIAL[1];
    float far = SPATIAL[2];
    for (int i = 0; i < samples.count; i++) {
      int at = PADDING + samples.places[i];
      float depth = samples.depths[i];
      float step = steps[i];
      float a = far * depthWeight(depths[at - 2] - depth, step);
      float b = near * depthWeight(depths[at - 1] - depth, step);
      float c = depthWeight(depths[at] - depth, step);
      float d = near * depthWeight(depths[at + 1] - depth, step);
      float e = far * depthWeight(depths[at + 2] - depth, step);
      float sides = a * shades[at - 2] + b * shades[at - 1] + d * shades[at + 1];
      sums[i] += rowWeight * (sides + c * shades[at] + e * shades[at + 2]);
      weights[i] += rowWeight * (a + b + c + d + e);
    }
  }

  private void addMeans(float share, float[] to) {
    for (int i = 0; i < samples.count; i++) {
      to[i] += share * sums[i] / weights[i];
    }
  }

  /**
   * Mixes the two coarse levels into the shades of a row of pixels, by bilateral upsampling as in
   * edl-mix.frag.
   *
   * @param shares those of the three resolutions, which add up to 1
   */
  void mix(EyeDomeCells half, EyeDomeCells quarter, float[] shares) {
    for (int i = 0; i < samples.count; i++) {
      mixed[i] = shares[0] * samples.values[i];
    }
    addUpsampled(half, shares[1]);
    addUpsampled(quarter, shares[2]);
    System.arraycopy(mixed, 0, samples.values, 0, samples.count);
  }

  private void addUpsampled(EyeDomeCells cells, float share) {
    double position = cells.rowPosition(samples.y);
    int above = (int) Math.floor(position);
    float lowerWeight = (float) (position - above);
    startSums(cells, FALLBACK_WEIGHT);
    addTwoCells(cells, above, 1 - lowerWeight);
    addTwoCells(cells, above + 1, lowerWeight);
    addMeans(share, mixed);
  }

  private void addTwoCells(EyeDomeCells cells, int row, float rowWeight) {
    float[] shades = cells.values(row);
    float[] depths = cells.depths(row);
    for (int i = 0; i < samples.count; i++) {
      int at = cells.left[samples.x[i]];
      float right = rowWeight * cells.rightWeight[samples.x[i]];
      float a = (rowWeight - right) * depthWeight(depths[at] - samples.depths[i], steps[i]);
      float b = right * depthWeight(depths[at + 1] - samples.depths[i], steps[i]);
      sums[i] += a * shades[at] + b * shades[at + 1];
      weights[i] += a + b;
    }
  }

  /**
   * Sets the values of a row of cells to the median of nine in a line, as edl-median.frag does.
   *
   * @param down 1 for a vertical line, and 0 for a horizontal one
   */
  void median(EyeDomeCells cells, int row, int down) {
    for (int i = 0; i < samples.count; i++) {
      samples.values[i] = median(cells, row, down, i);
    }
  }

  private float median(EyeDomeCells cells, int row, int down, int sample) {
    int at = PADDING + samples.places[sample];
    float depth = samples.depths[sample];
    window[0] = cells.values(row)[at];
    int size = 1;
    for (int away = 1; away <= PADDING && window[0] >= 0; away++) {
      int rows = away * down;
      int columns = away - rows;
      float ahead = cells.values(row + rows)[at + columns];
      float behind = cells.values(row - rows)[at - columns];
      float bend =
          (cells.depths(row + rows)[at + columns] - depth)
              + (cells.depths(row - rows)[at - columns] - depth);
      float limit = MAX_BEND * away * cells.cellSize * samples.sizes[sample];
      if (ahead >= 0 && behind >= 0 && Math.abs(bend) < limit) {
        insert(ahead, size++);
        insert(behind, size++);
      }
    }
    return window[size / 2];
  }

  private void insert(float value, int size) {
    int at = size;
    for (; at > 0 && window[at - 1] > value; at--) {
      window[at] = window[at - 1];
    }
    window[at] = value;
  }
}
