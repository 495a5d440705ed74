package org.relievo.viewer.internal.interactive.preview;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.relievo.io.Mesh;
import org.relievo.io.PointBatch;
import org.relievo.processing.internal.mesh.VertexClustering;
import org.relievo.processing.internal.mesh.VertexClustering.SimplifiedMesh;
import org.relievo.processing.internal.scene.WorkingFrame;

/** Coarser meshes, for those with too many triangles to draw while the view moves. */
final class MeshLod {
  private static final int LEAST_TRIANGLES = 1000;

  /** Texture coordinates farther apart than this are taken to lie across a seam. */
  private static final double SEAM = 0.01;

  private MeshLod() {}

  /** Each mesh or its stand-in, with about so many triangles in all. Nulls stay. */
  static List<@Nullable Mesh> of(List<@Nullable Mesh> meshes, WorkingFrame frame, int most) {
    double all = meshes.stream().mapToDouble(mesh -> mesh == null ? 0 : mesh.triangleCount()).sum();
    List<@Nullable Mesh> drawn = new ArrayList<>();
    for (Mesh mesh : meshes) {
      drawn.add(mesh == null || all <= most ? mesh : coarser(mesh, frame, most / all));
    }
    return drawn;
  }

  private static Mesh coarser(Mesh mesh, WorkingFrame frame, double share) {
    PointBatch working = frame.positionsOf(mesh.vertices());
    int most = Math.max(LEAST_TRIANGLES, (int) (share * mesh.triangleCount()));
    SimplifiedMesh coarse = VertexClustering.simplify(working, mesh.triangles(), most);
    int[] used = Arrays.stream(coarse.triangles()).sorted().distinct().toArray();
    PointBatch vertices = new PointBatch(mesh.vertices().attributes(), used.length);
    vertices.gather(mesh.vertices(), used, used.length);
    int[] triangles =
        Arrays.stream(coarse.triangles())
            .map(vertex -> Arrays.binarySearch(used, vertex))
            .toArray();
    return new Mesh(
        vertices,
        triangles,
        textureCoordinates(mesh, coarse),
        patches(mesh, coarse.sourceTriangles()));
  }

  /** A corner that has moved takes the coordinates of its new vertex, unless across a seam. */
  private static float @Nullable [] textureCoordinates(Mesh mesh, SimplifiedMesh coarse) {
    float[] all = mesh.textureCoordinates();
    if (all == null) {
      return null;
    }
    int[] aCorner = new int[mesh.vertices().size()];
    for (int corner = 0; corner < mesh.triangles().length; corner++) {
      aCorner[mesh.triangles()[corner]] = corner;
    }
    float[] kept = new float[2 * coarse.triangles().length];
    for (int corner = 0; corner < coarse.triangles().length; corner++) {
      int own = 2 * (3 * coarse.sourceTriangles()[corner / 3] + corner % 3);
      int moved = 2 * aCorner[coarse.triangles()[corner]];
      boolean near = Math.hypot(all[own] - all[moved], all[own + 1] - all[moved + 1]) < SEAM;
      System.arraycopy(all, near ? moved : own, kept, 2 * corner, 2);
    }
    return kept;
  }

  private static List<Mesh.Patch> patches(Mesh mesh, int[] sources) {
    List<Mesh.Patch> patches = new ArrayList<>();
    int next = 0;
    for (Mesh.Patch patch : mesh.patches()) {
      int first = next;
      while (next < sources.length
          && sources[next] < patch.firstTriangle() + patch.triangleCount()) {
        next++;
      }
      patches.add(new Mesh.Patch(first, next - first, patch.color(), patch.texture()));
    }
    return patches;
  }
}
