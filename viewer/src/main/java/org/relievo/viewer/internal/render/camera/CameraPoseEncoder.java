package org.relievo.viewer.internal.render.camera;

import java.math.BigDecimal;
import java.math.RoundingMode;
import org.joml.Vector3d;
import org.joml.Vector3dc;
import org.jspecify.annotations.Nullable;
import org.relievo.processing.internal.geometry.LocalProjection;
import org.relievo.processing.internal.scene.WorkingFrame;
import org.relievo.viewer.internal.options.CameraSettings;
import org.relievo.viewer.internal.options.PictureSize;

/**
 * The inverse of {@link CameraFit}: turns a camera pose into {@link CameraSettings}. It rounds to
 * the digits that affect the picture, so that a saved view or a command line is short and gives it
 * exactly.
 */
final class CameraPoseEncoder {
  /** The range of {@code camera.height}. */
  static final double LEAST_HEIGHT = 1e-6;

  static final double GREATEST_HEIGHT = 1e9;

  /** How far the last digit may move the picture, in pixels. */
  private static final double LAST_DIGIT = 1e-3;

  private static final double LEAST_TILT = 1e-4;

  private final FitBounds bounds;
  private final WorkingFrame frame;
  private final CameraSettings settings;
  private final double exaggeration;
  private final double rows;
  private final double diagonal;

  CameraPoseEncoder(FitBounds bounds, WorkingFrame frame, CameraSettings settings) {
    this.bounds = bounds;
    this.frame = frame;
    this.settings = settings;
    exaggeration = settings.exaggeration();
    PictureSize size = settings.size();
    rows = size.height();
    diagonal = Math.hypot(size.width(), size.height());
  }

  /** The least step that coordinates can take near a place, in displayed units. */
  double grain(Vector3dc place) {
    double level =
        frame.projection() == null
            ? Math.ulp(Math.max(Math.abs(place.x()), Math.abs(place.y())))
            : Math.ulp(180.0) * WorkingFrame.METRES_PER_DEGREE;
    return Math.max(level, Math.ulp(place.z()) * exaggeration);
  }

  /**
   * The projection is left as it is set: where that is auto, a height makes it orthographic. A pose
   * that no coordinates can express changes nothing.
   */
  CameraSettings write(CameraPose pose) {
    double height = Math.max(LEAST_HEIGHT, Math.min(GREATEST_HEIGHT, pose.height()));
    double depth = pose.perspective() ? height / settings.perspectiveSpan() : 0;
    double apart = pose.perspective() ? depth : standOff(pose.anchor(), pose.seen().length());
    CameraAxes axes = offThePole(pose.axes(), grain(pose.anchor()) / apart);
    Vector3dc seen = pose.seen();
    Vector3d target = moved(pose.anchor(), axes.toWorld(-seen.x(), -seen.y(), depth - seen.z()));
    if (!target.isFinite() || !isOnMap(target, 0.99)) {
      return settings;
    }
    while (!isOnMap(behind(target, axes, apart), 1)) {
      apart /= 2;
    }
    // An anchor that is nearer than the target moves more for the same digit.
    double nearness = pose.perspective() && seen.z() > 0 ? Math.min(1, seen.z() / depth) : 1;
    double step = LAST_DIGIT * nearness * height / rows;
    if (!axes.isVertical()) {
      // The bearing rests on the level part of the way from eye to target.
      step = Math.min(step, LAST_DIGIT * apart * axes.tilt() / diagonal);
    }
    Double orthographic =
        pose.perspective() ? null : rounded(height, LAST_DIGIT * height / diagonal);
    return place(target, axes, apart, step, orthographic);
  }

  /** Nothing behind an orthographic eye is drawn. A power of two seldom changes between moves. */
  private double standOff(Vector3dc anchor, double anchorToTarget) {
    return Math.scalb(8.0, Math.getExponent(bounds.reachFrom(anchor) + anchorToTarget));
  }

  /** Tilts a nearly vertical view until the grain of its coordinates cannot turn it visibly. */
  private CameraAxes offThePole(CameraAxes axes, double grainAngle) {
    double least = Math.min(0.05, Math.max(LEAST_TILT, 2 * diagonal * grainAngle));
    return axes.isVertical() || axes.tilt() >= least
        ? axes
        : CameraAxes.toward(
            axes.bearing(), Math.copySign(Math.toDegrees(Math.acos(least)), axes.dip()));
  }

  private boolean isOnMap(Vector3dc place, double share) {
    return frame.projection() == null
        || Math.hypot(place.x(), place.y()) <= share * LocalProjection.MAX_DISTANCE;
  }

  private CameraSettings place(
      Vector3dc target, CameraAxes axes, double apart, double step, @Nullable Double height) {
    Vector3d aim = inFile(target, step);
    // The eye is measured from the rounded target, so that a pan leaves the direction as it was.
    Vector3d eye = inFile(behind(frame.toWorking(aim), axes, apart), step);
    if (axes.isVertical()) {
      int north = frame.yUp() ? 2 : 1;
      eye.setComponent(0, aim.x).setComponent(north, aim.get(north));
    }
    return settings.placedAt(eye, aim, height);
  }

  private Vector3d behind(Vector3dc target, CameraAxes axes, double distance) {
    return moved(target, axes.toWorld(0, 0, -distance));
  }

  private Vector3d moved(Vector3dc working, Vector3d displayed) {
    return displayed.div(1, 1, exaggeration).add(working);
  }

  private Vector3d inFile(Vector3dc working, double step) {
    double level = step / frame.horizontalScale();
    double upright = step / (exaggeration * frame.heightScale());
    double[] file = frame.toFile(working);
    return new Vector3d(
        rounded(file[0], level),
        rounded(file[1], frame.yUp() ? upright : level),
        rounded(file[2], frame.yUp() ? level : upright));
  }

  private static double rounded(double value, double step) {
    int decimals = (int) Math.max(0, Math.min(30, Math.ceil(-Math.log10(step))));
    return BigDecimal.valueOf(value).setScale(decimals, RoundingMode.HALF_EVEN).doubleValue();
  }

  /**
   * A camera that is wanted, told by where one place is to appear.
   *
   * @param anchor that place, in the working frame
   * @param seen its eye coordinates
   * @param height what the view spans at the target
   */
  record CameraPose(
      Vector3dc anchor, Vector3dc seen, CameraAxes axes, boolean perspective, double height) {}
}
