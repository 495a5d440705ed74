package org.relievo.processing.internal.features;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.relievo.io.PointBatch;
import org.relievo.processing.internal.geometry.Covariance;
import org.relievo.processing.internal.geometry.Eigensolver;

/** Chooses which side of each patch of consistent normals is its outside. */
final class PatchOrientation {
  /** The normals of a closed surface cancel: their mean is shorter than this. */
  private static final double CLOSED = 0.3;

  /** A scene is one sheet if its least variance is below this share of the next. */
  private static final double THIN = 0.1;

  /** The cosine of 80 degrees, beyond which a sheet is a wall. */
  private static final double WALL = 0.17;

  // The sums that are kept for each patch, with positions from the middle of the scene.
  private static final int NORMAL = 0;
  private static final int POSITION = 3;
  private static final int FLUX = 6;
  private static final int COUNT = 7;

  private PatchOrientation() {}

  static void orientOutward(PointBatch points, float[] normals, int[] patches) {
    double[][] axes = {points.x(), points.y(), points.z()};
    double[] middle = new double[3];
    Arrays.setAll(middle, axis -> Arrays.stream(axes[axis]).average().orElse(0));
    Covariance scene = new Covariance();
    Map<Integer, double[]> sums = new HashMap<>();
    for (int i = 0; i < patches.length; i++) {
      double[] sum = sums.computeIfAbsent(patches[i], unused -> new double[COUNT + 1]);
      for (int axis = 0; axis < 3; axis++) {
        sum[NORMAL + axis] += normals[3 * i + axis];
        sum[POSITION + axis] += axes[axis][i] - middle[axis];
        sum[FLUX] += normals[3 * i + axis] * (axes[axis][i] - middle[axis]);
      }
      sum[COUNT]++;
      scene.add(axes[0][i] - middle[0], axes[1][i] - middle[1], axes[2][i] - middle[2], 1);
    }
    double[] front = front(scene.solve());
    for (int i = 0; i < patches.length; i++) {
      if (outwardness(Objects.requireNonNull(sums.get(patches[i])), front, patches.length) < 0) {
        for (int axis = 0; axis < 3; axis++) {
          normals[3 * i + axis] *= -1;
        }
      }
    }
  }

  /** The side that a sheet shows: its top, or for a wall the south or east. Else null. */
  private static double @Nullable [] front(Eigensolver scene) {
    if (scene.smallest() > THIN * scene.middle()) {
      return null;
    }
    double x = scene.normalX();
    double y = scene.normalY();
    double z = scene.normalZ();
    double sign = Math.copySign(1, Math.abs(z) > WALL ? z : Math.abs(y) > WALL ? -y : x);
    return new double[] {sign * x, sign * y, sign * z};
  }

  private static double outwardness(double[] sum, double @Nullable [] front, int total) {
    double count = sum[COUNT];
    if (Math.sqrt(dot(sum, NORMAL, sum, NORMAL)) < CLOSED * count) {
      // About its own middle, the flux of a closed surface is three times its volume.
      return sum[FLUX] - dot(sum, NORMAL, sum, POSITION) / count;
    }
    if (front != null) {
      return dot(sum, NORMAL, front, 0);
    }
    boolean isGround = 2 * count > total && Math.abs(sum[NORMAL + 2]) > CLOSED * count;
    return isGround ? sum[NORMAL + 2] : sum[FLUX];
  }

  private static double dot(double[] a, int from, double[] b, int otherFrom) {
    return a[from] * b[otherFrom] + a[from + 1] * b[otherFrom + 1] + a[from + 2] * b[otherFrom + 2];
  }
}
