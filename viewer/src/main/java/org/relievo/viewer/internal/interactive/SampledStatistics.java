package org.relievo.viewer.internal.interactive;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import org.relievo.io.PointSource;
import org.relievo.io.internal.util.Progress;
import org.relievo.processing.internal.octree.OctreeNode;
import org.relievo.processing.internal.octree.PointOctree;
import org.relievo.processing.internal.stats.SpacingField;
import org.relievo.viewer.internal.options.Options;
import org.relievo.viewer.internal.options.Settings;
import org.relievo.viewer.internal.render.output.SceneStatistics;
import org.relievo.viewer.internal.render.output.StatisticsPass;

/** Summarises layers from the coarse nodes alone, in a few hundredths of a second. */
final class SampledStatistics {
  private static final long POINTS = 200_000;

  private record CandidateNode(int layer, OctreeNode node, double gapWithout) {}

  private SampledStatistics() {}

  /** The summary, with noise left out unless there is nothing else. */
  static SceneStatistics summarise(List<Member> members, Settings settings, Progress progress) {
    List<List<OctreeNode>> chosen = choose(members);
    List<PointSource> sources = new ArrayList<>();
    long sampled = 0;
    long all = 0;
    for (Member member : members) {
      List<OctreeNode> nodes = chosen.get(sources.size());
      sources.add(member.reading(nodes));
      sampled += nodes.stream().mapToLong(OctreeNode::pointCount).sum();
      PointOctree tree = member.tree();
      all += tree == null ? 0 : tree.pointCount();
    }
    SceneStatistics sample;
    try {
      sample = StatisticsPass.summarise(sources, settings, progress);
    } catch (StatisticsPass.NothingToDrawException e) {
      sample = StatisticsPass.summarise(sources, settings.with(Options.NOISE, "on"), progress);
    }
    SpacingField spacing = sample.spacing().scaledToFullCloud((sampled + 1.0) / (all + 1.0));
    return new SceneStatistics(
        sample.scene(), sample.occupiedCells(), spacing, sample.colors(), sample.tally());
  }

  /** For each layer, its roots and the nodes that close the widest gaps. */
  private static List<List<OctreeNode>> choose(List<Member> members) {
    List<List<OctreeNode>> chosen = new ArrayList<>();
    PriorityQueue<CandidateNode> waiting =
        new PriorityQueue<>(Comparator.comparingDouble(next -> -next.gapWithout));
    for (Member member : members) {
      PointOctree tree = member.tree();
      for (OctreeNode root : tree == null ? List.<OctreeNode>of() : tree.roots()) {
        waiting.add(new CandidateNode(chosen.size(), root, Double.POSITIVE_INFINITY));
      }
      chosen.add(new ArrayList<>());
    }
    long points = 0;
    double finest = Double.POSITIVE_INFINITY;
    // The last level is finished, or one part of the scene would count for more than the rest.
    for (CandidateNode next = waiting.poll();
        next != null && (points < POINTS || next.gapWithout >= 0.75 * finest);
        next = waiting.poll()) {
      finest = points < POINTS ? next.gapWithout : finest;
      chosen.get(next.layer).add(next.node);
      points += next.node.pointCount();
      for (OctreeNode child : next.node.children()) {
        waiting.add(new CandidateNode(next.layer, child, next.node.spacing()));
      }
    }
    return chosen;
  }
}
