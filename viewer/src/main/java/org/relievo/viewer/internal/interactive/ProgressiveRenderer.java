package org.relievo.viewer.internal.interactive;

import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.relievo.io.internal.util.Memo;
import org.relievo.io.internal.util.Progress;
import org.relievo.shaders.internal.gl.Gpu;
import org.relievo.shaders.internal.gl.Texture;
import org.relievo.viewer.internal.interactive.preview.PreviewFrame;
import org.relievo.viewer.internal.interactive.preview.PreviewRenderer;
import org.relievo.viewer.internal.interactive.task.AsyncValue;
import org.relievo.viewer.internal.interactive.task.TaskQueue;
import org.relievo.viewer.internal.options.Option;
import org.relievo.viewer.internal.render.FrameState;
import org.relievo.viewer.internal.render.camera.Camera;
import org.relievo.viewer.internal.render.color.SceneColors;
import org.relievo.viewer.internal.render.output.Renderer;

/** One picture of the scene: a draft as soon as anything changes, and stills once it rests. */
final class ProgressiveRenderer {
  /** A picture that is only being changed waits so long for its nodes, rather than flicker. */
  private static final long HOLD_NANOS = 400_000_000;

  /** What is on the easel. */
  enum FrameQuality {
    DRAFT,
    INTERIM,
    FINISHED
  }

  /** A picture, and what it is of. */
  record DisplayedFrame(
      Texture picture, Brief brief, FrameQuality quality, long points, double share) {}

  private final Gpu gpu;
  private final TaskQueue stills;
  private final NoticeQueue notices;
  private final PreviewRenderer previewRenderer;
  private final StillRenderer stillRenderer;
  private final AsyncValue<Brief, Optional<StillRenderer.Still>> interim;
  private final AsyncValue<Brief, StillRenderer.Still> finished;
  private final Memo<SceneColors> colorings = new Memo<>();
  private final DepthProbe depthProbe;
  private @Nullable DisplayedFrame shown;
  private @Nullable Brief asked;
  private long askedAt;
  private @Nullable Camera resting;
  private @Nullable Brief drafted;
  private long draftedChanges;
  private boolean lacking;

  ProgressiveRenderer(
      Gpu gpu,
      PreviewRenderer previewRenderer,
      Renderer renderer,
      TaskQueue stills,
      NoticeQueue notices) {
    this.gpu = gpu;
    this.previewRenderer = previewRenderer;
    this.stills = stills;
    this.notices = notices;
    stillRenderer = new StillRenderer(renderer);
    interim = new AsyncValue<>(stills, "Refining", AsyncValue.StalePolicy.CANCEL, notices::failed);
    finished = new AsyncValue<>(stills, "Refining", AsyncValue.StalePolicy.CANCEL, notices::failed);
    depthProbe = new DepthProbe(gpu);
  }

  /** The best picture that there is for a brief, or null if there is none yet. */
  @Nullable DisplayedFrame show(Brief brief, boolean moving) {
    if (!brief.equals(asked)) {
      askedAt = lacking && asked != null && !moving ? askedAt : System.nanoTime();
      asked = brief;
    }
    resting = moving && resting != null ? resting : brief.camera();
    SceneColors colors = coloring(brief);
    refine(brief, colors, moving);
    if (lacking || !brief.equals(drafted)) {
      draft(brief, brief.shot(colors, List.of(), Progress.NONE), resting, moving);
    }
    return shown;
  }

  SceneColors coloring(Brief brief) {
    return colorings.get(
        () -> {
          SceneColors made = brief.coloring();
          if (brief.best().quality() == StatisticsService.StatisticsQuality.EXACT) {
            made.warnings().stream().limit(1).forEach(notices::warn);
          }
          return made;
        },
        brief.summary(),
        Optional.ofNullable(brief.measurements().reference()),
        brief.settings().only(option -> option.group() == Option.OptionGroup.COLOR));
  }

