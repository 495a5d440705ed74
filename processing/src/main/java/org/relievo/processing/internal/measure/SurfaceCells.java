package org.relievo.processing.internal.measure;

import java.util.Arrays;
import java.util.BitSet;

/**
 * The heights above a volume's base in the cells of a grid, which are NaN where unknown. Where two
 * surfaces overlap, a cell has both heights; elsewhere they are equal.
 */
final class SurfaceCells {
  final OutlineGrid grid;
  final double[] upper;
  final double[] lower;

  /** The cells in which two surfaces were found. */
  final BitSet doubled = new BitSet();

  /** The cells with no points nearby. */
  final BitSet gaps = new BitSet();

  /** The cells whose points fill a depth, as in vegetation. */
  final BitSet scattered = new BitSet();

  /** In a cell that the base cuts: the mean height of the cut and the fill that cancel in it. */
  final double[] cancelled;

  SurfaceCells(OutlineGrid grid) {
    this.grid = grid;
    upper = new double[grid.cellCount()];
    Arrays.fill(upper, Double.NaN);
    lower = upper.clone();
    cancelled = new double[upper.length];
  }

  boolean isEmpty() {
    return Arrays.stream(upper).allMatch(Double::isNaN);
  }

  /** Finds the cells whose neighbours are all empty too. One alone may be empty by chance. */
  void findGaps() {
    for (int at = 0; at < upper.length; at++) {
      if (Double.isNaN(upper[at]) && grid.countAround(at, 1, i -> !Double.isNaN(upper[i])) == 0) {
        gaps.set(at);
      }
    }
  }

  /** Gives the empty cells the values of another grid's, where that has no gap. */
  void fillFrom(SurfaceCells other) {
    other.bridgeGaps();
    for (int at = 0; at < upper.length; at++) {
      int source = other.grid.indexOf(grid.centerX(at), grid.centerY(at));
      if (Double.isNaN(upper[at]) && !other.gaps.get(source)) {
        upper[at] = other.upper[source];
        lower[at] = other.lower[source];
        doubled.set(at, other.doubled.get(source));
        scattered.set(at, other.scattered.get(source));
      }
    }
  }

  /** Interpolates the empty cells. At least one must have a height. */
  void bridgeGaps() {
    boolean same = Arrays.equals(upper, lower);
    LaplaceFill.fill(upper, grid.columns(), grid.rows());
    if (same) {
      System.arraycopy(upper, 0, lower, 0, upper.length);
    } else {
      LaplaceFill.fill(lower, grid.columns(), grid.rows());
    }
  }
}
