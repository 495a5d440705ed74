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
 * Computes one move of the camera: an orbit, a pan, a zoom and so on. It takes the present {@link
 * CameraSettings} and returns the next, from which {@link CameraFit} makes the new camera.
 *
 * <p>Places are in the working frame. Pixels are logical, with x to the right and y down.
 */
public final class CameraNavigator {

  private static final double ORBIT_DEGREES_A_PIXEL = 0.25;
  private static final double LOOK_DEGREES_A_PIXEL = 0.1;

  /** Short of the pole, where an eye and a target cannot say which way the view is turned. */
  private static final double STEEPEST_DIP = 89.995;

  private static final double ZOOM_STEP = 0.8;
  private static final double FOCUS_SHRINK = 0.4;

  /** Distances to the target in a second. */
  private static final double FLYING_SPEED = 0.6;

  /** The widest view, in sizes of the subject. */
  private static final double WIDEST = 50;

  private final Camera camera;
  private final FitBounds bounds;
  private final WorkingFrame frame;
  private final CameraSettings settings;
  private final Viewport viewport;
  private final CameraPoseEncoder writer;

  /** The camera must be the one that the settings give, and their size that of the picture. */
  public CameraNavigator(
      Camera camera, FitBounds bounds, WorkingFrame frame, CameraSettings settings) {
    this.camera = camera;
    this.bounds = bounds;
    this.frame = frame;
    this.settings = settings;
    PictureSize size = settings.size();
    viewport = camera.viewport(size.width(), size.height(), 1);
    writer = new CameraPoseEncoder(bounds, frame, settings);
  }

  /** Turns the scene about a pivot, which stays on its pixel; the near side follows the drag. */
  public CameraSettings orbit(Vector3dc pivot, double dx, double dy) {
    return turn(pivot, dx * ORBIT_DEGREES_A_PIXEL, dy * ORBIT_DEGREES_A_PIXEL);
  }

  /** Turns toward the drag: about the eye, or in an orthographic view about the target. */
  public CameraSettings lookAround(double dx, double dy) {
    return turn(camera.origin(), dx * LOOK_DEGREES_A_PIXEL, dy * LOOK_DEGREES_A_PIXEL);
  }

  private CameraSettings turn(Vector3dc pivot, double clockwise, double downward) {
    CameraAxes axes = camera.axes();
    if (clockwise == 0 && (downward == 0 || (axes.isVertical() && downward * axes.dip() > 0))) {
      return settings;
    }
    double dip = Math.max(-STEEPEST_DIP, Math.min(STEEPEST_DIP, axes.dip() + downward));
    CameraAxes turned = CameraAxes.toward(axes.bearing() + clockwise, dip);
    return writer.write(
        new CameraPose(
            pivot, camera.toEye(pivot), turned, camera.perspective(), camera.heightAtTarget()));
  }

  /** Slides the camera so that a place moves by so many pixels. */
  public CameraSettings pan(Vector3dc grabbed, double dx, double dy) {
    Vector3dc place = inFront(grabbed);
    Vector3d seen = camera.toEye(place);
    double perUnit = viewport.pixelsPerUnit(seen.z);
    return show(place, seen.add(dx / perUnit, dy / perUnit, 0), camera.heightAtTarget());
  }

  /**
   * Comes closer to a place, or for negative steps backs away. The place stays on its pixel, and
   * the target takes its depth.
   */
  public CameraSettings zoom(Vector3dc place, double steps) {
    Vector3dc anchor = inFront(place);
    return approach(anchor, camera.toEye(anchor), Math.pow(ZOOM_STEP, steps));
  }

  /** Makes a place the target, and comes closer. */
  public CameraSettings focus(Vector3dc place) {
    Vector3dc anchor = inFront(place);
    return approach(anchor, camera.toEye(anchor).mul(0, 0, 1), FOCUS_SHRINK);
  }

