package org.relievo.processing.internal.features;

import java.util.List;
import java.util.function.Consumer;
import org.relievo.io.Crs;
import org.relievo.io.PointBatch;
import org.relievo.io.PointSource;
import org.relievo.io.Unit;
import org.relievo.io.internal.util.JobContext;
import org.relievo.io.internal.util.MemoryBudget;
import org.relievo.io.internal.util.Progress;
import org.relievo.io.internal.util.Workers;
import org.relievo.processing.internal.scene.PointFilter;

/**
 * The input of a feature computation: the points, and the resources to use.
 *
 * @param sources at least one, all in one coordinate system
 * @param filter points that fail it get no values, and are not used as neighbours
 * @param toWorkingFrame transforms a batch from file coordinates to a frame with z up and one unit
 * @param yUp whether the file's y axis is up, so that normals must be rotated back to its axes
 * @param memory the budget in bytes, beyond which a temporary file is used
 */
public record FeatureContext(
    List<PointSource> sources,
    PointFilter filter,
    Consumer<PointBatch> toWorkingFrame,
    boolean yUp,
    long memory,
    Workers workers,
    Progress progress) {

  /** The size of the working unit in metres. It is 1 unless the CRS states a unit of length. */
  double unitSize() {
    Crs crs = sources.get(0).crs();
    Unit unit = crs == null ? null : crs.horizontalUnit();
    return unit == null || unit.isAngle() ? 1 : unit.size();
  }

  JobContext job() {
    return new JobContext(workers, new MemoryBudget(memory), progress);
  }
}
