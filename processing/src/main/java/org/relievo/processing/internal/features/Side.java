package org.relievo.processing.internal.features;

import java.util.List;
import java.util.function.Supplier;
import org.relievo.io.PointBatch;
import org.relievo.io.internal.Workers;
import org.relievo.processing.internal.neighbours.Neighbourhood;

/** Chooses the sign of normals, for one thread. */
interface Side {
  /** Negative if a point's normal must be reversed. */
  double agreement(Neighbourhood at, double normalX, double normalY, double normalZ);

  /** Looks at the cloud as far as the orientation needs, and gives a side for each thread. */
  static Supplier<Side> of(Orientation orientation, StoredCloud cloud, Surroundings surroundings) {
    if (orientation instanceof Orientation.Toward toward) {
      PointBatch place = new PointBatch(List.of(), 1);
      place.x()[0] = toward.x();
      place.y()[0] = toward.y();
      place.z()[0] = toward.z();
      place.setSize(1);
      surroundings.frame().accept(place);
      return () ->
          (at, x, y, z) ->
              x * (place.x()[0] - at.x())
                  + y * (place.y()[0] - at.y())
                  + z * (place.z()[0] - at.z());
    }
    Workers workers = surroundings.workers();
    if (orientation == Orientation.Rule.UP
        || (orientation == Orientation.Rule.AUTO && ScanKind.isFromAbove(cloud, workers))) {
      return () -> (at, x, y, z) -> z;
    }
    return new Guides(cloud.sample(Guides.SAMPLES), workers)::newSide;
  }
}
