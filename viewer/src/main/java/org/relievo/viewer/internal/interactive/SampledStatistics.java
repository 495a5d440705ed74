package org.relievo.viewer.internal.interactive;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.PriorityQueue;
import org.relievo.io.RelievoException;
import org.relievo.io.internal.util.BoundingBox;
import org.relievo.io.internal.util.JobContext;
import org.relievo.processing.internal.octree.OctreeNode;
import org.relievo.processing.internal.scene.Layer;
import org.relievo.processing.internal.scene.LayerTransform;
import org.relievo.processing.internal.scene.PointFilter;
import org.relievo.processing.internal.scene.PointStream;
import org.relievo.processing.internal.scene.PointStream.ScenePart;
import org.relievo.processing.internal.scene.Scene;
import org.relievo.processing.internal.stats.NothingToDrawException;
import org.relievo.processing.internal.stats.SceneStatistics;
import org.relievo.processing.internal.stats.StatisticsPass;
import org.relievo.viewer.internal.render.color.ColorSources;

/** Estimates statistics from the coarse octree nodes alone, in a few hundredths of a second. */
final class SampledStatistics {
  private static final long POINTS = 200_000;

  /** A node that may join the sample, and the point spacing that its box has without it. */
  private record CandidateNode(int layer, OctreeNode node, double gapWithout) {}

  private SampledStatistics() {}

  /** The statistics, with noise left out unless there is nothing else. */
  static SceneStatistics of(Scene scene, boolean forcesCutaway, JobContext job) {
    List<ScenePart> nodes = choose(scene);
    PointStream points = PointStream.ofNodes(scene, List.of(), job, nodes);
    StatisticsPass pass;
    try {
      pass = StatisticsPass.run(points, false, ColorSources::resolve);
    } catch (NothingToDrawException e) {
      Scene unfiltered = scene.mapLayers(layer -> layer.withFilter(PointFilter.ALL));
      pass =
          StatisticsPass.run(points.withScene(unfiltered, List.of()), false, ColorSources::resolve);
    }
    long all = 0;
    for (Layer layer : scene.layers()) {
      all += layer.octree() == null ? 0 : layer.octree().pointCount();
    }
    long sampled = 0;
    for (ScenePart part : nodes) {
      sampled += part.node() == null ? 0 : part.node().pointCount();
    }
    return pass.statistics()
        .withEnclosure(pass.points(), forcesCutaway)
        .ofSample((double) (sampled + 1) / (double) (all + 1));
  }

  /** The statistics of the points that pass the filters, for a scene that cannot be read whole. */
  static SceneStatistics filtered(Scene scene, boolean forcesCutaway, JobContext job) {
    List<ScenePart> nodes = choose(scene);
    StatisticsPass pass;
    try {
      pass =
          StatisticsPass.run(
              PointStream.ofNodes(scene, List.of(), job, nodes), false, ColorSources::resolve);
    } catch (NothingToDrawException e) {
      throw new RelievoException(
          scene.name()
              + ": no point in a sample of it passes the filters; change them, or look closer",
          e);
    }
    double sampled =
        nodes.stream()
            .mapToDouble(
                part ->
                    pointsInCrop(scene.layer(part.layer()), Objects.requireNonNull(part.node())))
            .sum();
    double all =
        scene.layers().stream().mapToDouble(layer -> allInCrop(layer, layer.roots())).sum();
    return pass.statistics()
        .withEnclosure(pass.points(), forcesCutaway)
        .ofSample((sampled + 1) / (all + 1));
  }

  private static double allInCrop(Layer layer, List<OctreeNode> nodes) {
    return nodes.stream()
        .filter(layer::mayShow)
        .mapToDouble(node -> pointsInCrop(layer, node) + allInCrop(layer, node.children()))
        .sum();
  }

  /** How many of a node's points lie in its layer's crop, if they are spread evenly in plan. */
  private static double pointsInCrop(Layer layer, OctreeNode node) {
    BoundingBox crop = layer.filter().crop();
    return node.pointCount()
        * (crop == null || !layer.transform().equals(LayerTransform.IDENTITY)
            ? 1
            : node.bounds().fractionInPlan(crop));
  }

  /** Chooses every layer's roots, and then the nodes that close the widest gaps. */
  private static List<ScenePart> choose(Scene scene) {
    PriorityQueue<CandidateNode> waiting =
        new PriorityQueue<>(Comparator.comparingDouble(next -> -next.gapWithout));
    for (int layer = 0; layer < scene.layers().size(); layer++) {
      for (OctreeNode root : scene.layer(layer).roots()) {
        waiting.add(new CandidateNode(layer, root, Double.POSITIVE_INFINITY));
      }
    }
    List<ScenePart> chosen = new ArrayList<>();
    double points = 0;
    double finest = Double.POSITIVE_INFINITY;
    // The last level is taken whole, or one part of the scene would count for more than the rest.
    for (CandidateNode next = waiting.poll();
        next != null && (points < POINTS || next.gapWithout >= 0.75 * finest);
        next = waiting.poll()) {
      finest = points < POINTS ? next.gapWithout : finest;
      chosen.add(ScenePart.of(next.layer, next.node));
      points += pointsInCrop(scene.layer(next.layer), next.node);
      double gap = scene.workingSpacing(scene.layer(next.layer), next.node);
      for (OctreeNode child : next.node.children()) {
        if (scene.layer(next.layer).mayShow(child)) {
          waiting.add(new CandidateNode(next.layer, child, gap));
        }
      }
    }
    return chosen;
  }
}
