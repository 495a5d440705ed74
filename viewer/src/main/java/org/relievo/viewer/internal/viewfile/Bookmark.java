package org.relievo.viewer.internal.viewfile;

import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.relievo.viewer.internal.options.CameraSettings;
import org.relievo.viewer.internal.options.Settings;

/**
 * A named camera position, saved in a view.
 *
 * @param camera the camera's settings; any others are dropped
 * @param unknownKeys its keys in the view file that this version does not recognise
 * @param unknownCameraKeys the unrecognised keys within its camera
 */
public record Bookmark(
    String name,
    Settings camera,
    Map<String, @Nullable Object> unknownKeys,
    Map<String, @Nullable Object> unknownCameraKeys) {
  public Bookmark {
    camera = camera.only(CameraSettings::isCameraOption);
  }

  public static Bookmark of(String name, Settings settings) {
    return new Bookmark(name, settings, Map.of(), Map.of());
  }

  public Bookmark withName(String other) {
    return new Bookmark(other, camera, unknownKeys, unknownCameraKeys);
  }

  public Bookmark withCamera(Settings settings) {
    return new Bookmark(name, settings, unknownKeys, unknownCameraKeys);
  }

  /** The given settings with this bookmark's camera. */
  public Settings applyTo(Settings settings) {
    return settings.withValuesFrom(camera, CameraSettings::isCameraOption);
  }
}
