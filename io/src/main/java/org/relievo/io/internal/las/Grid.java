package org.relievo.io.internal.las;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.relievo.io.internal.write.Decimals;

/**
 * The values that one coordinate can take in a file being written.
 *
 * @param tolerance how far a coordinate may move without losing what its source knew
 */
record Grid(double scale, double offset, double tolerance) {
  /** A little under 2^31, which leaves room to round the offset. */
  private static final double REACH = 2.1e9;

  private static final int OFFSET_DIGITS = 7;

  /** One wild coordinate must not make a coarse grid pass for the source's own precision. */
  private static final double NOTABLE_MOVE = 1e-5;

  /** One input along one axis: its values, and the grid that it is stored on, if any. */
  record Need(Spread spread, @Nullable Grid stored) {}

  static Grid of(LasHeader.Axis axis) {
    return new Grid(axis.scale(), axis.offset(), 0);
  }

  /** The coarsest grid that holds all inputs exactly, or else the finest that spans them. */
  static Grid holding(List<Need> needs) {
    Spread all = new Spread();
    BigDecimal anchor = null;
    BigDecimal step = BigDecimal.ZERO;
    double tolerance = Double.POSITIVE_INFINITY;
    boolean exact = true;
    for (Need need : needs) {
      Spread spread = need.spread();
      if (spread.isEmpty()) {
        continue;
      }
      all.add(spread);
      Grid stored = need.stored();
      BigDecimal offset = stored == null ? BigDecimal.ZERO : decimal(stored.offset);
      BigDecimal scale =
          stored == null ? BigDecimal.ONE.movePointLeft(spread.places) : decimal(stored.scale);
      anchor = anchor == null ? offset : anchor;
      step = divisor(divisor(step, scale), offset.subtract(anchor));
      exact &= stored != null || spread.places <= Decimals.MOST;
      boolean floats = stored == null && spread.allFloats;
      tolerance = Math.min(tolerance, floats ? Math.ulp((float) spread.magnitude()) / 2 : 0);
    }
    if (anchor == null) {
      return new Grid(0.001, 0, 0);
    }
    double noise = 8 * Math.ulp(all.magnitude() + Math.abs(anchor.doubleValue()));
    tolerance = Math.min(Math.max(tolerance, noise), NOTABLE_MOVE);
    Grid grid = exact && step.signum() > 0 ? spanning(all, step, anchor, tolerance) : null;
    // No finer than doubles are at these coordinates.
    int exponent = Math.max(-2 * Decimals.MOST, (int) Math.ceil(Math.log10(noise)));
    while (grid == null) {
      grid =
          spanning(all, BigDecimal.ONE.scaleByPowerOfTen(exponent++), BigDecimal.ZERO, tolerance);
    }
    return grid;
  }

  /** A grid through the anchor, with a round offset; null if 32 bits are too few. */
  private static @Nullable Grid spanning(
      Spread values, BigDecimal step, BigDecimal anchor, double tolerance) {
    BigDecimal middle = BigDecimal.valueOf(values.min / 2 + values.max / 2).subtract(anchor);
    BigDecimal stride = step.scaleByPowerOfTen(OFFSET_DIGITS);
    BigDecimal centred =
        anchor.add(middle.divide(stride, 0, RoundingMode.HALF_EVEN).multiply(stride));
    for (BigDecimal candidate : List.of(anchor, centred)) {
      double offset = candidate.doubleValue();
      if (Math.max(values.max - offset, offset - values.min) / step.doubleValue() < REACH) {
        return new Grid(step.doubleValue(), offset, tolerance);
      }
    }
    return null;
  }

  /** The decimal that a header's double stands for. */
  private static BigDecimal decimal(double value) {
    return new BigDecimal(value, new MathContext(15)).stripTrailingZeros();
  }

  private static BigDecimal divisor(BigDecimal one, BigDecimal other) {
    int places = Math.max(one.scale(), other.scale());
    BigInteger whole = one.setScale(places).unscaledValue();
    return new BigDecimal(whole.gcd(other.setScale(places).unscaledValue()), places);
  }

  boolean matches(LasHeader.Axis axis) {
    return scale == axis.scale() && offset == axis.offset();
  }

  double coordinate(int stored) {
    return stored * scale + offset;
  }
}
