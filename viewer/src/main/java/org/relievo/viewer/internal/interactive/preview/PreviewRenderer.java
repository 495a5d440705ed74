package org.relievo.viewer.internal.interactive.preview;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.relievo.io.internal.util.Workers;
import org.relievo.processing.internal.scene.Layer;
import org.relievo.shaders.internal.geometry.GBuffer;
import org.relievo.shaders.internal.geometry.SeedPass;
import org.relievo.shaders.internal.geometry.Viewport;
import org.relievo.shaders.internal.gl.FrameTimer;
import org.relievo.shaders.internal.gl.Gpu;
import org.relievo.shaders.internal.gl.Texture;
import org.relievo.shaders.internal.overlay.OverlayTarget;
import org.relievo.viewer.internal.interactive.preview.LodSelector.SelectedNode;
import org.relievo.viewer.internal.interactive.task.TaskQueue;
import org.relievo.viewer.internal.options.MachineSettings;
import org.relievo.viewer.internal.render.FrameState;
import org.relievo.viewer.internal.render.RenderSettings;
import org.relievo.viewer.internal.render.camera.Camera;
import org.relievo.viewer.internal.render.overlay.OverlayPass;
import org.relievo.viewer.internal.render.post.CpuEffects;
import org.relievo.viewer.internal.render.post.CpuGBuffer;
import org.relievo.viewer.internal.render.post.EffectChain;
import org.relievo.viewer.internal.render.raster.CpuRasterizer;
import org.relievo.viewer.internal.render.raster.FrameEffects;
import org.relievo.viewer.internal.render.raster.GBufferLayout;
import org.relievo.viewer.internal.render.raster.PackedPointRasterizer;
import org.relievo.viewer.internal.render.raster.SplatSizes;
import org.relievo.viewer.internal.render.surface.SurfaceImage;

/** Draws previews from the nodes and meshes that are cached, and requests the missing ones. */
public final class PreviewRenderer {

  /** About this many points are packed at a time, so that coarse nodes show before fine ones. */
  private static final int BATCH_POINTS = 600_000;

  private static final int SOFTWARE_TRIANGLES = 150_000;
  private static final int GPU_TRIANGLES = 3_000_000;

  /**
   * What a preview will draw.
   *
   * @param incomplete whether some of it is still being packed
   * @param blank whether none of it can be drawn yet
   * @param version a number that rises whenever more has been packed
   */
  public record PreviewPlan(
      Viewport viewport,
      double resolution,
      List<SelectedNode> selection,
      boolean incomplete,
      boolean blank,
      long version) {}

  /** A preview, with the depths of its G-buffer. The textures last until the frame ends. */
  public record PreviewFrame(Texture picture, Texture depth, Viewport viewport, long points) {}

  private final Gpu gpu;
  private final Workers workers;

  private final FrameBudget frameBudget;
  private final FrameTimer timer = new FrameTimer();
  private final HeldNodes nodes;
  private final MeshCache meshes;
  private final XrayPreview xray;
  private List<Layer> cachedLayers = List.of();

  /** A renderer that holds nodes within a budget, and packs them on the queue. */
  public PreviewRenderer(
      Gpu gpu,
      MachineSettings machine,
      GpuBudget budget,
      TaskQueue queue,
      Consumer<Throwable> failed) {
    this.gpu = gpu;
    boolean software = gpu.driver().isSoftware();
    workers = machine.workers();
    boolean pointsOnGpu = machine.drawsPointsWithGl(gpu.driver());
    frameBudget = new FrameBudget(software || !pointsOnGpu);
    nodes = new HeldNodes(gpu, pointsOnGpu, new NodeCache(queue, workers, failed), budget);
    meshes = new MeshCache(gpu, queue, software ? SOFTWARE_TRIANGLES : GPU_TRIANGLES, failed);
    xray = new XrayPreview(workers, queue, failed);
  }

  /**
   * What draws stills from this renderer's nodes. It calls {@code wake} whenever it has more to do.
   */
  public ResidentStills stills(Runnable wake) {
    return new ResidentStills(gpu, nodes, wake);
  }

  public void setBudget(GpuBudget budget) {
    nodes.setBudget(budget);
  }

  /** Selects the nodes to draw, and starts to pack the nodes and meshes that are missing. */
  public PreviewPlan plan(FrameState frame) {
    FrameBudget.DetailLevel level = currentLevel();
    double full = frame.settings().scale();
    // A reduced resolution is relative to logical pixels, so a dense screen is no slower.
    double scale = level.resolution() == 1 ? full : level.resolution() * Math.min(1, full);
    scale = Math.min(scale, full * nodes.budget().maxResolution(frame));
    Viewport viewport = GBufferLayout.viewport(frame, scale);
    int reach = SplatSizes.radii(frame, viewport.scale()).margin();
    LodSelector selector =
        new LodSelector(frame.scene(), frame.camera(), viewport.withMargin(reach))
            .limitingRemoteNodes(frame, viewport);
    // Half of the room is left for the nodes of nearby views.
    long maxPoints = Math.min(level.points(), nodes.capacity(frame) / 2);
    List<SelectedNode> selection =
        selector.select(maxPoints, Double.POSITIVE_INFINITY, nodes.cache::weight);
    if (SplatSizes.followsShape(frame)) {
      selector.markDots(selection, frame.spacing().typical(), PreviewDots.MIN_SPACING * scale);
    }
    boolean incomplete = nodes.request(selection, frame, BATCH_POINTS) < selection.size();
    incomplete |= meshes.request(frame);
    incomplete |= xray.request(frame);
    List<Layer> layers = frame.scene().mapLayers(Layer::pointsOnly).layers();
    if (!incomplete && !layers.equals(cachedLayers)) {
      nodes.cache.evictUnused();
      cachedLayers = layers;
    }
    boolean blank = incomplete && meshes.isEmpty() && !nodes.hasAny(selection, frame);
    return new PreviewPlan(
        viewport,
        scale / full,
        selection,
        incomplete,
        blank,
        nodes.cache.version() + meshes.version() + xray.version());
  }

