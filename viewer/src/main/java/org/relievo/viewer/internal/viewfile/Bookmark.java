package org.relievo.viewer.internal.viewfile;

import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.relievo.viewer.internal.options.CameraSettings;
import org.relievo.viewer.internal.options.Option;
import org.relievo.viewer.internal.options.Settings;

/**
 * A camera to come back to.
 *
 * @param camera only the camera's settings count
 * @param unknown its keys in the view file that this version does not read
 * @param unknownCamera likewise, within its camera
 */
public record Bookmark(
    String name,
    Settings camera,
    Map<String, @Nullable Object> unknown,
    Map<String, @Nullable Object> unknownCamera) {
  public Bookmark {
    camera = camera.only(Bookmark::holds);
  }

  public static Bookmark of(String name, Settings settings) {
    return new Bookmark(name, settings, Map.of(), Map.of());
  }

  static boolean holds(Option<?> option) {
    return CameraSettings.isCameraOption(option);
  }

  public Bookmark named(String other) {
    return new Bookmark(other, camera, unknown, unknownCamera);
  }

  public Bookmark movedTo(Settings settings) {
    return new Bookmark(name, settings, unknown, unknownCamera);
  }

  /** The settings, seen from here. */
  public Settings appliedTo(Settings settings) {
    return settings.withValuesFrom(camera, Bookmark::holds);
  }
}
