package org.relievo.processing.internal.export;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.relievo.io.Mesh;
import org.relievo.io.PointBatch;

/** Cuts a mesh down to the vertices that a filter or thinning has kept. */
final class MeshSubset {
  private MeshSubset() {}

  /** The triangles whose corners are all kept, renumbered. The vertices may lose their columns. */
  static Mesh of(Mesh mesh, BitSet keptVertices) {
    int[] kept = keptVertices.stream().toArray();
    if (kept.length == mesh.vertices().size()) {
      return mesh;
    }
    PointBatch vertices = new PointBatch(List.of(), kept.length);
    vertices.gather(mesh.vertices(), kept, kept.length);
    int[] newIndices = new int[mesh.vertices().size()];
    for (int i = 0; i < kept.length; i++) {
      newIndices[kept[i]] = i;
    }
    BitSet complete = completeTriangles(mesh, keptVertices);
    int[] sources = complete.stream().toArray();
    int[] corners = new int[3 * sources.length];
    Arrays.setAll(corners, i -> newIndices[mesh.triangles()[3 * sources[i / 3] + i % 3]]);
    float[] uv = mesh.textureCoordinates();
    float[] keptUv = new float[uv == null ? 0 : 6 * sources.length];
    for (int i = 0; uv != null && i < sources.length; i++) {
      System.arraycopy(uv, 6 * sources[i], keptUv, 6 * i, 6);
    }
    return new Mesh(vertices, corners, uv == null ? null : keptUv, patches(mesh, complete));
  }

  /** The triangles that have all their corners among these vertices. */
  static BitSet completeTriangles(Mesh mesh, BitSet kept) {
    int[] corners = mesh.triangles();
    BitSet complete = new BitSet();
    for (int i = 0; i < 3 * mesh.triangleCount(); i += 3) {
      if (kept.get(corners[i]) && kept.get(corners[i + 1]) && kept.get(corners[i + 2])) {
        complete.set(i / 3);
      }
    }
    return complete;
  }

  private static List<Mesh.Patch> patches(Mesh mesh, BitSet complete) {
    List<Mesh.Patch> patches = new ArrayList<>();
    int first = 0;
    for (Mesh.Patch patch : mesh.patches()) {
      int from = patch.firstTriangle();
      int count = complete.get(from, from + patch.triangleCount()).cardinality();
      if (count > 0) {
        patches.add(new Mesh.Patch(first, count, patch.color(), patch.texture()));
      }
      first += count;
    }
    return patches;
  }
}
