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
 * The points among which neighbours are sought, and the means to do it with.
 *
 * @param sources at least one, all in one coordinate system
 * @param filter points that fail it are no one's neighbours, and get no values
 * @param toWorkingFrame moves a batch from file coordinates to a frame with z up and one unit
 * @param yUp whether the frame stands the file's y upright, so that normals must be turned back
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

  /** Metres in the working unit, which is taken to be the metre unless a length is stated. */
  double unitSize() {
    Crs crs = sources.get(0).crs();
    Unit unit = crs == null ? null : crs.horizontalUnit();
    return unit == null || unit.isAngle() ? 1 : unit.size();
  }

  JobContext job() {
    return new JobContext(workers, new MemoryBudget(memory), progress);
  }
}
