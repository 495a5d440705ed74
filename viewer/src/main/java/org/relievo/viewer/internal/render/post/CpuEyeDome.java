package org.relievo.viewer.internal.render.post;

import java.util.function.ObjIntConsumer;
import org.jspecify.annotations.Nullable;
import org.relievo.io.internal.util.Workers;
import org.relievo.shaders.internal.effect.EyeDomeLighting;
import org.relievo.shaders.internal.geometry.GBuffer;
import org.relievo.shaders.internal.geometry.Viewport;

/**
 * {@link EyeDomeLighting} on Java threads. It does the same sums as the edl-* shaders, which
 * explain them, and must change with them.
 */
final class CpuEyeDome {
  private static final float MAX_DETAIL_ABOVE = 0.8f;
  private static final float MAX_DETAIL_BELOW = 0.4f;
  private static final float SIMILAR_SLOPE = 0.03f;
  private static final float OUTLINE_SHADE = 0.04f;

  /** A table of exp(-x), which covers every exponent that the settings allow, and ends in 0. */
  private static final int MIN_EXPONENT = -9;

  private static final int STEPS_PER_UNIT = 32;
  private static final int LAST_STEP = 48 * STEPS_PER_UNIT;
  private static final float[] EXPONENTIAL = new float[LAST_STEP + 2];

  static {
    for (int step = 0; step < LAST_STEP; step++) {
      EXPONENTIAL[step] = (float) Math.exp(-MIN_EXPONENT - (double) step / STEPS_PER_UNIT);
    }
  }

  private final EyeDomeLighting settings;
  private final Viewport viewport;
  private final float[] depths;
  private final Workers workers;
  private final float gain;
  private final float[] shares = new float[3];
  private final EyeDomeLighting.Taps fineTaps;
  private final @Nullable EyeDomeCells base;
  private final @Nullable EyeDomeCells half;
  private final @Nullable EyeDomeCells quarter;

  /** Computes the coarse levels of a depth buffer. */
  CpuEyeDome(EyeDomeLighting settings, Viewport viewport, float[] depths, Workers workers) {
    this.settings = settings;
    this.viewport = viewport;
    this.depths = depths;
    this.workers = workers;
    gain = settings.detail() == null ? 1 : settings.detail().floatValue();
    double[] weights = settings.weights();
    for (int level = 0; level < shares.length; level++) {
      shares[level] = (float) (weights[level] / (weights[0] + weights[1] + weights[2]));
    }
    fineTaps = settings.taps(viewport, 1, settings.diagonalLevel());
    base = gain == 1 ? null : baseSlopes();
    half = settings.onePass() ? null : coarseShades(2);
    quarter = settings.onePass() ? null : coarseShades(4);
  }

  private EyeDomeCells baseSlopes() {
    EyeDomeCells cells = new EyeDomeCells(viewport, EyeDomeLighting.BASE_CELL);
    int level = EyeDomeLighting.BASE_LEVEL;
    EyeDomeLighting.Taps taps = settings.taps(viewport, level, level);
    forEachRow(
        cells,
        (filters, row) -> {
          SampleRow samples = filters.samples;
          samples.measureSlopes(taps);
          for (int i = 0; i < samples.count; i++) {
            samples.values[i] = samples.continuity[i] > 0 ? samples.values[i] : EyeDomeCells.NONE;
          }
          cells.store(row, samples);
        });
    filter(cells, (filters, row) -> filters.median(cells, row, 0));
    filter(cells, (filters, row) -> filters.median(cells, row, 1));
    return cells;
  }

  private EyeDomeCells coarseShades(int level) {
    EyeDomeCells cells = new EyeDomeCells(viewport, level);
    EyeDomeLighting.Taps taps = settings.taps(viewport, level, level);
    forEachRow(
        cells,
        (filters, row) -> {
          shadeOneLevel(filters.samples, taps);
          cells.store(row, filters.samples);
        });
    if (settings.smooth()) {
      filter(cells, (filters, row) -> filters.smooth(cells, row));
    }
    return cells;
  }

  private void filter(EyeDomeCells cells, ObjIntConsumer<CellFilters> filter) {
    forEachRow(
        cells,
        (filters, row) -> {
          filter.accept(filters, row);
          cells.storeFiltered(row, filters.samples);
        });
    cells.takeFiltered();
  }

  /** Runs a pass on the samples of each row of cells that has any. */
  private void forEachRow(EyeDomeCells cells, ObjIntConsumer<CellFilters> pass) {
    workers.forEach(
        cells.grid.rows(),
        () -> new CellFilters(new SampleRow(viewport, depths, cells.sampledColumns)),
        (filters, row) -> {
          if (filters.samples.gather(cells.sampledRow(row))) {
            pass.accept(filters, row);
          }
        });
  }

  /** Sets the values of a row of pixels to the factors for their linear colour. */
  void shade(CellFilters filters) {
    if (half == null || quarter == null) {
      shadeInOnePass(filters.samples);
      return;
    }
    shadeOneLevel(filters.samples, fineTaps);
    filters.mix(half, quarter, shares);
    if (settings.outline()) {
      outline(filters.samples);
    }
  }

