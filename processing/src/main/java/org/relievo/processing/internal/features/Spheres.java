package org.relievo.processing.internal.features;

import org.relievo.io.PointBatch;

/** The union of spheres, under a binary heap of boxes. It is fast if close ones come together. */
final class Spheres {
  private final PointBatch centres;
  private final double[] radiiSquared;
  private final int firstLeaf;
  private final double[] boxes;

  /** Takes a sphere for each radius, about the first points of the batch. */
  Spheres(PointBatch centres, double[] radiiSquared) {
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

  boolean touch(double[] box) {
    return touch(1, box);
  }

  private boolean touch(int node, double[] box) {
    if (!Boxes.overlap(boxes, 6 * node, box)) {
      return false;
    }
    return node < firstLeaf
        ? touch(2 * node, box) || touch(2 * node + 1, box)
        : reaches(node - firstLeaf, box);
  }

  private boolean reaches(int i, double[] box) {
    return i < radiiSquared.length
        && Boxes.distanceSquared(box, centres.x()[i], centres.y()[i], centres.z()[i])
            <= radiiSquared[i];
  }

  /** Lists the points of a batch, which has these bounds, that are in a sphere, and counts them. */
  int select(PointBatch batch, double[] bounds, int[] chosen) {
    double[] near = Boxes.empty();
    enclose(1, bounds, near);
    double[] point = new double[6];
    int count = 0;
    for (int i = 0; i < batch.size(); i++) {
      point[0] = batch.x()[i];
      point[1] = batch.y()[i];
      point[2] = batch.z()[i];
      point[3] = point[0];
      point[4] = point[1];
      point[5] = point[2];
      if (Boxes.overlap(near, 0, point) && touch(1, point)) {
        chosen[count++] = i;
      }
    }
    return count;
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
