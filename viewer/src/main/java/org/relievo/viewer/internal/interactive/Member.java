package org.relievo.viewer.internal.interactive;

import java.io.Reader;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Deque;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.relievo.io.Mesh;
import org.relievo.io.PointSource;
import org.relievo.io.internal.source.ForwardingSource;
import org.relievo.io.internal.util.BoundsBuilder;
import org.relievo.processing.internal.octree.DamagedIndexException;
import org.relievo.processing.internal.octree.OctreeNode;
import org.relievo.processing.internal.octree.PointOctree;

/** A layer as it can be drawn. A new one is made whenever its points or attributes change. */
final class Member {
  private final PointSource source;
  private final @Nullable PointOctree tree;
  private volatile boolean damaged;

  /** The tree is null for a mesh. */
  Member(PointSource source, @Nullable PointOctree tree) {
    this.source = source;
    this.tree = tree;
  }

  static List<@Nullable PointOctree> trees(List<Member> members) {
    List<@Nullable PointOctree> trees = new ArrayList<>();
    members.forEach(member -> trees.add(member.tree));
    return trees;
  }

  static List<PointSource> sources(List<Member> members) {
    return members.stream().map(Member::source).toList();
  }

  PointSource source() {
    return source;
  }

  @Nullable PointOctree tree() {
    return tree;
  }

  /** Whether it has all its points, and is no preview. */
  boolean isWhole() {
    return !(tree instanceof LoadingSample);
  }

  /** Whether reading has found its cached index to be damaged. */
  boolean isDamaged() {
    return damaged;
  }

  boolean holds(String attribute) {
    return tree == null
        || source.attributesNamed(List.of(attribute)).isEmpty()
        || tree.attributes().stream().anyMatch(held -> held.name().equals(attribute));
  }

  /** In file coordinates. */
  BoundsBuilder bounds() {
    Mesh mesh = source.mesh();
    BoundsBuilder bounds = mesh == null ? new BoundsBuilder() : BoundsBuilder.of(mesh);
    if (tree != null) {
      tree.knownBounds().forEach(bounds::add);
    }
    return bounds;
  }

  /** Closes the tree, and leaves the source open. */
  void close() {
    if (tree != null) {
      tree.close();
    }
  }

  List<String> warnings() {
    Set<String> warnings = new LinkedHashSet<>(tree == null ? List.of() : tree.warnings());
    warnings.addAll(source.warnings());
    return List.copyOf(warnings);
  }

  /** Its nodes that pass a test, as all their ancestors do. */
  List<OctreeNode> nodes(Predicate<OctreeNode> wanted) {
    List<OctreeNode> nodes = new ArrayList<>();
    Deque<OctreeNode> left = new ArrayDeque<>(tree == null ? List.of() : tree.roots());
    while (!left.isEmpty()) {
      OctreeNode node = left.remove();
      if (wanted.test(node)) {
        nodes.add(node);
        left.addAll(node.children());
      }
    }
    return nodes;
  }

  /**
   * A source that reads these nodes, and in all else answers as the original does, so that it is
   * summarised and drawn by the same rules. A mesh is given whole.
   */
  PointSource reading(List<OctreeNode> nodes) {
    return tree == null ? source : new Nodes(tree, nodes);
  }

  private final class Nodes extends ForwardingSource {
    private final PointOctree held;
    private final List<OctreeNode> nodes;

    Nodes(PointOctree held, List<OctreeNode> nodes) {
      super(source);
      this.held = held;
      this.nodes = nodes;
    }

    @Override
    public int partCount() {
      return nodes.size();
    }

    @Override
    public Reader reader(Collection<String> attributeNames) {
      Reader reader = held.reader(attributeNames);
      return (part, sink) -> {
        try {
          reader.read(nodes.get(part).number(), sink);
        } catch (DamagedIndexException e) {
          damaged = true;
          throw e;
        }
      };
    }

    @Override
    public List<String> warnings() {
      return Member.this.warnings();
    }
  }
}
