package org.relievo.viewer.internal.interactive.preview;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import org.relievo.io.internal.util.Workers;
import org.relievo.processing.internal.scene.Layer;
import org.relievo.shaders.internal.geometry.GBuffer;
import org.relievo.shaders.internal.geometry.QuantizedTransform;
import org.relievo.shaders.internal.geometry.SeedPass;
import org.relievo.shaders.internal.geometry.SplatRadii;
import org.relievo.shaders.internal.geometry.Viewport;
import org.relievo.shaders.internal.gl.Gpu;
import org.relievo.shaders.internal.gl.Texture;
import org.relievo.shaders.internal.overlay.OverlayTarget;
import org.relievo.viewer.internal.interactive.preview.LodSelector.SelectedNode;
import org.relievo.viewer.internal.interactive.preview.NodeCache.CachedNode;
import org.relievo.viewer.internal.interactive.task.TaskQueue;
import org.relievo.viewer.internal.options.MachineSettings;
import org.relievo.viewer.internal.render.FrameState;
import org.relievo.viewer.internal.render.camera.Camera;
import org.relievo.viewer.internal.render.overlay.OverlayPass;
import org.relievo.viewer.internal.render.post.EffectChain;
import org.relievo.viewer.internal.render.raster.GBufferLayout;
import org.relievo.viewer.internal.render.raster.GeometryPass;
import org.relievo.viewer.internal.render.raster.PackedPointRasterizer;
import org.relievo.viewer.internal.render.raster.PackedPointRasterizer.PointRun;
import org.relievo.viewer.internal.render.raster.SplatSizes;

/** Draws quick pictures from the nodes and meshes that are ready, and has the others made. */
public final class PreviewRenderer {
  /** For each pixel of gap between the points of a level, the radius that closes it. */
  private static final double RADIUS_PER_GAP = 1;

  /** In pixels. Wider gaps are only there until finer nodes have been read. */
  private static final double WIDEST_GAP = 6;

  private static final int SOFTWARE_TRIANGLES = 150_000;
  private static final int GPU_TRIANGLES = 3_000_000;

  /**
   * What a draft of a view would hold.
   *
   * @param lacking whether some of it is still being made
   * @param blank whether none of it can be drawn yet
   * @param changes rises whenever more has been made
   */
  public record PreviewPlan(
      Viewport viewport,
      double share,
      List<SelectedNode> pieces,
      boolean lacking,
      boolean blank,
      long changes) {}

  /** A preview, with the depths of its G-buffer. The textures last until the frame ends. */
  public record PreviewFrame(Texture picture, Texture depth, Viewport viewport, long points) {}

  private final Gpu gpu;
  private final Workers workers;
  private final boolean pointsOnGpu;
  private final FrameBudget frameBudget;
  private final NodeCache nodes;
  private final MeshCache meshes;
  private List<Layer> cachedLayers = List.of();

  /** A drafter that keeps up to so many bytes of points, and makes them on a lane. */
  public PreviewRenderer(
      Gpu gpu, MachineSettings machine, long budget, TaskQueue queue, Consumer<Throwable> failed) {
    this.gpu = gpu;
    boolean software = gpu.driver().isSoftware();
    workers = machine.workers();
    pointsOnGpu = machine.drawsPointsWithGl(gpu.driver());
    frameBudget = new FrameBudget(software || !pointsOnGpu);
    nodes = new NodeCache(queue, workers, budget, failed);
    meshes = new MeshCache(gpu, queue, software ? SOFTWARE_TRIANGLES : GPU_TRIANGLES, failed);
  }

