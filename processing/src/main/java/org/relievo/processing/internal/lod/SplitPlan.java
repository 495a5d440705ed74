package org.relievo.processing.internal.lod;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import org.jspecify.annotations.Nullable;
import org.relievo.io.PointBatch;

/** The upper levels of a tree, foreseen from a sample. Its leaves are the bins that rows go to. */
final class SplitPlan {
  private static final Cell[] NO_CELLS = {};
  private static final double INFINITY = Double.POSITIVE_INFINITY;

  private final List<Branch> bins = new ArrayList<>();
  private final PointBatch sample;
  private final Cell root;

  /** The space above its low planes, and up to its high ones. */
  static final class Cell {
    private final Branch branch;
    private final double[] low = {-INFINITY, -INFINITY, -INFINITY};
    private final double[] high = {INFINITY, INFINITY, INFINITY};
    private int[] samples;
    private @Nullable Cut cut;
    private Cell[] octants = NO_CELLS;
    private int bin;

    Cell(Branch branch, int[] samples) {
      this.branch = branch;
      this.samples = samples;
    }

    private void confine(Cell parent, Cut planes, int octant) {
      double[] at = {planes.x(), planes.y(), planes.z()};
      for (int axis = 0; axis < 3; axis++) {
        boolean above = ((octant >> axis) & 1) != 0;
        low[axis] = Math.max(parent.low[axis], above ? at[axis] : -INFINITY);
        high[axis] = Math.min(parent.high[axis], above ? INFINITY : at[axis]);
      }
    }

    int bin() {
      return bin;
    }

    /** The first point after one that lies outside, or else the count. */
    int endOfRun(double[] x, double[] y, double[] z, int first, int count) {
      int end = first + 1;
      while (end < count && spans(0, x[end]) && spans(1, y[end]) && spans(2, z[end])) {
        end++;
      }
      return end;
    }

    private boolean spans(int axis, double value) {
      return value > low[axis] && value <= high[axis];
    }
  }

  /**
   * Grows branches below one, dividing the fullest first.
   *
   * @param first a cut of the true box, which makes sure of progress whatever the sample missed
   * @param share the fraction of the points that a bin should stay below
   */
  SplitPlan(Branch branch, Cut first, PointBatch sample, double share, Site site) {
    this.sample = sample;
    int[] all = new int[sample.size()];
    Arrays.setAll(all, i -> i);
    root = new Cell(branch, all);
    PriorityQueue<Cell> open =
        new PriorityQueue<>(Comparator.comparingInt(cell -> -cell.samples.length));
    List<Cell> leaves = new ArrayList<>();
    divide(root, first, open);
    while (!open.isEmpty()) {
      Cell cell = open.remove();
      boolean hasRoom = leaves.size() + open.size() + Cut.OCTANTS <= site.budget().bins();
      Cut cut =
          hasRoom && cell.samples.length > share * all.length
              ? Cut.of(boxOf(cell), site.stretch(), cell.branch.depth)
              : null;
      if (cut == null) {
        cell.bin = leaves.size();
        leaves.add(cell);
        bins.add(cell.branch);
      } else {
        divide(cell, cut, open);
        site.progress().pulse();
      }
    }
  }

  private double[] boxOf(Cell cell) {
    Box box = new Box();
    for (int i : cell.samples) {
      box.add(sample.x()[i], sample.y()[i], sample.z()[i]);
    }
    return box.corners();
  }

  private void divide(Cell cell, Cut cut, PriorityQueue<Cell> open) {
    cell.cut = cut;
    cell.octants = new Cell[Cut.OCTANTS];
    int[] found = new int[cell.samples.length];
    for (int octant = 0; octant < Cut.OCTANTS; octant++) {
      if (cut.has(octant)) {
        int count = 0;
        for (int i : cell.samples) {
          if (cut.octant(sample.x()[i], sample.y()[i], sample.z()[i]) == octant) {
            found[count++] = i;
          }
        }
        cell.octants[octant] = new Cell(cell.branch.addChild(), Arrays.copyOf(found, count));
        cell.octants[octant].confine(cell, cut, octant);
        open.add(cell.octants[octant]);
      }
    }
    cell.samples = new int[0];
  }

  List<Branch> bins() {
    return bins;
  }

  Cell cellOf(double x, double y, double z) {
    Cell cell = root;
    for (Cut cut = cell.cut; cut != null; cut = cell.cut) {
      cell = cell.octants[cut.octant(x, y, z)];
    }
    return cell;
  }
}
