package org.relievo.processing.internal.features;

import java.util.List;
import java.util.function.Supplier;
import org.relievo.io.PointBatch;
import org.relievo.io.internal.util.Workers;
import org.relievo.processing.internal.features.NormalOrientation.OrientationMode;
import org.relievo.processing.internal.features.NormalOrientation.TowardViewpoint;
import org.relievo.processing.internal.neighbors.Neighborhood;
import org.relievo.processing.internal.scene.WorkingFrame;

/**
 * Chooses the sign of normals, according to a {@link NormalOrientation}. Each thread has its own.
 */
interface NormalOrienter {
  /** Negative if a point's normal must be reversed. */
  double agreement(Neighborhood point, double normalX, double normalY, double normalZ);

  /** Analyses the cloud if the orientation needs that, and returns a factory of orienters. */
  static Supplier<NormalOrienter> of(
      NormalOrientation orientation, SpilledSources spilled, WorkingFrame frame, Workers workers) {
    if (orientation instanceof TowardViewpoint toward) {
      PointBatch viewpoint = new PointBatch(List.of(), 1);
      viewpoint.x()[0] = toward.x();
      viewpoint.y()[0] = toward.y();
      viewpoint.z()[0] = toward.z();
      viewpoint.setSize(1);
      frame.apply(viewpoint);
      return () ->
          (point, x, y, z) ->
              x * (viewpoint.x()[0] - point.x())
                  + y * (viewpoint.y()[0] - point.y())
                  + z * (viewpoint.z()[0] - point.z());
    }
    if (orientation == OrientationMode.UP
        || (orientation == OrientationMode.AUTO && AerialScanDetector.isAerial(spilled, workers))) {
      return () -> (point, x, y, z) -> z;
    }
    return new OrientedSample(spilled.cloud.sample(OrientedSample.SAMPLES, workers), workers)
        ::newOrienter;
  }
}
