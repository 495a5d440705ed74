package org.relievo.processing.internal.scene;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.BiPredicate;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.ToDoubleBiFunction;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;
import org.relievo.io.internal.source.EmbeddedOctree;
import org.relievo.io.internal.source.EmbeddedOctree.EmbeddedNode;
import org.relievo.io.internal.source.RemoteOctree;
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
  private record LevelNode(
      int layer, int part, BoundingBox cube, double gapWithout, double points) {}

  /** Some parts of a scene, and the fraction of its points that they hold. */
  public record PartSelection(Predicate<ScenePart> parts, double fraction) {}

  private final Scene scene;

  /** The nodes of local files that reach their layers' crops. */
  private final List<LevelNode> localNodes = new ArrayList<>();

  /** The octrees of remote files, by layer, whose nodes are listed only as they are needed. */
  private final Map<Integer, RemoteOctree> remotes = new TreeMap<>();

  /** The layers that have no levels, and are read whole beside remote ones. */
  private final BitSet wholeLayers = new BitSet();

  private CopcLevels(Scene scene) {
    this.scene = scene;
  }

  /**
   * The levels of a scene, or null unless each layer is a sound COPC file in its own place, or some
   * such layer is remote.
   */
  public static @Nullable CopcLevels of(Scene scene) {
    CopcLevels levels = new CopcLevels(scene);
    for (int index = 0; index < scene.layers().size(); index++) {
      Layer layer = scene.layer(index);
      RemoteOctree remote =
          layer.octree() == null ? OctreeIndexer.remoteOctreeOf(layer.source()) : null;
      if (remote != null) {
        levels.remotes.put(index, remote);
      }
    }
    for (int index = 0; index < scene.layers().size(); index++) {
      if (!levels.remotes.containsKey(index) && !levels.addLocal(index)) {
        if (!levels.isRemote()) {
          return null;
        }
        levels.wholeLayers.set(index);
      }
    }
    return levels;
  }

  /** Adds a layer's nodes, and returns whether it has levels. */
  private boolean addLocal(int index) {
    Layer layer = scene.layer(index);
    boolean usable = layer.octree() == null && RemoteOctree.of(layer.source()) == null;
    EmbeddedOctree octree = usable ? OctreeIndexer.storedOctreeOf(layer.source()) : null;
    if (octree == null || octree.defect() != null) {
      return false;
    }
    BoundingBox crop = layer.filter().crop();
    for (EmbeddedNode node : octree.nodes()) {
      if (node.part() != EmbeddedOctree.NONE && (crop == null || crop.intersects(node.cube()))) {
        localNodes.add(
            new LevelNode(
                index, node.part(), node.cube(), octree.gapWithout(node), node.pointCount()));
      }
    }
    return true;
  }

  /** Whether any of the files is on a server. */
  public boolean isRemote() {
    return !remotes.isEmpty();
  }

  /** The coarsest levels that together have at least some points, each taken whole. */
  public PartSelection coarsest(long points) {
    List<LevelNode> nodes = withRemoteNodes(remote -> remote.coarseNodes(points));
    nodes.sort(Comparator.comparingDouble(node -> -node.gapWithout));
    double taken = 0;
    double finest = Double.POSITIVE_INFINITY;
    for (int i = 0; i < nodes.size() && taken < (double) points; i++) {
      taken += nodes.get(i).points;
      finest = nodes.get(i).gapWithout;
    }

    // The files of a survey have levels of nearly, but not quite, the same spacing.
    double limit = 0.75 * finest;
    nodes.removeIf(node -> node.gapWithout < limit);
    return selectionOf(nodes);
  }

  /**
   * The nodes that pass a test of their box and of the gap without them, both in a working frame.
   * That may be a projection which was chosen only after the statistics were gathered.
   */
  public PartSelection select(WorkingFrame frame, BiPredicate<BoundingBox, Double> test) {
    return selectionOf(nodesPassing(frame, test));
  }

  /**
   * Of the nodes that pass a test, the most important that fit a budget, and all whose importance
   * is above 1. Equally important nodes are taken together or not at all.
   *
   * @param importance of a node, by its box and its gap
   * @param costPerPoint of a node, by its box
   */
  public PartSelection selectWithin(
      WorkingFrame frame,
      double budget,
      BiPredicate<BoundingBox, Double> test,
      ToDoubleBiFunction<BoundingBox, Double> importance,
      ToDoubleFunction<BoundingBox> costPerPoint) {
    TreeMap<Double, List<LevelNode>> ranked = new TreeMap<>(Comparator.reverseOrder());
    for (LevelNode node : nodesPassing(frame, test)) {
      ranked
          .computeIfAbsent(
              importance.applyAsDouble(
                  frame.toWorking(node.cube), node.gapWithout * frame.horizontalScale()),
              key -> new ArrayList<>())
          .add(node);
    }
    List<LevelNode> taken = new ArrayList<>();
    double cost = 0;
    for (Map.Entry<Double, List<LevelNode>> rank : ranked.entrySet()) {
      cost +=
          rank.getValue().stream()
              .mapToDouble(
                  node -> node.points * costPerPoint.applyAsDouble(frame.toWorking(node.cube)))
              .sum();
      if (cost > budget && rank.getKey() <= 1) {
        break;
      }
      taken.addAll(rank.getValue());
    }
    return selectionOf(taken);
  }

  private List<LevelNode> nodesPassing(WorkingFrame frame, BiPredicate<BoundingBox, Double> test) {
    BiPredicate<BoundingBox, Double> inFile =
        (cube, gap) -> test.test(frame.toWorking(cube), gap * frame.horizontalScale());
    List<LevelNode> nodes = withRemoteNodes(remote -> remote.nodes(inFile));
    nodes.removeIf(node -> !inFile.test(node.cube, node.gapWithout));
    return nodes;
  }

  /** All the local nodes, and some of each remote file. */
  private List<LevelNode> withRemoteNodes(
      Function<RemoteOctree, List<RemoteOctree.RemoteNode>> choose) {
    List<LevelNode> nodes = new ArrayList<>(localNodes);
    remotes.forEach(
        (layer, remote) -> {
          for (RemoteOctree.RemoteNode node : choose.apply(remote)) {
            nodes.add(
                new LevelNode(layer, node.part(), node.cube(), node.gapWithout(), node.points()));
          }
        });
    return nodes;
  }

  private PartSelection selectionOf(List<LevelNode> nodes) {
    List<BitSet> parts = scene.layers().stream().map(layer -> new BitSet()).toList();
    nodes.forEach(node -> parts.get(node.layer).set(node.part));
    double taken = nodes.stream().mapToDouble(LevelNode::points).sum();
    double all =
        localNodes.stream().mapToDouble(LevelNode::points).sum()
            + remotes.values().stream().mapToDouble(RemoteOctree::expectedPoints).sum();
    // Layers that are read whole are no sparser than they seem, whatever is left out of the others.
    boolean complete = all - taken < 0.5 || !wholeLayers.isEmpty();
    return new PartSelection(
        part -> wholeLayers.get(part.layer()) || parts.get(part.layer()).get(part.number()),
        complete ? 1 : taken / all);
  }
}
