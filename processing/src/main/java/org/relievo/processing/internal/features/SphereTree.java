package org.relievo.processing.internal.features;

import org.relievo.io.PointBatch;

/** The union of spheres, under a binary heap of boxes. It is fast if close ones come together. */
final class SphereTree {
  private static final int SMALL_RUN = 4;

  private final PointBatch centres;
  private final double[] radiiSquared;
  private final int firstLeaf;
  private final double[] boxes;

  /** Takes a sphere for each radius, about the first points of the batch. */
  SphereTree(PointBatch centres, double[] radiiSquared) {
    this.centres = centres;
    this.radiiSquared = radiiSquared;
    firstLeaf = Integer.highestOneBit(2 * radiiSquared.length - 1);
    boxes = new double[12 * firstLeaf];
    double[] empty = Boxes.empty();
    double[][] axes = {centres.x(), centres.y(), centres.z()};
    for (int node = 2 * firstLeaf - 1; node > 0; node--) {
      System.arraycopy(empty, 0, boxes, 6 * node, 6);
      int sphere = node - firstLeaf;
      if (sphere < 0) {
        Boxes.include(boxes, 6 * node, boxes, 12 * node);
        Boxes.include(boxes, 6 * node, boxes, 12 * node + 6);
      } else if (sphere < radiiSquared.length) {
        // A little more, so that rounding cannot leave out a point on the surface.
        double radius = Math.sqrt(radiiSquared[sphere]) * (1 + 1e-9);
        for (int axis = 0; axis < 3; axis++) {
          boxes[6 * node + axis] = axes[axis][sphere] - radius;
          boxes[6 * node + 3 + axis] = axes[axis][sphere] + radius;
        }
      }
    }
  }

  boolean intersects(double[] box) {
    return intersects(1, box);
  }

  private boolean intersects(int node, double[] box) {
    if (!Boxes.overlap(boxes, 6 * node, box)) {
      return false;
    }
    return node < firstLeaf
        ? intersects(2 * node, box) || intersects(2 * node + 1, box)
        : reaches(node - firstLeaf, box);
  }

  private boolean reaches(int i, double[] box) {
    return i < radiiSquared.length
        && Boxes.distanceSquared(box, centres.x()[i], centres.y()[i], centres.z()[i])
            <= radiiSquared[i];
  }

  /** Keeps the points that are in a sphere, and a few beside them, of a batch with these bounds. */
  void retain(PointBatch batch, double[] bounds) {
    double[] near = Boxes.empty();
    enclose(1, bounds, near);
    double[][] axes = {batch.x(), batch.y(), batch.z()};
    int count = 0;
    for (int i = 0; i < batch.size(); i++) {
      if (Boxes.holds(near, batch.x()[i], batch.y()[i], batch.z()[i])) {
        swap(axes, i, count++);
      }
    }
    batch.setSize(retain(axes, 0, count, 0, near));
  }

  /**
   * Halves a run of points until its parts touch no sphere or are small, and moves the small ones
   * to the end of those kept. Asking for each point is slow where a stray's sphere is among them.
   */
  private int retain(double[][] axes, int from, int to, int kept, double[] box) {
    if (from == to) {
      return kept;
    }
    int widest = 0;
    for (int axis = 0; axis < 3; axis++) {
      Boxes.span(box, axis, axes[axis], from, to - from);
      widest = box[axis + 3] - box[axis] > box[widest + 3] - box[widest] ? axis : widest;
    }
    if (!intersects(box)) {
      return kept;
    }
    double middle = (box[widest] + box[widest + 3]) / 2;
    if (to - from <= SMALL_RUN || middle <= box[widest]) {
      for (double[] values : axes) {
        System.arraycopy(values, from, values, kept, to - from);
      }
      return kept + to - from;
    }
    int split = from;
    for (int i = from; i < to; i++) {
      swap(axes, i, split);
      split += axes[widest][split] < middle ? 1 : 0;
    }
    return retain(axes, split, to, retain(axes, from, split, kept, box), box);
  }

  private static void swap(double[][] axes, int a, int b) {
    for (int axis = 0; axis < 3; axis++) {
      double value = axes[axis][a];
      axes[axis][a] = axes[axis][b];
      axes[axis][b] = value;
    }
  }

  /** Widens a box to hold the spheres that reach some bounds. */
  private void enclose(int node, double[] bounds, double[] box) {
    if (!Boxes.overlap(boxes, 6 * node, bounds)) {
      return;
    }
    if (node < firstLeaf) {
      enclose(2 * node, bounds, box);
      enclose(2 * node + 1, bounds, box);
    } else if (reaches(node - firstLeaf, bounds)) {
      Boxes.include(box, 0, boxes, 6 * node);
    }
  }
}
