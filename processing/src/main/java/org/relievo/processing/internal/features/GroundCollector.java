package org.relievo.processing.internal.features;

import java.util.BitSet;
import java.util.List;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;
import org.relievo.io.Attributes;
import org.relievo.io.Column;
import org.relievo.io.PointBatch;
import org.relievo.io.internal.util.Workers;
import org.relievo.processing.internal.neighbors.KdTree;
import org.relievo.processing.internal.scene.PointFilter;

/** Gathers the ground from all points, whatever the filters say. Any thread may add to it. */
final class GroundCollector {
  static final List<String> COLUMNS = List.of(Attributes.CLASSIFICATION, Attributes.WITHHELD);

  static final int GROUND_CLASS = 2;

  private static final double FINEST_SQUARE = 1.0 / 256;
  private static final PointFilter NO_NOISE =
      new PointFilter(null, PointFilter.ReturnFilter.ALL, null, null, false);

  /** Of the ground class once any of that is seen, and until then of all points. */
  private LowestPointGrid lowest = new LowestPointGrid(FINEST_SQUARE);

  private final BitSet classified = new BitSet();

  /** Takes a batch in the working frame, less the points whose places, from the first, are set. */
  synchronized void add(int source, PointBatch batch, BitSet removed, int firstPlace) {
    Column codes = batch.find(Attributes.CLASSIFICATION);
    IntPredicate isSound = NO_NOISE.test(batch);
    for (int i = 0; i < batch.size(); i++) {
      boolean isGround = codes != null && codes.get(i) == GROUND_CLASS;
      if ((isGround || classified.isEmpty())
          && isSound.test(i)
          && !removed.get(firstPlace + i)
          && KdTree.accepts(batch.x()[i], batch.y()[i], batch.z()[i])) {
        if (isGround) {
          lowest = classified.isEmpty() ? new LowestPointGrid(FINEST_SQUARE) : lowest;
          classified.set(source);
        }
        lowest.add(batch.x()[i], batch.y()[i], batch.z()[i]);
      }
    }
  }

  synchronized GroundSurface surface(FeatureContext context) {
    PointBatch points = lowest.points();
    lowest = new LowestPointGrid(FINEST_SQUARE);
    Workers workers = context.workers();
    return new GroundSurface(
        classified.isEmpty() ? GroundEstimate.of(points, context.unitSize(), workers) : points,
        workers);
  }

  /** What to say of a source's heights, or null if they rest on its own ground class. */
  synchronized @Nullable String warning(int source) {
    if (classified.get(source)) {
      return null;
    }
    String ground =
        classified.isEmpty() ? "an estimate from the lowest points" : "that of the other inputs";
    return "has no ground class (2), so height-above-ground rests on " + ground;
  }
}
