package org.relievo.viewer.internal.render;

import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.relievo.io.internal.util.Memo;
import org.relievo.io.internal.util.UsageException;
import org.relievo.processing.internal.measure.Measurement;
import org.relievo.processing.internal.measure.Measurements;
import org.relievo.processing.internal.scene.LayerStyle;
import org.relievo.processing.internal.scene.Scene;
import org.relievo.processing.internal.scene.WorkingFrame;
import org.relievo.processing.internal.stats.SceneStatistics;
import org.relievo.viewer.internal.options.CameraSettings;
import org.relievo.viewer.internal.options.SceneSettings;
import org.relievo.viewer.internal.render.camera.Camera;
import org.relievo.viewer.internal.render.camera.CameraFit;
import org.relievo.viewer.internal.render.camera.FramingBounds;
import org.relievo.viewer.internal.render.color.SceneColors;

/**
 * Builds the {@link FrameState} for {@code render}, the window and {@code tiles} alike. It
 * remembers the last result of each step, so that in the window a step runs again only if its
 * inputs change.
 */
public final class FrameStateBuilder {
  private final Consumer<UsageException> onBadCamera;
  private final Memo<Scene> styledScene = new Memo<>();
  private final Memo<FramingBounds> sceneBounds = new Memo<>();
  private final Memo<FramingBounds> facedBounds = new Memo<>();
  private final Memo<Camera> camera = new Memo<>();
  private final Memo<SceneColors> colors = new Memo<>();
  private final Memo<Cutaway> cutaway = new Memo<>();

  /** A builder that throws if the settings give no camera. */
  public FrameStateBuilder() {
    this(
        failure -> {
          throw failure;
        });
  }

  /** A builder that reports invalid camera settings, and then fits the camera to the data. */
  public FrameStateBuilder(Consumer<UsageException> onBadCamera) {
    this.onBadCamera = onBadCamera;
  }

  public FrameState build(
      SceneStatistics statistics, RenderSettings settings, Measurements measurements) {
    Measurement reference = measurements.reference();
    Optional<Measurement> referenceKey = Optional.ofNullable(reference);
    double exaggeration = settings.camera().exaggeration();
    Scene scene =
        styledScene.get(
            () -> styled(statistics.scene(), settings.scene()), statistics, settings.scene());
    FramingBounds whole =
        sceneBounds.get(
            () -> new FramingBounds(statistics, exaggeration), statistics.cells(), exaggeration);
    FramingBounds bounds = facedBounds.get(() -> facing(whole, reference), whole, referenceKey);
    // The window may have refused the colours that the settings ask for.
    CameraSettings view = settings.camera().withLegendOf(scene.layer(0).style().color());
    Camera fitted = camera.get(() -> fit(bounds, view, scene.frame()), bounds, view);
    SceneColors chosen =
        colors.get(
            () -> new SceneColors(scene, statistics.colors(), reference, settings.tolerance()),
            statistics,
            scene,
            referenceKey,
            settings.tolerance());
    Cutaway cut =
        cutaway.get(
            () -> Cutaway.of(statistics, settings),
            statistics,
            settings.cutsAway(statistics.layout().isInterior()),
            settings.forcesCutaway(),
            settings.print().isMap());
    return new FrameState(
        statistics, scene, bounds, fitted, fitted, chosen, cut, measurements, settings, null);
  }

  /**
   * Gives each layer its style, but keeps colouring it by the attribute that the statistics were
   * gathered for. So in the window, the old colours show until the new statistics arrive.
   */
  private static Scene styled(Scene measured, SceneSettings settings) {
    return measured.mapLayers(
        layer -> {
          LayerStyle style = settings.forLayer(layer).style();
          return layer
              .withStyle(style)
              .withColor(style.color().needsStatistics() ? layer.style().color() : style.color());
        });
  }

  private static FramingBounds facing(FramingBounds bounds, @Nullable Measurement reference) {
    if (reference == null || reference.plane() == null) {
      return bounds;
    }
    Measurement.ReferencePlane plane = reference.plane();
    return new FramingBounds(
        bounds,
        new FramingBounds.FacedPlane(
            plane.fit().plane().normal(), reference.corners(), plane.reach()));
  }

  private Camera fit(FramingBounds bounds, CameraSettings settings, WorkingFrame frame) {
    try {
      return CameraFit.fit(bounds, settings, frame);
    } catch (UsageException e) {
      onBadCamera.accept(e);
      return CameraFit.fit(bounds, settings.withoutEye(), frame);
    }
  }
}
