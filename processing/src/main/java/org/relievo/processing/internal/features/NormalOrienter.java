package org.relievo.processing.internal.features;

import java.util.function.Supplier;
import org.joml.Vector3d;
import org.relievo.io.internal.util.Workers;
import org.relievo.processing.internal.features.NormalOrientation.OrientationMode;
import org.relievo.processing.internal.features.NormalOrientation.TowardViewpoint;
import org.relievo.processing.internal.neighbors.Neighborhood;
import org.relievo.processing.internal.scene.WorkingFrame;

/** Chooses the sign of normals by a {@link NormalOrientation}. Each thread has its own. */
interface NormalOrienter {
  /** Negative if a point's normal must be reversed. */
  double agreement(Neighborhood point, double normalX, double normalY, double normalZ);

  /** Analyses the cloud if the orientation needs that, and returns a factory of orienters. */
  static Supplier<NormalOrienter> of(
      NormalOrientation orientation, SpilledSources spilled, WorkingFrame frame, Workers workers) {
    if (orientation instanceof TowardViewpoint toward) {
      Vector3d eye = frame.toWorking(new Vector3d(toward.x(), toward.y(), toward.z()));
      return () ->
          (at, x, y, z) -> x * (eye.x - at.x()) + y * (eye.y - at.y()) + z * (eye.z - at.z());
    }
    if (orientation == OrientationMode.UP
        || (orientation == OrientationMode.AUTO && AerialScanDetector.isAerial(spilled, workers))) {
      return () -> (point, x, y, z) -> z;
    }
    return new OrientedSample(spilled.cloud, workers)::newOrienter;
  }
}
