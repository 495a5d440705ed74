package org.relievo.processing.internal.octree;

import java.util.Collection;
import java.util.List;
import java.util.SortedMap;
import java.util.function.IntConsumer;
import org.relievo.io.Attribute;
import org.relievo.io.PointSource;
import org.relievo.io.internal.util.BoundingBox;
import org.relievo.io.internal.util.BoundsBuilder;
import org.relievo.io.internal.util.Progress;
import org.relievo.io.internal.util.Workers;

/**
 * A level-of-detail octree that holds every finite point of one cloud, with positions exactly as in
 * the source. Thread-safe. Closing it leaves the source open.
 */
public interface PointOctree extends AutoCloseable {
  /** The name of an extra column: the number of the source's part that a point came from. */
  String PART = "relievo.part";

  /** The name of an extra column: a point's index in that part. */
  String INDEX_IN_PART = "relievo.place";

  /** The top-level nodes; empty if the cloud has no finite point. */
  List<OctreeNode> roots();

  /** Nodes are numbered from 0 to one less than this. */
  int nodeCount();

  long pointCount();

  /** Those of the source's attributes that nodes can be read with. */
  List<Attribute> attributes();

  /**
   * Returns a reader whose parts are the nodes. Columns that the octree lacks are left out.
   *
   * <p>Reading throws {@link DamagedIndexException} if a cached node fails its checksum.
   */
  PointSource.Reader reader(Collection<String> columns);

  /**
   * How many points each class has; empty if there are no classes. It may read every point, but a
   * remote octree gives estimates.
   */
  SortedMap<Integer, Long> classCounts(Workers workers, Progress progress);

  /** The warnings from reading the whole source, which are cached too, and the index's own. */
  List<String> warnings();

  /** The heap memory in use. */
  long heapBytes();

  @Override
  void close();

  /** Whether its nodes come from a server, so that only those that are needed should be read. */
  default boolean isRemote() {
    return false;
  }

  /** Plans to read some nodes, as {@link RemoteOctree#readAhead} does for parts. */
  default IntConsumer readAhead(int[] nodes) {
    return node -> {};
  }

  /** The tightest bounds that are known without reading points; empty if there are none. */
  default BoundingBox bounds() {
    BoundsBuilder union = new BoundsBuilder();
    roots().forEach(root -> union.add(root.bounds()));
    return union.build();
  }

  /** Whether a read has thrown {@link DamagedIndexException}, so that it must be built again. */
  default boolean isDamaged() {
    return false;
  }
}
