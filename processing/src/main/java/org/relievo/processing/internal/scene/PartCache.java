package org.relievo.processing.internal.scene;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.relievo.io.Attribute;
import org.relievo.io.PointBatch;
import org.relievo.io.PointSource;
import org.relievo.io.RelievoException;
import org.relievo.io.internal.util.SpillStore;
import org.relievo.processing.internal.outofcore.SpillColumn;
import org.relievo.processing.internal.scene.PackedPoints.PackedLayout;

/**
 * The decoded points of a {@link PointStream}'s parts, as {@link PackedPoints}, so that a later
 * pass need not decode them again. They stay in memory up to a budget, and then go to a temporary
 * file if there is one. Nothing is evicted, since every pass reads in the same order. The cache
 * only saves time: a part that finds no room, or that cannot be written, is simply left out.
 */
final class PartCache {
  /** A batch whose words are in memory, or else at a slot of the file. */
  private record CachedBatch(PackedLayout layout, long @Nullable [] words, long slot) {}

  private final AtomicReferenceArray<@Nullable List<CachedBatch>> parts;
  private final AtomicLong memoryLeft;
  private final @Nullable SpillStore store;
  private final @Nullable SpillColumn file;
  private final AtomicLong nextSlot = new AtomicLong();

  /** How many words the file may take; negative until it is first needed. */
  private volatile long maxSlots = -1;

  PartCache(int partCount, long memory, @Nullable SpillStore store) {
    parts = new AtomicReferenceArray<>(partCount);
    memoryLeft = new AtomicLong(memory);
    this.store = store;
    file = store == null ? null : new SpillColumn(store);
  }

  boolean hasRoom() {
    return memoryLeft.get() > 0 || nextSlot.get() < maxSlots();
  }

  /** Half of the disk's free space is left for the output and for other programs. */
  private long maxSlots() {
    if (maxSlots < 0) {
      maxSlots = store == null ? 0 : store.freeDiskBytes() / 2 / Long.BYTES;
    }
    return maxSlots;
  }

  /** One thread's access to the cache. */
  final class PartCursor {
    private final PackedPoints.PointPacker packer = new PackedPoints.PointPacker();
    private @Nullable List<CachedBatch> recording;
    private PointBatch batch = new PointBatch(List.of(), 0);
    private long[] buffer = {};

    /** Passes on a part's batches if it is cached, and returns whether it is. */
    boolean replay(int part, Consumer<PointBatch> sink) {
      List<CachedBatch> cached = parts.get(part);
      if (cached == null) {
        return false;
      }
      for (CachedBatch one : cached) {
        if (!batch.attributes().equals(one.layout.attributes())) {
          batch = new PointBatch(one.layout.attributes(), one.layout.size());
        }
        new PackedPoints(one.layout, wordsOf(one)).unpack(batch);
        sink.accept(batch);
      }
      return true;
    }

    private long[] wordsOf(CachedBatch one) {
      if (one.words != null) {
        return one.words;
      }
      int count = one.layout.words();
      buffer = buffer.length < count ? new long[count] : buffer;
      Objects.requireNonNull(file).read(one.slot, buffer, 0, count);
      return buffer;
    }

    /** Starts a part, whose batches are then given to {@link #record}. */
    void start() {
      recording = hasRoom() ? new ArrayList<>() : null;
    }

    void record(PointBatch points, List<Attribute> attributes, PointSource source) {
      if (recording != null) {
        CachedBatch stored = store(packer.pack(points, attributes, source));
        if (stored == null) {
          recording = null;
        } else {
          recording.add(stored);
        }
      }
    }

    void finish(int part) {
      parts.set(part, recording);
      recording = null;
    }
  }

  private @Nullable CachedBatch store(PackedPoints points) {
    long[] words = points.words();
    if (memoryLeft.addAndGet(-points.bytes()) >= 0) {
      return new CachedBatch(points.layout(), words, 0);
    }
    long slot = nextSlot.getAndAdd(words.length);
    if (file == null || slot + words.length > maxSlots()) {
      return null;
    }
    try {
      file.write(slot, words, 0, words.length);
      return new CachedBatch(points.layout(), null, slot);
    } catch (RelievoException diskIsFull) {
      maxSlots = 0;
      return null;
    }
  }
}
