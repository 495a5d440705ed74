package org.relievo.processing.internal.mesh;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.function.IntConsumer;
import java.util.function.Predicate;
import org.relievo.io.Mesh;
import org.relievo.io.PointBatch;
import org.relievo.io.internal.util.BoundingBox;

/**
 * A bounding volume hierarchy over a mesh's finite triangles. It is built in n log n time, and
 * keeps at most 16 bytes a triangle and no reference to the mesh. Thread-safe.
 */
public final class TriangleBvh {
  private static final int LEAF_TRIANGLES = 16;

  /** Triangle numbers. Node 1 has them all, and nodes 2n and 2n + 1 the halves of node n's. */
  private final int[] order;

  private final int firstLeaf;
  private final double[] boxes;

  public TriangleBvh(Mesh mesh) {
    PointBatch vertices = mesh.vertices();
    double[][] axes = {vertices.x(), vertices.y(), vertices.z()};
    int[] corners = mesh.triangles();
    int[] finite = new int[mesh.triangleCount()];
    double[][] centers = new double[3][finite.length];
    int count = 0;
    for (int triangle = 0; triangle < finite.length; triangle++) {
      for (int axis = 0; axis < 3; axis++) {
        double[] at = axes[axis];
        int first = 3 * triangle;
        centers[axis][count] = at[corners[first]] + at[corners[first + 1]] + at[corners[first + 2]];
      }
      if (Double.isFinite(centers[0][count] + centers[1][count] + centers[2][count])) {
        finite[count++] = triangle;
      }
    }
    order = count == finite.length ? finite : Arrays.copyOf(finite, count);
    firstLeaf = Math.max(1, 2 * Integer.highestOneBit(count / LEAF_TRIANGLES));
    boxes = new double[12 * firstLeaf];
    split(1, 0, count, centers, new SplittableRandom(1));
    enclose(1, 0, count, axes, corners);
  }

  /** Visits the triangles of each leaf whose box, like its ancestors' boxes, passes the filter. */
  public void forEachCandidate(Predicate<BoundingBox> boxFilter, IntConsumer triangles) {
    if (order.length > 0) {
      search(1, 0, order.length, boxFilter, triangles);
    }
  }

  private void search(
      int node, int from, int to, Predicate<BoundingBox> boxFilter, IntConsumer triangles) {
    if (!boxFilter.test(
        BoundingBox.of(axis -> boxes[6 * node + axis], axis -> boxes[6 * node + 3 + axis]))) {
      return;
    }
    if (node >= firstLeaf) {
      for (int i = from; i < to; i++) {
        triangles.accept(order[i]);
      }
    } else {
      search(2 * node, from, (from + to) >>> 1, boxFilter, triangles);
      search(2 * node + 1, (from + to) >>> 1, to, boxFilter, triangles);
    }
  }

  private void split(int node, int from, int to, double[][] centers, SplittableRandom random) {
    if (node < firstLeaf) {
      int middle = (from + to) >>> 1;
      select(centers[widestAxis(from, to, centers)], from, to - 1, middle, centers, random);
      split(2 * node, from, middle, centers, random);
      split(2 * node + 1, middle, to, centers, random);
    }
  }

  /** Estimated from a few dozen centres, which is enough and saves a pass. */
  private static int widestAxis(int from, int to, double[][] centers) {
    int widest = 0;
    double most = 0;
    for (int axis = 0; axis < 3; axis++) {
      double low = centers[axis][from];
      double high = low;
      for (int i = from; i < to; i += 1 + (to - from) / 61) {
        low = Math.min(low, centers[axis][i]);
        high = Math.max(high, centers[axis][i]);
      }
      if (high - low > most) {
        most = high - low;
        widest = axis;
      }
    }
    return widest;
  }

  /** Quickselect: afterwards no key before the middle is greater than any from there on. */
  private void select(
      double[] keys, int first, int last, int middle, double[][] centers, SplittableRandom random) {
    int low = first;
    int high = last;
    while (low < high) {
      double pivot = keys[random.nextInt(low, high + 1)];
      int up = low;
      int down = high;
      while (up <= down) {
        while (keys[up] < pivot) {
          up++;
        }
        while (keys[down] > pivot) {
          down--;
        }
        if (up <= down) {
          swap(up++, down--, centers);
        }
      }
      low = middle > down ? up : low;
      high = middle < up ? down : high;
    }
  }

  private void swap(int one, int other, double[][] centers) {
    for (double[] axis : centers) {
      double center = axis[one];
      axis[one] = axis[other];
      axis[other] = center;
    }
    int triangle = order[one];
    order[one] = order[other];
    order[other] = triangle;
  }

  private void enclose(int node, int from, int to, double[][] axes, int[] corners) {
    int at = 6 * node;
    if (node < firstLeaf) {
      enclose(2 * node, from, (from + to) >>> 1, axes, corners);
      enclose(2 * node + 1, (from + to) >>> 1, to, axes, corners);
      for (int i = 0; i < 3; i++) {
        boxes[at + i] = Math.min(boxes[2 * at + i], boxes[2 * at + 6 + i]);
        boxes[at + 3 + i] = Math.max(boxes[2 * at + 3 + i], boxes[2 * at + 9 + i]);
      }
      return;
    }
    for (int axis = 0; axis < 3; axis++) {
      double low = Double.POSITIVE_INFINITY;
      double high = Double.NEGATIVE_INFINITY;
      for (int i = from; i < to; i++) {
        for (int corner = 3 * order[i]; corner < 3 * order[i] + 3; corner++) {
          low = Math.min(low, axes[axis][corners[corner]]);
          high = Math.max(high, axes[axis][corners[corner]]);
        }
      }
      boxes[at + axis] = low;
      boxes[at + 3 + axis] = high;
    }
  }
}