  /** Chooses what to draw, from the trees of the shot's layers, and has it made. */
  public PreviewPlan plan(FrameState frame) {
    FrameBudget.DetailLevel level = frameBudget.effort();
    double full = frame.settings().scale();
    // Short of full resolution, shares are of logical pixels, so that a fine screen is no slower.
    double scale = level.share() == 1 ? full : level.share() * Math.min(1, full);
    Viewport viewport = GBufferLayout.viewport(frame, scale);
    int reach = SplatSizes.radii(frame, viewport.scale()).margin();
    List<SelectedNode> pieces =
        new LodSelector(frame.scene(), frame.camera(), viewport.withMargin(reach))
            .choose(Math.min(level.points(), nodes.capacity()), 0, nodes::weight);
    boolean lacking = nodes.request(pieces, NodeStyle.of(frame));
    lacking |= meshes.want(frame);
    List<Layer> layers = frame.scene().mapLayers(Layer::plain).layers();
    if (!lacking && !layers.equals(cachedLayers)) {
      nodes.evictUnused();
      cachedLayers = layers;
    }
    boolean blank = lacking && meshes.isEmpty();
    for (int i = 0; blank && i < pieces.size(); i++) {
      blank = nodes.find(pieces.get(i).node(), frame.scene().frame()) == null;
    }
    return new PreviewPlan(
        viewport, scale / full, pieces, lacking, blank, nodes.version() + meshes.changes());
  }

  /**
   * Draws a plan.
   *
   * @param paced whether the time that this takes should steer later plans
   */
  public PreviewFrame draw(PreviewPlan plan, FrameState frame, boolean paced) {
    long start = System.nanoTime();
    List<SelectedNode> ready = new ArrayList<>();
    long points = 0;
    for (SelectedNode selected : plan.pieces) {
      CachedNode cached = nodes.find(selected.node(), frame.scene().frame());
      if (cached == null) {
        selected.leaveOut();
      } else if (cached.count > 0) {
        ready.add(selected);
        points += cached.count;
      }
    }
    Viewport viewport = plan.viewport;
    GBuffer buffer =
        ready.isEmpty() ? GBuffer.empty(gpu, viewport) : drawPoints(ready, frame, viewport);
    buffer = meshes.draw(buffer, frame.camera());
    EffectChain effects = GeometryPass.effects(frame);
    Texture picture = (gpu.driver().isSoftware() ? effects.quick() : effects).apply(gpu, buffer, 0);
    OverlayPass.of(frame, viewport, new ArrayList<>())
        .draw(gpu, new OverlayTarget(picture, buffer.depth(), 0));
    if (paced) {
      gpu.finish();
      frameBudget.record((System.nanoTime() - start) / 1e9);
    }
    return new PreviewFrame(picture, buffer.depth(), viewport, points);
  }

  private GBuffer drawPoints(List<SelectedNode> pieces, FrameState frame, Viewport viewport) {
    SplatRadii radii = SplatSizes.radii(frame, viewport.scale());
    Camera camera = frame.camera();
    if (!pointsOnGpu) {
      List<PointRun> runs = new ArrayList<>();
      for (SelectedNode selected : pieces) {
        CachedNode cached = kept(selected, frame);
        runs.add(new PointRun(cached.points(), cached.quantizer.seenBy(camera), least(selected)));
      }
      return PackedPointRasterizer.draw(gpu, runs, viewport, radii, camera.nearestDepth(), workers);
    }
    try (SeedPass pass = new SeedPass(gpu, viewport, radii, false)) {
      for (SelectedNode selected : pieces) {
        CachedNode cached = kept(selected, frame);
        QuantizedTransform transform = cached.quantizer.seenBy(camera);
        pass.draw(cached.buffer(), transform, least(selected), camera.nearestDepth());
      }
      return pass.resolve();
    }
  }

  private CachedNode kept(SelectedNode selected, FrameState frame) {
    return Objects.requireNonNull(nodes.find(selected.node(), frame.scene().frame()));
  }

  private static float least(SelectedNode selected) {
    return (float) (RADIUS_PER_GAP * Math.min(WIDEST_GAP, selected.gap()));
  }

  /** Lets go of all that is kept. */
  public void clear() {
    nodes.clear();
    meshes.clear();
    cachedLayers = List.of();
  }
}
