package org.relievo.processing.internal.mesh;

import java.util.Arrays;
import org.relievo.io.PointBatch;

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
      int slot = (int) (mix(mix(mix(0, x[i]), y[i]), z[i]) >>> 32) & (table.length - 1);
      int held = table[slot];
      while (held >= 0 && !(same(x[held], x[i]) && same(y[held], y[i]) && same(z[held], z[i]))) {
        slot = (slot + 1) & (table.length - 1);
        held = table[slot];
      }
      first[i] = held < 0 ? i : held;
      table[slot] = first[i];
    }
    return first;
  }

  private static boolean same(double a, double b) {
    return bits(a) == bits(b);
  }

  /** Adding zero makes the two zeros one. */
  private static long bits(double value) {
    return Double.doubleToLongBits(value + 0.0);
  }

  private static long mix(long hash, double value) {
    long mixed = hash ^ bits(value);
    return (mixed ^ mixed >>> 32) * 0x9E3779B97F4A7C15L;
  }
}