  private CameraSettings approach(Vector3dc place, Vector3d seen, double shrink) {
    double before = viewport.height() / viewport.pixelsPerUnit(seen.z);
    double widest = Math.min(CameraPoseEncoder.GREATEST_HEIGHT, WIDEST * bounds.size());
    // A view that is already past a limit may come back, and does not jump.
    double capped = Math.min(Math.max(before, widest), before * shrink);
    double after = Math.max(Math.min(before, narrowest(place)), capped);
    return show(place, seen.mul(after / before).mul(1, 1, camera.perspective() ? 1 : 0), after);
  }

  /** A tenth of a millimetre in metres, or less for a tiny subject, if coordinates are so fine. */
  private double narrowest(Vector3dc place) {
    double useful = Math.max(CameraPoseEncoder.LEAST_HEIGHT, Math.min(1e-4, 1e-4 * bounds.size()));
    return Math.max(useful, 50 * viewport.height() * writer.grain(place));
  }

  /**
   * Moves along the picture's own directions, each at a share of the usual speed. Forward in an
   * orthographic view narrows it, as nothing else would show.
   */
  public CameraSettings fly(double right, double up, double forward, double seconds) {
    double share = FLYING_SPEED * seconds;
    double way = share * camera.heightAtTarget() / settings.perspectiveSpan();
    Vector3d seen = new Vector3d(-right * way, up * way, 0);
    return camera.perspective()
        ? show(camera.origin(), seen.sub(0, 0, forward * way), camera.heightAtTarget())
        : approach(camera.origin(), seen, Math.exp(-forward * share));
  }

  /** The place under a pixel at the target's depth, for where there is no surface. */
  public Vector3d placeAt(double x, double y) {

    return camera.unproject(viewport, x, y, camera.targetDepth());
  }

  /** A fitted view, in the projection that was chosen, or else in its usual one. */
  public CameraSettings standard(Viewpoint viewpoint) {
    return settings.fittedFrom(viewpoint);
  }

  /** The whole subject, from the present direction. */
  public CameraSettings fit() {
    CameraSettings open = settings.fittedFrom(settings.viewpoint());
    Camera fitted = CameraFit.fitAlong(camera.axes(), camera.perspective(), bounds, open, frame);
    return writer.write(pose(fitted));
  }

  /** Chooses a projection, and keeps the scale at the target. */
  public CameraSettings projection(Projection projection) {
    boolean perspective = projection == Projection.PERSPECTIVE;
    double depth = perspective ? camera.heightAtTarget() / settings.perspectiveSpan() : 0;
    Vector3d seen = new Vector3d(0, 0, depth);
    CameraPose pose =
        new CameraPose(target(), seen, camera.axes(), perspective, camera.heightAtTarget());
    CameraSettings moved = perspective == camera.perspective() ? settings : writer.write(pose);
    return moved.withProjection(projection);
  }

  /** The present camera with nothing left to be fitted, so that other data would not move it. */
  public CameraSettings pinned() {
    boolean placed = settings.eye() != null && settings.target() != null;
    return (placed ? settings : writer.write(pose(camera)))
        .withProjection(camera.perspective() ? Projection.PERSPECTIVE : Projection.ORTHOGRAPHIC);
  }

  private CameraSettings show(Vector3dc place, Vector3dc seen, double height) {
    return writer.write(new CameraPose(place, seen, camera.axes(), camera.perspective(), height));
  }

  /** The target stands in for a place that has no pixel. */
  private Vector3dc inFront(Vector3dc place) {
    return !camera.perspective() || camera.toEye(place).z > camera.nearestDepth()
        ? place
        : target();
  }

  private Vector3d target() {
    return placeAt(viewport.centerX(), viewport.centerY());
  }

  private static CameraPose pose(Camera of) {
    return new CameraPose(
        of.origin(), new Vector3d(), of.axes(), of.perspective(), of.heightAtTarget());
  }
}
