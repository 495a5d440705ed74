package org.relievo.processing.internal.features;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;
import org.relievo.io.Attributes;
import org.relievo.io.Column;
import org.relievo.io.PointBatch;
import org.relievo.io.PointSource;
import org.relievo.processing.internal.neighbors.KdTree;
import org.relievo.processing.internal.scene.PointFilter;

/**
 * Reads parts, filters and transforms their points, and adds them to {@link SpilledSources}. Each
 * thread has its own.
 */
final class SourceSpiller {
  private final FeatureContext context;
  private final SpilledSources spilled;
  private final PointMask excluded;
  private final @Nullable GroundCollector ground;
  private PointSource.@Nullable Reader reader;
  private int source;
  private int pointsRead;
  private int[] kept = {};

  SourceSpiller(
      FeatureContext context,
      SpilledSources spilled,
      PointMask excluded,
      @Nullable GroundCollector ground) {
    this.context = context;
    this.spilled = spilled;
    this.excluded = excluded;
    this.ground = ground;
  }

  /** Reads the part at an index of {@link SpilledSources#parts}. */
  void load(int index) {
    SpilledSources.SourcePart part = spilled.parts.get(index);
    if (reader == null || source != part.source()) {
      source = part.source();
      List<String> names = new ArrayList<>(context.filter().columns());
      names.addAll(GroundCollector.COLUMNS);
      reader = context.sources().get(source).reader(names);
    }
    BitSet removed = excluded.indicesIn(source, part.number());
    BitSet skipped = new BitSet();
    pointsRead = 0;
    reader.read(
        part.number(),
        batch -> {
          skipFiltered(batch, skipped);
          countGround(batch);
          context.toWorkingFrame().accept(batch);
          if (ground != null) {
            ground.add(source, batch, removed, pointsRead);
          }
          int size = batch.size();
          retain(batch, removed, skipped);
          spilled.cloud.append(index, batch);
          pointsRead += size;
        });
    spilled.skipped.set(source, part.number(), skipped);
  }

  private void skipFiltered(PointBatch batch, BitSet skipped) {
    PointFilter filter = context.filter();
    if (filter.isSelective() || (!filter.keepNoise() && !batch.columns().isEmpty())) {
      IntPredicate passes = filter.test(batch);
      for (int i = 0; i < batch.size(); i++) {
        if (!passes.test(i)) {
          skipped.set(pointsRead + i);
        }
      }
    }
  }

  private void countGround(PointBatch batch) {
    Column codes = batch.find(Attributes.CLASSIFICATION);
    int count = 0;
    for (int i = 0; codes != null && i < batch.size(); i++) {
      count += codes.get(i) == GroundCollector.GROUND_CLASS ? 1 : 0;
    }
    spilled.groundCount.addAndGet(count);
  }

  private void retain(PointBatch batch, BitSet removed, BitSet skipped) {
    if (kept.length < batch.size()) {
      kept = new int[batch.size()];
    }
    int count = 0;
    for (int i = 0; i < batch.size(); i++) {
      if (!KdTree.accepts(batch.x()[i], batch.y()[i], batch.z()[i])
          || removed.get(pointsRead + i)) {
        skipped.set(pointsRead + i);
      } else if (!skipped.get(pointsRead + i)) {
        kept[count++] = i;
      }
    }
    if (count < batch.size()) {
      batch.gather(batch, kept, count);
    }
  }
}
