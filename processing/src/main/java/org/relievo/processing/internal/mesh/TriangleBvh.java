package org.relievo.processing.internal.mesh;

import java.util.SplittableRandom;
import java.util.function.IntConsumer;
import java.util.function.Predicate;
import org.relievo.io.Mesh;
import org.relievo.io.PointBatch;
import org.relievo.io.internal.format.mesh.IntList;
import org.relievo.io.internal.util.BoundingBox;
import org.relievo.io.internal.util.Workers;

/**
 * A bounding volume hierarchy over a mesh's finite triangles. It is built in n log n time, and
 * keeps at most 16 bytes a triangle and no reference to the mesh. In a large mesh, triangles that
 * follow each other and lie side by side are sorted as one <em>group</em>, which saves most of the
 * work. Thread-safe.
 */
public final class TriangleBvh {
  private static final int LEAF_TRIANGLES = 16;

  /** A mesh is grouped only as far as it takes to come down to this many groups. */
  private static final int ENOUGH_GROUPS = 1 << 16;

  private static final int RUN_TRIANGLES = 4096;

  /**
   * Each group's first triangle. Node 1 has them all, and nodes 2n and 2n + 1 the halves of node
   * n's.
   */
  private final int[] order;

  /** For the first triangle of each group, how many it has. For any other, 0. */
  private final byte[] lengths;

  private final int firstLeaf;
  private final double[] boxes;

  public TriangleBvh(Mesh mesh) {
    PointBatch vertices = mesh.vertices();
    double[][] axes = {vertices.x(), vertices.y(), vertices.z()};
    int[] corners = mesh.triangles();
    Workers workers = Workers.configured();
    lengths = new byte[mesh.triangleCount()];
    int longest = Math.max(1, Math.min(LEAF_TRIANGLES, lengths.length / ENOUGH_GROUPS));
    workers.forEach(
        (lengths.length + RUN_TRIANGLES - 1) / RUN_TRIANGLES,
        run -> group(run * RUN_TRIANGLES, longest, axes, corners));
    IntList firsts = new IntList();
    for (int triangle = 0; triangle < lengths.length; triangle += Math.max(1, lengths[triangle])) {
      if (lengths[triangle] > 0) {
        firsts.add(triangle);
      }
    }
    order = firsts.toArray();
    double[][] centers = new double[3][order.length];
    workers.forEach(3, axis -> findCenters(axes[axis], corners, centers[axis]));
    firstLeaf =
        Math.max(
            1,
            2 * Integer.highestOneBit(Math.min(order.length / 2, lengths.length / LEAF_TRIANGLES)));
    boxes = new double[12 * firstLeaf];
    split(1, 0, order.length, centers, new SplittableRandom(1));
    workers.forEach(3, axis -> enclose(1, 0, order.length, axis, axes[axis], corners));
  }

  /** Groups a run of triangles. Each joins the last if it starts within a few edges of that. */
  private void group(int from, int longest, double[][] axes, int[] corners) {
    int first = -1;
    for (int triangle = from;
        triangle < Math.min(lengths.length, from + RUN_TRIANGLES);
        triangle++) {
      int a = corners[3 * triangle];
      double size =
          distance(axes, a, corners[3 * triangle + 1])
              + distance(axes, a, corners[3 * triangle + 2]);
      if (!Double.isFinite(size)) {
        first = -1;
      } else if (first >= 0
          && lengths[first] < longest
          && distance(axes, a, corners[3 * triangle - 3]) <= 4 * size) {
        lengths[first]++;
      } else {
        first = triangle;
        lengths[first] = 1;
      }
    }
  }

  private static double distance(double[][] axes, int one, int other) {
    double[] x = axes[0];
    double[] y = axes[1];
    double[] z = axes[2];
    return Math.abs(x[one] - x[other]) + Math.abs(y[one] - y[other]) + Math.abs(z[one] - z[other]);
  }

  /** Three times the centre of each group's middle triangle, along one axis. */
  private void findCenters(double[] values, int[] corners, double[] centers) {
    for (int i = 0; i < order.length; i++) {
      int at = 3 * (order[i] + lengths[order[i]] / 2);
      centers[i] = values[corners[at]] + values[corners[at + 1]] + values[corners[at + 2]];
    }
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
        for (int k = 0; k < lengths[order[i]]; k++) {
          triangles.accept(order[i] + k);
        }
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

  private void enclose(int node, int from, int to, int axis, double[] values, int[] corners) {
    int at = 6 * node + axis;
    if (node < firstLeaf) {
      enclose(2 * node, from, (from + to) >>> 1, axis, values, corners);
      enclose(2 * node + 1, (from + to) >>> 1, to, axis, values, corners);
      int left = 12 * node + axis;
      boxes[at] = Math.min(boxes[left], boxes[left + 6]);
      boxes[at + 3] = Math.max(boxes[left + 3], boxes[left + 9]);
      return;
    }
    double low = Double.POSITIVE_INFINITY;
    double high = Double.NEGATIVE_INFINITY;
    for (int i = from; i < to; i++) {
      for (int corner = 3 * order[i]; corner < 3 * (order[i] + lengths[order[i]]); corner++) {
        low = Math.min(low, values[corners[corner]]);
        high = Math.max(high, values[corners[corner]]);
      }
    }
    boxes[at] = low;
    boxes[at + 3] = high;
  }
}