  /** The level of detail, after the times of the frames that the GPU has finished. */
  private FrameBudget.DetailLevel currentLevel() {
    FrameBudget.DetailLevel before = frameBudget.currentLevel();
    timer.collect(
        seconds -> {
          if (before.equals(frameBudget.currentLevel())) {
            frameBudget.record(seconds);
          }
        });
    if (!before.equals(frameBudget.currentLevel())) {
      timer.discardPending();
    }
    return frameBudget.currentLevel();
  }

  /**
   * Draws a plan.
   *
   * @param timed whether the time that this takes should adjust the {@link FrameBudget}
   */
  public PreviewFrame draw(PreviewPlan plan, FrameState frame, boolean timed) {
    if (timed) {
      timer.begin();
    }
    List<HeldNodes.ReadyNode> ready = nodes.ready(plan.selection, frame);
    long points = 0;
    for (HeldNodes.ReadyNode node : ready) {
      points += node.packed().count;
    }

    Viewport viewport = plan.viewport;
    OverlayTarget shaded =
        isShadedOnThreads(frame)
            ? drawOnThreads(ready, frame, viewport)
            : drawWithGl(ready, frame, viewport);
    OverlayPass.of(frame, viewport, new ArrayList<>()).draw(gpu, shaded);
    if (timed) {
      timer.end();
    }
    return new PreviewFrame(shaded.picture(), shaded.depth(), viewport, points);
  }

  /** Java threads are quicker than software OpenGL at the effects that they have. */
  private boolean isShadedOnThreads(FrameState frame) {
    RenderSettings settings = frame.settings();
    return gpu.driver().isSoftware()
        && nodes.areOnHeap(frame)
        && !settings.xray()
        && !settings.lights().lightsPoints()
        && CpuEffects.unsupportedFlags(settings.effects()).isEmpty();
  }

  private OverlayTarget drawOnThreads(
      List<HeldNodes.ReadyNode> ready, FrameState frame, Viewport viewport) {
    CpuGBuffer buffer = meshes.draw(pointsOnThreads(ready, frame, viewport), frame);
    Texture picture = viewport.texture(gpu, Texture.TextureFormat.RGBA8);
    picture.upload(
        new CpuEffects(FrameEffects.of(frame).forPreview())
            .apply(buffer, 0, false, workers)
            .rgba());
    Texture depth = viewport.texture(gpu, Texture.TextureFormat.R32F);
    depth.upload(buffer.depths());
    return new OverlayTarget(picture, depth, 0);
  }

  private CpuGBuffer pointsOnThreads(
      List<HeldNodes.ReadyNode> ready, FrameState frame, Viewport viewport) {
    if (ready.isEmpty()) {
      return CpuGBuffer.empty(viewport, false, workers);
    }
    SurfaceImage points = splatOnThreads(ready, frame, viewport);
    return new CpuGBuffer(
        viewport, points.colors(), points.depths(), points.normals(), new int[0], new float[0]);
  }

  private OverlayTarget drawWithGl(
      List<HeldNodes.ReadyNode> ready, FrameState frame, Viewport viewport) {
    GBuffer buffer;
    if (frame.settings().xray()) {
      buffer = xray.draw(gpu, frame, viewport, ready);
    } else {
      buffer = ready.isEmpty() ? GBuffer.empty(gpu, viewport) : drawPoints(ready, frame, viewport);
      buffer = meshes.draw(buffer, frame);
    }

    EffectChain effects = FrameEffects.of(frame);
    Texture picture =
        (gpu.driver().isSoftware() ? effects.forPreview() : effects).apply(gpu, buffer, 0);
    return new OverlayTarget(picture, buffer.depth(), 0);
  }

  private SurfaceImage splatOnThreads(
      List<HeldNodes.ReadyNode> ready, FrameState frame, Viewport viewport) {
    Camera camera = frame.camera();
    return PackedPointRasterizer.draw(
        HeldNodes.runs(ready, camera),
        viewport,
        SplatSizes.radii(frame, viewport.scale()),
        camera.nearestDepth(),
        workers);
  }

  private GBuffer drawPoints(List<HeldNodes.ReadyNode> ready, FrameState frame, Viewport viewport) {
    if (nodes.areOnHeap(frame)) {
      return CpuRasterizer.upload(gpu, splatOnThreads(ready, frame, viewport), viewport);
    }
    try (SeedPass pass =
        new SeedPass(gpu, viewport, SplatSizes.radii(frame, viewport.scale()), false)) {
      pass.draw(nodes.draws(ready, frame.camera(), true));
      return pass.resolve();
    }
  }

  /** Frees all cached nodes and meshes. */
  public void clear() {
    nodes.clear();
    meshes.clear();
    xray.clear();
    cachedLayers = List.of();
  }
}
