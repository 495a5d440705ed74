package org.relievo.processing.internal.outofcore;

import java.util.Arrays;
import org.relievo.io.PointBatch;
import org.relievo.io.internal.util.BoundingBox;
import org.relievo.io.internal.util.BoundsBuilder;
import org.relievo.processing.internal.geometry.PointBatches;

/**
 * A bounding volume hierarchy over search spheres, stored as a binary heap. The spheres are taken
 * in the order given, so it is only fast if those that are close together are also adjacent.
 */
final class SphereTree {
  private static final int SMALL_RUN = 4;
  private static final BoundingBox EMPTY = new BoundsBuilder().build();

  private final PointBatch centers;
  private final double[] radiiSquared;
  private final int firstLeaf;
  private final BoundingBox[] nodes;

  /** Builds the tree for one or more spheres. */
  SphereTree(PointBatch centers, double[] radiiSquared) {
    this.centers = centers;
    this.radiiSquared = radiiSquared;
    firstLeaf = Integer.highestOneBit(2 * radiiSquared.length - 1);
    nodes = new BoundingBox[2 * firstLeaf];
    Arrays.fill(nodes, EMPTY);
    for (int i = 0; i < radiiSquared.length; i++) {
      double x = centers.x()[i];
      double y = centers.y()[i];
      double z = centers.z()[i];
      // Slightly enlarged, so that rounding cannot leave out a point on the sphere's surface.
      nodes[firstLeaf + i] =
          new BoundingBox(x, y, z, x, y, z).expanded(Math.sqrt(radiiSquared[i]) * (1 + 1e-9));
    }
    for (int node = firstLeaf - 1; node > 0; node--) {
      nodes[node] = union(nodes[2 * node], nodes[2 * node + 1]);
    }
  }

  /** Whether any sphere intersects a box. */
  boolean intersects(BoundingBox box) {
    return intersects(1, box);
  }

  private boolean intersects(int node, BoundingBox box) {
    if (!nodes[node].intersects(box)) {
      return false;
    }
    if (node < firstLeaf) {
      return intersects(2 * node, box) || intersects(2 * node + 1, box);
    }
    int i = node - firstLeaf;
    return i < radiiSquared.length && distanceSquared(box, centers, i) <= radiiSquared[i];
  }

  /** Removes from a batch with the given bounds nearly all the points that are in no sphere. */
  void retainInside(PointBatch batch, BoundingBox bounds) {
    BoundingBox near = boundsOfIntersecting(1, bounds);
    int count = 0;
    for (int i = 0; i < batch.size(); i++) {
      if (near.contains(batch.x()[i], batch.y()[i], batch.z()[i])) {
        swap(batch, i, count++);
      }
    }
    batch.setSize(retainInside(batch, 0, count, 0));
  }

  /**
   * Halves a run of points until each part intersects no sphere or is small, and moves the small
   * parts to follow the points kept so far. Testing each point alone would be slow when an
   * outlier's large sphere is among the others.
   *
   * @return the new number of points kept
   */
  private int retainInside(PointBatch batch, int from, int to, int kept) {
    BoundingBox box = PointBatches.bounds(batch, from, to);
    if (from == to || !intersects(box)) {
      return kept;
    }
    int axis = box.size(1) > box.size(0) ? 1 : 0;
    axis = box.size(2) > box.size(axis) ? 2 : axis;
    double middle = box.center(axis);
    if (to - from <= SMALL_RUN || middle <= box.min(axis)) {
      for (int i = from; i < to; i++) {
        swap(batch, i, kept + i - from);
      }
      return kept + to - from;
    }
    double[] values = axis == 0 ? batch.x() : axis == 1 ? batch.y() : batch.z();
    int split = from;
    for (int i = from; i < to; i++) {
      swap(batch, i, split);
      split += values[split] < middle ? 1 : 0;
    }
    return retainInside(batch, split, to, retainInside(batch, from, split, kept));
  }

  private static void swap(PointBatch batch, int a, int b) {
    swap(batch.x(), a, b);
    swap(batch.y(), a, b);
    swap(batch.z(), a, b);
  }

  private static void swap(double[] values, int a, int b) {
    double value = values[a];
    values[a] = values[b];
    values[b] = value;
  }

  /** The bounds of those spheres under a node that intersect a box. */
  private BoundingBox boundsOfIntersecting(int node, BoundingBox box) {
    if (node < firstLeaf && nodes[node].intersects(box)) {
      return union(boundsOfIntersecting(2 * node, box), boundsOfIntersecting(2 * node + 1, box));
    }
    return intersects(node, box) ? nodes[node] : EMPTY;
  }

  private static BoundingBox union(BoundingBox a, BoundingBox b) {
    return new BoundingBox(
        Math.min(a.minX(), b.minX()),
        Math.min(a.minY(), b.minY()),
        Math.min(a.minZ(), b.minZ()),
        Math.max(a.maxX(), b.maxX()),
        Math.max(a.maxY(), b.maxY()),
        Math.max(a.maxZ(), b.maxZ()));
  }

  /** The squared distance to a box. Even with rounding, nothing in the box is nearer. */
  static double distanceSquared(BoundingBox box, PointBatch points, int i) {
    double dx = Math.max(0, Math.max(box.minX() - points.x()[i], points.x()[i] - box.maxX()));
    double dy = Math.max(0, Math.max(box.minY() - points.y()[i], points.y()[i] - box.maxY()));
    double dz = Math.max(0, Math.max(box.minZ() - points.z()[i], points.z()[i] - box.maxZ()));
    return dx * dx + dy * dy + dz * dz;
  }
}
