package org.relievo.processing.internal.features;

import java.util.List;
import java.util.function.Supplier;
import org.relievo.io.PointBatch;
import org.relievo.io.internal.util.Workers;
import org.relievo.processing.internal.neighbors.Neighborhood;

/** Chooses the sign of normals, for one thread. */
interface NormalOrienter {
  /** Negative if a point's normal must be reversed. */
  double agreement(Neighborhood at, double normalX, double normalY, double normalZ);

  /** Looks at the cloud as far as the orientation needs, and gives a side for each thread. */
  static Supplier<NormalOrienter> of(
      NormalOrientation orientation, SpilledSources spilled, FeatureContext context) {
    if (orientation instanceof NormalOrientation.TowardViewpoint toward) {
      PointBatch place = new PointBatch(List.of(), 1);
      place.x()[0] = toward.x();
      place.y()[0] = toward.y();
      place.z()[0] = toward.z();
      place.setSize(1);
      context.toWorkingFrame().accept(place);
      return () ->
          (at, x, y, z) ->
              x * (place.x()[0] - at.x())
                  + y * (place.y()[0] - at.y())
                  + z * (place.z()[0] - at.z());
    }
    Workers workers = context.workers();
    if (orientation == NormalOrientation.OrientationMode.UP
        || (orientation == NormalOrientation.OrientationMode.AUTO
            && AerialScanDetector.isAerial(spilled, workers))) {
      return () -> (at, x, y, z) -> z;
    }
    return new OrientedSample(spilled.cloud.sample(OrientedSample.SAMPLES, workers), workers)
        ::newOrienter;
  }
}
