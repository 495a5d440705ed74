package org.relievo.processing.internal.features;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.relievo.io.PointBatch;
import org.relievo.processing.internal.geometry.Covariance;
import org.relievo.processing.internal.geometry.Eigensolver;

/** Flips whole patches of consistent normals so that each one faces outward. */
final class PatchOrientation {
  /** The normals of a closed surface cancel out, so that their mean is shorter than this. */
  private static final double CLOSED_MEAN_NORMAL = 0.3;

  /**
   * A scene is a single sheet if its smallest variance is below this fraction of the middle one.
   */
  private static final double SHEET_VARIANCE_RATIO = 0.1;

  /** The cosine of 80 degrees. A steeper sheet is a wall. */
  private static final double WALL_COSINE = 0.17;

  // Offsets into each patch's array of sums. Positions are relative to the scene's centre.
  private static final int NORMAL = 0;
  private static final int POSITION = 3;
  private static final int FLUX = 6;
  private static final int COUNT = 7;

  private PatchOrientation() {}

  static void orientOutward(PointBatch points, float[] normals, int[] patches) {
    double[][] axes = {points.x(), points.y(), points.z()};
    double[] center = new double[3];
    Arrays.setAll(center, axis -> Arrays.stream(axes[axis]).average().orElse(0));
    Covariance scene = new Covariance();
    Map<Integer, double[]> sums = new HashMap<>();
    for (int i = 0; i < patches.length; i++) {
      double[] sum = sums.computeIfAbsent(patches[i], unused -> new double[COUNT + 1]);
      for (int axis = 0; axis < 3; axis++) {
        sum[NORMAL + axis] += normals[3 * i + axis];
        sum[POSITION + axis] += axes[axis][i] - center[axis];
        sum[FLUX] += normals[3 * i + axis] * (axes[axis][i] - center[axis]);
      }
      sum[COUNT]++;
      scene.add(axes[0][i] - center[0], axes[1][i] - center[1], axes[2][i] - center[2], 1);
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

  /**
   * The front of a single sheet: its top, or for a wall the south or east. Null for other scenes.
   */
  private static double @Nullable [] front(Eigensolver scene) {
    if (scene.smallest() > SHEET_VARIANCE_RATIO * scene.middle()) {
      return null;
    }
    double x = scene.normalX();
    double y = scene.normalY();
    double z = scene.normalZ();
    double sign =
        Math.copySign(1, Math.abs(z) > WALL_COSINE ? z : Math.abs(y) > WALL_COSINE ? -y : x);
    return new double[] {sign * x, sign * y, sign * z};
  }

  private static double outwardness(double[] sum, double @Nullable [] front, int total) {
    double count = sum[COUNT];
    if (Math.sqrt(dot(sum, NORMAL, sum, NORMAL)) < CLOSED_MEAN_NORMAL * count) {
      // The flux of position through a closed surface is three times its signed volume.
      return sum[FLUX] - dot(sum, NORMAL, sum, POSITION) / count;
    }
    if (front != null) {
      return dot(sum, NORMAL, front, 0);
    }
    boolean isGround = 2 * count > total && Math.abs(sum[NORMAL + 2]) > CLOSED_MEAN_NORMAL * count;
    return isGround ? sum[NORMAL + 2] : sum[FLUX];
  }

  private static double dot(double[] a, int from, double[] b, int otherFrom) {
    return a[from] * b[otherFrom] + a[from + 1] * b[otherFrom + 1] + a[from + 2] * b[otherFrom + 2];
  }
}
