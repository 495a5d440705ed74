package org.relievo.processing.internal.features;

import java.util.BitSet;
import java.util.List;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;
import org.relievo.io.Attributes;
import org.relievo.io.Column;
import org.relievo.io.PointBatch;
import org.relievo.io.internal.util.BoundingBox;
import org.relievo.io.internal.util.Workers;
import org.relievo.processing.internal.geometry.PointBatches;
import org.relievo.processing.internal.neighbors.KdTree;
import org.relievo.processing.internal.scene.PointFilter;
import org.relievo.processing.internal.scene.WorkingFrame;
import org.relievo.processing.internal.terrain.GroundFilter;

/**
 * Collects the ground for height above ground: the points of the ground class, or if there are
 * none, those that the {@link GroundFilter} finds. It ignores the user's filters, and is
 * thread-safe.
 */
final class GroundCollector {
  static final List<String> COLUMNS = List.of(Attributes.CLASSIFICATION, Attributes.WITHHELD);
  static final int GROUND_CLASS = 2;
  private static final double MIN_CELL_SIZE = 1.0 / 256;

  /** In metres. For a smaller scene, such as one object, the filter's lengths are scaled down. */
  private static final double MIN_SCENE_WIDTH = 16;

  private static final PointFilter NO_NOISE =
      new PointFilter(null, PointFilter.ReturnFilter.ALL, null, null, false);

  /** The lowest points of the ground class, or of all classes until any ground has been seen. */
  private LowestPointGrid lowest = new LowestPointGrid(MIN_CELL_SIZE);

  private final BitSet classifiedSources = new BitSet();

  /** Adds a batch in the working frame, except the points at the excluded indices of its part. */
  synchronized void add(int source, PointBatch batch, BitSet excluded, int firstIndex) {
    Column classes = batch.find(Attributes.CLASSIFICATION);
    IntPredicate isNotNoise = NO_NOISE.test(batch);
    for (int i = 0; i < batch.size(); i++) {
      boolean isGround = classes != null && classes.get(i) == GROUND_CLASS;
      if ((isGround || classifiedSources.isEmpty())
          && isNotNoise.test(i)
          && !excluded.get(firstIndex + i)
          && KdTree.accepts(batch.x()[i], batch.y()[i], batch.z()[i])) {
        if (isGround) {
          lowest = classifiedSources.isEmpty() ? new LowestPointGrid(MIN_CELL_SIZE) : lowest;
          classifiedSources.set(source);
        }
        lowest.add(batch.x()[i], batch.y()[i], batch.z()[i]);
      }
    }
  }

  /** Builds the ground surface, and frees the collected points. */
  synchronized GroundSurface surface(WorkingFrame frame, Workers workers) {
    PointBatch points = lowest.points();
    lowest = new LowestPointGrid(MIN_CELL_SIZE);
    if (classifiedSources.isEmpty() && points.size() > 0) {
      BoundingBox bounds = PointBatches.bounds(points, 0, points.size());
      double width = Math.max(MIN_CELL_SIZE, Math.max(bounds.size(0), bounds.size(1)));
      double meter = Math.min(frame.unitsPerMeter(), width / MIN_SCENE_WIDTH);
      points = GroundFilter.groundPoints(points, spacing(points, meter), meter, workers);
    }
    return new GroundSurface(points, workers);
  }

  /** Estimates the spacing in plan, from the first cell size at which cells average two points. */
  private static double spacing(PointBatch points, double meter) {
    PointBatch cells = points;
    for (double size = Math.scalb(1.0, Math.getExponent(meter)); ; size *= 2) {
      cells = LowestPointGrid.of(cells, size).points();
      // Cells never span an axis, so the last four may never merge.
      if (cells.size() <= Math.max(4, points.size() / 2)) {
        return size * Math.sqrt((double) cells.size() / points.size());
      }
    }
  }

  /** The warning about a source's heights, or null if it has a ground class of its own. */
  synchronized @Nullable String warning(int source) {
    if (classifiedSources.get(source)) {
      return null;
    }
    String ground =
        classifiedSources.isEmpty()
            ? "a ground estimated from the lowest points"
            : "the ground of the other inputs";
    return "has no ground class (2), so height-above-ground is measured from " + ground;
  }
}
