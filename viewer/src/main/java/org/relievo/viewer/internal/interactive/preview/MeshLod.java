package org.relievo.viewer.internal.interactive.preview;

import java.util.ArrayList;
import java.util.List;
import org.joml.Vector2d;
import org.jspecify.annotations.Nullable;
import org.relievo.io.Mesh;
import org.relievo.io.PointBatch;
import org.relievo.io.internal.util.Workers;
import org.relievo.processing.internal.mesh.VertexClustering;
import org.relievo.processing.internal.mesh.VertexClustering.SimplifiedMesh;
import org.relievo.processing.internal.mesh.VertexWelding;
import org.relievo.processing.internal.scene.WorkingFrame;

/** Simplifies meshes that have too many triangles to draw while the view moves. */
final class MeshLod {
  private static final int MIN_TRIANGLES = 1000;

  /** Texture coordinates farther apart than this are taken to lie across a seam. */
  private static final double SEAM_DISTANCE = 0.01;

  /** No level is made from one with fewer triangles than this. */
  private static final int COARSEST_TRIANGLES = 60_000;

  /** A level is worth keeping if it has at most this share of the last one's triangles. */
  private static final double MAX_LEVEL_SHARE = 0.75;

  /**
   * A level of detail.
   *
   * @param cellSize the side, in working units, of the cells whose vertices were merged; 0 if none
   * @param sourceTriangles for each triangle, the one that it was in the level before
   */
  record MeshLevel(Mesh mesh, double cellSize, int[] sourceTriangles) {}

  private MeshLod() {}

  /** A mesh's levels of detail, from the whole on. Each has about half the last one's triangles. */
  static List<MeshLevel> levels(Mesh whole, WorkingFrame frame, Workers workers) {
    Mesh last = VertexWelding.weldIfLoose(whole, workers);
    List<MeshLevel> levels = new ArrayList<>(List.of(new MeshLevel(last, 0, new int[0])));
    PointBatch working = frame.positionsOf(last.vertices());
    double cellSize = 2 * VertexClustering.typicalEdge(working, last.triangles());
    for (; last.triangleCount() >= COARSEST_TRIANGLES; cellSize *= Math.sqrt(2)) {
      SimplifiedMesh coarse = VertexClustering.merge(working, last.triangles(), cellSize);
      if (coarse != null && coarse.triangles().length == 0) {
        break;
      }
      if (coarse != null
          && coarse.triangles().length <= MAX_LEVEL_SHARE * last.triangles().length) {
        last = compact(last, coarse);
        levels.add(new MeshLevel(last, cellSize, coarse.sourceTriangles()));
        working = frame.positionsOf(last.vertices());
      }
    }
    return levels;
  }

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
    return compact(mesh, coarse);
  }

  private static Mesh compact(Mesh mesh, SimplifiedMesh coarse) {
    int[] triangles = coarse.triangles().clone();
    PointBatch vertices = keepUsed(mesh.vertices(), triangles);
    List<Mesh.Patch> patches = patches(mesh, coarse.sourceTriangles());
    return new Mesh(vertices, triangles, textureCoordinates(mesh, coarse), patches);
  }

  /**
   * Returns the vertices that some corners use, in order of first use, and renumbers the corners.
   */
  private static PointBatch keepUsed(PointBatch all, int[] corners) {
    int[] numbers = new int[all.size()];
    int[] used = new int[Math.min(all.size(), corners.length)];
    int count = 0;
    for (int corner = 0; corner < corners.length; corner++) {
      int vertex = corners[corner];
      if (numbers[vertex] == 0) {
        used[count++] = vertex;
        numbers[vertex] = count;
      }
      corners[corner] = numbers[vertex] - 1;
    }
    PointBatch vertices = new PointBatch(all.attributes(), count);
    vertices.gather(all, used, count);
    return vertices;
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
          Vector2d.length(all[own] - all[moved], all[own + 1] - all[moved + 1]) < SEAM_DISTANCE;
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
