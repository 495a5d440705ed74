package org.relievo.viewer.internal.live;

import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.relievo.io.Unit;
import org.relievo.viewer.internal.camera.Camera;
import org.relievo.viewer.internal.camera.CameraFit;
import org.relievo.viewer.internal.camera.Subject;
import org.relievo.viewer.internal.measure.Finding;
import org.relievo.viewer.internal.measure.Findings;
import org.relievo.viewer.internal.render.Summary;
import org.relievo.viewer.internal.scene.WorkingFrame;
import org.relievo.viewer.internal.settings.Setting;
import org.relievo.viewer.internal.settings.Settings;
import org.relievo.viewer.internal.settings.Table;
import org.relievo.viewer.internal.settings.UsageException;
import org.relievo.viewer.internal.task.Memo;

/** Turns the open layers and the settings into the brief for a picture, and into facts. */
final class Director {
  private final Library library;
  private final Notices notices;
  private final Extras extras;
  private final Summaries summaries;
  private final Assessor assessor;
  private final Memo<Cast> casts = new Memo<>();
  private final Memo<Subject> subjects = new Memo<>();
  private final Memo<Subject> faced = new Memo<>();
  private final Memo<Camera> cameras = new Memo<>();

  Director(
      Library library, Extras extras, Summaries summaries, Assessor assessor, Notices notices) {
    this.assessor = assessor;
    this.library = library;
    this.extras = extras;
    this.summaries = summaries;
    this.notices = notices;
  }

  /** Null while there is nothing to draw. */
  @Nullable Brief brief(Settings settings, boolean moving) {
    List<Member> members = library.members();
    if (members.isEmpty()) {
      forget();
      return null;
    }
    Settings scope = Cast.scope(settings);
    Cast cast = casts.get(() -> Cast.of(members, scope, notices), members, scope);
    boolean loaded = !library.isLoading();
    Extras.Supply supply =
        extras.supply(library.visible(), cast, loaded && !moving, isInDegrees(cast));
    boolean lasting = loaded && extras.task() == null && (supply == null || supply.exact());
    Summaries.Best best =
        summaries.best(
            supply == null ? members : supply.members(),
            cast.scene().filter(),
            supply == null ? cast.settings().without(Table.COLOR) : cast.settings(),
            lasting,
            moving);
    if (best == null) {
      return null;
    }
    Summary summary = best.summary();
    if (best.standing() == Summaries.Standing.EXACT && summary.scene().doubt() != null) {
      notices.warn(summary.scene().name() + ": " + summary.scene().doubt());
    }
    Findings findings = assessor.findings(best, settings, moving);
    Finding reference = findings.reference();
    if (reference != null && reference.trouble() != null && Findings.colorsByFlatness(settings)) {
      notices.warn(summary.scene().name() + ": " + reference.trouble());
    }
    Subject whole =
        subjects.get(
            () -> summary.subject(settings),
            summary.occupancy(),
            settings.text(Table.EXAGGERATION));
    Subject subject =
        faced.get(() -> Summary.facing(whole, reference), whole, Optional.ofNullable(reference));
    Settings framing =
        settings.only(
            setting -> setting.group() == Setting.Group.CAMERA || setting.equals(Table.SIZE));
    Camera camera =
        cameras.get(() -> fit(subject, framing, summary.scene().frame()), subject, framing);
    return new Brief(best, subject, camera, settings, findings);
  }

  private boolean isInDegrees(Cast cast) {
    Unit unit = cast.scene().frame().unit();
    Summary sample = summaries.sample();
    return unit == null ? sample != null && sample.scene().frame().map() != null : unit.isAngle();
  }

  private Camera fit(Subject subject, Settings settings, WorkingFrame frame) {
    try {
      return CameraFit.fit(subject, settings, frame);
    } catch (UsageException e) {
      notices.remark(e);
      return CameraFit.fit(subject, settings.without(Table.EYE), frame);
    }
  }

  void forget() {
    extras.forget();
    summaries.forget();
    casts.forget();
    subjects.forget();
    faced.forget();
    assessor.forget();
    cameras.forget();
  }
}
