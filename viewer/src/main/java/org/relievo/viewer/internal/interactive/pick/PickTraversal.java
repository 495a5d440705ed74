package org.relievo.viewer.internal.interactive.pick;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import org.jspecify.annotations.Nullable;
import org.relievo.processing.internal.octree.OctreeNode;
import org.relievo.processing.internal.octree.PointOctree;
import org.relievo.viewer.internal.render.camera.Frustum;
import org.relievo.viewer.internal.scene.Scene;
import org.relievo.viewer.internal.scene.WorkingFrame;

/**
 * Reads the nodes around the cursor from front to back. A point a pixel is enough to tell what
 * hides what, so finer nodes are read only close to the cursor.
 */
final class PickTraversal {
  private static final double METRES_IN_A_DEGREE = 111_700;

  /**
   * The most points of finer nodes to read. From far off, a whole cloud may be within reach, and a
   * filter may leave nothing in it to end the search.
   */
  private static final long MOST_FINE_POINTS = 1_500_000;

  /**
   * A node in the cone.
   *
   * @param box in the working frame
   * @param fine whether its ancestors already have a point for each pixel
   */
  private record QueuedNode(
      int layer, PointOctree tree, OctreeNode node, double[] box, double depth, boolean fine) {}

  private final PickRay pickRay;
  private final WorkingFrame frame;
  private final PickNodeCache nodes;
  private final PickCandidates near;
  private final Frustum cone;
  private final PriorityQueue<QueuedNode> waiting =
      new PriorityQueue<>(Comparator.comparingDouble(QueuedNode::depth));
  private final double @Nullable [] crop;
  private long finePoints;

  PickTraversal(PickRay pickRay, Scene scene, PickNodeCache nodes, PickCandidates near) {
    this.pickRay = pickRay;
    this.frame = scene.frame();
    this.crop = scene.filter().crop();
    this.nodes = nodes;
    this.near = near;
    cone = pickRay.cone(near.radius());
  }

  void add(int layer, PointOctree tree) {
    for (OctreeNode root : tree.roots()) {
      offer(layer, tree, root, Double.POSITIVE_INFINITY);
    }
  }

  private void offer(int layer, PointOctree tree, OctreeNode node, double parentSpacing) {
    double[] box = frame.toWorkingBox(node.box());
    if (cone.meets(box) && !isCroppedAway(node.box())) {
      double depth = Math.max(cone.nearestDepth(box), pickRay.camera().nearestDepth());
      waiting.add(
          new QueuedNode(layer, tree, node, box, depth, parentSpacing < pickRay.pixelAt(depth)));
    }
  }

  private boolean isCroppedAway(double[] fileBox) {
    for (int axis = 0; crop != null && axis < 3; axis++) {
      if (fileBox[axis] > crop[axis + 3] || fileBox[axis + 3] < crop[axis]) {
        return true;
      }
    }
    return false;
  }

  /**
   * Reads every point that could show within so many pixels of the cursor, before a depth. It may
   * be called again with a greater radius.
   */
  void read(double radius, double deepest) {
    Frustum core = pickRay.cone(radius);
    double toWorking = frame.map() == null ? 1 : METRES_IN_A_DEGREE * frame.degrees();
    List<QueuedNode> passedOver = new ArrayList<>();
    while (!waiting.isEmpty()) {
      QueuedNode queued = waiting.remove();
      if (queued.fine && (finePoints > MOST_FINE_POINTS || !core.meets(queued.box))) {
        passedOver.add(queued);
      } else if (queued.depth > deepest || near.hide(queued.depth)) {
        waiting.clear();
      } else {
        finePoints += queued.fine ? queued.node.pointCount() : 0;
        if (queued.node.pointCount() > 0) {
          near.add(nodes.get(queued.layer, queued.tree, queued.node));
        }
        for (OctreeNode child : queued.node.children()) {
          offer(queued.layer, queued.tree, child, queued.node.spacing() * toWorking);
        }
      }
    }
    waiting.addAll(passedOver);
  }
}
