package org.relievo.viewer.internal.interactive.preview;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import java.util.function.ToIntFunction;
import org.jspecify.annotations.Nullable;
import org.relievo.io.internal.util.BoundingBox;
import org.relievo.processing.internal.octree.OctreeNode;
import org.relievo.processing.internal.octree.PointOctree;
import org.relievo.processing.internal.scene.RemoteParts;
import org.relievo.processing.internal.scene.Scene;
import org.relievo.shaders.internal.geometry.Viewport;
import org.relievo.viewer.internal.render.FrameState;
import org.relievo.viewer.internal.render.RemoteBudget;
import org.relievo.viewer.internal.render.camera.Camera;
import org.relievo.viewer.internal.render.camera.Frustum;
import org.relievo.viewer.internal.render.raster.GBufferLayout;

/** Selects the octree nodes for a view, starting with those that close the widest screen gaps. */
public final class LodSelector {

  /** A node of one layer, with its bounds and its point spacing on the screen. */
  public static final class SelectedNode {
    private final int layer;
    private final OctreeNode node;
    private final @Nullable SelectedNode parent;
    private final BoundingBox box;

    /** The spacing, in pixels, of the points in its box if this node is not drawn. */
    private final double gapWithout;

    private double gap;
    private boolean needsDots;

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

    /** Its bounds in the working frame. */
    BoundingBox box() {
      return box;
    }

    /** The widest gap, in pixels, that its points must close for descendants that are not drawn. */
    double gap() {
      return gap;
    }

    /** Whether it is close enough for {@link PreviewDots} to matter. */
    boolean needsDots() {
      return needsDots;
    }

    /** Marks the node as not drawn, so that its ancestors' splats grow to cover for it. */
    void markSkipped() {
      for (SelectedNode ancestor = parent;
          ancestor != null && ancestor.gap < gapWithout;
          ancestor = ancestor.parent) {
        ancestor.gap = gapWithout;
      }
    }
  }

  private final Scene scene;
  private final Frustum frustum;
  private final double spacingScale;
  private final PriorityQueue<SelectedNode> waiting =
      new PriorityQueue<>(Comparator.comparingDouble(selected -> -selected.gapWithout));

  private @Nullable RemoteBudget remoteBudget;
  private double remoteCost;

  /** The picture's pixels for each of the viewport's. */
  private double pixelRatio;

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

  /**
   * Keeps remote layers within the frame's {@link RemoteBudget}, given the viewport without
   * margins.
   */
  LodSelector limitingRemoteNodes(FrameState frame, Viewport viewport) {
    if (RemoteParts.areIn(scene)) {
      remoteBudget = RemoteBudget.of(scene, GBufferLayout.of(frame).picture());
      pixelRatio = Math.sqrt(remoteBudget.pixels() / viewport.width() / viewport.height());
    }
    return this;
  }

  /** Whether a node is local, or is worth fetching. Ask once for each, from the widest gap down. */
  private boolean isAffordable(SelectedNode selected) {
    PointOctree octree = scene.layer(selected.layer).octree();
    if (remoteBudget == null || octree == null || !octree.isRemote()) {
      return true;
    }
    double side = pixelRatio * selected.box.size(0) * frustum.pixelsPerUnit(selected.box);
    remoteCost += selected.node.pointCount() * remoteBudget.costPerPoint(side);
    double gap = pixelRatio * selected.gapWithout;
    return gap
        > (remoteCost > remoteBudget.points() ? remoteBudget.coarseGap() : remoteBudget.fineGap());
  }

  /** Every node in view. */
  public List<SelectedNode> all() {
    return select(Long.MAX_VALUE, 0, OctreeNode::pointCount);
  }

  /**
   * Selects the roots in view, and then nodes until their weights reach the budget and no gap is
   * wider than {@code maxGap} pixels. Parents come before their children. Call it only once.
   */
  public List<SelectedNode> select(long budget, double maxGap, ToIntFunction<OctreeNode> weight) {
    List<SelectedNode> selection = new ArrayList<>();
    long spent = 0;
    while (!waiting.isEmpty()) {
      SelectedNode selected = waiting.remove();
      boolean wanted = selected.parent == null || spent < budget || selected.gapWithout > maxGap;
      if (wanted && isAffordable(selected)) {
        selection.add(selected);
        spent += weight.applyAsInt(selected.node);
        for (OctreeNode child : selected.node.children()) {
          offer(selected.layer, child, selected);
        }
      } else {
        selected.markSkipped();
      }
    }
    return selection;
  }

  /** Marks the nodes in which a length spans more than some pixels as needing dots. */
  void markDots(List<SelectedNode> selection, double length, double pixels) {
    selection.forEach(
        selected ->
            selected.needsDots =
                length * frustum.pixelsPerUnit(selected.box) > pixels && selected.gap < pixels);
  }

  private void offer(int layer, OctreeNode node, @Nullable SelectedNode parent) {
    if (!scene.layer(layer).mayShow(node)) {
      return;
    }
    BoundingBox box = scene.workingBounds(scene.layer(layer), node);
    if (frustum.intersects(box)) {
      double gap = Double.POSITIVE_INFINITY;
      if (parent != null) {
        double spacing = scene.workingSpacing(scene.layer(layer), parent.node);
        gap = spacing * spacingScale * frustum.pixelsPerUnit(box);
      }
      // The gap is NaN for a box of no size at the eye.
      waiting.add(new SelectedNode(layer, node, parent, box, gap >= 0 ? gap : Double.MAX_VALUE));
    }
  }
}
