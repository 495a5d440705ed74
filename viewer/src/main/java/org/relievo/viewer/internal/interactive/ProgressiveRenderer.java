package org.relievo.viewer.internal.interactive;

import org.jspecify.annotations.Nullable;
import org.relievo.shaders.internal.gl.Gpu;
import org.relievo.shaders.internal.gl.Texture;
import org.relievo.viewer.internal.interactive.StatisticsService.StatisticsQuality;
import org.relievo.viewer.internal.interactive.WindowFrameUpdater.CurrentFrame;
import org.relievo.viewer.internal.interactive.preview.GpuBudget;
import org.relievo.viewer.internal.interactive.preview.PreviewRenderer;
import org.relievo.viewer.internal.interactive.preview.PreviewRenderer.PreviewFrame;
import org.relievo.viewer.internal.interactive.preview.ResidentStills;
import org.relievo.viewer.internal.interactive.task.AsyncValue;
import org.relievo.viewer.internal.interactive.task.AsyncValue.StalePolicy;
import org.relievo.viewer.internal.interactive.task.TaskQueue;
import org.relievo.viewer.internal.render.FrameState;
import org.relievo.viewer.internal.render.output.Renderer;
import org.relievo.viewer.internal.render.raster.FrameEffects;

/**
 * Keeps the best picture of a frame that there is so far: a preview as soon as anything changes,
 * and a still from the {@link StillRenderer} once the view rests.
 */
final class ProgressiveRenderer {
  /** How long the old picture stays, at rest, while new nodes load. This avoids flicker. */
  private static final long KEEP_PICTURE_NANOS = 400_000_000;

  /** With fewer points, exact statistics arrive sooner than a still from approximate ones would. */
  private static final long LARGE_SCENE_POINTS = 40_000_000;

  /** Previews take this power of the gain for faint relief, as their depth is noisier. */
  private static final double PREVIEW_GAIN_EXPONENT = 0.8;

  /**
   * A picture, and the frame that it shows.
   *
   * @param resolution as a fraction of the full resolution, along each side
   */
  record DisplayedFrame(
      Texture picture, FrameState frame, boolean isStill, long points, double resolution) {}

  private final Gpu gpu;
  private final TaskQueue stillQueue;
  private final NoticeQueue notices;
  private final PreviewRenderer previews;
  private final StillRenderer stills;

  private final AsyncValue<FrameState, StillRenderer.Still> still;
  private final ResidentStills resident;
  private final DepthProbe depthProbe;
  private @Nullable DisplayedFrame displayed;
  private @Nullable FrameState requested;
  private long requestedAt;

  private @Nullable FrameState previewed;
  private long previewedVersion;
  private boolean nodesMissing;

  /** The gain for faint relief, from the last still. It holds while the view moves. */
  private double detailGain = 1;

  ProgressiveRenderer(
      Gpu gpu,
      PreviewRenderer previews,
      Renderer renderer,
      TaskQueue stillQueue,
      NoticeQueue notices,
      Runnable wake) {
    this.gpu = gpu;
    this.previews = previews;
    this.stillQueue = stillQueue;
    this.notices = notices;
    resident = previews.stills(wake);
    stills = new StillRenderer(renderer, resident);
    still = new AsyncValue<>(stillQueue, "Refining", StalePolicy.CANCEL, notices::reportError);
    depthProbe = new DepthProbe(gpu);
  }

  /** The best picture that there is for a frame, or null if there is none yet. */
  @Nullable DisplayedFrame show(CurrentFrame current, boolean moving) {
    FrameState frame = current.state();
    if (!frame.equals(requested)) {
      requestedAt = nodesMissing && requested != null && !moving ? requestedAt : System.nanoTime();
      requested = frame;
    }

    refine(current, moving);
    if (nodesMissing || !frame.equals(previewed)) {
      preview(frame, moving);
    }
    return displayed;
  }

