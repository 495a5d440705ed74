package org.relievo.viewer.internal.interactive.preview;

import java.util.List;
import org.relievo.processing.internal.octree.OctreeNode;
import org.relievo.processing.internal.scene.Layer;
import org.relievo.processing.internal.scene.RemoteParts;
import org.relievo.shaders.internal.geometry.Viewport;
import org.relievo.viewer.internal.interactive.preview.LodSelector.SelectedNode;
import org.relievo.viewer.internal.render.FrameState;
import org.relievo.viewer.internal.render.RemoteBudget;
import org.relievo.viewer.internal.render.raster.GBufferLayout;
import org.relievo.viewer.internal.render.raster.GeometryPass;
import org.relievo.viewer.internal.render.raster.PointShading;

/**
 * The level of detail of a still: which nodes it takes for the picture to look as it does from
 * every point. That depends on the pixels, and not on the size of the cloud.
 *
 * <p>A pixel's sample is the mean of its front points, so one point to a pixel would be noisier
 * than all of them, and would leave pinholes and break wires. A still therefore takes several.
 *
 * @param density the factor by which a filter calls for more points
 */
public record StillDetail(double density) {
  /** The widest that the cells of the finest level that is drawn may be, in pixels. */
  private static final double MAX_GAP = 0.75;

  /** Finer nodes are taken until there are this many points for each pixel. */
  private static final double POINTS_PER_PIXEL = 8;

  /** A filter that keeps a smaller share of the points than this calls for finer nodes. */
  private static final double MIN_SHARE = 0.4;

  /**
   * The detail for a frame. Nodes are even samples of all points, so they are too thin a sample of
   * a rare class that lies among the others.
   *
   * @param exact whether the frame's statistics are of every point
   */
  public static StillDetail of(FrameState frame, boolean exact) {
    List<Layer> layers = frame.scene().layers();
    if (layers.stream().noneMatch(layer -> DrawStyle.thins(layer.filter()))) {
      return new StillDetail(1);
    }
    if (!exact) {
      return new StillDetail(
          RemoteParts.areIn(frame.scene()) ? RemoteBudget.densityOf(frame.scene()) : 1);
    }
    long candidates = layers.stream().mapToLong(layer -> countInCrop(layer, layer.roots())).sum();
    return new StillDetail(
        Math.max(1, MIN_SHARE * candidates / Math.max(1, frame.statistics().pointCount())));
  }

  private static long countInCrop(Layer layer, List<OctreeNode> nodes) {
    long count = 0;
    for (OctreeNode node : nodes) {
      count += layer.mayShow(node) ? node.pointCount() + countInCrop(layer, node.children()) : 0;
    }
    return count;
  }

  /** Selects the nodes for a frame, including the margins from which a point can affect it. */
  public static LodSelector selector(FrameState frame) {
    return selector(frame, GBufferLayout.of(frame).drawn());
  }

  private static LodSelector selector(FrameState frame, Viewport viewport) {
    int margin =
        Math.max(PointShading.margin(frame, viewport), GeometryPass.margin(frame, viewport));
    return new LodSelector(frame.scene(), frame.camera(), viewport.withMargin(margin + 2))
        .limitingRemoteNodes(frame, viewport);
  }

  /** The nodes of a frame's picture, with no more than some points unless its gaps need more. */
  public List<SelectedNode> select(FrameState frame, long maxPoints) {
    GBufferLayout layout = GBufferLayout.of(frame);
    // An X-ray adds up every point along a ray, so each one shows. That would download a remote
    // file.
    return frame.settings().xray() && !RemoteParts.areIn(frame.scene())
        ? selector(frame).all()
        : select(frame, layout.drawn(), Math.min(maxPoints, budget(layout.picture())));
  }

  /** The nodes of a shadow map, which may have as many points as the picture. */
  public List<SelectedNode> select(FrameState seen, Viewport map) {
    return select(seen, map, Math.max(budget(map), budget(GBufferLayout.of(seen).picture())));
  }

  private List<SelectedNode> select(FrameState frame, Viewport viewport, long budget) {
    return selector(frame, viewport)
        .select(budget, MAX_GAP / Math.sqrt(density), OctreeNode::pointCount);
  }

  private long budget(Viewport viewport) {
    return (long) (density * POINTS_PER_PIXEL * viewport.width() * viewport.height());
  }

  public static long count(List<SelectedNode> nodes) {
    return nodes.stream().mapToLong(selected -> selected.node().pointCount()).sum();
  }
}
