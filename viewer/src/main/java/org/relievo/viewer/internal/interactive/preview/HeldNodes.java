package org.relievo.viewer.internal.interactive.preview;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.relievo.shaders.internal.geometry.ColorTables;
import org.relievo.shaders.internal.geometry.PackedDraw;
import org.relievo.shaders.internal.geometry.PackedStyle;
import org.relievo.shaders.internal.gl.Gpu;
import org.relievo.viewer.internal.interactive.preview.LodSelector.SelectedNode;
import org.relievo.viewer.internal.render.Cutaway;
import org.relievo.viewer.internal.render.FrameState;
import org.relievo.viewer.internal.render.camera.Camera;
import org.relievo.viewer.internal.render.raster.PackedPointRasterizer;
import org.relievo.viewer.internal.render.raster.SplatSizes;

/**
 * The nodes that one picture's previews and stills are drawn from: the {@link NodeCache}, in the
 * styles of a frame and within a {@link GpuBudget}. Use it from the window's thread.
 */
final class HeldNodes {
  /** A selected node that can be drawn, with the planes that its cutaway hides from the camera. */
  record ReadyNode(SelectedNode selected, PackedNode packed, int[] hiddenPlanes) {}

  /** The splat radius that closes a gap of one pixel between the points of an octree level. */
  private static final double RADIUS_PER_GAP = 1;

  /** The widest gap to close, in pixels. Wider ones last only until finer nodes are read. */
  private static final double MAX_GAP = 6;

  final NodeCache cache;
  private final boolean pointsOnGpu;
  private final SceneStyles styles = new SceneStyles();
  private final ColorTables tables;
  private GpuBudget budget;

  HeldNodes(Gpu gpu, boolean pointsOnGpu, NodeCache cache, GpuBudget budget) {
    this.pointsOnGpu = pointsOnGpu;
    this.cache = cache;
    this.budget = budget;
    tables = new ColorTables(gpu);
  }

  GpuBudget budget() {
    return budget;
  }

  void setBudget(GpuBudget other) {
    budget = other;
  }

  /** Whether Java threads draw a frame's points. */
  boolean areOnHeap(FrameState frame) {
    return !pointsOnGpu || frame.settings().xray();
  }

  /** How many of a frame's points there is room for. */
  long capacity(FrameState frame) {
    return budget.forNodes(frame, areOnHeap(frame)) / PackedNode.pointBytes(areOnHeap(frame));
  }

  /** Whether the nodes' points have the sizes that a frame's own statistics give. */
  boolean haveSizesOf(FrameState frame) {
    return styles.isSizedAs(frame);
  }

  /** Starts to pack the nodes that are not ready, and returns how many come before the first. */
  int request(List<SelectedNode> selection, FrameState frame, int batchPoints) {
    boolean onHeap = areOnHeap(frame);
    boolean discs = !SplatSizes.followsShape(frame) && !SplatSizes.areFixed(frame);
    return cache.request(
        selection,
        styles.packings(frame, onHeap),
        discs,
        budget.forNodes(frame, onHeap),
        batchPoints);
  }

  /** Whether any of the selected nodes can be drawn. */
  boolean hasAny(List<SelectedNode> selection, FrameState frame) {
    List<NodePacking> packings = styles.packings(frame, areOnHeap(frame));
    return selection.stream()
        .anyMatch(selected -> cache.find(selected.node(), packings.get(selected.layer())) != null);
  }

  /**
   * The selected nodes that have points to draw, in the frame's styles. The missing are marked as
   * skipped.
   */
  List<ReadyNode> ready(List<SelectedNode> selection, FrameState frame) {
    List<NodePacking> packings = styles.packings(frame, areOnHeap(frame));
    List<DrawStyle> layerStyles = styles.styles(frame);
    Map<Cutaway, int[]> hidden = new HashMap<>();
    List<ReadyNode> ready = new ArrayList<>();
    for (SelectedNode selected : selection) {
      PackedNode packed = cache.find(selected.node(), packings.get(selected.layer()));
      if (packed == null || !packed.restyle(layerStyles.get(selected.layer()))) {
        selected.markSkipped();
      } else if (packed.count > 0) {
        // The planes may be numbered by an earlier frame's cutaway.
        Cutaway cutaway =
            frame.cutaway().enclosure() == null
                ? Cutaway.NONE
                : new Cutaway(packed.packing.enclosure(), false);
        ready.add(
            new ReadyNode(
                selected,
                packed,
                hidden.computeIfAbsent(cutaway, cut -> cut.hiddenFrom(frame.camera()).planes())));
      }
    }
    return ready;
  }

  /** The draw calls for some nodes, which uploads those that are not on the GPU yet. */
  List<PackedDraw> draws(List<ReadyNode> nodes, Camera camera, boolean closesGaps) {
    tables.trim();
    List<PackedDraw> draws = new ArrayList<>();
    for (ReadyNode node : nodes) {
      PackedStyle style = node.packed.style();
      draws.add(
          new PackedDraw(
              node.packed.buffer(),
              node.packed.quantizer.toEyeTransform(camera),
              style,
              tables.textureOf(style.colors()),
              closesGaps ? minRadius(node) : 0,
              camera.nearestDepth(),
              node.hiddenPlanes));
    }
    return draws;
  }

  /** The same for Java threads. */
  static List<PackedPointRasterizer.PointRun> runs(List<ReadyNode> nodes, Camera camera) {
    List<PackedPointRasterizer.PointRun> runs = new ArrayList<>();
    for (ReadyNode node : nodes) {
      runs.add(
          new PackedPointRasterizer.PointRun(
              node.packed.points(),
              node.packed::styled,
              node.packed.quantizer.toEyeTransform(camera),
              minRadius(node),
              node.hiddenPlanes));
    }
    return runs;
  }

  private static float minRadius(ReadyNode node) {
    return (float) (RADIUS_PER_GAP * Math.min(MAX_GAP, node.selected.gap()));
  }

  void clear() {
    cache.clear();
    styles.clear();
    tables.clear();
  }
}
