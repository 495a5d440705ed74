package org.relievo.processing.internal.surface;

import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.relievo.processing.internal.geometry.PointVectors.areaNormal;
import static org.relievo.processing.internal.geometry.PointVectors.edge;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.joml.Vector3d;
import org.relievo.io.PointBatch;

/** A mesh as plain collections, so that it can be measured without the code under test. */
record MeasuredMesh(PointBatch points, List<List<Integer>> faces, Set<List<Integer>> edges) {
  /** Asserts that no directed edge occurs twice, and closes the spilled triangles. */
  static MeasuredMesh of(PointBatch points, SpilledTriangles triangles) {
    MeasuredMesh mesh = new MeasuredMesh(points, new ArrayList<>(), new HashSet<>());
    try (triangles) {
      int[] numbers = triangles.usedPoints().stream().toArray();
      triangles.forEachTile(
          run -> {
            for (int i = 0; i < run.length; i += 3) {
              mesh.faces.add(List.of(numbers[run[i]], numbers[run[i + 1]], numbers[run[i + 2]]));
            }
          });
    }
    for (List<Integer> face : mesh.faces) {
      for (int i = 0; i < 3; i++) {
        assertTrue(mesh.edges.add(List.of(face.get(i), face.get((i + 1) % 3))), "edge repeats");
      }
    }
    return mesh;
  }

  long vertices() {
    return faces.stream().flatMap(List::stream).distinct().count();
  }

  long boundaryEdges() {
    return edges.stream().filter(e -> !edges.contains(List.of(e.get(1), e.get(0)))).count();
  }

  long eulerCharacteristic() {
    return vertices() - (edges.size() + boundaryEdges()) / 2 + faces.size();
  }

  Vector3d normal(List<Integer> face) {
    return areaNormal(points, face.get(0), face.get(1), face.get(2), new Vector3d()).mul(0.5);
  }

  double area() {
    return faces.stream().mapToDouble(face -> normal(face).length()).sum();
  }

  /** Positive if a closed surface is wound outward. */
  double volume() {
    return faces.stream()
        .mapToDouble(face -> edge(points, 0, face.get(0), new Vector3d()).dot(normal(face)) / 3)
        .sum();
  }
}
