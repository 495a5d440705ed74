package org.relievo.viewer.internal.interactive.preview;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import java.util.function.ToIntFunction;
import org.jspecify.annotations.Nullable;
import org.relievo.io.internal.util.BoundingBox;
import org.relievo.processing.internal.octree.OctreeNode;
import org.relievo.processing.internal.scene.Scene;
import org.relievo.shaders.internal.geometry.Viewport;
import org.relievo.viewer.internal.render.camera.Camera;
import org.relievo.viewer.internal.render.camera.Frustum;

/** Chooses the nodes for a view: those that close the widest gaps on the screen come first. */
public final class LodSelector {

  /** A node of one layer, as the view sees it. */
  public static final class SelectedNode {
    private final int layer;
    private final OctreeNode node;
    private final @Nullable SelectedNode parent;
    private final BoundingBox box;

    /** In pixels, how far apart the points in its box are without it. */
    private final double gapWithout;

    private double gap;

    private SelectedNode(
        int layer,
        OctreeNode node,
        @Nullable SelectedNode parent,
        BoundingBox box,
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
    BoundingBox box() {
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

  /** A selector over the octrees of a scene's layers, for what falls on a viewport. */
  public LodSelector(Scene scene, Camera camera, Viewport viewport) {
    this.scene = scene;
    frustum = new Frustum(camera, viewport);
    // Exaggeration widens the gaps on slopes, and not those on level ground.
    spacingScale = Math.sqrt(Math.max(1, camera.exaggeration()));
    for (int layer = 0; layer < scene.layers().size(); layer++) {
      for (OctreeNode root : scene.layer(layer).roots()) {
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
    if (!scene.layer(layer).mayShow(node)) {
      return;
    }
    BoundingBox box = scene.workingBounds(scene.layer(layer), node);
    if (frustum.meets(box)) {
      double gap =
          parent == null
              ? Double.POSITIVE_INFINITY
              : scene.workingSpacing(scene.layer(layer), parent.node)
                  * spacingScale
                  * frustum.pixelsPerUnit(box);
      // A gap that is not a number comes of a box with no size at the eye.
      waiting.add(new SelectedNode(layer, node, parent, box, gap >= 0 ? gap : Double.MAX_VALUE));
    }
  }
}
