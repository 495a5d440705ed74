package org.relievo.processing.internal.octree;

import java.util.Collection;
import java.util.List;
import java.util.SortedMap;
import org.relievo.io.Attribute;
import org.relievo.io.PointSource;
import org.relievo.io.internal.util.Progress;
import org.relievo.io.internal.util.Workers;

/**
 * Every finite point of one cloud, with its position as exact as in the source, in a tree of nodes.
 * Safe to use from several threads. Closing leaves the source open.
 */
public interface PointOctree extends AutoCloseable {
  /** A column that may be asked for: the source's part that a point came from. */
  String PART = "relievo.part";

  /** A column that may be asked for: a point's place in that part. */
  String INDEX_IN_PART = "relievo.place";

  /** Empty if the cloud has no finite point. */
  List<OctreeNode> roots();

  /** Nodes are numbered from 0 to one less than this. */
  int nodeCount();

  long pointCount();

  /** Those of the source's attributes that nodes can be read with. */
  List<Attribute> attributes();

  /**
   * A reader whose parts are the nodes, with those of the columns that are held.
   *
   * <p>Reading throws {@link DamagedIndexException} if a cached node is not as it was written.
   */
  PointSource.Reader reader(Collection<String> columns);

  /** How many points each class has; empty if there are no classes. It may read every point. */
  SortedMap<Integer, Long> classCounts(Workers workers, Progress progress);

  /** The source's warnings after a full reading, which a cache remembers, and the index's own. */
  List<String> warnings();

  /** The memory that it holds. */
  long heapBytes();

  @Override
  void close();

  /** Boxes that together are as tight around the points as is known without reading them. */
  default List<double[]> knownBounds() {
    return roots().stream().map(OctreeNode::box).toList();
  }
}
