package org.relievo.processing.internal.mesh;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.relievo.io.PointBatch;

/**
 * Simplifies a mesh by merging the vertices in each cell of a grid. It is quick and rough: meant
 * for drawing while the view moves, and not for measuring.
 */
public final class VertexClustering {
  /** How many cell sizes to try in search of one that nearly reaches the triangle limit. */
  private static final int MAX_ATTEMPTS = 5;

  private static final double MIN_FILL = 0.75;

  /**
   * The triangles that are left, in their source's order and winding.
   *
   * @param sourceTriangles the original number of each triangle, which gives its material. Corner k
   *     has the texture coordinates of corner {@code 3 * sourceTriangles[i] + k}.
   * @param triangles three indices into the original vertices for each triangle
   */
  public record SimplifiedMesh(int[] sourceTriangles, int[] triangles) {}

  private VertexClustering() {}

  /**
   * Returns at most {@code maxTriangles}, and usually over three quarters of that; all of them if
   * they fit. Triangles with a repeated or non-finite corner are left out.
   *
   * <p>Vertices merge by position alone, so no crack opens, even along a texture seam or between
   * the loose triangles of an STL. Parts thinner than a cell may vanish. The result is the same on
   * every run. It takes a few passes over the mesh, and 8 bytes a vertex.
   *
   * @param vertices with one unit on all axes
   */
  public static SimplifiedMesh simplify(PointBatch vertices, int[] triangles, int maxTriangles) {
    if (maxTriangles < 1) {
      throw new IllegalArgumentException("a mesh of at most " + maxTriangles + " triangles");
    }
    int[] usable = usedAndFinite(vertices, triangles);
    int count = countSurvivors(triangles, usable);
    if (count <= maxTriangles) {
      return collect(triangles, usable);
    }
    double cellSize = typicalEdge(vertices, triangles) * Math.sqrt(count / (double) maxTriangles);
    ClusterGrid grid = new ClusterGrid(vertices, usable, 4L * maxTriangles + 64);
    grid.group(findCellSize(grid, triangles, cellSize, maxTriangles));
    return collect(triangles, grid.representatives());
  }

  /** Merges the vertices in cells of a given size. The result is null if over 2/3 would be left. */
  public static @Nullable SimplifiedMesh merge(
      PointBatch vertices, int[] triangles, double cellSize) {
    ClusterGrid grid =
        new ClusterGrid(vertices, usedAndFinite(vertices, triangles), 2L * vertices.size() / 3 + 1);
    return grid.group(cellSize) ? collect(triangles, grid.representatives()) : null;
  }

  private static double findCellSize(
      ClusterGrid grid, int[] triangles, double guess, int maxTriangles) {
    double tooSmall = 0;
    double fitting = Double.POSITIVE_INFINITY;
    double cellSize = guess;
    for (int tried = 0; tried < MAX_ATTEMPTS || fitting == Double.POSITIVE_INFINITY; tried++) {
      double left =
          grid.group(cellSize) ? countSurvivors(triangles, grid.clusterIds) : 8.0 * maxTriangles;
      if (left > maxTriangles) {
        tooSmall = cellSize;
      } else if (left >= MIN_FILL * maxTriangles) {
        return cellSize;
      } else {
        fitting = cellSize;
      }
      // On a surface the count falls with the square of the side. Elsewhere, take big steps.
      cellSize *= Math.max(tried < MAX_ATTEMPTS ? 0.25 : 2, Math.sqrt(left / (0.9 * maxTriangles)));
      if (cellSize <= tooSmall || cellSize >= fitting) {
        cellSize = Math.sqrt(tooSmall) * Math.sqrt(fitting);
      }
    }
    return fitting;
  }

  /** Maps each vertex to itself, or to -1 if it is unused or not finite. */
  private static int[] usedAndFinite(PointBatch vertices, int[] triangles) {
    int[] usable = new int[vertices.size()];
    Arrays.fill(usable, -1);
    for (int vertex : triangles) {
      usable[vertex] = vertex;
    }
    for (int i = 0; i < usable.length; i++) {
      usable[i] =
          Double.isFinite(vertices.x()[i] + vertices.y()[i] + vertices.z()[i]) ? usable[i] : -1;
    }
    return usable;
  }

  /** The median edge length of a sample, which a few huge triangles do not affect. */
  public static double typicalEdge(PointBatch vertices, int[] triangles) {
    int count = triangles.length / 3;
    double[] lengths = new double[Math.min(count, 1001)];
    int found = 0;
    for (int i = 0; i < lengths.length; i++) {
      int first = 3 * (int) ((long) i * count / lengths.length);
      int from = triangles[first + i % 3];
      int to = triangles[first + (i + 1) % 3];
      double level =
          Math.hypot(vertices.x()[to] - vertices.x()[from], vertices.y()[to] - vertices.y()[from]);
      lengths[found] = Math.hypot(level, vertices.z()[to] - vertices.z()[from]);
      found += lengths[found] > 0 && Double.isFinite(lengths[found]) ? 1 : 0;
    }
    Arrays.sort(lengths, 0, found);
    return found == 0 ? 1 : lengths[found / 2];
  }

  private static int countSurvivors(int[] triangles, int[] merged) {
    int count = 0;
    for (int first = 0; first < triangles.length; first += 3) {
      count += survives(triangles, first, merged) ? 1 : 0;
    }
    return count;
  }

  private static boolean survives(int[] triangles, int first, int[] merged) {
    int a = merged[triangles[first]];
    int b = merged[triangles[first + 1]];
    int c = merged[triangles[first + 2]];
    return (a | b | c) >= 0 && a != b && b != c && c != a;
  }

  private static SimplifiedMesh collect(int[] triangles, int[] merged) {
    int[] sources = new int[countSurvivors(triangles, merged)];
    int[] corners = new int[3 * sources.length];
    int next = 0;
    for (int first = 0; first < triangles.length; first += 3) {
      if (survives(triangles, first, merged)) {
        for (int corner = 0; corner < 3; corner++) {
          corners[3 * next + corner] = merged[triangles[first + corner]];
        }
        sources[next++] = first / 3;
      }
    }
    return new SimplifiedMesh(sources, corners);
  }
}
