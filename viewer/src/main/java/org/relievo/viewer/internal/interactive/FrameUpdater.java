package org.relievo.viewer.internal.interactive;

import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.relievo.io.Unit;
import org.relievo.io.internal.util.Memo;
import org.relievo.io.internal.util.UsageException;
import org.relievo.viewer.internal.measure.Measurement;
import org.relievo.viewer.internal.measure.Measurements;
import org.relievo.viewer.internal.options.Option;
import org.relievo.viewer.internal.options.Options;
import org.relievo.viewer.internal.options.Settings;
import org.relievo.viewer.internal.render.camera.Camera;
import org.relievo.viewer.internal.render.camera.CameraFit;
import org.relievo.viewer.internal.render.camera.FitBounds;
import org.relievo.viewer.internal.render.output.SceneStatistics;
import org.relievo.viewer.internal.scene.WorkingFrame;

/** Turns the open layers and the settings into the brief for a picture, and into facts. */
final class FrameUpdater {
  private final OpenLayers openLayers;
  private final NoticeQueue notices;
  private final DerivedColumnLoader derivedColumns;
  private final StatisticsService summaries;
  private final MeasurementService measurer;
  private final Memo<Cast> casts = new Memo<>();
  private final Memo<FitBounds> subjects = new Memo<>();
  private final Memo<FitBounds> faced = new Memo<>();
  private final Memo<Camera> cameras = new Memo<>();

  FrameUpdater(
      OpenLayers openLayers,
      DerivedColumnLoader derivedColumns,
      StatisticsService summaries,
      MeasurementService measurer,
      NoticeQueue notices) {
    this.measurer = measurer;
    this.openLayers = openLayers;
    this.derivedColumns = derivedColumns;
    this.summaries = summaries;
    this.notices = notices;
  }

  /** Null while there is nothing to draw. */
  @Nullable Brief brief(Settings settings, boolean moving) {
    List<Member> members = openLayers.members();
    if (members.isEmpty()) {
      forget();
      return null;
    }
    Settings scope = Cast.scope(settings);
    Cast cast = casts.get(() -> Cast.of(members, scope, notices), members, scope);
    boolean loaded = !openLayers.isLoading();
    DerivedColumnLoader.Supply supply =
        derivedColumns.supply(openLayers.visible(), cast, loaded && !moving, isInDegrees(cast));
    boolean lasting = loaded && derivedColumns.task() == null && (supply == null || supply.exact());
    StatisticsService.Best best =
        summaries.best(
            supply == null ? members : supply.members(),
            cast.scene().filter(),
            supply == null ? cast.settings().without(Options.COLOR) : cast.settings(),
            lasting,
            moving);
    if (best == null) {
      return null;
    }
    SceneStatistics statistics = best.statistics();
    if (best.quality() == StatisticsService.StatisticsQuality.EXACT
        && statistics.scene().doubt() != null) {
      notices.warn(statistics.scene().name() + ": " + statistics.scene().doubt());
    }
    Measurements measurements = measurer.findings(best, settings, moving);
    Measurement reference = measurements.reference();
    if (reference != null
        && reference.trouble() != null
        && Measurements.colorsByFlatness(settings)) {
      notices.warn(statistics.scene().name() + ": " + reference.trouble());
    }
    FitBounds whole =
        subjects.get(
            () -> statistics.subject(settings),
            statistics.occupiedCells(),
            settings.text(Options.EXAGGERATION));
    FitBounds bounds =
        faced.get(
            () -> SceneStatistics.facing(whole, reference), whole, Optional.ofNullable(reference));
    Settings framing =
        settings.only(
            option -> option.group() == Option.OptionGroup.CAMERA || option.equals(Options.SIZE));
    Camera camera =
        cameras.get(() -> fit(bounds, framing, statistics.scene().frame()), bounds, framing);
    return new Brief(best, bounds, camera, settings, measurements);
  }

  private boolean isInDegrees(Cast cast) {
    Unit unit = cast.scene().frame().unit();
    SceneStatistics sample = summaries.sample();
    return unit == null ? sample != null && sample.scene().frame().map() != null : unit.isAngle();
  }

  private Camera fit(FitBounds bounds, Settings settings, WorkingFrame frame) {
    try {
      return CameraFit.fit(bounds, settings, frame);
    } catch (UsageException e) {
      notices.remark(e);
      return CameraFit.fit(bounds, settings.without(Options.EYE), frame);
    }
  }

  void forget() {
    derivedColumns.forget();
    summaries.forget();
    casts.forget();
    subjects.forget();
    faced.forget();
    measurer.forget();
    cameras.forget();
  }
}
