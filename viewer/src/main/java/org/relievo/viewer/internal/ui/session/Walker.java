package org.relievo.viewer.internal.ui.session;

import java.util.function.Function;
import org.joml.Vector3d;
import org.joml.Vector3dc;
import org.jspecify.annotations.Nullable;
import org.relievo.processing.internal.scene.Station;
import org.relievo.viewer.internal.interactive.SceneInfo;
import org.relievo.viewer.internal.interactive.pick.FloorFinder;
import org.relievo.viewer.internal.options.CameraSettings;
import org.relievo.viewer.internal.options.Option;
import org.relievo.viewer.internal.options.Options;
import org.relievo.viewer.internal.options.Settings;
import org.relievo.viewer.internal.render.camera.CameraNavigator;

/**
 * Walking mode: keeps the camera at eye height above the floor, with a wide lens. A step moves the
 * camera in plan at once, and its height follows when the floor has been found in the background.
 * Any other move of the camera ends the walk.
 */
public final class Walker {
  // Lengths are in metres.
  private static final double EYE_HEIGHT = 1.6;
  private static final double SPEED = 1.6;
  private static final double TARGET_DISTANCE = 3;
  private static final double SETTLED = 0.005;

  private static final String FIELD_OF_VIEW = "65";

  /** The time constant with which the eye follows the floor, so that stairs do not jolt. */
  private static final double EASING_SECONDS = 0.1;

  private final Session session;

  /** The settings before the walk, which have the lens to restore; null while not walking. */
  private @Nullable Settings before;

  /** The last position that was found on the floor. The eye may have moved on since. */
  private final Vector3d feet = new Vector3d();

  private final Vector3d eye = new Vector3d();
  private double metre = 1;

  /** Whether the walk began at a station, so that leaving it goes back to the camera before. */
  private boolean visiting;

  private double advancedAt;

  /** The text of the eye's setting as it was last set here. */
  private String placed = "";

  /** Identifies the search whose answer is awaited; null if there is none. */
  private @Nullable Object search;

  Walker(Session session) {
    this.session = session;
  }

  public boolean isWalking() {
    return before != null;
  }

  /** Whether the camera has yet to come to rest on the floor. */
  public boolean isSettling() {
    return isWalking() && (search != null || !eye.equals(restingEye()));
  }

  /** Starts to walk at what a logical pixel shows, or goes there if already walking. */
  public void startAt(double x, double y) {
    SceneInfo info = session.engine().sceneInfo();
    CameraNavigator navigator = session.navigator();
    if (info == null || navigator == null) {
      return;
    }
    Vector3d surface = session.engine().surfaceAt(x, y);
    Vector3d position = surface == null ? navigator.positionAt(x, y) : surface;
    if (session.camera(info).perspective() && surface != null) {
      // A ceiling that is seen from below belongs to the camera's storey.
      position.z = Math.min(position.z, session.camera(info).origin().z());
    }
    String failure =
        "There is no floor here. Point at one, or stand the scan up if it is on its side";
    jump(floor -> floor.standAt(position), failure);
  }

  /** Goes to the floor above or below. */
  public void changeFloor(boolean upward) {
    Vector3dc from = new Vector3d(eye.x, eye.y, feet.z);
    jump(
        floor -> floor.nextFloor(from, upward),
        "There is no floor " + (upward ? "above" : "below"));
  }

  private void jump(Function<FloorFinder, @Nullable Vector3dc> query, String failure) {
    Object own = new Object();
    search = own;
    session
        .engine()
        .findFloor(
            query,
            found -> {
              if (own.equals(search)) {
                search = null;
                if (found != null) {
                  standOn(found);
                } else if (session.engine().activity() == null) {
                  session.showInfo(failure);
                } else {
                  session.showInfo("Walking is possible once the scan has loaded");
                }
              }
            });
  }

  private void standOn(Vector3dc floor) {
    SceneInfo info = session.engine().sceneInfo();
    if (info == null) {
      return;
    }
    metre = info.scene().frame().unitsPerMeter();
    feet.set(floor);
    eye.set(restingEye());
    if (isWalking()) {
      place(false);
      return;
    }
    begin(false);
    place(true);
    boolean hasUnit = info.scene().frame().unit() != null;
    session.showInfo(
        "Walking: use the arrow keys, and drag to look. Esc stops."
            + (hasUnit ? "" : " The file states no unit, so metres are assumed."));
  }

