package org.relievo.processing.internal.mesh;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.joml.Vector3d;
import org.junit.jupiter.api.Test;
import org.relievo.io.PointBatch;
import org.relievo.io.internal.util.Workers;

/** Tests vertex and corner normals on shapes whose true normals are known. */
class MeshNormalsTest {
  private static double degrees(float[] normal, int at, double[] truth, int vertex) {
    double squared = 0;
    for (int axis = 0; axis < 3; axis++) {
      squared += Math.pow(normal[at + axis] - truth[3 * vertex + axis], 2);
    }
    return Math.toDegrees(2 * Math.asin(Math.sqrt(squared) / 2));
  }

  private static CornerNormals.NormalReader cornerNormals(PointBatch vertices, int[] triangles) {
    return new CornerNormals(vertices, triangles, new Vector3d(1), new Workers(2)).reader();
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
      CornerNormals.NormalReader corners = cornerNormals(torus, triangles);
      float[] normal = new float[3];
      double vertexError = 0;
      double cornerError = 0;
      for (int corner = 0; corner < triangles.length; corner++) {
        int vertex = triangles[corner];
        corners.at(corner, normal, 0);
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
    CornerNormals.NormalReader corners = cornerNormals(cube, triangles);
    float[] normal = new float[3];
    for (int i = 0; i < 36; i++) {
      assertEquals(cube.x()[i] / Math.sqrt(3), normals[3 * i], 1e-6);
      assertEquals(cube.y()[i] / Math.sqrt(3), normals[3 * i + 1], 1e-6);
      assertEquals(cube.z()[i] / Math.sqrt(3), normals[3 * i + 2], 1e-6);
      float[] side = new float[3];
      side[i / 12] = i / 6 % 2 * 2 - 1;
      corners.at(i, normal, 0);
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
    cornerNormals(vertices, triangles).at(4, normal, 0);
    assertArrayEquals(new float[3], normal, 0);
  }

  @Test
  void twoSidedSheetHasNoVertexNormals() {
    PointBatch vertices = TestMeshes.points(new Random(5).doubles(9).toArray());
    assertArrayEquals(new float[9], VertexNormals.of(vertices, new int[] {0, 1, 2, 1, 0, 2}), 0);
  }

  @Test
  void weldingFindsTheFirstVertexAtEachPositionOnAnyThreads() {
    double[] values = {-0.0, 0, Double.NaN, 1.5, -1.5};
    Random random = new Random(8);
    double[] xyz =
        IntStream.range(0, 3 * 50_000)
            .mapToDouble(i -> i % 3 == 0 ? random.nextInt(2000) : values[random.nextInt(5)])
            .toArray();
    Map<List<Double>, Integer> seen = new HashMap<>();
    int[] expected = new int[50_000];
    Arrays.setAll(
        expected,
        i ->
            seen.computeIfAbsent(
                List.of(xyz[3 * i], xyz[3 * i + 1] + 0.0, xyz[3 * i + 2] + 0.0), key -> i));
    assertArrayEquals(expected, VertexWelding.representatives(TestMeshes.points(xyz)));
    assertArrayEquals(
        expected, VertexWelding.representatives(TestMeshes.points(xyz), new Workers(4)));
  }

  @Test
  void cornerNormalsOfARoughStretchedSurfaceFollowTheirDefinitionOnAnyThreads() {
    Random random = new Random(2);
    PointBatch rough = TestMeshes.torus(30, 0, new double[3 * 30 * 30]);
    Arrays.setAll(rough.z(), i -> rough.z()[i] + (i < 450 ? 0.1 * random.nextGaussian() : 0));
    int[] triangles = TestMeshes.wrappedGrid(30);
    Vector3d stretch = new Vector3d(1, 1, 2);
    Vector3d[] at = new Vector3d[triangles.length];
    Arrays.setAll(
        at,
        i ->
            new Vector3d(rough.x()[triangles[i]], rough.y()[triangles[i]], rough.z()[triangles[i]])
                .mul(stretch));
    Vector3d[] faces = new Vector3d[triangles.length / 3];
    Arrays.setAll(
        faces,
        i ->
            new Vector3d(at[3 * i + 1])
                .sub(at[3 * i])
                .cross(new Vector3d(at[3 * i + 2]).sub(at[3 * i])));
    CornerNormals shared = new CornerNormals(rough, triangles, stretch, new Workers(2));
    float[][] found = new float[triangles.length][3];
    new Workers(4).forEach(found.length, shared::reader, (reader, i) -> reader.at(i, found[i], 0));
    for (int corner = 0; corner < triangles.length; corner++) {
      Vector3d sum = new Vector3d();
      for (int other = 0; other < triangles.length; other++) {
        if (triangles[other] == triangles[corner]
            && faces[other / 3].angle(faces[corner / 3]) < Math.toRadians(50)) {
          sum.add(faces[other / 3]);
        }
      }
      assertEquals(0, Math.toDegrees(sum.angle(new Vector3d(found[corner]))), 0.02);
    }
  }
}
