package org.relievo.viewer.internal.interactive;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.SortedMap;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.function.Consumer;
import org.relievo.io.Attribute;
import org.relievo.io.PointBatch;
import org.relievo.io.PointSource;
import org.relievo.io.internal.util.BoundsBuilder;
import org.relievo.io.internal.util.Progress;
import org.relievo.io.internal.util.Workers;
import org.relievo.processing.internal.octree.OctreeNode;
import org.relievo.processing.internal.octree.PointOctree;

/** A sample of the points that have been read so far, to show while a cloud is indexed. */
record LoadingSample(List<Attribute> attributes, List<OctreeNode> roots, List<PointBatch> batches)
    implements PointOctree {
  private static final int NODE_POINTS = 1 << 15;
  private static final long FIRST_NANOS = 200_000_000;

  /** Each preview is summarised and drawn afresh, so they come ever more seldom. */
  private static final long SECOND_NANOS = 1_500_000_000;

  private static final long LONGEST_NANOS = 8_000_000_000L;

  @Override
  public int nodeCount() {
    return roots.size();
  }

  @Override
  public long pointCount() {
    return roots.stream().mapToLong(OctreeNode::pointCount).sum();
  }

  @Override
  public PointSource.Reader reader(Collection<String> columns) {
    List<Attribute> wanted = new ArrayList<>(attributes);
    wanted.removeIf(attribute -> !columns.contains(attribute.name()));
    PointBatch batch = new PointBatch(wanted, 0);
    return (node, sink) -> {
      batch.setSize(0);
      batch.append(batches.get(node), 0, batches.get(node).size());
      sink.accept(batch);
    };
  }

  @Override
  public SortedMap<Integer, Long> classCounts(Workers workers, Progress meter) {
    return new TreeMap<>();
  }

  @Override
  public List<String> warnings() {
    return List.of();
  }

  @Override
  public long heapBytes() {
    return batches.stream().mapToLong(PointBatch::bytes).sum();
  }

  @Override
  public void close() {}

  /** Samples the batches that arrive, from any thread, and now and then passes on a preview. */
  static final class SampleCollector implements Consumer<PointBatch> {
    private final List<Attribute> attributes;
    private final double stride;
    private final Consumer<LoadingSample> shown;
    private final List<OctreeNode> nodes = new ArrayList<>();
    private final List<PointBatch> batches = new ArrayList<>();
    private final PointBatch chosen;
    private final PointBatch filling;
    private final SplittableRandom random = new SplittableRandom(1);
    private long room;
    private int[] indices = {};
    private double next;
    private long pause = SECOND_NANOS;
    private long due = System.nanoTime() + FIRST_NANOS;

    /** A gatherer of about so many of the source's points, with these columns. */
    SampleCollector(PointSource source, long wanted, Consumer<LoadingSample> shown) {
      attributes = source.attributesNamed(LayerIndexer.USUAL_COLUMNS);
      stride = Math.max(1, source.estimatedPoints() / (double) wanted);
      room = 2 * wanted;
      this.shown = shown;
      chosen = new PointBatch(attributes, 0);
      filling = new PointBatch(attributes, 0);
    }

    @Override
    public synchronized void accept(PointBatch batch) {
      if (indices.length < batch.size()) {
        indices = new int[batch.size()];
      }
      int count = 0;
      // Uneven steps, as even ones would beat with the scanner's pattern.
      for (; next < batch.size(); next += 1 + (stride - 1) * (0.5 + random.nextDouble())) {
        indices[count++] = (int) next;
      }
      next -= batch.size();
      chosen.gather(batch, indices, room > 0 ? count : 0);
      room -= count;
      filling.append(chosen, 0, chosen.size());
      boolean isDue = System.nanoTime() - due > 0;
      if (filling.size() >= NODE_POINTS || (isDue && filling.size() > 0)) {
        finishNode();
      }
      if (isDue && !nodes.isEmpty()) {
        due = System.nanoTime() + pause;
        pause = Math.min(LONGEST_NANOS, 2 * pause);
        shown.accept(new LoadingSample(attributes, List.copyOf(nodes), List.copyOf(batches)));
      }
    }

    private void finishNode() {
      BoundsBuilder bounds = new BoundsBuilder();
      bounds.add(filling);
      nodes.add(new OctreeNode(nodes.size(), bounds.build(), 0, filling.size(), List.of()));
      batches.add(filling.copy());
      filling.setSize(0);
    }
  }
}