  private void refine(Brief brief, SceneColors colors, boolean moving) {
    StatisticsService.StatisticsQuality quality = brief.best().quality();
    if (moving
        || quality == StatisticsService.StatisticsQuality.PASSING
        || brief.measurements().arePending()
        || isFinished(brief)) {
      interim.pause();
      finished.pause();
      return;
    }
    // A small scene has its exact summary sooner than it would have a picture from the rough one.
    if (quality != StatisticsService.StatisticsQuality.ROUGH || brief.best().isLarge()) {
      interim.want(brief, progress -> stillRenderer.interim(brief, colors, progress));
    }
    if (quality == StatisticsService.StatisticsQuality.EXACT) {
      finished.want(brief, progress -> stillRenderer.finished(brief, colors, progress));
    } else {
      finished.pause();
    }
    StillRenderer.Still best = brief.equals(finished.key()) ? finished.value() : null;
    Optional<StillRenderer.Still> sooner = brief.equals(interim.key()) ? interim.value() : null;
    if (best != null) {
      hang(best, brief, FrameQuality.FINISHED);
    } else if (sooner != null && sooner.isPresent() && !isShown(brief, FrameQuality.INTERIM)) {
      hang(sooner.get(), brief, FrameQuality.INTERIM);
    }
  }

  private boolean isShown(Brief brief, FrameQuality quality) {
    return shown != null && shown.quality == quality && shown.brief.equals(brief);
  }

  private boolean isFinished(Brief brief) {
    return isShown(brief, FrameQuality.FINISHED);
  }

  /** Whether no better picture of a brief is coming. */
  boolean isSettled(Brief brief) {
    return isFinished(brief)
        || brief.equals(finished.key())
        || (brief.best().quality() == StatisticsService.StatisticsQuality.LAST
            && brief.equals(interim.key()));
  }

  private void hang(StillRenderer.Still still, Brief brief, FrameQuality quality) {
    Texture picture = gpu.texture(Texture.TextureFormat.RGBA8, still.width(), still.height());
    picture.upload(still.pixels());
    replace(new DisplayedFrame(gpu.retain(picture), brief, quality, still.points(), 1));
    gpu.endFrame();
    still.warnings().forEach(notices::warn);
  }

  private void draft(Brief brief, FrameState frame, Camera rested, boolean moving) {
    PreviewRenderer.PreviewPlan plan =
        previewRenderer.plan(frame, Member.trees(brief.best().members()), brief.settings());
    lacking = plan.lacking();
    boolean fresh = !brief.equals(drafted) || plan.changes() != draftedChanges;
    if (!fresh || plan.blank() || (lacking && !moving && isWorthHolding(brief))) {
      return;
    }
    boolean moved = drafted != null && !drafted.camera().equals(brief.camera());
    drafted = brief;
    draftedChanges = plan.changes();
    boolean outdone = hasStillOf(brief, moving);
    if (outdone && (lacking || depthProbe.isOf(brief))) {
      return;
    }
    try {
      PreviewFrame preview =
          previewRenderer.draw(plan, frame, brief.settings(), rested, moving && moved);
      depthProbe.take(preview, lacking ? null : brief, brief.camera());
      if (!outdone) {
        replace(
            new DisplayedFrame(
                gpu.retain(preview.picture()),
                brief,
                FrameQuality.DRAFT,
                preview.points(),
                preview.share()));
      }
    } finally {
      gpu.endFrame();
    }
  }

  private boolean isWorthHolding(Brief brief) {
    return shown != null
        && shown.brief.looksFromTheSamePlaceAs(brief)
        && System.nanoTime() - askedAt < HOLD_NANOS;
  }

  /**
   * A still with other effects is a better stand-in than a draft, unless they are being dragged.
   */
  private boolean hasStillOf(Brief brief, boolean moving) {
    return shown != null
        && shown.quality != FrameQuality.DRAFT
        && shown.brief.showsTheSameAs(brief)
        && (!moving || shown.brief.settings().equals(brief.settings()));
  }

  private void replace(@Nullable DisplayedFrame next) {
    if (shown != null) {
      gpu.free(shown.picture);
    }
    shown = next;
  }

  DepthProbe surface() {
    return depthProbe;
  }

  /** Lets go of every picture, and of all that is kept to draw them. */
  void clear() {
    if (asked != null) {
      replace(null);
      depthProbe.clear();
      previewRenderer.clear();
      interim.forget();
      finished.forget();
      colorings.forget();
      asked = null;
      drafted = null;
      lacking = false;
      stills.run("Refining", progress -> stillRenderer.clear(), () -> {}, notices::failed);
    }
  }
}
