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
  private static final long FIRST_DELAY_NANOS = 200_000_000;

  /** Each sample needs new statistics and a new picture, so the interval between them grows. */
  private static final long INITIAL_INTERVAL_NANOS = 1_500_000_000;

  private static final long MAX_INTERVAL_NANOS = 8_000_000_000L;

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
    List<Attribute> selected = new ArrayList<>(attributes);
    selected.removeIf(attribute -> !columns.contains(attribute.name()));
    PointBatch batch = new PointBatch(selected, 0);
    return (node, sink) -> {
      batch.setSize(0);
      batch.append(batches.get(node), 0, batches.get(node).size());
      sink.accept(batch);
    };
  }

  @Override
  public SortedMap<Integer, Long> classCounts(Workers workers, Progress progress) {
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

  /** Samples batches as they arrive on any thread, and publishes the sample at intervals. */
  static final class SampleCollector implements Consumer<PointBatch> {
    private final List<Attribute> attributes;
    private final double stride;
    private final Consumer<LoadingSample> listener;
    private final List<OctreeNode> nodes = new ArrayList<>();
    private final List<PointBatch> batches = new ArrayList<>();
    private final PointBatch sampled;
    private final PointBatch openNode;
    private final SplittableRandom random = new SplittableRandom(1);
    private long remainingPoints;
    private int[] indices = {};
    private double next;
    private long interval = INITIAL_INTERVAL_NANOS;
    private long due = System.nanoTime() + FIRST_DELAY_NANOS;

    /** A collector that samples about {@code targetPoints} of the source's points. */
    SampleCollector(PointSource source, long targetPoints, Consumer<LoadingSample> listener) {
      attributes = source.attributesNamed(LayerIndexer.USUAL_COLUMNS);
      stride = Math.max(1, source.estimatedPoints() / (double) targetPoints);
      remainingPoints = 2 * targetPoints;
      this.listener = listener;
      sampled = new PointBatch(attributes, 0);
      openNode = new PointBatch(attributes, 0);
    }

    @Override
    public synchronized void accept(PointBatch batch) {
      if (indices.length < batch.size()) {
        indices = new int[batch.size()];
      }
      int count = 0;
      // The steps are random, because even ones would alias with the scanner's pattern.
      for (; next < batch.size(); next += 1 + (stride - 1) * (0.5 + random.nextDouble())) {
        indices[count++] = (int) next;
      }
      next -= batch.size();
      sampled.gather(batch, indices, remainingPoints > 0 ? count : 0);
      remainingPoints -= count;
      openNode.append(sampled, 0, sampled.size());
      boolean isDue = System.nanoTime() - due > 0;
      if (openNode.size() >= NODE_POINTS || (isDue && openNode.size() > 0)) {
        finishNode();
      }
      if (isDue && !nodes.isEmpty()) {
        due = System.nanoTime() + interval;
        interval = Math.min(MAX_INTERVAL_NANOS, 2 * interval);
        listener.accept(new LoadingSample(attributes, List.copyOf(nodes), List.copyOf(batches)));
      }
    }

    private void finishNode() {
      BoundsBuilder bounds = new BoundsBuilder();
      bounds.add(openNode);
      nodes.add(new OctreeNode(nodes.size(), bounds.build(), 0, openNode.size(), List.of()));
      batches.add(openNode.copy());
      openNode.setSize(0);
    }
  }
}
