package org.relievo.viewer.internal.ui.viewport;

import java.util.function.Function;
import org.joml.Vector2dc;
import org.joml.Vector3d;
import org.jspecify.annotations.Nullable;
import org.relievo.viewer.internal.interactive.SceneInfo;
import org.relievo.viewer.internal.options.Options;
import org.relievo.viewer.internal.options.PictureSize;
import org.relievo.viewer.internal.options.Settings;
import org.relievo.viewer.internal.render.camera.Camera;
import org.relievo.viewer.internal.render.camera.CameraFit;
import org.relievo.viewer.internal.render.camera.CameraNavigator;
import org.relievo.viewer.internal.scene.WorkingFrame;
import org.relievo.viewer.internal.ui.session.Session;

/**
 * Moves the session's camera. Each move starts from the settings and not from the last frame, since
 * many may come between two frames.
 */
public record CameraController(Session session) {
  /** Makes a move, unless there is nothing to look at. */
  public void move(Function<CameraNavigator, Settings> move) {
    CameraNavigator navigator = navigator();
    if (navigator != null) {
      session.change(move.apply(navigator));
    }
  }

  /** The surface at a logical pixel, or else the place there that is as far as the target. */
  @Nullable Vector3d anchorAt(Vector2dc pixel) {
    Vector3d surface = surfaceAt(pixel);
    CameraNavigator navigator = surface == null ? navigator() : null;
    return navigator == null ? surface : navigator.placeAt(pixel.x(), pixel.y());
  }

  /** The surface at a logical pixel, or else the camera's target. */
  @Nullable Vector3d pivotAt(Vector2dc pixel) {
    Vector3d surface = surfaceAt(pixel);
    CameraNavigator navigator = surface == null ? navigator() : null;
    PictureSize size = session.settings().get(Options.SIZE);
    return navigator == null ? surface : navigator.placeAt(size.width() / 2.0, size.height() / 2.0);
  }

  @Nullable Vector3d surfaceAt(Vector2dc pixel) {
    return session.stage().surfaceAt(pixel.x(), pixel.y());
  }

  private @Nullable CameraNavigator navigator() {
    SceneInfo info = session.stage().facts();
    if (info == null) {
      return null;
    }
    Settings settings = session.settings();
    WorkingFrame frame = info.scene().frame();
    Camera camera = CameraFit.fit(info.bounds(), settings, frame);
    return new CameraNavigator(camera, info.bounds(), frame, settings);
  }
}
