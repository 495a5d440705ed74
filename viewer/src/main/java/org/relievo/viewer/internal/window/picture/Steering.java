package org.relievo.viewer.internal.window.picture;

import java.util.function.Function;
import org.joml.Vector2dc;
import org.joml.Vector3d;
import org.jspecify.annotations.Nullable;
import org.relievo.viewer.internal.camera.Camera;
import org.relievo.viewer.internal.camera.CameraFit;
import org.relievo.viewer.internal.camera.Navigator;
import org.relievo.viewer.internal.live.Facts;
import org.relievo.viewer.internal.scene.WorkingFrame;
import org.relievo.viewer.internal.settings.Settings;
import org.relievo.viewer.internal.settings.Size;
import org.relievo.viewer.internal.settings.Table;
import org.relievo.viewer.internal.window.state.Session;

/**
 * Moves the session's camera. Each move starts from the settings and not from the last frame, since
 * many may come between two frames.
 */
public record Steering(Session session) {
  /** Makes a move, unless there is nothing to look at. */
  public void move(Function<Navigator, Settings> move) {
    Navigator navigator = navigator();
    if (navigator != null) {
      session.change(move.apply(navigator));
    }
  }

  /** The surface at a logical pixel, or else the place there that is as far as the target. */
  @Nullable Vector3d placeAt(Vector2dc pixel) {
    Vector3d surface = surfaceAt(pixel);
    Navigator navigator = surface == null ? navigator() : null;
    return navigator == null ? surface : navigator.placeAt(pixel.x(), pixel.y());
  }

  /** The surface at a logical pixel, or else the camera's target. */
  @Nullable Vector3d pivotAt(Vector2dc pixel) {
    Vector3d surface = surfaceAt(pixel);
    Navigator navigator = surface == null ? navigator() : null;
    Size size = session.settings().get(Table.SIZE);
    return navigator == null ? surface : navigator.placeAt(size.width() / 2.0, size.height() / 2.0);
  }

  @Nullable Vector3d surfaceAt(Vector2dc pixel) {
    return session.stage().surfaceAt(pixel.x(), pixel.y());
  }

  private @Nullable Navigator navigator() {
    Facts facts = session.stage().facts();
    if (facts == null) {
      return null;
    }
    Settings settings = session.settings();
    WorkingFrame frame = facts.scene().frame();
    Camera camera = CameraFit.fit(facts.subject(), settings, frame);
    return new Navigator(camera, facts.subject(), frame, settings);
  }
}
