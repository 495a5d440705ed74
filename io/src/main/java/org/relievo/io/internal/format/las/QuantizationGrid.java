package org.relievo.io.internal.format.las;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.relievo.io.internal.format.export.DecimalPlaces;
import org.relievo.io.internal.format.las.LasHeader.LasAxis;

/**
 * The scale and offset that quantise one axis of a LAS file being written.
 *
 * @param tolerance how far a coordinate may move without losing any of its source's precision
 */
record QuantizationGrid(double scale, double offset, double tolerance) {
  /** The largest integer to store: a little under 2^31, which leaves room to round the offset. */
  private static final double MAX_STORED = 2.1e9;

  private static final int OFFSET_DIGITS = 7;

  /** Caps the tolerance, so that one outlier cannot make a coarse grid look precise enough. */
  private static final double MAX_TOLERANCE = 1e-5;

  /** One input along one axis: its statistics, and the grid that it is stored on, if any. */
  record AxisInput(ValueStatistics statistics, @Nullable QuantizationGrid stored) {}

  static QuantizationGrid of(LasAxis axis) {
    return new QuantizationGrid(axis.scale(), axis.offset(), 0);
  }

  /** The coarsest grid that holds all inputs exactly, or else the finest that spans them. */
  static QuantizationGrid bestFit(List<AxisInput> inputs) {
    ValueStatistics all = new ValueStatistics();
    BigDecimal anchor = null;
    BigDecimal step = BigDecimal.ZERO;
    double tolerance = Double.POSITIVE_INFINITY;
    boolean exact = true;
    for (AxisInput input : inputs) {
      ValueStatistics statistics = input.statistics();
      if (statistics.isEmpty()) {
        continue;
      }
      all.add(statistics);
      QuantizationGrid stored = input.stored();
      BigDecimal offset = stored == null ? BigDecimal.ZERO : decimal(stored.offset);
      BigDecimal scale =
          stored == null ? BigDecimal.valueOf(1, statistics.decimalPlaces) : decimal(stored.scale);
      anchor = anchor == null ? offset : anchor;
      step = gcd(gcd(step, scale), offset.subtract(anchor));
      exact &= stored != null || statistics.decimalPlaces <= DecimalPlaces.MAX;
      boolean floats = stored == null && statistics.allFloats;
      tolerance = Math.min(tolerance, floats ? Math.ulp((float) statistics.magnitude()) / 2 : 0);
    }
    if (anchor == null) {
      return new QuantizationGrid(0.001, 0, 0);
    }
    double noise = 8 * Math.ulp(all.magnitude() + Math.abs(anchor.doubleValue()));
    tolerance = Math.min(Math.max(tolerance, noise), MAX_TOLERANCE);
    exact &= step.signum() > 0;
    QuantizationGrid grid = exact ? spanning(all, step, anchor, tolerance) : null;
    // The grid need not be finer than the precision of doubles at these coordinates.
    int places = -Math.max(-2 * DecimalPlaces.MAX, (int) Math.ceil(Math.log10(noise)));
    while (grid == null) {
      grid = spanning(all, BigDecimal.valueOf(1, places--), BigDecimal.ZERO, tolerance);
    }
    return grid;
  }

  /** A grid through the anchor, with a round offset; null if 32 bits are too few. */
  private static @Nullable QuantizationGrid spanning(
      ValueStatistics values, BigDecimal step, BigDecimal anchor, double tolerance) {
    BigDecimal middle = BigDecimal.valueOf(values.min / 2 + values.max / 2).subtract(anchor);
    BigDecimal unit = step.scaleByPowerOfTen(OFFSET_DIGITS);
    BigDecimal nearest = anchor.add(middle.divide(unit, 0, RoundingMode.HALF_EVEN).multiply(unit));
    for (BigDecimal candidate : List.of(anchor, nearest)) {
      double offset = candidate.doubleValue();
      if (Math.max(values.max - offset, offset - values.min) / step.doubleValue() < MAX_STORED) {
        return new QuantizationGrid(step.doubleValue(), offset, tolerance);
      }
    }
    return null;
  }

  /** Recovers the decimal number that a header's double approximates. */
  private static BigDecimal decimal(double value) {
    return new BigDecimal(value, new MathContext(15)).stripTrailingZeros();
  }

  private static BigDecimal gcd(BigDecimal a, BigDecimal b) {
    int places = Math.max(a.scale(), b.scale());
    BigInteger unscaled = a.setScale(places).unscaledValue();
    return new BigDecimal(unscaled.gcd(b.setScale(places).unscaledValue()), places);
  }

  boolean matches(LasAxis axis) {
    return scale == axis.scale() && offset == axis.offset();
  }
}
