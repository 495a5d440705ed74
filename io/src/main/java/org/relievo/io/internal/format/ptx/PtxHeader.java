package org.relievo.io.internal.format.ptx;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.relievo.io.internal.format.scan.ScanPose;
import org.relievo.io.internal.source.Scan.ScanStation;

/**
 * The ten lines before a scan's points: its columns, its rows, the scanner's position and three
 * axes, and a 4 x 4 matrix that multiplies row vectors.
 *
 * @param station the scanner's position, in the file's coordinates
 * @param lacksMatrix whether the matrix was unusable, so that the pose has another origin
 */
record PtxHeader(long columns, long rows, ScanPose pose, ScanStation station, boolean lacksMatrix) {
  /** The number of values on each line. */
  static final List<Integer> SHAPE = List.of(1, 1, 3, 3, 3, 3, 4, 4, 4, 4);

  private static final int POSITION = 2;
  private static final int AXES = 3;
  private static final int MATRIX = 6;

  static PtxHeader of(List<double[]> lines) {
    ScanStation position = point(lines.get(POSITION));
    ScanPose pose = matrix(lines.subList(MATRIX, SHAPE.size()));
    boolean lacksMatrix = !pose.isUsable();
    if (lacksMatrix) {
      ScanPose stated = new ScanPose(axes(lines.subList(AXES, MATRIX)), position);
      pose = stated.isUsable() ? stated : ScanPose.IDENTITY;
    }
    // Points that are registered already have the identity, and only the position tells the
    // station.
    ScanStation station = pose.isIdentity() ? position : pose.origin();
    return new PtxHeader(
        (long) lines.get(0)[0], (long) lines.get(1)[0], pose, station, lacksMatrix);
  }

  /** Some writers transpose the matrix, which shows in a translation in its last column. */
  private static ScanPose matrix(List<double[]> rows) {
    List<double[]> columns = new ArrayList<>();
    for (int i = 0; i < 4; i++) {
      columns.add(new double[] {rows.get(0)[i], rows.get(1)[i], rows.get(2)[i]});
    }
    List<double[]> vectors = isZero(rows.get(3)) && !isZero(columns.get(3)) ? columns : rows;
    return new ScanPose(axes(vectors), point(vectors.get(3)));
  }

  private static double[] axes(List<double[]> vectors) {
    double[] axes = new double[9];
    Arrays.setAll(axes, i -> vectors.get(i / 3)[i % 3]);
    return axes;
  }

  private static ScanStation point(double[] values) {
    return new ScanStation(values[0], values[1], values[2]);
  }

  /** Whether the first three values are 0, as those of a missed return are. */
  static boolean isZero(double[] values) {
    return values[0] == 0 && values[1] == 0 && values[2] == 0;
  }

  /** The number of points that the grid has, missed returns included. */
  double cells() {
    return (double) columns * (double) rows;
  }
}
