package org.relievo.processing.internal.surface;

import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.relievo.io.PointBatch;

/** A surface as plain collections, to be measured without the code under test. */
record MeasuredMesh(PointBatch points, List<List<Integer>> faces, Set<List<Integer>> edges) {
  /** Asserts that no edge is run twice the same way, and closes the triangles. */
  static MeasuredMesh of(PointBatch points, SpilledTriangles triangles) {
    MeasuredMesh measuredMesh = new MeasuredMesh(points, new ArrayList<>(), new HashSet<>());
    try (triangles) {
      int[] numbers = triangles.usedPoints().stream().toArray();
      triangles.forEachTile(
          run -> {
            for (int i = 0; i < run.length; i += 3) {
              measuredMesh.faces.add(
                  List.of(numbers[run[i]], numbers[run[i + 1]], numbers[run[i + 2]]));
            }
          });
    }
    for (List<Integer> face : measuredMesh.faces) {
      for (int i = 0; i < 3; i++) {
        assertTrue(
            measuredMesh.edges.add(List.of(face.get(i), face.get((i + 1) % 3))), "edge repeats");
      }
    }
    return measuredMesh;
  }

  long vertices() {
    return faces.stream().flatMap(List::stream).distinct().count();
  }

  long openEdges() {
    return edges.stream().filter(e -> !edges.contains(List.of(e.get(1), e.get(0)))).count();
  }

  long euler() {
    return vertices() - (edges.size() + openEdges()) / 2 + faces.size();
  }

  Vec normal(List<Integer> face) {
    return new Vec().across(points, face.get(0), face.get(1), face.get(2)).scale(0.5);
  }

  double area() {
    return faces.stream().mapToDouble(face -> normal(face).length()).sum();
  }

  /** Positive if a closed surface is wound outward. */
  double volume() {
    return faces.stream()
        .mapToDouble(face -> new Vec().between(points, 0, face.get(0)).dot(normal(face)) / 3)
        .sum();
  }
}
