package org.relievo.viewer.internal;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** Writes PTX files of scenes made of boxes, by casting a scanner's rays from each station. */
public final class StationScans {
  /** The colour of a station's marker. */
  public static final int MARKER = 0xffb627;

  /** A wall in the plane y = 0 that is 4 m long, 3 m high and 2 mm thick. */
  public static final List<double[]> THIN_WALL = List.of(new double[] {-2, 0, 0, 2, 0.002, 3});

  /** A hall from the origin to 10, 6, 3, with a thin partition at x = 6 that leaves a doorway. */
  public static final List<double[]> TWO_ROOMS =
      List.of(
          new double[] {-1, -1, -1, 11, 7, 0},
          new double[] {-1, -1, 3, 11, 7, 4},
          new double[] {-1, -1, 0, 0, 7, 3},
          new double[] {10, -1, 0, 11, 7, 3},
          new double[] {0, -1, 0, 10, 0, 3},
          new double[] {0, 6, 0, 10, 7, 3},
          new double[] {6, 0, 0, 6.02, 4.8, 3});

  private StationScans() {}

  /**
   * Writes a scan for each station. Each is turned another way about z, as a real scanner is.
   *
   * @param boxes the least x, y and z of each, and then the greatest
   * @param rows the rays from straight down to straight up; twice as many go round
   */
  public static Path write(Path file, List<double[]> boxes, int rows, double[]... stations)
      throws IOException {
    StringBuilder text = new StringBuilder();
    for (int scan = 0; scan < stations.length; scan++) {
      double[] at = stations[scan];
      double cos = Math.cos(scan + 0.5);
      double sin = Math.sin(scan + 0.5);
      String position = at[0] + " " + at[1] + " " + at[2];
      List<String> axes = List.of(cos + " " + sin + " 0", -sin + " " + cos + " 0", "0 0 1");
      text.append(2 * rows).append('\n').append(rows).append('\n').append(position).append('\n');
      axes.forEach(axis -> text.append(axis).append('\n'));
      axes.forEach(axis -> text.append(axis).append(" 0\n"));
      text.append(position).append(" 1\n");
      for (int ray = 0; ray < 2 * rows * rows; ray++) {
        int column = ray / rows;
        double azimuth = Math.PI * column / rows;
        double elevation = Math.PI * ((ray % rows + 0.5) / rows - 0.5);
        double x = Math.cos(elevation) * Math.cos(azimuth);
        double y = Math.cos(elevation) * Math.sin(azimuth);
        double z = Math.sin(elevation);
        double range = range(boxes, at, new double[] {cos * x - sin * y, sin * x + cos * y, z});
        for (double along : new double[] {x, y, z}) {
          text.append((float) (range * along + 0.0)).append(' ');
        }
        text.append("0.5\n");
      }
    }
    return Files.writeString(file, text);
  }

  /** The distance to the nearest box, or 0 for a miss. */
  private static double range(List<double[]> boxes, double[] from, double[] direction) {
    double nearest = Double.POSITIVE_INFINITY;
    for (double[] box : boxes) {
      double enters = 0;
      double leaves = Double.POSITIVE_INFINITY;
      for (int axis = 0; axis < 3; axis++) {
        double one = (box[axis] - from[axis]) / direction[axis];
        double other = (box[axis + 3] - from[axis]) / direction[axis];
        enters = Math.max(enters, Math.min(one, other));
        leaves = Math.min(leaves, Math.max(one, other));
      }
      nearest = enters <= leaves ? Math.min(nearest, enters) : nearest;
    }
    return Double.isFinite(nearest) ? nearest : 0;
  }
}
