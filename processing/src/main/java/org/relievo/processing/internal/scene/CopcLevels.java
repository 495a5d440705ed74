package org.relievo.processing.internal.scene;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.function.BiPredicate;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.relievo.io.internal.source.EmbeddedOctree;
import org.relievo.io.internal.source.EmbeddedOctree.EmbeddedNode;
import org.relievo.io.internal.util.BoundingBox;
import org.relievo.processing.internal.octree.OctreeIndexer;
import org.relievo.processing.internal.scene.PointStream.ScenePart;

/**
 * The levels of detail of a scene of COPC files, from which a command chooses the parts to decode.
 * Each part of such a file is one node of its octree.
 */
public final class CopcLevels {
  /**
   * A node that has points.
   *
   * @param gapWithout the spacing of the points in its cube if it is left out; infinite for a root
   */
  private record LevelNode(int layer, EmbeddedNode node, double gapWithout) {}

  /** Some parts of a scene, and the fraction of its points that they hold. */
  public record PartSelection(Predicate<ScenePart> parts, double fraction) {}

  private final Scene scene;

  /** The nodes that reach the layers' crops, from coarse to fine. */
  private final List<LevelNode> nodes = new ArrayList<>();

  private CopcLevels(Scene scene) {
    this.scene = scene;
  }

  /** The levels of a scene, or null unless each layer is a sound COPC file in its own place. */
  public static @Nullable CopcLevels of(Scene scene) {
    CopcLevels levels = new CopcLevels(scene);
    for (int layer = 0; layer < scene.layers().size(); layer++) {
      EmbeddedOctree octree = OctreeIndexer.storedOctreeOf(scene.layer(layer).source());
      if (octree == null || octree.defect() != null || scene.layer(layer).octree() != null) {
        return null;
      }
      levels.add(layer, octree.nodes());
    }
    levels.nodes.sort(Comparator.comparingDouble(node -> -node.gapWithout));
    return levels;
  }

  private void add(int layer, List<EmbeddedNode> all) {
    BoundingBox crop = scene.layer(layer).filter().crop();
    for (EmbeddedNode node : all) {
      if (node.part() != EmbeddedOctree.NONE && (crop == null || crop.intersects(node.cube()))) {
        boolean isRoot = node.parent() == EmbeddedOctree.NONE;
        double gap = isRoot ? Double.POSITIVE_INFINITY : all.get(node.parent()).spacing();
        nodes.add(new LevelNode(layer, node, gap));
      }
    }
  }

  /** The coarsest levels that together have at least some points, each taken whole. */
  public PartSelection coarsest(long points) {
    long taken = 0;
    double finest = Double.POSITIVE_INFINITY;
    for (int i = 0; i < nodes.size() && taken < points; i++) {
      taken += nodes.get(i).node.pointCount();
      finest = nodes.get(i).gapWithout;
    }
    // The files of a survey have levels of nearly, but not quite, the same spacing.
    double limit = 0.75 * finest;
    return select((box, gap) -> gap >= limit);
  }

  /** The nodes that pass a test of their box, in the working frame, and of the gap without them. */
  public PartSelection select(BiPredicate<BoundingBox, Double> test) {
    List<BitSet> parts = scene.layers().stream().map(layer -> new BitSet()).toList();
    long all = 0;
    long taken = 0;
    for (LevelNode node : nodes) {
      all += node.node.pointCount();
      if (test.test(scene.frame().toWorking(node.node.cube()), node.gapWithout)) {
        parts.get(node.layer).set(node.node.part());
        taken += node.node.pointCount();
      }
    }
    return new PartSelection(
        part -> parts.get(part.layer()).get(part.number()), all == 0 ? 1 : taken / (double) all);
  }
}
