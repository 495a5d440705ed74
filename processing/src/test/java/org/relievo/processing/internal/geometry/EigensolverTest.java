package org.relievo.processing.internal.geometry;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** Tests the closed-form eigensolver against Jacobi rotations. */
class EigensolverTest {
  /** The eigenvalues in ascending order, by Jacobi rotations. */
  private static double[] jacobi(double[][] original) {
    double[][] matrix = Arrays.stream(original).map(double[]::clone).toArray(double[][]::new);
    for (int turn = 0; turn < 36; turn++) {
      int p = turn % 3;
      int q = (turn + 1) % 3;
      if (matrix[p][q] != 0) {
        double angle = Math.atan(2 * matrix[p][q] / (matrix[p][p] - matrix[q][q])) / 2;
        double cos = Math.cos(angle);
        double sin = Math.sin(angle);
        for (int i = 0; i < 3; i++) {
          double before = matrix[p][i];
          matrix[p][i] = cos * before + sin * matrix[q][i];
          matrix[q][i] = cos * matrix[q][i] - sin * before;
        }
        for (double[] row : matrix) {
          double before = row[p];
          row[p] = cos * before + sin * row[q];
          row[q] = cos * row[q] - sin * before;
        }
      }
    }
    return IntStream.range(0, 3).mapToDouble(i -> matrix[i][i]).sorted().toArray();
  }

  /** An isotropic matrix or zero, plus terms of very different sizes, some along the axes. */
  private static double[][] randomMatrix(Random random) {
    double[][] matrix = new double[3][3];
    double scale = Math.pow(10, random.nextInt(40) - 20);
    double round = random.nextInt(4) == 0 ? scale : 0;
    for (int term = random.nextInt(4); term >= 0; term--) {
      double[] vector = new double[3];
      Arrays.setAll(vector, i -> random.nextInt(4) == 0 ? 0 : random.nextGaussian());
      double weight = scale * (random.nextBoolean() ? 1 : Math.pow(10, -random.nextInt(18)));
      for (int i = 0; i < 9; i++) {
        matrix[i / 3][i % 3] += weight * (vector[i / 3] * vector[i % 3]) + (i % 4 == 0 ? round : 0);
      }
    }
    return matrix;
  }

  @Test
  void agreesWithJacobiEvenWhereValuesCoincide() {
    Random random = new Random(1);
    Eigensolver solver = new Eigensolver();
    for (int trial = 0; trial < 30_000; trial++) {
      double[][] m = randomMatrix(random);
      solver.solve(m[0][0], m[0][1], m[0][2], m[1][1], m[1][2], m[2][2]);
      double[] expected = jacobi(m);
      double tolerance = 1e-11 * expected[2];
      assertArrayEquals(
          expected, new double[] {solver.smallest(), solver.middle(), solver.largest()}, tolerance);
      double[] n = {solver.normalX(), solver.normalY(), solver.normalZ()};
      assertEquals(1, n[0] * n[0] + n[1] * n[1] + n[2] * n[2], 1e-12);
      for (int i = 0; i < 3; i++) {
        assertEquals(
            expected[0] * n[i], m[i][0] * n[0] + m[i][1] * n[1] + m[i][2] * n[2], tolerance);
      }
    }
  }

  @Test
  void aLineHasNoPlaneAndTakesTheMostUprightNormal() {
    Covariance line = new Covariance();
    line.add(0, 0, 0, 1);
    line.add(3, 4, 0, 2);
    assertFalse(line.solve().hasPlane());
    assertEquals(1, Math.abs(line.normal()[2]), 1e-12);
  }
}
