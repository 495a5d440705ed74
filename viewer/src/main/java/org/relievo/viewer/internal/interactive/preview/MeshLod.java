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

/** Simplifies meshes that have too many triangles to draw while the view moves. */
final class MeshLod {
  private static final int MIN_TRIANGLES = 1000;

  /** Texture coordinates farther apart than this are taken to lie across a seam. */
  private static final double SEAM_DISTANCE = 0.01;

  private MeshLod() {}

  /** The meshes, simplified if need be to about {@code maxTriangles} in all. Nulls stay null. */
  static List<@Nullable Mesh> of(
      List<@Nullable Mesh> meshes, WorkingFrame frame, int maxTriangles) {
    double all = meshes.stream().mapToDouble(mesh -> mesh == null ? 0 : mesh.triangleCount()).sum();
    List<@Nullable Mesh> drawn = new ArrayList<>();
    for (Mesh mesh : meshes) {
      drawn.add(
          mesh == null || all <= maxTriangles ? mesh : simplify(mesh, frame, maxTriangles / all));
    }
    return drawn;
  }

  private static Mesh simplify(Mesh mesh, WorkingFrame frame, double fraction) {
    PointBatch working = frame.positionsOf(mesh.vertices());
    int maxTriangles = Math.max(MIN_TRIANGLES, (int) (fraction * mesh.triangleCount()));
    SimplifiedMesh coarse = VertexClustering.simplify(working, mesh.triangles(), maxTriangles);
    int[] used = Arrays.stream(coarse.triangles()).sorted().distinct().toArray();
    PointBatch vertices = new PointBatch(mesh.vertices().attributes(), used.length);
    vertices.gather(mesh.vertices(), used, used.length);
    int[] triangles =
        Arrays.stream(coarse.triangles())
            .map(vertex -> Arrays.binarySearch(used, vertex))
            .toArray();
    List<Mesh.Patch> patches = patches(mesh, coarse.sourceTriangles());
    return new Mesh(vertices, triangles, textureCoordinates(mesh, coarse), patches);
  }

  /** A corner that has moved takes the coordinates of its new vertex, unless across a seam. */
  private static float @Nullable [] textureCoordinates(Mesh mesh, SimplifiedMesh coarse) {
    float[] all = mesh.textureCoordinates();
    if (all == null) {
      return null;
    }
    int[] cornerOfVertex = new int[mesh.vertices().size()];
    for (int corner = 0; corner < mesh.triangles().length; corner++) {
      cornerOfVertex[mesh.triangles()[corner]] = corner;
    }
    float[] coordinates = new float[2 * coarse.triangles().length];
    for (int corner = 0; corner < coarse.triangles().length; corner++) {
      int own = 2 * (3 * coarse.sourceTriangles()[corner / 3] + corner % 3);
      int moved = 2 * cornerOfVertex[coarse.triangles()[corner]];
      boolean near =
          Math.hypot(all[own] - all[moved], all[own + 1] - all[moved + 1]) < SEAM_DISTANCE;
      System.arraycopy(all, near ? moved : own, coordinates, 2 * corner, 2);
    }
    return coordinates;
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
