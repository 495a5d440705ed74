package org.relievo.processing.internal.outofcore;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.Stream;
import org.relievo.io.PointBatch;
import org.relievo.io.internal.util.SpillStore;
import org.relievo.io.internal.util.Workers;

/**
 * The positions of a cloud in a {@link SpillStore}. Each point has a slot, which is also its index
 * in the cloud's other columns.
 *
 * <p>Slots are given out in the order in which threads deliver points, which varies between runs.
 * The cloud therefore records the slots of each part of its input, and whatever must be repeatable
 * goes through the points in the order of {@link #ranges()}.
 */
public final class SpilledCloud {
  /** Reading one point alone takes about as long as reading this many in a row. */
  private static final int POINTS_PER_READ = 512;

  private final SpillStore store;
  private final SpillColumn x;
  private final SpillColumn y;
  private final SpillColumn z;
  private final List<List<SlotRange>> parts;
  private final AtomicLong size = new AtomicLong();

  public SpilledCloud(SpillStore store, int partCount) {
    this.store = store;
    x = newColumn();
    y = newColumn();
    z = newColumn();
    parts = Stream.<List<SlotRange>>generate(ArrayList::new).limit(partCount).toList();
  }

  /** Appends finite points to a part. Several threads may append to different parts at once. */
  public void append(int part, PointBatch points) {
    long first = size.getAndAdd(points.size());
    write(first, points);
    for (int from = 0; from < points.size(); from += SlotRange.MAX_COUNT) {
      int count = Math.min(SlotRange.MAX_COUNT, points.size() - from);
      parts.get(part).add(new SlotRange(first + from, count));
    }
  }

  void write(long firstSlot, PointBatch points) {
    x.write(firstSlot, points.x(), 0, points.size());
    y.write(firstSlot, points.y(), 0, points.size());
    z.write(firstSlot, points.z(), 0, points.size());
  }

  /** Appends the positions in some slots to a batch. */
  public void read(long firstSlot, int count, PointBatch into) {
    int start = into.size();
    into.reserve(start + count);
    x.read(firstSlot, into.x(), start, count);
    y.read(firstSlot, into.y(), start, count);
    z.read(firstSlot, into.z(), start, count);
    into.setSize(start + count);
  }

  public long size() {
    return size.get();
  }

  /** A new column in the same store, for one value for each point. */
  public SpillColumn newColumn() {
    return new SpillColumn(store);
  }

  /** The slots of one part's points, in input order. */
  public List<SlotRange> ranges(int part) {
    return parts.get(part);
  }

  /** The slots of all points, in input order. */
  public List<SlotRange> ranges() {
    return parts.stream().flatMap(List::stream).toList();
  }

  /** A stratified random sample of the points, which does not depend on threads or memory. */
  public PointBatch sample(int maxPoints, Workers workers) {
    int count = (int) Math.min(maxPoints, size());
    long[] ordinals = new long[count];
    SplittableRandom random = new SplittableRandom(1);
    for (int i = 0; i < count; i++) {
      ordinals[i] = random.nextLong(i * size() / count, (i + 1) * size() / count);
    }
    List<SlotRange> ranges = ranges();
    long[] starts = new long[ranges.size() + 1];
    for (int i = 0; i < ranges.size(); i++) {
      starts[i + 1] = starts[i] + ranges.get(i).count();
    }
    PointBatch sample = new PointBatch(List.of(), count);
    sample.setSize(count);
    workers.forEach(
        ranges.size(),
        () -> new PointBatch(List.of(), 0),
        (batch, range) -> {
          int first = firstFrom(ordinals, starts[range]);
          int end = firstFrom(ordinals, starts[range + 1]);
          SlotRange slots = ranges.get(range);
          boolean readsAll = (end - first) * POINTS_PER_READ > slots.count();
          batch.setSize(0);
          read(slots.first(), readsAll ? slots.count() : 0, batch);
          for (int i = first; i < end; i++) {
            int index = (int) (ordinals[i] - starts[range]);
            if (!readsAll) {
              read(slots.first() + index, 1, batch);
              index = i - first;
            }
            sample.x()[i] = batch.x()[index];
            sample.y()[i] = batch.y()[index];
            sample.z()[i] = batch.z()[index];
          }
        });
    return sample;
  }

  private static int firstFrom(long[] sorted, long value) {
    int found = Arrays.binarySearch(sorted, value);
    return found < 0 ? -found - 1 : found;
  }
}
