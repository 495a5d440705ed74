package org.relievo.processing.internal.mesh;

import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.relievo.io.PointBatch;

/** Small meshes whose true normals are known. */
final class TestMeshes {
  private TestMeshes() {}

  static PointBatch points(double... xyz) {
    PointBatch points = new PointBatch(List.of(), xyz.length / 3);
    points.setSize(xyz.length / 3);
    for (int i = 0; i < points.size(); i++) {
      points.x()[i] = xyz[3 * i];
      points.y()[i] = xyz[3 * i + 1];
      points.z()[i] = xyz[3 * i + 2];
    }
    return points;
  }

  /** The triangles of a square of vertices, row by row, that is joined up both ways. */
  static int[] wrappedGrid(int side) {
    return IntStream.range(0, side * side)
        .flatMap(
            a -> {
              int b = a / side * side + (a + 1) % side;
              int c = (b + side) % (side * side);
              return IntStream.of(a, b, c, a, c, (a + side) % (side * side));
            })
        .toArray();
  }

  /** Unevenly spaced vertices of a torus for {@link #wrappedGrid}. Fills in the true normals. */
  static PointBatch torus(int side, double east, double[] normals) {
    Random random = new Random(1);
    double[] xyz = new double[3 * side * side];
    for (int i = 0; i < side * side; i++) {
      int row = i / side;
      double u = 2 * Math.PI * (i % side + 0.45 * random.nextDouble()) / side;
      double v = 2 * Math.PI * (row + 0.45 * random.nextDouble()) / side;
      normals[3 * i] = Math.cos(u) * Math.cos(v);
      normals[3 * i + 1] = Math.sin(u) * Math.cos(v);
      normals[3 * i + 2] = Math.sin(v);
      xyz[3 * i] = east + 2 * Math.cos(u) + normals[3 * i];
      xyz[3 * i + 1] = 2 * Math.sin(u) + normals[3 * i + 1];
      xyz[3 * i + 2] = normals[3 * i + 2];
    }
    return points(xyz);
  }

  /** The cube from -1 to 1 as an STL holds it: 36 vertices, each used once, wound outward. */
  static PointBatch looseCube() {
    double[] xyz = new double[108];
    int[][] square = {{-1, -1}, {1, -1}, {1, 1}, {-1, -1}, {1, 1}, {-1, 1}};
    for (int corner = 0; corner < 36; corner++) {
      int axis = corner / 12;
      int sign = corner / 6 % 2 * 2 - 1;
      xyz[3 * corner + axis] = sign;
      xyz[3 * corner + (axis + 1) % 3] = sign * square[corner % 6][0];
      xyz[3 * corner + (axis + 2) % 3] = square[corner % 6][1];
    }
    return points(xyz);
  }
}
