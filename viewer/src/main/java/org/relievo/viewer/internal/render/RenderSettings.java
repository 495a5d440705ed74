package org.relievo.viewer.internal.render;

import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.relievo.io.Attributes;
import org.relievo.processing.internal.measure.Annotation;
import org.relievo.processing.internal.measure.Measurement;
import org.relievo.processing.internal.measure.Measurements;
import org.relievo.viewer.internal.options.CameraSettings;
import org.relievo.viewer.internal.options.Choices;
import org.relievo.viewer.internal.options.LightSettings;
import org.relievo.viewer.internal.options.MachineSettings;
import org.relievo.viewer.internal.options.Options;
import org.relievo.viewer.internal.options.OverlaySettings;
import org.relievo.viewer.internal.options.PrintSettings;
import org.relievo.viewer.internal.options.SceneSettings;
import org.relievo.viewer.internal.options.Settings;
import org.relievo.viewer.internal.render.post.EffectChain;

/**
 * All the settings that a picture is drawn with, as typed records. Each compares by value, and is
 * the cache key for the step that reads it.
 *
 * @param effects all but the lighting, which depends on the camera
 * @param scale device pixels for each logical pixel
 * @param background 0xFFRRGGBB, or 0 for transparent
 * @param pointSize the diameter of points in logical pixels, or null to follow their spacing
 * @param cutaway null to choose from the scene
 * @param antialias null to choose from the scene
 * @param tolerance how far from a fitted plane a point may be; infinite if there is no limit
 */
public record RenderSettings(
    SceneSettings scene,
    CameraSettings camera,
    LightSettings lights,
    EffectChain effects,
    OverlaySettings overlays,
    PrintSettings print,
    MachineSettings machine,
    double scale,
    int background,
    @Nullable Double pointSize,
    Choices.PointShape pointShape,
    @Nullable Boolean cutaway,
    boolean xray,
    @Nullable Boolean antialias,
    double tolerance) {

  public static RenderSettings of(Settings settings) {
    return new RenderSettings(
        SceneSettings.of(settings),
        CameraSettings.of(settings),
        LightSettings.of(settings),
        EffectChain.of(settings),
        OverlaySettings.of(settings),
        PrintSettings.of(settings),
        MachineSettings.of(settings),
        settings.get(Options.SCALE),
        settings.get(Options.BACKGROUND),
        settings.orNull(Options.POINT_SIZE),
        settings.get(Options.POINT_SHAPE),
        settings.orNull(Options.CUTAWAY),
        settings.get(Options.XRAY),
        settings.orNull(Options.ANTIALIAS),
        settings.get(Options.TOLERANCE).orElse(Double.POSITIVE_INFINITY));
  }

  /** The settings for a file, in which a map or a print decides the size and the camera. */
  public static RenderSettings forOutput(Settings settings) {
    return of(PrintSettings.withImplied(settings));
  }

  /** These settings, with the points drawn by Java threads. */
  public RenderSettings onThreads() {
    MachineSettings threads =
        new MachineSettings(
            machine.workers(), machine.memory(), Choices.RasterizerChoice.CPU, machine.tileSize());
    return new RenderSettings(
        scene,
        camera,
        lights,
        effects,
        overlays,
        print,
        threads,
        scale,
        background,
        pointSize,
        pointShape,
        cutaway,
        xray,
        antialias,
        tolerance);
  }

  /** Whether the cutaway is on whatever the scene is. */
  public boolean forcesCutaway() {
    return Boolean.TRUE.equals(cutaway);
  }

  /**
   * Whether to hide surfaces seen from behind. An X-ray never does. Left to the scene, nor does a
   * map, which is there to show every point, or a picture of a fitted plane, which may be such a
   * surface.
   */
  public boolean cutsAway(boolean interior) {
    boolean suits = interior && !print.isMap() && !camera.facesPlane() && !scene.colorsByFlatness();
    return !xray && (cutaway == null ? suits : cutaway);
  }

  /** The columns that drawing reads besides those for colours. */
  public List<String> lightingColumns() {
    return lights.lightsPoints()
        ? List.of(Attributes.NORMAL_X, Attributes.NORMAL_Y, Attributes.NORMAL_Z)
        : List.of();
  }

  /** The measurements that a picture with these settings shows or depends on. */
  public Measurements measurements(Function<Annotation, Measurement> measure) {
    return Measurements.of(
        overlays.annotations(), scene.colorsByFlatness(), camera.facesPlane(), measure);
  }
}
