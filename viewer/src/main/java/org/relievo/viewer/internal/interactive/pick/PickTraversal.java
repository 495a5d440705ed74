package org.relievo.viewer.internal.interactive.pick;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import org.relievo.io.internal.util.BoundingBox;
import org.relievo.processing.internal.octree.OctreeNode;
import org.relievo.processing.internal.scene.Scene;
import org.relievo.viewer.internal.render.camera.Frustum;

/**
 * Reads the octree nodes around the cursor from front to back. One point for each pixel is enough
 * to decide what is hidden, so finer nodes are read only close to the cursor.
 */
final class PickTraversal {

  /**
   * The limit on the points read from finer nodes. From far off, a whole cloud may be within reach,
   * and a filter may leave no point in it that would end the search.
   */
  private static final long MAX_FINE_POINTS = 1_500_000;

  /**
   * A node in the cone.
   *
   * @param box in the working frame
   * @param fine whether its ancestors already have a point for each pixel
   */
  private record QueuedNode(
      int layer, OctreeNode node, BoundingBox box, double depth, boolean fine) {}

  private final PickRay pickRay;
  private final Scene scene;
  private final PickNodeCache nodes;
  private final PickCandidates candidates;
  private final Frustum cone;
  private final PriorityQueue<QueuedNode> waiting =
      new PriorityQueue<>(Comparator.comparingDouble(QueuedNode::depth));

  private long finePoints;

  PickTraversal(PickRay pickRay, Scene scene, PickNodeCache nodes, PickCandidates candidates) {
    this.pickRay = pickRay;
    this.scene = scene;
    this.nodes = nodes;
    this.candidates = candidates;
    cone = pickRay.cone(candidates.radius());
    for (int layer = 0; layer < scene.layers().size(); layer++) {
      for (OctreeNode root : scene.layer(layer).roots()) {
        offer(layer, root, Double.POSITIVE_INFINITY);
      }
    }
  }

  private void offer(int layer, OctreeNode node, double parentSpacing) {
    BoundingBox box = scene.workingBounds(scene.layer(layer), node);
    if (cone.intersects(box) && scene.layer(layer).mayShow(node)) {
      double depth = Math.max(cone.nearestDepth(box), pickRay.camera().nearestDepth());
      waiting.add(
          new QueuedNode(layer, node, box, depth, parentSpacing < pickRay.pixelSizeAt(depth)));
    }
  }

  /**
   * Reads every point that could show within {@code radius} pixels of the cursor and in front of
   * {@code maxDepth}. It may be called again with a greater radius.
   */
  void read(double radius, double maxDepth) {
    Frustum core = pickRay.cone(radius);

    List<QueuedNode> deferred = new ArrayList<>();
    while (!waiting.isEmpty()) {
      QueuedNode queued = waiting.remove();
      if (queued.fine && (finePoints > MAX_FINE_POINTS || !core.intersects(queued.box))) {
        deferred.add(queued);
      } else if (queued.depth > maxDepth || candidates.occlude(queued.depth)) {
        waiting.clear();
      } else {
        finePoints += queued.fine ? queued.node.pointCount() : 0;
        if (queued.node.pointCount() > 0) {
          candidates.add(nodes.get(queued.layer, queued.node));
        }
        double spacing = scene.workingSpacing(scene.layer(queued.layer), queued.node);
        queued.node.children().forEach(child -> offer(queued.layer, child, spacing));
      }
    }
    waiting.addAll(deferred);
  }
}
