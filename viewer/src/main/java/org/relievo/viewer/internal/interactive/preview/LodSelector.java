package org.relievo.viewer.internal.interactive.preview;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import java.util.function.ToIntFunction;
import org.jspecify.annotations.Nullable;
import org.relievo.processing.internal.octree.OctreeNode;
import org.relievo.processing.internal.octree.PointOctree;
import org.relievo.processing.internal.scene.PointFilter;
import org.relievo.shaders.internal.geometry.Viewport;
import org.relievo.viewer.internal.render.camera.Camera;
import org.relievo.viewer.internal.render.camera.Frustum;
import org.relievo.viewer.internal.scene.Scene;
import org.relievo.viewer.internal.scene.WorkingFrame;

/** Chooses the nodes for a view: those that close the widest gaps on the screen come first. */
public final class LodSelector {
  private static final double METRES_A_DEGREE = 111_320;

  /** A node of one layer, as the view sees it. */
  public static final class SelectedNode {
    private final int layer;
    private final OctreeNode node;
    private final @Nullable SelectedNode parent;
    private final double[] box;

    /** In pixels, how far apart the points in its box are without it. */
    private final double gapWithout;

    private double gap;

    private SelectedNode(
        int layer,
        OctreeNode node,
        @Nullable SelectedNode parent,
        double[] box,
        double gapWithout) {
      this.layer = layer;
      this.node = node;
      this.parent = parent;
      this.box = box;
      this.gapWithout = gapWithout;
    }

    public int layer() {
      return layer;
    }

    public OctreeNode node() {
      return node;
    }

    /** In the working frame. */
    double[] box() {
      return box;
    }

    /** In pixels, the widest gap that its points must close for descendants that are not drawn. */
    double gap() {
      return gap;
    }

    /** Says that it is not drawn, so that its ancestors stand in for it. */
    void leaveOut() {
      for (SelectedNode above = parent;
          above != null && above.gap < gapWithout;
          above = above.parent) {
        above.gap = gapWithout;
      }
    }
  }

  private final Scene scene;
  private final Frustum frustum;
  private final double spacingScale;
  private final PriorityQueue<SelectedNode> waiting =
      new PriorityQueue<>(Comparator.comparingDouble(selected -> -selected.gapWithout));

  /** A cut through the trees of a scene's layers, which are null for meshes. */
  public LodSelector(
      Scene scene, List<@Nullable PointOctree> trees, Camera camera, Viewport viewport) {
    this.scene = scene;
    frustum = new Frustum(camera, viewport);
    WorkingFrame frame = scene.frame();
    // Exaggeration widens the gaps on slopes, and not those on level ground.
    spacingScale =
        (frame.map() == null ? 1 : METRES_A_DEGREE * frame.degrees())
            * Math.sqrt(Math.max(1, camera.exaggeration()));
    for (int layer = 0; layer < trees.size(); layer++) {
      PointOctree tree = trees.get(layer);
      for (OctreeNode root : tree == null ? List.<OctreeNode>of() : tree.roots()) {
        offer(layer, root, null);
      }
    }
  }

  /** Every node in view. */
  public List<SelectedNode> all() {
    return choose(Long.MAX_VALUE, 0, OctreeNode::pointCount);
  }

  /**
   * The roots in view, and then nodes until their weights reach the budget or no gap is wider than
   * so many pixels. Parents come before their children. It can be asked once.
   */
  public List<SelectedNode> choose(long budget, double finest, ToIntFunction<OctreeNode> weight) {
    List<SelectedNode> chosen = new ArrayList<>();
    long spent = 0;
    while (!waiting.isEmpty()) {
      SelectedNode selected = waiting.remove();
      if (selected.parent == null || (spent < budget && selected.gapWithout >= finest)) {
        chosen.add(selected);
        spent += weight.applyAsInt(selected.node);
        for (OctreeNode child : selected.node.children()) {
          offer(selected.layer, child, selected);
        }
      } else {
        selected.leaveOut();
      }
    }
    return chosen;
  }

  private void offer(int layer, OctreeNode node, @Nullable SelectedNode parent) {
    if (!mayPass(node, scene.filter())) {
      return;
    }
    double[] box = scene.frame().toWorkingBox(node.box());
    if (frustum.meets(box)) {
      double gap =
          parent == null
              ? Double.POSITIVE_INFINITY
              : parent.node.spacing() * spacingScale * frustum.pixelsPerUnit(box);
      // A gap that is not a number comes of a box with no size at the eye.
      waiting.add(new SelectedNode(layer, node, parent, box, gap >= 0 ? gap : Double.MAX_VALUE));
    }
  }

  /** Whether a node's box meets the filter's, if that has one. */
  public static boolean mayPass(OctreeNode node, PointFilter filter) {
    double[] crop = filter.crop();
    for (int axis = 0; crop != null && axis < 3; axis++) {
      if (node.box()[axis] > crop[axis + 3] || node.box()[axis + 3] < crop[axis]) {
        return false;
      }
    }
    return true;
  }
}