  /** Puts the eye at a station, looking level. It stays at that height until it takes a step. */
  public void standAt(Station station) {
    SceneInfo info = session.engine().sceneInfo();
    if (info == null) {
      return;
    }
    metre = info.scene().frame().unitsPerMeter();
    search = null;
    feet.set(station.position()).sub(0, 0, EYE_HEIGHT * metre);
    eye.set(restingEye());
    if (isWalking()) {
      place(true);
      return;
    }
    begin(true);
    move(camera -> camera.standFacingScene(new Vector3d(eye), TARGET_DISTANCE * metre));
    session.showInfo("At " + station.name() + ": drag to look around. Esc goes back.");
  }

  private void begin(boolean atStation) {
    visiting = atStation;
    before = session.settings();
    // The camera is fixed first, as a fitted one might turn with another lens.
    session.change(
        session.withFixedCamera().without(Options.PROJECTION).with(Options.FOV, FIELD_OF_VIEW));
  }

  /** Ends the walk. If it began at a station, the camera goes back to where it was before. */
  public void leave() {
    Settings earlier = before;
    stop();
    if (visiting && earlier != null) {
      session.change(session.settings().withValuesFrom(earlier, CameraSettings::isCameraOption));
    }
  }

  /** Ends the walk where it is, and restores the lens. */
  public void stop() {
    Settings lens = before;
    before = null;
    search = null;
    if (lens != null) {
      session.change(session.settings().withValuesFrom(lens, Walker::isLens));
    }
  }

  private static boolean isLens(Option<?> option) {
    return option.equals(Options.FOV) || option.equals(Options.PROJECTION);
  }

  /** Walks level, to the right and forward, each at a fraction of the usual speed. */
  public void step(double right, double forward, double seconds) {
    SceneInfo info = session.engine().sceneInfo();
    if (info != null && (right != 0 || forward != 0)) {
      Vector3dc across = session.camera(info).axes().right();
      double distance = SPEED * metre * seconds / Math.max(1, Math.hypot(right, forward));
      eye.x += distance * (right * across.x() - forward * across.y());
      eye.y += distance * (right * across.y() + forward * across.x());
      place(false);
    }
  }

  /** Turns the head toward a drag, in logical pixels. */
  public void look(double dx, double dy) {
    move(camera -> camera.lookAround(2 * dx, 2 * dy));
  }

  /** Follows the floor. Call it on every turn of the window's loop, with the time in seconds. */
  public void advance(double now) {
    double seconds = Math.min(EASING_SECONDS, now - advancedAt);
    advancedAt = now;
    if (isWalking() && !(session.hasScene() && placed.equals(eyeText()))) {
      stop();
    }
    if (!isWalking()) {
      return;
    }
    if (search == null && (eye.x != feet.x || eye.y != feet.y)) {
      follow(new Vector3d(feet), eye.x, eye.y);
    }
    double rise = restingEye().z - eye.z;
    if (rise != 0) {
      double left = rise * Math.exp(-seconds / EASING_SECONDS);
      eye.z = restingEye().z - (Math.abs(left) < SETTLED * metre ? 0 : left);
      place(false);
    }
  }

  private void follow(Vector3dc from, double x, double y) {
    Object own = new Object();
    search = own;
    session
        .engine()
        .findFloor(
            floor -> floor.walk(from, x, y),
            found -> {
              if (own.equals(search)) {
                search = null;
                feet.set(x, y, found == null ? from.z() : found.z());
              }
            });
  }

  private Vector3d restingEye() {
    return new Vector3d(feet).add(0, 0, EYE_HEIGHT * metre);
  }

  private void place(boolean level) {
    move(camera -> camera.standAt(new Vector3d(eye), TARGET_DISTANCE * metre, level));
  }

  private void move(Function<CameraNavigator, CameraSettings> move) {
    session.change(session.withCameraMoved(move));
    placed = eyeText();
  }

  private String eyeText() {
    return session.settings().text(Options.EYE);
  }
}
