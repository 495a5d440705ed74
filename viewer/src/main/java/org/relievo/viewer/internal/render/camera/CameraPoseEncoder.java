package org.relievo.viewer.internal.render.camera;

import java.math.BigDecimal;
import java.math.RoundingMode;
import org.joml.Vector3d;
import org.joml.Vector3dc;
import org.relievo.processing.internal.geometry.LocalProjection;
import org.relievo.viewer.internal.options.Options;
import org.relievo.viewer.internal.options.PictureSize;
import org.relievo.viewer.internal.options.Settings;
import org.relievo.viewer.internal.scene.WorkingFrame;

/** The inverse of {@link CameraFit}: writes a camera as settings, in the digits that show. */
final class CameraPoseEncoder {
  /** The range of {@code camera.height}. */
  static final double LEAST_HEIGHT = 1e-6;

  static final double GREATEST_HEIGHT = 1e9;

  /** How far the last digit may move the picture, in pixels. */
  private static final double LAST_DIGIT = 1e-3;

  private static final double LEAST_TILT = 1e-4;
  private static final double METRES_IN_A_DEGREE = 111_700;

  private final FitBounds bounds;
  private final WorkingFrame frame;
  private final Settings settings;
  private final double exaggeration;
  private final double rows;
  private final double diagonal;

  CameraPoseEncoder(FitBounds bounds, WorkingFrame frame, Settings settings) {
    this.bounds = bounds;
    this.frame = frame;
    this.settings = settings;
    exaggeration = settings.get(Options.EXAGGERATION);
    PictureSize size = settings.get(Options.SIZE);
    rows = size.height();
    diagonal = Math.hypot(size.width(), size.height());
  }

  /** The least step that coordinates can take near a place, in displayed units. */
  double grain(Vector3dc place) {
    double level =
        frame.map() == null
            ? Math.ulp(Math.max(Math.abs(place.x()), Math.abs(place.y())))
            : Math.ulp(180.0) * METRES_IN_A_DEGREE;
    return Math.max(level, Math.ulp(place.z()) * exaggeration);
  }

  /**
   * The projection is left as it is set: where that is auto, a height makes it orthographic. A pose
   * that no coordinates can express changes nothing.
   */
  Settings write(CameraPose pose) {
    double height = Math.max(LEAST_HEIGHT, Math.min(GREATEST_HEIGHT, pose.height()));
    double depth = pose.perspective() ? height / CameraFit.perspectiveSpan(settings) : 0;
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
    Settings placed = place(target, axes, apart, step);
    return pose.perspective()
        ? placed.without(Options.HEIGHT)
        : placed.with(Options.HEIGHT, text(rounded(height, LAST_DIGIT * height / diagonal)));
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
    return frame.map() == null
        || Math.hypot(place.x(), place.y()) <= share * LocalProjection.MAX_DISTANCE;
  }

  private Settings place(Vector3dc target, CameraAxes axes, double apart, double step) {
    BigDecimal[] aim = inFile(target, step);
    // From the target as written, so that a shift leaves the direction as it was.
    double[] written = {aim[0].doubleValue(), aim[1].doubleValue(), aim[2].doubleValue()};
    BigDecimal[] eye = inFile(behind(frame.toWorking(written), axes, apart), step);
    if (axes.isVertical()) {
      int north = frame.yUp() ? 2 : 1;
      eye[0] = aim[0];
      eye[north] = aim[north];
    }
    return settings
        .without(Options.CAMERA)
        .with(Options.EYE, text(eye))
        .with(Options.TARGET, text(aim));
  }

  private Vector3d behind(Vector3dc target, CameraAxes axes, double distance) {
    return moved(target, axes.toWorld(0, 0, -distance));
  }

  private Vector3d moved(Vector3dc working, Vector3d displayed) {
    return displayed.div(1, 1, exaggeration).add(working);
  }

  private BigDecimal[] inFile(Vector3dc working, double step) {
    double level = frame.map() == null ? step : step / (METRES_IN_A_DEGREE * frame.degrees());
    double upright = step / (exaggeration * frame.heightScale());
    double[] file = frame.toFile(working);
    return new BigDecimal[] {
      rounded(file[0], level),
      rounded(file[1], frame.yUp() ? upright : level),
      rounded(file[2], frame.yUp() ? level : upright)
    };
  }

  private static BigDecimal rounded(double value, double step) {
    int decimals = (int) Math.max(0, Math.min(30, Math.ceil(-Math.log10(step))));
    return BigDecimal.valueOf(value).setScale(decimals, RoundingMode.HALF_EVEN);
  }

  private static String text(BigDecimal... numbers) {
    String[] words = new String[numbers.length];
    for (int i = 0; i < words.length; i++) {
      words[i] = numbers[i].stripTrailingZeros().toPlainString();
    }
    return String.join(",", words);
  }
}
