package org.relievo.viewer.internal.live;

import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.relievo.shaders.internal.gl.Gpu;
import org.relievo.shaders.internal.gl.Texture;
import org.relievo.viewer.internal.camera.Camera;
import org.relievo.viewer.internal.color.Coloring;
import org.relievo.viewer.internal.draft.Draft;
import org.relievo.viewer.internal.draft.Drafter;
import org.relievo.viewer.internal.raster.Shot;
import org.relievo.viewer.internal.render.Renderer;
import org.relievo.viewer.internal.scene.Progress;
import org.relievo.viewer.internal.settings.Setting;
import org.relievo.viewer.internal.task.Lane;
import org.relievo.viewer.internal.task.Latest;
import org.relievo.viewer.internal.task.Memo;

/** One picture of the scene: a draft as soon as anything changes, and stills once it rests. */
final class Easel {
  /** A picture that is only being changed waits so long for its nodes, rather than flicker. */
  private static final long HOLD_NANOS = 400_000_000;

  /** What is on the easel. */
  enum Finish {
    DRAFT,
    INTERIM,
    FINISHED
  }

  /** A picture, and what it is of. */
  record Shown(Texture picture, Brief brief, Finish finish, long points, double share) {}

  private final Gpu gpu;
  private final Lane stills;
  private final Notices notices;
  private final Drafter drafter;
  private final Darkroom darkroom;
  private final Latest<Brief, Optional<Darkroom.Still>> interim;
  private final Latest<Brief, Darkroom.Still> finished;
  private final Memo<Coloring> colorings = new Memo<>();
  private final Surface surface;
  private @Nullable Shown shown;
  private @Nullable Brief asked;
  private long askedAt;
  private @Nullable Camera resting;
  private @Nullable Brief drafted;
  private long draftedChanges;
  private boolean lacking;

  Easel(Gpu gpu, Drafter drafter, Renderer renderer, Lane stills, Notices notices) {
    this.gpu = gpu;
    this.drafter = drafter;
    this.stills = stills;
    this.notices = notices;
    darkroom = new Darkroom(renderer);
    interim = new Latest<>(stills, "Refining", Latest.Outdated.CANCEL, notices::failed);
    finished = new Latest<>(stills, "Refining", Latest.Outdated.CANCEL, notices::failed);
    surface = new Surface(gpu);
  }

  /** The best picture that there is for a brief, or null if there is none yet. */
  @Nullable Shown show(Brief brief, boolean moving) {
    if (!brief.equals(asked)) {
      askedAt = lacking && asked != null && !moving ? askedAt : System.nanoTime();
      asked = brief;
    }
    resting = moving && resting != null ? resting : brief.camera();
    Coloring coloring = coloring(brief);
    refine(brief, coloring, moving);
    if (lacking || !brief.equals(drafted)) {
      draft(brief, brief.shot(coloring, List.of(), Progress.NONE), resting, moving);
    }
    return shown;
  }

  Coloring coloring(Brief brief) {
    return colorings.get(
        () -> {
          Coloring made = brief.coloring();
          if (brief.best().standing() == Summaries.Standing.EXACT) {
            made.warnings().stream().limit(1).forEach(notices::warn);
          }
          return made;
        },
        brief.summary(),
        Optional.ofNullable(brief.findings().reference()),
        brief.settings().only(setting -> setting.group() == Setting.Group.COLOR));
  }

  private void refine(Brief brief, Coloring coloring, boolean moving) {
    Summaries.Standing standing = brief.best().standing();
    if (moving
        || standing == Summaries.Standing.PASSING
        || brief.findings().arePending()
        || isFinished(brief)) {
      interim.pause();
      finished.pause();
      return;
    }
    // A small scene has its exact summary sooner than it would have a picture from the rough one.
    if (standing != Summaries.Standing.ROUGH || brief.best().isLarge()) {
      interim.want(brief, progress -> darkroom.interim(brief, coloring, progress));
    }
    if (standing == Summaries.Standing.EXACT) {
      finished.want(brief, progress -> darkroom.finished(brief, coloring, progress));
    } else {
      finished.pause();
    }
    Darkroom.Still best = brief.equals(finished.key()) ? finished.value() : null;
    Optional<Darkroom.Still> sooner = brief.equals(interim.key()) ? interim.value() : null;
    if (best != null) {
      hang(best, brief, Finish.FINISHED);
    } else if (sooner != null && sooner.isPresent() && !isShown(brief, Finish.INTERIM)) {
      hang(sooner.get(), brief, Finish.INTERIM);
    }
  }

  private boolean isShown(Brief brief, Finish finish) {
    return shown != null && shown.finish == finish && shown.brief.equals(brief);
  }

  private boolean isFinished(Brief brief) {
    return isShown(brief, Finish.FINISHED);
  }

  /** Whether no better picture of a brief is coming. */
  boolean isSettled(Brief brief) {
    return isFinished(brief)
        || brief.equals(finished.key())
        || (brief.best().standing() == Summaries.Standing.LAST && brief.equals(interim.key()));
  }

  private void hang(Darkroom.Still still, Brief brief, Finish finish) {
    Texture picture = gpu.texture(Texture.Format.RGBA8, still.width(), still.height());
    picture.upload(still.pixels());
    replace(new Shown(gpu.keep(picture), brief, finish, still.points(), 1));
    gpu.endFrame();
    still.warnings().forEach(notices::warn);
  }

  private void draft(Brief brief, Shot shot, Camera rested, boolean moving) {
    Drafter.Plan plan = drafter.plan(shot, Member.trees(brief.best().members()), brief.settings());
    lacking = plan.lacking();
    boolean fresh = !brief.equals(drafted) || plan.changes() != draftedChanges;
    if (!fresh || plan.blank() || (lacking && !moving && isWorthHolding(brief))) {
      return;
    }
    boolean moved = drafted != null && !drafted.camera().equals(brief.camera());
    drafted = brief;
    draftedChanges = plan.changes();
    boolean outdone = hasStillOf(brief, moving);
    if (outdone && (lacking || surface.isOf(brief))) {
      return;
    }
    try {
      Draft draft = drafter.draw(plan, shot, brief.settings(), rested, moving && moved);
      surface.take(draft, lacking ? null : brief, brief.camera());
      if (!outdone) {
        replace(
            new Shown(
                gpu.keep(draft.picture()), brief, Finish.DRAFT, draft.points(), draft.share()));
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
        && shown.finish != Finish.DRAFT
        && shown.brief.showsTheSameAs(brief)
        && (!moving || shown.brief.settings().equals(brief.settings()));
  }

  private void replace(@Nullable Shown next) {
    if (shown != null) {
      gpu.free(shown.picture);
    }
    shown = next;
  }

  Surface surface() {
    return surface;
  }

  /** Lets go of every picture, and of all that is kept to draw them. */
  void clear() {
    if (asked != null) {
      replace(null);
      surface.clear();
      drafter.clear();
      interim.forget();
      finished.forget();
      colorings.forget();
      asked = null;
      drafted = null;
      lacking = false;
      stills.run("Refining", progress -> darkroom.clear(), () -> {}, notices::failed);
    }
  }
}
