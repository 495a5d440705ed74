package org.relievo.viewer.internal.pick;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import org.jspecify.annotations.Nullable;
import org.relievo.processing.internal.lod.Hierarchy;
import org.relievo.processing.internal.lod.Node;
import org.relievo.viewer.internal.camera.Frustum;
import org.relievo.viewer.internal.scene.Scene;
import org.relievo.viewer.internal.scene.WorkingFrame;

/**
 * Reads the nodes around the cursor from front to back. A point a pixel is enough to tell what
 * hides what, so finer nodes are read only close to the cursor.
 */
final class NodeWalk {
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
  private record Visit(
      int layer, Hierarchy tree, Node node, double[] box, double depth, boolean fine) {}

  private final Sight sight;
  private final WorkingFrame frame;
  private final RecentNodes nodes;
  private final NearPoints near;
  private final Frustum cone;
  private final PriorityQueue<Visit> waiting =
      new PriorityQueue<>(Comparator.comparingDouble(Visit::depth));
  private final double @Nullable [] crop;
  private long finePoints;

  NodeWalk(Sight sight, Scene scene, RecentNodes nodes, NearPoints near) {
    this.sight = sight;
    this.frame = scene.frame();
    this.crop = scene.filter().crop();
    this.nodes = nodes;
    this.near = near;
    cone = sight.cone(near.radius());
  }

  void add(int layer, Hierarchy tree) {
    for (Node root : tree.roots()) {
      offer(layer, tree, root, Double.POSITIVE_INFINITY);
    }
  }

  private void offer(int layer, Hierarchy tree, Node node, double parentSpacing) {
    double[] box = frame.toWorkingBox(node.box());
    if (cone.meets(box) && !isCroppedAway(node.box())) {
      double depth = Math.max(cone.nearestDepth(box), sight.camera().nearestDepth());
      waiting.add(new Visit(layer, tree, node, box, depth, parentSpacing < sight.pixelAt(depth)));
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
    Frustum core = sight.cone(radius);
    double toWorking = frame.map() == null ? 1 : METRES_IN_A_DEGREE * frame.degrees();
    List<Visit> passedOver = new ArrayList<>();
    while (!waiting.isEmpty()) {
      Visit visit = waiting.remove();
      if (visit.fine && (finePoints > MOST_FINE_POINTS || !core.meets(visit.box))) {
        passedOver.add(visit);
      } else if (visit.depth > deepest || near.hide(visit.depth)) {
        waiting.clear();
      } else {
        finePoints += visit.fine ? visit.node.points() : 0;
        if (visit.node.points() > 0) {
          near.add(nodes.get(visit.layer, visit.tree, visit.node));
        }
        for (Node child : visit.node.children()) {
          offer(visit.layer, visit.tree, child, visit.node.spacing() * toWorking);
        }
      }
    }
    waiting.addAll(passedOver);
  }
}
