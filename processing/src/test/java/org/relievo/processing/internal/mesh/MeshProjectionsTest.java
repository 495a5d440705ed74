package org.relievo.processing.internal.mesh;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.relievo.io.Mesh;
import org.relievo.io.PointBatch;
import org.relievo.processing.internal.geometry.PointBatches;

class MeshProjectionsTest {
  private static final int SIDE = 400;

  private static PointBatch torus() {
    return TestMeshes.torus(SIDE, 0, new double[3 * SIDE * SIDE]);
  }

  @Test
  void aSampledTorusIsClosedAndHasItsArea() {
    PointBatch vertices = torus();
    double tube = Arrays.stream(vertices.z(), 0, vertices.size()).max().orElseThrow();
    double ring = Arrays.stream(vertices.x(), 0, vertices.size()).max().orElseThrow() - tube;
    MeshProjections found = MeshProjections.of(new Mesh(vertices, TestMeshes.wrappedGrid(SIDE)));
    assertEquals(1, found.area() / (4 * Math.PI * Math.PI * ring * tube), 0.01);
    assertEquals(-1, found.facingAxis());
  }

  @Test
  void aGroundPlaneOfOneTriangleIsNotMissed() {
    PointBatch vertices = torus();
    int first = vertices.size();
    PointBatches.append(vertices, -100, -100, 0);
    PointBatches.append(vertices, 100, -100, 0);
    PointBatches.append(vertices, 0, 100, 0);
    int[] triangles = Arrays.copyOf(TestMeshes.wrappedGrid(SIDE), 6 * SIDE * SIDE + 3);
    for (int corner = 0; corner < 3; corner++) {
      triangles[triangles.length - 3 + corner] = first + corner;
    }
    MeshProjections found = MeshProjections.of(new Mesh(vertices, triangles));
    assertEquals(2, found.facingAxis());
    assertEquals(20_000, found.area(), 1000);
  }
}
