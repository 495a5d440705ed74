package org.relievo.viewer.internal.live;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import org.relievo.io.PointSource;
import org.relievo.processing.internal.lod.Hierarchy;
import org.relievo.processing.internal.lod.Node;
import org.relievo.processing.internal.summary.SpacingField;
import org.relievo.viewer.internal.render.Summary;
import org.relievo.viewer.internal.render.Survey;
import org.relievo.viewer.internal.scene.Progress;
import org.relievo.viewer.internal.settings.Settings;
import org.relievo.viewer.internal.settings.Table;

/** Summarises layers from the coarse nodes alone, in a few hundredths of a second. */
final class Samples {
  private static final long POINTS = 200_000;

  private record Waiting(int layer, Node node, double gapWithout) {}

  private Samples() {}

  /** The summary, with noise left out unless there is nothing else. */
  static Summary summarise(List<Member> members, Settings settings, Progress progress) {
    List<List<Node>> chosen = choose(members);
    List<PointSource> sources = new ArrayList<>();
    long sampled = 0;
    long all = 0;
    for (Member member : members) {
      List<Node> nodes = chosen.get(sources.size());
      sources.add(member.reading(nodes));
      sampled += nodes.stream().mapToLong(Node::points).sum();
      Hierarchy tree = member.tree();
      all += tree == null ? 0 : tree.points();
    }
    Summary sample;
    try {
      sample = Survey.summarise(sources, settings, progress);
    } catch (Survey.NothingToDrawException e) {
      sample = Survey.summarise(sources, settings.with(Table.NOISE, "on"), progress);
    }
    SpacingField spacing = sample.spacing().ofWhole((sampled + 1.0) / (all + 1.0));
    return new Summary(
        sample.scene(), sample.occupancy(), spacing, sample.colors(), sample.tally());
  }

  /** For each layer, its roots and the nodes that close the widest gaps. */
  private static List<List<Node>> choose(List<Member> members) {
    List<List<Node>> chosen = new ArrayList<>();
    PriorityQueue<Waiting> waiting =
        new PriorityQueue<>(Comparator.comparingDouble(next -> -next.gapWithout));
    for (Member member : members) {
      Hierarchy tree = member.tree();
      for (Node root : tree == null ? List.<Node>of() : tree.roots()) {
        waiting.add(new Waiting(chosen.size(), root, Double.POSITIVE_INFINITY));
      }
      chosen.add(new ArrayList<>());
    }
    long points = 0;
    double finest = Double.POSITIVE_INFINITY;
    // The last level is finished, or one part of the scene would count for more than the rest.
    for (Waiting next = waiting.poll();
        next != null && (points < POINTS || next.gapWithout >= 0.75 * finest);
        next = waiting.poll()) {
      finest = points < POINTS ? next.gapWithout : finest;
      chosen.get(next.layer).add(next.node);
      points += next.node.points();
      for (Node child : next.node.children()) {
        waiting.add(new Waiting(next.layer, child, next.node.spacing()));
      }
    }
    return chosen;
  }
}