  private void refine(CurrentFrame current, boolean moving) {
    FrameState frame = current.state();
    StatisticsQuality quality = current.quality();
    boolean worthDrawing =
        quality != StatisticsQuality.LOADING
            && (quality != StatisticsQuality.APPROXIMATE
                || frame.scene().estimatedPoints() > LARGE_SCENE_POINTS);
    if (moving || !worthDrawing || frame.measurements().anyPending() || showsStillOf(frame)) {
      still.pause();
      resident.advance(null);
      return;
    }

    boolean exact = quality == StatisticsQuality.EXACT;
    long capacity = resident.capacity(frame);
    still.request(frame, progress -> stills.render(frame, exact, capacity, progress));
    resident.advance(frame);
    StillRenderer.Still finished = frame.equals(still.key()) ? still.value() : null;
    if (finished != null) {
      display(finished, frame);
    }
  }

  private boolean showsStillOf(FrameState frame) {
    return displayed != null && displayed.isStill && displayed.frame.equals(frame);
  }

  /** Whether no better picture of a frame is coming. */
  boolean isSettled(CurrentFrame current) {
    return switch (current.quality()) {
      case EXACT, FINAL_APPROXIMATE ->
          showsStillOf(current.state()) || current.state().equals(still.key());
      case LOADING, APPROXIMATE -> false;
    };
  }

  void setBudget(GpuBudget budget) {
    previews.setBudget(budget);
  }

  private void display(StillRenderer.Still finished, FrameState frame) {
    Texture picture =
        gpu.texture(
            Texture.TextureFormat.RGBA8, finished.image().width(), finished.image().height());
    picture.upload(finished.image().rgba());
    replace(new DisplayedFrame(gpu.retain(picture), frame, true, finished.points(), 1));
    gpu.endFrame();
    detailGain = Math.pow(finished.detailGain(), PREVIEW_GAIN_EXPONENT);
    finished.warnings().forEach(notices::warn);
  }

  private void preview(FrameState frame, boolean moving) {
    PreviewRenderer.PreviewPlan plan = previews.plan(frame);
    nodesMissing = plan.incomplete();
    boolean changed = !frame.equals(previewed) || plan.version() != previewedVersion;
    if (!changed || plan.blank() || (nodesMissing && !moving && shouldKeepOldPicture(frame))) {
      return;
    }
    boolean moved = previewed != null && !previewed.camera().equals(frame.camera());
    previewed = frame;
    previewedVersion = plan.version();
    boolean hasStill = hasStillOf(frame, moving);
    if (hasStill && (nodesMissing || depthProbe.isOf(frame))) {
      return;
    }
    try {
      FrameState drawn = FrameEffects.withDetailGain(frame, detailGain);
      PreviewFrame preview = previews.draw(plan, drawn, moving && moved);
      depthProbe.update(preview, nodesMissing ? null : frame, frame.camera());
      if (!hasStill) {
        Texture picture = gpu.retain(preview.picture());
        replace(new DisplayedFrame(picture, frame, false, preview.points(), plan.resolution()));
      }
    } finally {
      gpu.endFrame();
    }
  }

  private boolean shouldKeepOldPicture(FrameState frame) {
    return displayed != null
        && displayed.frame.camera().equals(frame.camera())
        && displayed.frame.settings().camera().size().equals(frame.settings().camera().size())
        && System.nanoTime() - requestedAt < KEEP_PICTURE_NANOS;
  }

  /** A still with stale effects beats a preview, unless those effects are being adjusted. */
  private boolean hasStillOf(FrameState frame, boolean moving) {
    return displayed != null
        && displayed.isStill
        && displayed.frame.geometryKey().equals(frame.geometryKey())
        && (!moving || displayed.frame.settings().equals(frame.settings()));
  }

  private void replace(@Nullable DisplayedFrame next) {
    if (displayed != null) {
      gpu.free(displayed.picture);
    }
    displayed = next;
  }

  DepthProbe depthProbe() {
    return depthProbe;
  }

  /** Frees every picture, and all that is cached to draw them. */
  void clear() {
    if (requested != null) {
      replace(null);
      depthProbe.clear();
      previews.clear();
      still.clear();
      resident.advance(null);
      requested = null;
      previewed = null;
      nodesMissing = false;
      detailGain = 1;
      stillQueue.run("Refining", progress -> stills.clear(), () -> {}, notices::reportError);
    }
  }
}
