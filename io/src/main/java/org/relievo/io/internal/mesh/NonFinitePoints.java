package org.relievo.io.internal.mesh;

import java.util.List;
import org.relievo.io.PointBatch;
import org.relievo.io.internal.InputFile;

/** Counts and reports points whose position is NaN or infinite. They keep their place. */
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

  /** Refuses a file that has points, but none with a position. */
  public static void requireSomeFinite(InputFile file, long nonFinite, long points) {
    if (points > 0 && nonFinite == points) {
      throw file.error("no vertex has three finite numbers as its position; export the file again");
    }
  }

  public static void report(long nonFinite, long points, List<String> warnings) {
    if (nonFinite > 0) {
      warnings.add(
          "the position of " + nonFinite + " of " + points + " vertices is not a finite number");
    }
  }
}
