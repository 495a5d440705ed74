package org.relievo.processing.internal.mesh;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.relievo.io.PointBatch;

/** Tests vertex and corner normals on shapes whose true normals are known. */
class MeshNormalsTest {
  private static double degrees(float[] normal, int at, double[] truth, int vertex) {
    double squared = 0;
    for (int axis = 0; axis < 3; axis++) {
      squared += Math.pow(normal[at + axis] - truth[3 * vertex + axis], 2);
    }
    return Math.toDegrees(2 * Math.asin(Math.sqrt(squared) / 2));
  }

  @Test
  void vertexNormalIsExactOnASphereWhateverTheTriangles() {
    Random random = new Random(3);
    double[] xyz = new double[3 * 8];
    xyz[2] = 1;
    for (int i = 1; i < 8; i++) {
      double around = 2 * Math.PI * (i + 0.9 * random.nextDouble()) / 7;
      double down = 0.02 + 0.6 * random.nextDouble();
      xyz[3 * i] = Math.sin(down) * Math.cos(around);
      xyz[3 * i + 1] = Math.sin(down) * Math.sin(around);
      xyz[3 * i + 2] = Math.cos(down);
    }
    int[] fan = IntStream.range(1, 8).flatMap(i -> IntStream.of(0, i, i % 7 + 1)).toArray();
    assertEquals(0, degrees(VertexNormals.of(TestMeshes.points(xyz), fan), 0, xyz, 0), 1e-4);
  }

  @Test
  void bothFollowAnIrregularTorusNearAndFarFromTheOrigin() {
    for (double east : new double[] {0, 5_400_000}) {
      double[] truth = new double[3 * 60 * 60];
      PointBatch torus = TestMeshes.torus(60, east, truth);
      int[] triangles = TestMeshes.wrappedGrid(60);
      float[] normals = VertexNormals.of(torus, triangles);
      CornerNormals corners = new CornerNormals(torus, triangles);
      float[] normal = new float[3];
      double vertexError = 0;
      double cornerError = 0;
      for (int corner = 0; corner < triangles.length; corner++) {
        int vertex = triangles[corner];
        corners.at(corner, normal);
        vertexError += degrees(normals, 3 * vertex, truth, vertex) / triangles.length;
        cornerError += degrees(normal, 0, truth, vertex) / triangles.length;
      }
      assertTrue(vertexError < 0.5 && vertexError < cornerError / 2, "off by " + vertexError);
      assertTrue(cornerError < 1.5, "off by " + cornerError);
    }
  }

  @Test
  void cubeHasDiagonalVertexNormalsAndSharpCorners() {
    PointBatch cube = TestMeshes.looseCube();
    int[] triangles = IntStream.range(0, 36).toArray();
    float[] normals = VertexNormals.of(cube, triangles);
    CornerNormals corners = new CornerNormals(cube, triangles);
    float[] normal = new float[3];
    for (int i = 0; i < 36; i++) {
      assertEquals(cube.x()[i] / Math.sqrt(3), normals[3 * i], 1e-6);
      assertEquals(cube.y()[i] / Math.sqrt(3), normals[3 * i + 1], 1e-6);
      assertEquals(cube.z()[i] / Math.sqrt(3), normals[3 * i + 2], 1e-6);
      float[] side = new float[3];
      side[i / 12] = i / 6 % 2 * 2 - 1;
      corners.at(i, normal);
      assertArrayEquals(side, normal, 1e-6f);
    }
  }

  @Test
  void degenerateAndNonFiniteFacesAreIgnored() {
    PointBatch vertices = TestMeshes.points(0, 0, 0, 1, 0, 0, 0, 1, 0, Double.NaN, 0, 0, 2, 0, 0);
    int[] triangles = {0, 1, 2, 0, 1, 3, 0, 1, 4, 2, 2, 1};
    assertArrayEquals(
        new float[] {0, 0, 1, 0, 0, 1, 0, 0, 1, 0, 0, 0, 0, 0, 0},
        VertexNormals.of(vertices, triangles),
        0);
    float[] normal = new float[3];
    new CornerNormals(vertices, triangles).at(4, normal);
    assertArrayEquals(new float[3], normal, 0);
  }

  @Test
  void twoSidedSheetHasNoVertexNormals() {
    PointBatch vertices = TestMeshes.points(new Random(5).doubles(9).toArray());
    assertArrayEquals(new float[9], VertexNormals.of(vertices, new int[] {0, 1, 2, 1, 0, 2}), 0);
  }
}
