package org.relievo.viewer.internal.render.camera;

import java.math.BigDecimal;
import java.math.RoundingMode;
import org.joml.Vector3d;
import org.joml.Vector3dc;
import org.jspecify.annotations.Nullable;
import org.relievo.processing.internal.geometry.DegreeProjection;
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
  static final double MIN_HEIGHT = 1e-6;

  static final double MAX_HEIGHT = 1e9;

  /** How far the last digit may move the picture, in pixels. */
  private static final double ROUNDING_PIXELS = 1e-3;

  private static final double MIN_TILT = 1e-4;

  /** In working units. */
  private static final double ROUND_TRIP_TOLERANCE = 1e-3;

  private final FramingBounds bounds;
  private final WorkingFrame frame;
  private final CameraSettings settings;
  private final double exaggeration;
  private final double rows;
  private final double diagonal;

  CameraPoseEncoder(FramingBounds bounds, WorkingFrame frame, CameraSettings settings) {
    this.bounds = bounds;
    this.frame = frame;
    this.settings = settings;
    exaggeration = settings.exaggeration();
    PictureSize size = settings.size();
    rows = size.height();
    diagonal = Math.hypot(size.width(), size.height());
  }

  /** The precision of coordinates near a position, in displayed units. */
  double precisionAt(Vector3dc position) {
    double level =
        frame.projection() == null
            ? Math.ulp(Math.max(Math.abs(position.x()), Math.abs(position.y())))
            : Math.ulp(180.0) * DegreeProjection.METRES_PER_DEGREE;
    return Math.max(level, Math.ulp(position.z()) * exaggeration);
  }

  /**
   * Encodes a pose. The projection setting is left alone; if it is auto, a height makes the view
   * orthographic. A pose that no coordinates can express leaves the settings unchanged.
   */
  CameraSettings encode(CameraPose pose) {
    double height = Math.max(MIN_HEIGHT, Math.min(MAX_HEIGHT, pose.height()));
    double depth = pose.perspective() ? height / settings.perspectiveSpan() : 0;
    double eyeDistance =
        pose.perspective()
            ? depth
            : orthographicDistance(pose.anchor(), pose.anchorInEye().length());
    CameraAxes axes = awayFromVertical(pose.axes(), precisionAt(pose.anchor()) / eyeDistance);
    Vector3dc anchorInEye = pose.anchorInEye();
    Vector3d target =
        moved(
            pose.anchor(),
            axes.toWorld(-anchorInEye.x(), -anchorInEye.y(), depth - anchorInEye.z()));
    if (!target.isFinite() || !isOnMap(target, 0.99)) {
      return settings;
    }
    while (eyeDistance > MIN_HEIGHT && !isOnMap(behind(target, axes, eyeDistance), 1)) {
      eyeDistance /= 2;
    }
    // Rounding shifts a near point by more pixels than the target, so it needs more digits.
    double nearness =
        pose.perspective() && anchorInEye.z() > 0 ? Math.min(1, anchorInEye.z() / depth) : 1;
    double step = ROUNDING_PIXELS * nearness * height / rows;
    if (!axes.isVertical()) {
      // The bearing depends on the horizontal part of the vector from eye to target.
      step = Math.min(step, ROUNDING_PIXELS * eyeDistance * axes.tilt() / diagonal);
    } else if (frame.isGeocentric()) {
      step = Math.min(step, CameraFit.GEOCENTRIC_TILT / 10 * eyeDistance);
    }
    double inFileUnits = Math.max(MIN_HEIGHT, Math.min(MAX_HEIGHT, height * frame.gridScale()));
    Double orthographic =
        pose.perspective() ? null : rounded(inFileUnits, ROUNDING_PIXELS * inFileUnits / diagonal);
    return toSettings(target, axes, eyeDistance, step, orthographic);
  }

  /** An orthographic eye's distance, clear of all points. A power of two seldom changes. */
  private double orthographicDistance(Vector3dc anchor, double anchorToTarget) {
    return Math.scalb(8.0, Math.getExponent(bounds.radiusAround(anchor) + anchorToTarget));
  }

  /** Tilts a nearly vertical view until rounding its coordinates cannot rotate it visibly. */
  private CameraAxes awayFromVertical(CameraAxes axes, double precisionAngle) {
    double minTilt = Math.min(0.05, Math.max(MIN_TILT, 2 * diagonal * precisionAngle));

    return axes.isVertical() || axes.tilt() >= minTilt
        ? axes
        : CameraAxes.toward(
            axes.bearing(), Math.copySign(Math.toDegrees(Math.acos(minTilt)), axes.dip()));
  }

  /** Whether file coordinates can express a position. Geocentric ones cannot far underground. */
  private boolean isOnMap(Vector3dc position, double fraction) {
    return frame.projection() == null
        || (Math.hypot(position.x(), position.y()) <= fraction * LocalProjection.MAX_DISTANCE
            && frame.toWorking(frame.toFile(position)).distance(position) < ROUND_TRIP_TOLERANCE);
  }

  private CameraSettings toSettings(
      Vector3dc target, CameraAxes axes, double eyeDistance, double step, @Nullable Double height) {
    Vector3d aim = inFile(target, step);
    // The eye is measured from the rounded target, so that a pan leaves the direction as it was.
    Vector3d eye = inFile(behind(frame.toWorking(aim), axes, eyeDistance), step);
    if (axes.isVertical() && !frame.isGeocentric()) {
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
    double upright = step / (exaggeration * frame.heightScale());
    double level = step / frame.horizontalScale();
    if (frame.isGeocentric()) {
      level = Math.min(level, upright);
      upright = level;
    }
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
   * A requested camera, described by where one position is to appear.
   *
   * @param anchor that position, in the working frame
   * @param anchorInEye its eye coordinates
   * @param height the height of the view at the target
   */
  record CameraPose(
      Vector3dc anchor,
      Vector3dc anchorInEye,
      CameraAxes axes,
      boolean perspective,
      double height) {}
}
