package org.relievo.datasets;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.relievo.datasets.internal.Landmark;
import org.relievo.datasets.internal.relief.Inscription;
import org.relievo.datasets.internal.relief.Tablet;
import org.relievo.io.Mesh;
import org.relievo.io.PointBatch;

/** Tests that the tablet is a closed mesh with its inscription at the stated depth. */
class CarvedReliefTest {
  private static final Mesh MESH = mesh(300_000, 7);

  private static Mesh mesh(int triangles, long seed) {
    return Objects.requireNonNull(Datasets.carvedRelief(triangles, seed).mesh());
  }

  @Test
  void hasNearlyTheTrianglesAskedForAndNoColour() {
    assertEquals(298_500, MESH.triangleCount(), 1500);
    assertEquals(99_500, mesh(100_000, 1).triangleCount(), 500);
    assertEquals(List.of(), MESH.vertices().attributes());
    assertThrows(IllegalArgumentException.class, () -> Datasets.carvedRelief(99, 0));
  }

  @ParameterizedTest
  @ValueSource(ints = {100, 101, 20_000})
  void isOneClosedSurfaceWoundConsistently(int triangles) {
    Mesh mesh = mesh(triangles, 1);
    int[] corners = mesh.triangles();
    long vertices = mesh.vertices().size();
    Set<Long> edges = new HashSet<>();
    for (int i = 0; i < corners.length; i++) {
      int next = corners[i % 3 == 2 ? i - 2 : i + 1];
      assertNotEquals(corners[i], next);
      assertTrue(edges.add(corners[i] * vertices + next));
    }
    for (long edge : edges) {
      assertTrue(edges.contains(edge % vertices * vertices + edge / vertices));
    }
    assertEquals(2, vertices - edges.size() / 2 + mesh.triangleCount(), "Euler's formula");
    assertTrue(mesh.triangleCount() <= triangles);
  }

  @Test
  void facesOutwardAndEnclosesASlab() {
    double[] x = MESH.vertices().x();
    double[] y = MESH.vertices().y();
    double[] z = MESH.vertices().z();
    int[] corners = MESH.triangles();
    double volume = 0;
    for (int i = 0; i < corners.length; i++) {
      int b = corners[i - i % 3 + (i + 1) % 3];
      int c = corners[i - i % 3 + (i + 2) % 3];
      volume += x[corners[i]] * (y[b] * z[c] - y[c] * z[b]) / 6;
    }
    assertEquals(0.066, volume / (1.2 * 0.72), 0.004);
  }

  @Test
  void theInscriptionIsCutAFractionOfAMillimetreIntoItsPanel() {
    PointBatch points = MESH.vertices();
    IntPredicate onPanel =
        i ->
            Math.abs(points.x()[i]) < Inscription.HALF_WIDTH
                && points.z()[i] > Inscription.BOTTOM
                && points.z()[i] < Inscription.TOP;
    IntToDoubleFunction depth = i -> Inscription.depth(points.x()[i], points.z()[i]);
    IntPredicate inStroke = onPanel.and(i -> depth.applyAsDouble(i) > 0.0001);
    IntPredicate beside = onPanel.and(i -> depth.applyAsDouble(i) == 0);
    double cut =
        ScanAssertions.mean(points, inStroke, i -> points.y()[i])
            - ScanAssertions.mean(points, beside, i -> points.y()[i]);
    assertEquals(ScanAssertions.mean(points, inStroke, depth), cut, 0.00003);
    assertTrue(cut < Inscription.DEPTH);
  }

  @Test
  void theSeedDecidesTheWeathering() {
    assertArrayEquals(mesh(2000, 1).vertices().y(), mesh(2000, 1).vertices().y());
    assertFalse(Arrays.equals(mesh(2000, 1).vertices().y(), mesh(2000, 2).vertices().y()));
  }

  @Test
  void landmarksAreOnTheMesh() {
    List<Landmark> landmarks =
        List.of(
            onFace("Rosette", 0, Tablet.ROSETTE_Z),
            onFace(
                "Worn inscription",
                -Inscription.HALF_WIDTH,
                (Inscription.BOTTOM + Inscription.TOP) / 2));
    ScanAssertions.assertOnSurface(MESH.vertices(), landmarks, 0.003);
  }

  private static Landmark onFace(String name, double x, double z) {
    return new Landmark(name, x, -Tablet.carvedHeight(x, z), z);
  }
}
