package org.relievo.viewer.internal.interactive;

import java.util.List;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import org.relievo.io.RelievoException;
import org.relievo.io.internal.util.Memo;
import org.relievo.processing.internal.measure.Measurement;
import org.relievo.processing.internal.measure.Measurements;
import org.relievo.processing.internal.scene.ColorSource;
import org.relievo.processing.internal.scene.Layer;
import org.relievo.processing.internal.scene.RemoteParts;
import org.relievo.processing.internal.scene.Scene;
import org.relievo.processing.internal.stats.DegreeCoordinates;
import org.relievo.processing.internal.stats.SceneStatistics;
import org.relievo.viewer.internal.interactive.DerivedColumnLoader.ColoredScene;
import org.relievo.viewer.internal.interactive.StatisticsService.StatisticsEstimate;
import org.relievo.viewer.internal.interactive.StatisticsService.StatisticsQuality;
import org.relievo.viewer.internal.options.LayerSettings;
import org.relievo.viewer.internal.options.LayerSettings.FilterSettings;
import org.relievo.viewer.internal.options.SceneSettings;
import org.relievo.viewer.internal.render.FrameState;
import org.relievo.viewer.internal.render.FrameStateBuilder;
import org.relievo.viewer.internal.render.RenderSettings;
import org.relievo.viewer.internal.render.color.ColorSources;

/**
 * Works out the window's {@link FrameState} on every turn of its loop, from the open layers and the
 * settings. Each step returns the best that it has, and starts background work for anything better.
 */
final class WindowFrameUpdater {
  /** A frame, and how good the statistics behind it are. */
  record CurrentFrame(FrameState state, StatisticsQuality quality) {}

  private final OpenLayers layers;
  private final DerivedColumnLoader derivedColumns;
  private final StatisticsService statistics;
  private final MeasurementService measurer;
  private final NoticeQueue notices;
  private final Memo<Scene> scenes = new Memo<>();
  private FrameStateBuilder builder;

  WindowFrameUpdater(
      OpenLayers layers,
      DerivedColumnLoader derivedColumns,
      StatisticsService statistics,
      MeasurementService measurer,
      NoticeQueue notices) {
    this.layers = layers;
    this.derivedColumns = derivedColumns;
    this.statistics = statistics;
    this.measurer = measurer;
    this.notices = notices;
    builder = new FrameStateBuilder(notices::warnOfRefusal);
  }

  /** The frame to show now, or null while there is nothing to draw. */
  @Nullable CurrentFrame update(RenderSettings settings, boolean moving) {
    List<Layer> drawable = layers.drawable();
    if (drawable.isEmpty()) {
      clear();
      return null;
    }
    SceneSettings sceneSettings = settings.scene().forStatistics();
    Scene scene = scenes.get(() -> usableScene(drawable, sceneSettings), drawable, sceneSettings);
    boolean loaded = !layers.isLoading();
    ColoredScene colored =
        derivedColumns.addColumns(
            scene, sceneSettings.neighbors(), loaded && !moving, isInDegrees(scene));
    boolean complete =
        loaded && derivedColumns.task() == null && (colored == null || colored.current());
    StatisticsEstimate estimate =
        statistics.estimate(
            colored == null ? withAutomaticColors(scene) : colored.scene(),
            settings.forcesCutaway(),
            complete,
            moving);
    if (estimate == null) {
      return null;
    }
    Measurements measurements = measurer.measurements(estimate, settings, moving);
    FrameState frame = builder.build(estimate.statistics(), settings, measurements);
    warnAbout(frame, estimate.quality());
    return new CurrentFrame(frame, estimate.quality());
  }

  /** Where {@code render} would refuse a filter or a colour, the window warns and ignores it. */
  private Scene usableScene(List<Layer> drawable, SceneSettings settings) {
    Scene scene;
    try {
      scene = settings.sceneOf(drawable);
    } catch (RelievoException e) {
      notices.warnOfRefusal(e);
      UnaryOperator<LayerSettings> unfiltered =
          layer -> new LayerSettings(FilterSettings.NONE, layer.style(), layer.transform());
      scene = settings.mapLayers(unfiltered).sceneOf(drawable);
    }
    try {
      return ColorSources.missingFeatures(scene).isEmpty() ? ColorSources.resolve(scene) : scene;
    } catch (RelievoException e) {
      notices.warnOfRefusal(e);
      return withAutomaticColors(scene);
    }
  }

  private static Scene withAutomaticColors(Scene scene) {
    return scene.mapLayers(layer -> layer.withColor(ColorSource.AUTO));
  }

  private boolean isInDegrees(Scene scene) {
    SceneStatistics sample = statistics.sample();
    return scene.frame().unit() == null
        ? sample != null && sample.scene().frame().projection() != null
        : DegreeCoordinates.areStated(scene);
  }

  private void warnAbout(FrameState frame, StatisticsQuality quality) {
    Scene scene = frame.scene();
    if (quality == StatisticsQuality.EXACT
        || (quality == StatisticsQuality.FINAL_APPROXIMATE && RemoteParts.areIn(scene))) {
      if (scene.frameWarning() != null) {
        notices.warn(scene.name() + ": " + scene.frameWarning());
      }
      scene.regionWarnings().forEach(notices::warn);
      frame.colors().warnings().stream().limit(1).forEach(notices::warn);
    }
    Measurement reference = frame.measurements().reference();
    if (reference != null
        && reference.error() != null
        && frame.settings().scene().colorsByFlatness()) {
      notices.warn(scene.name() + ": " + reference.error());
    }
  }

  /** Drops every cached result, so that nothing refers to layers that have been closed. */
  void clear() {
    derivedColumns.clear();
    statistics.clear();
    measurer.clear();
    scenes.clear();
    builder = new FrameStateBuilder(notices::warnOfRefusal);
  }
}
