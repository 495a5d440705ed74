package org.relievo.processing.internal.features;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import org.joml.Vector3d;
import org.jspecify.annotations.Nullable;
import org.relievo.io.PointBatch;
import org.relievo.processing.internal.geometry.Covariance;
import org.relievo.processing.internal.geometry.Eigensolver;
import org.relievo.processing.internal.geometry.PointVectors;

/** Flips whole patches of consistent normals so that each one faces outward. */
final class PatchOrientation {
  /** The normals of a closed surface cancel out, so that their mean is shorter than this. */
  private static final double CLOSED_MEAN_NORMAL = 0.3;

  /** A scene is one sheet if its smallest variance is below this fraction of the middle one. */
  private static final double SHEET_VARIANCE_RATIO = 0.1;

  /** The cosine of 80 degrees. A steeper sheet is a wall. */
  private static final double WALL_COSINE = 0.17;

  /** The sums over one patch's points, with positions relative to the scene's centre. */
  private static final class PatchSums {
    final Vector3d normal = new Vector3d();
    final Vector3d position = new Vector3d();
    double flux;
    double count;
  }

  private PatchOrientation() {}

  static void orientOutward(PointBatch points, float[] normals, int[] patches) {
    Vector3d center = new Vector3d(mean(points.x()), mean(points.y()), mean(points.z()));
    Covariance scene = new Covariance();
    Map<Integer, PatchSums> sums = new HashMap<>();
    for (int i = 0; i < patches.length; i++) {
      PatchSums sum = sums.computeIfAbsent(patches[i], unused -> new PatchSums());
      Vector3d normal = new Vector3d(normals[3 * i], normals[3 * i + 1], normals[3 * i + 2]);
      Vector3d offset = PointVectors.position(points, i, new Vector3d()).sub(center);
      sum.normal.add(normal);
      sum.position.add(offset);
      sum.flux += normal.dot(offset);
      sum.count++;
      scene.add(offset.x, offset.y, offset.z, 1);
    }
    Vector3d front = front(scene.solve());
    for (int i = 0; i < patches.length; i++) {
      if (outwardness(Objects.requireNonNull(sums.get(patches[i])), front, patches.length) < 0) {
        for (int axis = 0; axis < 3; axis++) {
          normals[3 * i + axis] *= -1;
        }
      }
    }
  }

  private static double mean(double[] values) {
    return Arrays.stream(values).average().orElse(0);
  }

  /** The front of a single sheet: its top, or a wall's south or east. Null for other scenes. */
  private static @Nullable Vector3d front(Eigensolver scene) {
    if (scene.smallest() > SHEET_VARIANCE_RATIO * scene.middle()) {
      return null;
    }
    Vector3d n = scene.normal();
    double side = Math.abs(n.z) > WALL_COSINE ? n.z : Math.abs(n.y) > WALL_COSINE ? -n.y : n.x;
    return n.mul(Math.copySign(1, side));
  }

  private static double outwardness(PatchSums sum, @Nullable Vector3d front, int total) {
    double closedLength = CLOSED_MEAN_NORMAL * sum.count;
    if (sum.normal.length() < closedLength) {
      // The flux of position through a closed surface is three times its signed volume.
      return sum.flux - sum.normal.dot(sum.position) / sum.count;
    }
    boolean isGround = 2 * sum.count > total && Math.abs(sum.normal.z) > closedLength;
    return front != null ? sum.normal.dot(front) : isGround ? sum.normal.z : sum.flux;
  }
}
