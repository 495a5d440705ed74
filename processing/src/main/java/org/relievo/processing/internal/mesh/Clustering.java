package org.relievo.processing.internal.mesh;

import java.util.Arrays;
import org.relievo.io.PointBatch;

/**
 * Makes a mesh coarser by merging the vertices in each cube of a grid. It is quick and rough: meant
 * for drawing while the view moves, and not for measuring.
 */
public final class Clustering {
  /** Grids to try in search of one that uses most of the allowance. */
  private static final int TRIES = 5;

  private static final double ENOUGH_SHARE = 0.75;

  /**
   * The triangles that are left, in their source's order and winding.
   *
   * @param sources for each, the number of the triangle that it was, which has its material. Its
   *     corner k has the texture coordinates of corner {@code 3 * sources[i] + k}.
   * @param triangles for each, three of the source's own vertices, which stand for those corners
   */
  public record Coarse(int[] sources, int[] triangles) {}

  private Clustering() {}

  /**
   * At most so many triangles, and as a rule over three quarters of that; all of them if they fit.
   * Those with a corner that is repeated or not finite are left out.
   *
   * <p>Vertices merge by position alone, so no crack opens, even along a texture seam or between
   * the loose triangles of an STL. Parts thinner than a cube may vanish. The result is the same on
   * every run. It takes a few passes over the mesh, and 8 bytes a vertex.
   *
   * @param vertices with one unit on all axes
   */
  public static Coarse coarsen(PointBatch vertices, int[] triangles, int mostTriangles) {
    if (mostTriangles < 1) {
      throw new IllegalArgumentException("a mesh of at most " + mostTriangles + " triangles");
    }
    int[] own = usedAndFinite(vertices, triangles);
    int count = survivors(triangles, own);
    if (count <= mostTriangles) {
      return collect(triangles, own);
    }
    double side = typicalEdge(vertices, triangles) * Math.sqrt(count / (double) mostTriangles);
    Clusters clusters = new Clusters(vertices, own, 4L * mostTriangles + 64);
    clusters.group(sideThatFits(clusters, triangles, side, mostTriangles));
    return collect(triangles, clusters.representatives());
  }

  private static double sideThatFits(Clusters clusters, int[] triangles, double guess, int most) {
    double tooSmall = 0;
    double fitting = Double.POSITIVE_INFINITY;
    double side = guess;
    for (int tried = 0; tried < TRIES || fitting == Double.POSITIVE_INFINITY; tried++) {
      double left = clusters.group(side) ? survivors(triangles, clusters.numbers()) : 8.0 * most;
      if (left > most) {
        tooSmall = side;
      } else if (left >= ENOUGH_SHARE * most) {
        return side;
      } else {
        fitting = side;
      }
      // On a surface the count falls with the square of the side. Where it does not, stride.
      side *= Math.max(tried < TRIES ? 0.25 : 2, Math.sqrt(left / (0.9 * most)));
      if (side <= tooSmall || side >= fitting) {
        side = Math.sqrt(tooSmall) * Math.sqrt(fitting);
      }
    }
    return fitting;
  }

  /** Each vertex's own number, or -1 if it cannot stand for others. */
  private static int[] usedAndFinite(PointBatch vertices, int[] triangles) {
    int[] own = new int[vertices.size()];
    Arrays.fill(own, -1);
    for (int vertex : triangles) {
      own[vertex] = vertex;
    }
    for (int i = 0; i < own.length; i++) {
      own[i] = Double.isFinite(vertices.x()[i] + vertices.y()[i] + vertices.z()[i]) ? own[i] : -1;
    }
    return own;
  }

  /** The median of a sample, which a few huge triangles do not sway. */
  private static double typicalEdge(PointBatch vertices, int[] triangles) {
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

  private static int survivors(int[] triangles, int[] merged) {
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

  private static Coarse collect(int[] triangles, int[] merged) {
    int[] sources = new int[survivors(triangles, merged)];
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
    return new Coarse(sources, corners);
  }
}
