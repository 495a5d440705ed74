package org.relievo.viewer.internal.render;

import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.relievo.processing.internal.measure.Measurements;
import org.relievo.processing.internal.scene.Scene;
import org.relievo.processing.internal.stats.SceneStatistics;
import org.relievo.processing.internal.stats.SpacingField;
import org.relievo.viewer.internal.render.camera.Camera;
import org.relievo.viewer.internal.render.camera.FramingBounds;
import org.relievo.viewer.internal.render.color.SceneColors;

/**
 * Everything that one picture depends on, and that had to be decided from all the points. With it,
 * any part of the picture can be drawn from the points in any order. Equal states give the same
 * picture. {@link FrameStateBuilder} makes one.
 *
 * @param scene with each layer's style as it is drawn
 * @param firstCamera the camera that the settings give, of which tiles and the later frames of an
 *     animation are variations
 * @param resident the points that a GPU already holds, which the OpenGL rasteriser then draws in
 *     place of its stream; null outside the window's stills
 */
public record FrameState(
    SceneStatistics statistics,
    Scene scene,
    FramingBounds bounds,
    Camera camera,
    Camera firstCamera,
    SceneColors colors,
    Cutaway cutaway,
    Measurements measurements,
    RenderSettings settings,
    @Nullable ResidentPoints resident) {

  public FrameState withSettings(RenderSettings other) {
    return new FrameState(
        statistics,
        scene,
        bounds,
        camera,
        firstCamera,
        colors,
        cutaway,
        measurements,
        other,
        resident);
  }

  public FrameState withResident(ResidentPoints points) {
    return new FrameState(
        statistics,
        scene,
        bounds,
        camera,
        firstCamera,
        colors,
        cutaway,
        measurements,
        settings,
        points);
  }

  public FrameState withCamera(Camera other) {
    return new FrameState(
        statistics,
        scene,
        bounds,
        other,
        firstCamera,
        colors,
        cutaway,
        measurements,
        settings,
        resident);
  }

  /** The points that the cutaway hides from the camera. */
  public Cutaway.HiddenPoints hiddenPoints() {
    return cutaway.hiddenFrom(camera);
  }

  public SpacingField spacing() {
    return statistics.spacing();
  }

  /** The columns that drawing reads. */
  public List<String> columns() {
    return scene.colorColumnsAnd(settings.lightingColumns());
  }

  /**
   * Cache key: what affects the G-buffer, apart from the statistics. Frames with equal keys show
   * the same points in the same places and colours, and differ at most in their effects and
   * overlays.
   */
  public Object geometryKey() {
    return Arrays.asList(
        scene,
        camera,
        measurements.reference(),
        settings.tolerance(),
        settings.camera().size(),
        settings.scale(),
        settings.pointSize(),
        settings.pointShape(),
        cutaway,
        settings.xray(),
        settings.antialias(),
        settings.lights().geometryKey(),
        // Triangles that are drawn on threads get normals only for these.
        settings.lights().lightsMeshes() || settings.effects().denoise() != null);
  }
}
