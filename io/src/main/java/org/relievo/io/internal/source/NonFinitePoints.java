package org.relievo.io.internal.source;

import java.util.List;
import org.relievo.io.PointBatch;

/** Counts and reports points whose position is NaN or infinite. Readers keep such points. */
public final class NonFinitePoints {
  private NonFinitePoints() {}

  public static int count(PointBatch points) {
    double[] x = points.x();
    double[] y = points.y();
    double[] z = points.z();
    int count = 0;
    for (int i = 0; i < points.size(); i++) {
      if (!(Double.isFinite(x[i]) && Double.isFinite(y[i]) && Double.isFinite(z[i]))) {
        count++;
      }
    }
    return count;
  }

  /** Refuses a file with no finite point. The message includes the first of the causes, if any. */
  public static void requireSomeFinite(
      InputFile file, long nonFinite, long points, List<String> causes) {
    if (points > 0 && nonFinite == points) {
      String cause = causes.isEmpty() ? "" : " (" + causes.get(0) + ")";
      throw file.error(
          "no vertex has three finite numbers as its position" + cause + "; export the file again");
    }
  }

  public static void report(long nonFinite, long points, List<String> warnings) {
    if (nonFinite > 0) {
      warnings.add(
          "the position of " + nonFinite + " of " + points + " vertices is not a finite number");
    }
  }

  /** Warns if some of a file's vertices are not finite, and refuses the file if none is finite. */
  public static void check(InputFile file, PointBatch vertices, List<String> warnings) {
    int nonFinite = count(vertices);
    requireSomeFinite(file, nonFinite, vertices.size(), warnings);
    report(nonFinite, vertices.size(), warnings);
  }
}