  /** As edl-preview.frag. */
  private void shadeInOnePass(SampleRow samples) {
    samples.measureSlopes(fineTaps);
    if (base != null) {
      addDetail(samples, base);
    }
    float stepsPerSlope = (float) settings.strength() * STEPS_PER_UNIT;
    for (int i = 0; i < samples.count; i++) {
      float middle = samples.values[i] * stepsPerSlope - MIN_EXPONENT * STEPS_PER_UNIT + 0.5f;
      float apart = samples.straightExcess[i] * stepsPerSlope;
      float straight = EXPONENTIAL[Math.max(0, Math.min(LAST_STEP, (int) (middle + apart)))];
      float diagonal = EXPONENTIAL[Math.max(0, Math.min(LAST_STEP, (int) (middle - apart)))];
      samples.values[i] = diagonal + shares[0] * (straight - diagonal);
    }
  }

  private void shadeOneLevel(SampleRow samples, EyeDomeLighting.Taps taps) {
    samples.measureSlopes(taps);
    if (base != null) {
      addDetail(samples, base);
    }
    exponentiate(samples);
  }

  private void exponentiate(SampleRow samples) {
    float stepsPerSlope = (float) settings.strength() * STEPS_PER_UNIT;
    float[] values = samples.values;
    for (int i = 0; i < samples.count; i++) {
      float position = values[i] * stepsPerSlope - MIN_EXPONENT * STEPS_PER_UNIT;
      int step = Math.max(0, Math.min(LAST_STEP, (int) position));
      float value = EXPONENTIAL[step];
      values[i] = value + (position - step) * (EXPONENTIAL[step + 1] - value);
    }
  }

  /** As {@code addedDetail} in edl-shade.glsl. */
  private void addDetail(SampleRow samples, EyeDomeCells cells) {
    double position = cells.rowPosition(samples.y);
    int above = (int) Math.floor(position);
    float lower = (float) (position - above);
    float[] upperSlopes = cells.values(above);
    float[] upperDepths = cells.depths(above);
    float[] lowerSlopes = cells.values(above + 1);
    float[] lowerDepths = cells.depths(above + 1);
    for (int i = 0; i < samples.count; i++) {
      if (samples.continuity[i] > 0) {
        int at = cells.left[samples.x[i]];
        float right = cells.rightWeight[samples.x[i]];
        float slope = samples.values[i];
        float depth = samples.depths[i];
        float limit = SampleRow.MAX_SLOPE * cells.cellSize * samples.sizes[i];
        float a = residual(slope, upperSlopes[at], upperDepths[at] - depth, limit);
        float b = residual(slope, upperSlopes[at + 1], upperDepths[at + 1] - depth, limit);
        float c = residual(slope, lowerSlopes[at], lowerDepths[at] - depth, limit);
        float d = residual(slope, lowerSlopes[at + 1], lowerDepths[at + 1] - depth, limit);
        samples.values[i] += samples.continuity[i] * added(interpolate(a, b, c, d, right, lower));
      }
    }
  }

  private static float residual(float slope, float baseSlope, float depthStep, float limit) {
    return baseSlope >= 0 && Math.abs(depthStep) < limit ? slope - baseSlope : 0;
  }

  /** Bilinear interpolation of four residuals that favours the small ones. */
  private static float interpolate(float a, float b, float c, float d, float right, float lower) {
    float similar = SIMILAR_SLOPE * SIMILAR_SLOPE;
    float weightA = (1 - right) * (1 - lower) / (a * a + similar);
    float weightB = right * (1 - lower) / (b * b + similar);
    float weightC = (1 - right) * lower / (c * c + similar);
    float weightD = right * lower / (d * d + similar);
    return (weightA * a + weightB * b + weightC * c + weightD * d)
        / (weightA + weightB + weightC + weightD);
  }

  private float added(float detail) {
    float size = Math.abs(detail);
    float above = SampleRow.positive(detail);
    float share = gain * (above * (1 / MAX_DETAIL_ABOVE) + (size - above) * (1 / MAX_DETAIL_BELOW));
    return detail * SampleRow.positive(gain / (float) Math.sqrt(1 + share * share) - 1);
  }

  private void outline(SampleRow samples) {
    int reach = viewport.devicePixels(1);
    int width = viewport.width();
    int row = samples.y * width;
    int above = Math.max(0, samples.y - reach) * width;
    int below = Math.min(viewport.height() - 1, samples.y + reach) * width;
    for (int i = 0; i < samples.count; i++) {
      int x = samples.x[i];
      if (depths[above + x] >= GBuffer.EMPTY
          || depths[below + x] >= GBuffer.EMPTY
          || depths[row + Math.max(0, x - reach)] >= GBuffer.EMPTY
          || depths[row + Math.min(width - 1, x + reach)] >= GBuffer.EMPTY) {
        samples.values[i] *= OUTLINE_SHADE;
      }
    }
  }
}
