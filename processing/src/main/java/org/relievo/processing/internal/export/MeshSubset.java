package org.relievo.processing.internal.export;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.relievo.io.Mesh;
import org.relievo.io.PointBatch;

/** The part of a mesh whose vertices were written. */
final class MeshSubset {
  private MeshSubset() {}

  /** The triangles that have all their corners, renumbered, over the vertices' bare positions. */
  static Mesh of(Mesh mesh, BitSet keptVertices) {
    int[] kept = keptVertices.stream().toArray();
    if (kept.length == mesh.vertices().size()) {
      return mesh;
    }
    PointBatch vertices = new PointBatch(List.of(), kept.length);
    vertices.gather(mesh.vertices(), kept, kept.length);
    int[] numbers = new int[mesh.vertices().size()];
    Arrays.fill(numbers, -1);
    for (int i = 0; i < kept.length; i++) {
      numbers[kept[i]] = i;
    }
    int[] corners = mesh.triangles();
    BitSet whole = new BitSet();
    for (int i = 0; i < mesh.triangleCount(); i++) {
      if ((numbers[corners[3 * i]] | numbers[corners[3 * i + 1]] | numbers[corners[3 * i + 2]])
          >= 0) {
        whole.set(i);
      }
    }
    float[] uv = mesh.textureCoordinates();
    int[] triangles = new int[3 * whole.cardinality()];
    float[] keptUv = new float[uv == null ? 0 : 2 * triangles.length];
    for (int from = whole.nextSetBit(0), to = 0;
        from >= 0;
        from = whole.nextSetBit(from + 1), to++) {
      for (int corner = 0; corner < 3; corner++) {
        triangles[3 * to + corner] = numbers[corners[3 * from + corner]];
      }
      if (uv != null) {
        System.arraycopy(uv, 6 * from, keptUv, 6 * to, 6);
      }
    }
    return new Mesh(vertices, triangles, uv == null ? null : keptUv, patches(mesh, whole));
  }

  /** How many triangles have all their corners among these vertices. */
  static int count(Mesh mesh, BitSet vertices) {
    int[] corners = mesh.triangles();
    int count = 0;
    for (int i = 0; i < 3 * mesh.triangleCount(); i += 3) {
      if (vertices.get(corners[i])
          && vertices.get(corners[i + 1])
          && vertices.get(corners[i + 2])) {
        count++;
      }
    }
    return count;
  }

  private static List<Mesh.Patch> patches(Mesh mesh, BitSet whole) {
    List<Mesh.Patch> patches = new ArrayList<>();
    int first = 0;
    for (Mesh.Patch patch : mesh.patches()) {
      int count =
          whole
              .get(patch.firstTriangle(), patch.firstTriangle() + patch.triangleCount())
              .cardinality();
      if (count > 0) {
        patches.add(new Mesh.Patch(first, count, patch.color(), patch.texture()));
      }
      first += count;
    }
    return patches;
  }
}
