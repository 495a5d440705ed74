package org.relievo.processing.internal.geometry;

/** The spread of weighted points. For precision, give them from an origin that lies among them. */
public final class Covariance {
  private static final int SWEEPS = 12;

  private final double[] sum = new double[3];
  private final double[][] products = new double[3][3];
  private double total;

  public void add(double x, double y, double z, double weight) {
    double[] point = {x, y, z};
    total += weight;
    for (int i = 0; i < 3; i++) {
      sum[i] += weight * point[i];
      for (int j = 0; j < 3; j++) {
        products[i][j] += weight * point[i] * point[j];
      }
    }
  }

  /** The unit direction of least spread, by Jacobi rotations. Of equals, the last axis is taken. */
  public double[] normal() {
    double[][] matrix = new double[3][3];
    double[][] vectors = {{1, 0, 0}, {0, 1, 0}, {0, 0, 1}};
    for (int i = 0; i < 3; i++) {
      for (int j = 0; j < 3; j++) {
        matrix[i][j] = products[i][j] - sum[i] * sum[j] / total;
      }
    }
    for (int turn = 0; turn < 3 * SWEEPS; turn++) {
      int p = turn % 3;
      int q = (turn + 1) % 3;
      if (matrix[p][q] != 0) {
        double angle = Math.atan(2 * matrix[p][q] / (matrix[p][p] - matrix[q][q])) / 2;
        rotate(matrix[p], matrix[q], angle);
        rotate(vectors[p], vectors[q], angle);
        for (double[] row : matrix) {
          double before = row[p];
          row[p] = Math.cos(angle) * before + Math.sin(angle) * row[q];
          row[q] = Math.cos(angle) * row[q] - Math.sin(angle) * before;
        }
      }
    }
    int least = matrix[0][0] < matrix[1][1] ? 0 : 1;
    return vectors[matrix[least][least] < matrix[2][2] ? least : 2];
  }

  private static void rotate(double[] a, double[] b, double angle) {
    for (int i = 0; i < 3; i++) {
      double before = a[i];
      a[i] = Math.cos(angle) * before + Math.sin(angle) * b[i];
      b[i] = Math.cos(angle) * b[i] - Math.sin(angle) * before;
    }
  }
}
