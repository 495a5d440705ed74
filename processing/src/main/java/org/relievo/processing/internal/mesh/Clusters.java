package org.relievo.processing.internal.mesh;

import java.util.Arrays;
import org.relievo.io.PointBatch;

/** Vertices grouped by the cube of a grid that they lie in. */
final class Clusters {
  private final double[][] axes;
  private final int[] own;
  private final int most;
  private final int[] numbers;

  /** A table from the hash of a cube, which is never 0, to its cluster. */
  private final long[] cubes;

  private final int[] cubeNumbers;
  private int count;

  /**
   * Room for so many clusters.
   *
   * @param own negative for each vertex to leave out
   */
  Clusters(PointBatch vertices, int[] own, long most) {
    axes = new double[][] {vertices.x(), vertices.y(), vertices.z()};
    this.own = own;
    this.most = (int) Math.min(Math.min(most, own.length), 1 << 28);
    numbers = new int[own.length];
    cubes = new long[Integer.highestOneBit(3 * this.most + 1)];
    cubeNumbers = new int[cubes.length];
  }

  /** Groups anew, and returns whether there was room. */
  boolean group(double side) {
    Arrays.fill(cubes, 0);
    count = 0;
    for (int vertex = 0; vertex < own.length; vertex++) {
      numbers[vertex] = own[vertex] < 0 ? -1 : numberOf(cubeOf(vertex, 1 / side));
      if (count > most) {
        return false;
      }
    }
    return true;
  }

  /** A cube is centred on the origin, so that a large enough one holds any mesh. */
  private long cubeOf(int vertex, double perUnit) {
    long hash = 1;
    for (double[] axis : axes) {
      hash = (hash + (long) Math.rint(axis[vertex] * perUnit)) * 0x9E3779B97F4A7C15L;
      hash ^= hash >>> 29;
    }
    return hash | Long.MIN_VALUE;
  }

  private int numberOf(long cube) {
    int slot = (int) (cube >>> 16) & (cubes.length - 1);
    while (cubes[slot] != cube) {
      if (cubes[slot] == 0) {
        cubes[slot] = cube;
        cubeNumbers[slot] = count++;
      } else {
        slot = (slot + 1) & (cubes.length - 1);
      }
    }
    return cubeNumbers[slot];
  }

  /** Each vertex's cluster, or -1. */
  int[] numbers() {
    return numbers;
  }

  /** For each vertex, the one nearest its cluster's mean, or -1. This uses up the grouping. */
  int[] representatives() {
    double[] means = means();
    double[] least = new double[count];
    int[] chosen = new int[count];
    Arrays.fill(chosen, -1);
    for (int vertex = 0; vertex < numbers.length; vertex++) {
      int cluster = numbers[vertex];
      if (cluster >= 0) {
        double squared = 0;
        for (int axis = 0; axis < 3; axis++) {
          double offset = axes[axis][vertex] - means[3 * cluster + axis];
          squared += offset * offset;
        }
        if (chosen[cluster] < 0 || squared < least[cluster]) {
          least[cluster] = squared;
          chosen[cluster] = vertex;
        }
      }
    }
    Arrays.setAll(numbers, vertex -> numbers[vertex] < 0 ? -1 : chosen[numbers[vertex]]);
    return numbers;
  }

  private double[] means() {
    double[] sums = new double[3 * count];
    int[] members = new int[count];
    for (int vertex = 0; vertex < numbers.length; vertex++) {
      int cluster = numbers[vertex];
      if (cluster >= 0) {
        members[cluster]++;
        for (int axis = 0; axis < 3; axis++) {
          sums[3 * cluster + axis] += axes[axis][vertex];
        }
      }
    }
    Arrays.setAll(sums, i -> sums[i] / members[i / 3]);
    return sums;
  }
}
