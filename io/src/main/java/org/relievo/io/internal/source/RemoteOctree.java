package org.relievo.io.internal.source;

import java.util.BitSet;
import java.util.List;
import java.util.function.BiPredicate;
import java.util.function.IntConsumer;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.relievo.io.PointSource;
import org.relievo.io.internal.util.BoundingBox;

/**
 * The octree of a COPC file on a server, from which a job chooses the parts to read, since it must
 * not read them all unasked. The hierarchy is fetched page by page, as its nodes are asked for. A
 * source that is {@linkplain #cropped cropped} has only the nodes that reach its areas.
 */
public interface RemoteOctree {
  /** The size of the sample from which statistics come, unless a picture calls for more. */
  long SAMPLE_POINTS = 200_000;

  /**
   * A node that has points.
   *
   * @param gapWithout the spacing of the points in its cube if it is left out; infinite for a root
   * @param points how many of its points are expected to lie in the source's areas
   */
  record RemoteNode(int part, BoundingBox cube, double gapWithout, double points) {}

  /** The octree behind a source and its wrappers, which may have moved the points; or null. */
  static @Nullable RemoteOctree of(PointSource source) {
    PointSource inner = source;
    while (inner instanceof ForwardingSource wrapper && !(wrapper instanceof SampledSource)) {
      inner = wrapper.wrapped;
    }
    return inner instanceof FileSource file ? file.remote() : null;
  }

  /** A hash that changes whenever the file may have. */
  String version();

  /** The bounds that the file's header claims for its points. */
  BoundingBox statedBounds();

  /** The nodes that pass a test of their cube and gap. No node may pass whose parent fails. */
  List<RemoteNode> nodes(BiPredicate<BoundingBox, Double> wanted);

  /** The coarsest levels that together have at least some points, each taken whole. */
  List<RemoteNode> coarseNodes(long points);

  /** The sum of all nodes' {@link RemoteNode#points}. */
  double expectedPoints();

  /** Those of some parts whose cubes pass a test. */
  BitSet partsReaching(BitSet parts, Predicate<BoundingBox> test);

  /**
   * Plans to read parts in about this order. Give each part to the result just before reading it,
   * and those that follow are fetched meanwhile. Reading all parts in order needs no plan.
   */
  IntConsumer readAhead(int[] parts);

  /** The boxes that this source is cropped to, or null. */
  @Nullable List<BoundingBox> areas();

  /** The same file, with no points in the parts that reach none of these boxes. Do not close it. */
  PointSource cropped(List<BoundingBox> areas);
}
