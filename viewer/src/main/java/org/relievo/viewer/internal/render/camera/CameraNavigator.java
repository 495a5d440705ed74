package org.relievo.viewer.internal.render.camera;

import org.joml.Vector3d;
import org.joml.Vector3dc;
import org.relievo.processing.internal.scene.WorkingFrame;
import org.relievo.shaders.internal.geometry.Viewport;
import org.relievo.viewer.internal.options.CameraSettings;
import org.relievo.viewer.internal.options.Choices.Projection;
import org.relievo.viewer.internal.options.Choices.Viewpoint;
import org.relievo.viewer.internal.options.PictureSize;
import org.relievo.viewer.internal.render.camera.CameraPoseEncoder.CameraPose;

/**
 * Computes one move of the camera: an orbit, a pan, a zoom and so on. It takes the current {@link
 * CameraSettings} and returns the next, from which {@link CameraFit} makes the new camera.
 *
 * <p>Positions are in the working frame. Pixels are logical, with x to the right and y down.
 */
public final class CameraNavigator {

  private static final double ORBIT_DEGREES_PER_PIXEL = 0.25;
  private static final double LOOK_DEGREES_PER_PIXEL = 0.1;

  /** Just short of vertical, where an eye and a target no longer define the view's rotation. */
  private static final double MAX_DIP = 89.995;

  private static final double ZOOM_STEP = 0.8;
  private static final double FOCUS_SHRINK = 0.4;

  /** The flying speed, in distances to the target each second. */
  private static final double FLYING_SPEED = 0.6;

  /** The height of the widest view, as a multiple of the scene's size. */
  private static final double MAX_VIEW_HEIGHT = 50;

  /** A position is central if it is within this share of the scene's size from its middle. */
  private static final double CENTRAL = 0.15;

  private final Camera camera;
  private final FramingBounds bounds;
  private final WorkingFrame frame;
  private final CameraSettings settings;
  private final Viewport viewport;
  private final CameraPoseEncoder encoder;

  /** The camera must be the one that the settings give, and their size must be the picture's. */
  public CameraNavigator(
      Camera camera, FramingBounds bounds, WorkingFrame frame, CameraSettings settings) {
    this.camera = camera;
    this.bounds = bounds;
    this.frame = frame;
    this.settings = settings;
    PictureSize size = settings.size();
    viewport = camera.viewport(size.width(), size.height(), 1);
    encoder = new CameraPoseEncoder(bounds, frame, settings);
  }

  /** Turns the scene about a pivot, which stays on its pixel; the near side follows the drag. */
  public CameraSettings orbit(Vector3dc pivot, double dx, double dy) {
    return turn(pivot, dx * ORBIT_DEGREES_PER_PIXEL, dy * ORBIT_DEGREES_PER_PIXEL);
  }

  /** Turns toward the drag: about the eye, or in an orthographic view about the target. */
  public CameraSettings lookAround(double dx, double dy) {
    return turn(camera.origin(), dx * LOOK_DEGREES_PER_PIXEL, dy * LOOK_DEGREES_PER_PIXEL);
  }

  private CameraSettings turn(Vector3dc pivot, double clockwise, double downward) {
    CameraAxes axes = camera.axes();
    if (clockwise == 0 && (downward == 0 || (axes.isVertical() && downward * axes.dip() > 0))) {
      return settings;
    }
    double dip = Math.max(-MAX_DIP, Math.min(MAX_DIP, axes.dip() + downward));
    CameraAxes turned = CameraAxes.toward(axes.bearing() + clockwise, dip);
    return encoder.encode(
        new CameraPose(
            pivot, camera.toEye(pivot), turned, camera.perspective(), camera.heightAtTarget()));
  }

  /** Slides the camera so that the grabbed position moves by the given number of pixels. */
  public CameraSettings pan(Vector3dc grabbed, double dx, double dy) {
    Vector3dc position = inFront(grabbed);
    Vector3d inEye = camera.toEye(position);
    double perUnit = viewport.pixelsPerUnit(inEye.z);
    return moveTo(position, inEye.add(dx / perUnit, dy / perUnit, 0), camera.heightAtTarget());
  }

  /**
   * Moves toward a position, or for negative steps away from it. The position stays on its pixel,
   * and the target moves to its depth.
   */
  public CameraSettings zoom(Vector3dc position, double steps) {
    Vector3dc anchor = inFront(position);
    return approach(anchor, camera.toEye(anchor), Math.pow(ZOOM_STEP, steps));
  }

  /** Makes a position the target, and moves closer. */
  public CameraSettings focus(Vector3dc position) {
    Vector3dc anchor = inFront(position);
    return approach(anchor, camera.toEye(anchor).mul(0, 0, 1), FOCUS_SHRINK);
  }

