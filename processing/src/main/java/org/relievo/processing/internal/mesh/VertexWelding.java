package org.relievo.processing.internal.mesh;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.relievo.io.PointBatch;
import org.relievo.processing.internal.geometry.PositionHash;

/** Finds the vertices that share a position, as along texture seams and throughout an STL. */
public final class VertexWelding {
  private VertexWelding() {}

  /** For each vertex, the first one that has exactly its position. */
  public static int[] representatives(PointBatch vertices) {
    double[] x = vertices.x();
    double[] y = vertices.y();
    double[] z = vertices.z();
    int[] first = new int[vertices.size()];
    int[] table = new int[(int) Math.min(1 << 30, Long.highestOneBit(first.length * 3L + 1))];
    Arrays.fill(table, -1);
    for (int i = 0; i < first.length; i++) {
      int slot = (int) (PositionHash.of(x[i], y[i], z[i]) >>> 32) & (table.length - 1);
      int other = table[slot];
      while (other >= 0
          && !(same(x[other], x[i]) && same(y[other], y[i]) && same(z[other], z[i]))) {
        slot = (slot + 1) & (table.length - 1);
        other = table[slot];
      }
      first[i] = other < 0 ? i : other;
      table[slot] = first[i];
    }
    return first;
  }

  /** Adding zero makes -0 equal to 0; unlike {@code ==}, NaN equals NaN. */
  private static boolean same(double a, double b) {
    return Double.doubleToLongBits(a + 0.0) == Double.doubleToLongBits(b + 0.0);
  }

  /** Removes all but the first point at each position. */
  public static void removeDuplicates(PointBatch points) {
    int[] first = representatives(points);
    int[] distinct = IntStream.range(0, first.length).filter(i -> first[i] == i).toArray();
    points.gather(points, distinct, distinct.length);
  }
}
