package org.relievo.io.internal.source;

import java.util.Collection;
import java.util.List;
import java.util.function.IntConsumer;
import org.relievo.io.PointSource;

/**
 * The coarse levels of a remote file, as a source of its own, from which to estimate statistics.
 */
public final class SampledSource extends ForwardingSource {
  private final int[] parts;
  private final IntConsumer readAhead;
  private final double fraction;

  /** A sample of a source that has this octree. */
  public SampledSource(PointSource source, RemoteOctree octree) {
    super(source);
    List<RemoteOctree.RemoteNode> nodes = octree.coarseNodes(RemoteOctree.SAMPLE_POINTS);
    parts = nodes.stream().mapToInt(RemoteOctree.RemoteNode::part).sorted().toArray();
    readAhead = octree.readAhead(parts);
    double points = nodes.stream().mapToDouble(RemoteOctree.RemoteNode::points).sum();
    fraction =
        points < RemoteOctree.SAMPLE_POINTS ? 1 : Math.min(1, points / octree.expectedPoints());
  }

  /** The share of the points that it holds, which is exactly 1 if it holds them all. */
  public double fraction() {
    return fraction;
  }

  @Override
  public int partCount() {
    return parts.length;
  }

  @Override
  public Reader reader(Collection<String> attributeNames) {
    Reader reader = wrapped.reader(attributeNames);
    return (part, sink) -> {
      readAhead.accept(parts[part]);
      reader.read(parts[part], sink);
    };
  }

  @Override
  public List<String> warnings() {
    return wrapped.warnings();
  }
}