  private CameraSettings approach(Vector3dc position, Vector3d inEye, double shrink) {
    double before = viewport.height() / viewport.pixelsPerUnit(inEye.z);
    double maxHeight = Math.min(CameraPoseEncoder.MAX_HEIGHT, MAX_VIEW_HEIGHT * bounds.size());
    // A view that is already past a limit may come back, and does not jump.
    double capped = Math.min(Math.max(before, maxHeight), before * shrink);
    double after = Math.max(Math.min(before, minHeight(position)), capped);
    return moveTo(
        position, inEye.mul(after / before).mul(1, 1, camera.perspective() ? 1 : 0), after);
  }

  /** The smallest view height: 0.1 mm, or less for a tiny scene, if precision allows. */
  private double minHeight(Vector3dc position) {
    double useful = Math.max(CameraPoseEncoder.MIN_HEIGHT, Math.min(1e-4, 1e-4 * bounds.size()));
    return Math.max(useful, 50 * viewport.height() * encoder.precisionAt(position));
  }

  /**
   * Moves along the view's own axes, each at a fraction of the usual speed. In an orthographic
   * view, moving forward zooms in, as it would otherwise have no visible effect.
   */
  public CameraSettings fly(double right, double up, double forward, double seconds) {
    double fraction = FLYING_SPEED * seconds;
    double distance = fraction * camera.heightAtTarget() / settings.perspectiveSpan();
    Vector3d inEye = new Vector3d(-right * distance, up * distance, 0);
    return camera.perspective()
        ? moveTo(camera.origin(), inEye.sub(0, 0, forward * distance), camera.heightAtTarget())
        : approach(camera.origin(), inEye, Math.exp(-forward * fraction));
  }

  /** A perspective camera at a position, facing as it does now or else level on that bearing. */
  public CameraSettings standAt(Vector3dc eye, double targetDistance, boolean level) {
    CameraAxes axes = level ? CameraAxes.toward(camera.axes().bearing(), 0) : camera.axes();
    double height = targetDistance * settings.perspectiveSpan();
    return encoder.encode(new CameraPose(eye, new Vector3d(), axes, true, height));
  }

  /**
   * A level perspective camera at a position. It keeps its bearing if the scene is all around, and
   * otherwise turns to the scene's middle.
   */
  public CameraSettings standFacingScene(Vector3dc eye, double targetDistance) {
    FramingBounds subject = bounds.subject();
    Vector3d toMiddle = subject.middle().sub(subject.fromWorking(eye), new Vector3d());
    if (Math.hypot(toMiddle.x, toMiddle.y) < CENTRAL * subject.size()) {
      return standAt(eye, targetDistance, true);
    }
    CameraAxes axes = CameraAxes.toward(Math.toDegrees(Math.atan2(toMiddle.x, toMiddle.y)), 0);
    double height = targetDistance * settings.perspectiveSpan();
    return encoder.encode(new CameraPose(eye, new Vector3d(), axes, true, height));
  }

  /** The position under a pixel at the target's depth, for use where there is no surface. */
  public Vector3d positionAt(double x, double y) {

    return camera.unproject(viewport, x, y, camera.targetDepth());
  }

  /** A fitted view, in the projection that was chosen, or else in its usual one. */
  public CameraSettings standard(Viewpoint viewpoint) {
    return settings.fittedFrom(viewpoint);
  }

  /** Fits the whole scene, from the current direction. */
  public CameraSettings fit() {
    CameraSettings open = settings.fittedFrom(settings.viewpoint());
    Camera fitted = CameraFit.fitAlong(camera.axes(), camera.perspective(), bounds, open, frame);
    return encoder.encode(pose(LegendClearance.apply(fitted, bounds, open)));
  }

  /** Chooses a projection, and keeps the scale at the target. */
  public CameraSettings projection(Projection projection) {
    boolean perspective = projection == Projection.PERSPECTIVE;
    double depth = perspective ? camera.heightAtTarget() / settings.perspectiveSpan() : 0;
    Vector3d inEye = new Vector3d(0, 0, depth);
    CameraPose pose =
        new CameraPose(target(), inEye, camera.axes(), perspective, camera.heightAtTarget());
    CameraSettings moved = perspective == camera.perspective() ? settings : encoder.encode(pose);
    return moved.withProjection(projection);
  }

  /** The current camera with nothing left to be fitted, so that other data would not move it. */
  public CameraSettings pinned() {
    boolean placed = settings.eye() != null && settings.target() != null;
    return (placed ? settings : encoder.encode(pose(camera)))
        .withProjection(camera.perspective() ? Projection.PERSPECTIVE : Projection.ORTHOGRAPHIC);
  }

  private CameraSettings moveTo(Vector3dc position, Vector3dc inEye, double height) {
    return encoder.encode(
        new CameraPose(position, inEye, camera.axes(), camera.perspective(), height));
  }

  /** The position, or the target instead if the position is behind the camera. */
  private Vector3dc inFront(Vector3dc position) {
    return !camera.perspective() || camera.toEye(position).z > camera.nearestDepth()
        ? position
        : target();
  }

  private Vector3d target() {
    return positionAt(viewport.centerX(), viewport.centerY());
  }

  private static CameraPose pose(Camera view) {
    return new CameraPose(
        view.origin(), new Vector3d(), view.axes(), view.perspective(), view.heightAtTarget());
  }
}
