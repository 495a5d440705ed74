package org.relievo.viewer.internal.render.camera;

import java.util.Arrays;
import java.util.Objects;
import java.util.stream.DoubleStream;
import org.joml.Vector3d;
import org.joml.Vector3dc;
import org.jspecify.annotations.Nullable;
import org.relievo.io.internal.util.BoundsBuilder;
import org.relievo.io.internal.util.UsageException;
import org.relievo.processing.internal.scene.WorkingFrame;
import org.relievo.processing.internal.stats.ScanLayout;
import org.relievo.viewer.internal.options.CameraSettings;
import org.relievo.viewer.internal.options.Choices.Projection;
import org.relievo.viewer.internal.options.Choices.Viewpoint;
import org.relievo.viewer.internal.options.PictureSize;
import org.relievo.viewer.internal.render.camera.FramingBounds.FacedPlane;

/** Makes a camera from the settings, and fits whatever they leave open to the scene's bounds. */
public final class CameraFit {
  /** The fraction of the picture's width or height that the scene fills. */
  private static final double FILL = 0.95;

  /** A plane's region fills less, which leaves room for its label and the legend. */
  private static final double REGION_FILL = 0.76;

  private static final double ISO_BEARING = -26;
  private static final double TERRAIN_DIP = 36;
  private static final double OBJECT_DIP = 16;

  /** An interior is seen from higher, so that its partitions and furniture hide little floor. */
  private static final double INTERIOR_EXTRA_DIP = 12;

  /** The usual view is kept if it is within this many degrees of facing the scanned side. */
  private static final double MAX_OFF_FRONT = 45;

  /** Otherwise the front is seen from this far to one side, which shows its depth. */
  private static final double OFF_FRONT = 22;

  /** Other bearings are rounded to this, so that a sample of the points mostly gives the same. */
  private static final double BEARING_STEP = 10;

  /** Geocentric coordinates cannot say "straight down" exactly, so a smaller tilt means that. */
  static final double GEOCENTRIC_TILT = 1e-5;

  /** In metres: a few times the last bit of such a coordinate. */
  private static final double GEOCENTRIC_PRECISION = 2e-8;

  private final FramingBounds bounds;
  private final CameraSettings settings;
  private final WorkingFrame frame;
  private final @Nullable Vector3dc eye;
  private final @Nullable Vector3dc target;
  private final @Nullable Double givenHeight;
  private final double aspect;
  private final double perspectiveSpan;

  private CameraFit(FramingBounds bounds, CameraSettings settings, WorkingFrame frame) {
    this.bounds = bounds;
    this.settings = settings;
    this.frame = frame;
    eye = fromFile(settings.eye());
    // Like the eye, it is in the file's own units, which on a distorted grid are not true lengths.
    givenHeight = settings.height() == null ? null : settings.height() / frame.gridScale();
    target = fromFile(settings.target());
    aspect = settings.aspect();
    perspectiveSpan = settings.perspectiveSpan();
  }

  public static Camera fit(FramingBounds bounds, CameraSettings settings, WorkingFrame frame) {
    FramingBounds framed = isAutomatic(settings) ? bounds.subject() : bounds;
    return LegendClearance.apply(new CameraFit(framed, settings, frame).fit(), framed, settings);
  }

  /**
   * Whether the whole view is left to the scene. A camera with any part given does not go by how
   * the scene was scanned, so that a script can rely on its direction.
   */
  private static boolean isAutomatic(CameraSettings settings) {
    return settings.viewpoint() == Viewpoint.ISO
        && settings.eye() == null
        && settings.target() == null
        && settings.height() == null;
  }

  /** Fits the whole scene along given axes. The settings must not fix the camera's position. */
  static Camera fitAlong(
      CameraAxes axes,
      boolean perspective,
      FramingBounds bounds,
      CameraSettings settings,
      WorkingFrame frame) {
    CameraFit fit = new CameraFit(bounds, settings, frame);
    return perspective
        ? fit.fitPerspective(axes, bounds.middle())
        : fit.fitOrthographic(axes, bounds.middle());
  }

  /** The width and height of an orthographic view: as set, or else to contain the scene. */
  public static double[] spanOf(Camera camera, FramingBounds bounds, CameraSettings settings) {
    PictureSize size = settings.size();
    if (settings.height() != null || settings.eye() != null) {
      return new double[] {camera.span() * size.width() / size.height(), camera.span()};
    }
    FacedPlane face = settings.facesPlane() ? bounds.facedPlane() : null;
    double[] span = new double[2];
    for (int axis = 0; axis < 2; axis++) {
      Vector3dc along = axis == 0 ? camera.axes().right() : camera.axes().down();
      double middle = bounds.fromWorking(camera.origin()).dot(along);
      DoubleStream ends =
          face == null || face.corners().isEmpty()
              ? Arrays.stream(bounds.rangeAlong(along))
              : face.corners().stream()
                  .mapToDouble(corner -> bounds.fromWorking(corner).dot(along));
      span[axis] = 2 * ends.map(end -> Math.abs(end - middle)).max().orElseThrow();
    }
    return span;
  }

  /** The height at a working-frame target of a view along given axes that contains the scene. */
  static double heightAround(
      Vector3dc target,
      CameraAxes axes,
      boolean perspective,
      FramingBounds bounds,
      CameraSettings settings) {
    double height = 0;
    for (int edge = 0; edge < 4; edge++) {
      double fraction = FILL / 2 * (edge < 2 ? settings.aspect() : 1);
      Vector3d outward =
          (edge < 2 ? axes.right() : axes.down()).mul(edge % 2 * 2 - 1, new Vector3d());
      outward.fma(perspective ? -fraction * settings.perspectiveSpan() : 0, axes.forward());
      double beyond = bounds.rangeAlong(outward)[1] - bounds.fromWorking(target).dot(outward);
      height = Math.max(height, beyond / fraction);
    }
    return height;
  }

  private @Nullable Vector3dc fromFile(@Nullable Vector3dc file) {
    return file == null ? null : bounds.fromWorking(frame.toWorking(file));
  }

  private Camera fit() {
    boolean usuallyPerspective =
        settings.height() == null && (eye != null || settings.viewpoint() == Viewpoint.ISO);
    Projection usual = usuallyPerspective ? Projection.PERSPECTIVE : Projection.ORTHOGRAPHIC;
    boolean perspective =
        Objects.requireNonNullElse(settings.projection(), usual) == Projection.PERSPECTIVE;
    Vector3dc aim = target == null ? bounds.middle() : target;
    FacedPlane face = settings.facesPlane() ? bounds.facedPlane() : null;
    if (eye == null && !perspective && face != null && !face.corners().isEmpty()) {
      return fitRegion(face);
    }
    if (eye == null) {
      return perspective ? fitPerspective(fittedAxes(), aim) : fitOrthographic(fittedAxes(), aim);
    }
    double distance = eye.distance(aim);
    if (distance == 0) {
      throw new UsageException("--camera.eye and --camera.target are the same place; move one");
    }
    Vector3d direction = aim.sub(eye, new Vector3d());
    if (frame.isGeocentric()
        && Math.hypot(direction.x, direction.y)
            < GEOCENTRIC_TILT * distance + GEOCENTRIC_PRECISION) {
      direction.set(0, 0, Math.copySign(distance, direction.z));
    }
    CameraAxes axes = CameraAxes.along(direction);
    if (perspective) {
      return perspective(eye, axes, distance);
    }
    // What a perspective view would span at the target.
    double height = Objects.requireNonNullElse(givenHeight, distance * perspectiveSpan);
    return orthographic(aim, axes, height, -distance);
  }

  private CameraAxes fittedAxes() {
    return switch (settings.viewpoint()) {
      case ISO -> isoAxes();
      case TOP -> CameraAxes.along(new Vector3d(0, 0, -1));
      case FRONT -> CameraAxes.along(new Vector3d(0, 1, 0));
      case BACK -> CameraAxes.along(new Vector3d(0, -1, 0));
      case LEFT -> CameraAxes.along(new Vector3d(1, 0, 0));
      case RIGHT -> CameraAxes.along(new Vector3d(-1, 0, 0));
      case PLANE -> planeAxes();
    };
  }

  /**
   * From the south-east, or the south-west if the scene comes out larger; or likewise from either
   * side of its front, if it has one that those do not face. Terrain is seen from well above, and a
   * tall object nearly from the side.
   */
  private CameraAxes isoAxes() {
    ScanLayout layout = bounds.layout();
    boolean automatic = isAutomatic(settings);
    double tallness = Math.max(0, Math.min(1, (bounds.heightToWidth() - 0.2) / 0.6));
    double dip = TERRAIN_DIP + tallness * (OBJECT_DIP - TERRAIN_DIP);
    dip += automatic && layout.isInterior() ? INTERIOR_EXTRA_DIP : 0;
    Double front = automatic ? layout.bearing() : null;
    if (front != null && layout.isInterior()) {
      return CameraAxes.toward(front, dip);
    }
    CameraAxes east = CameraAxes.toward(ISO_BEARING, dip);
    CameraAxes west = CameraAxes.toward(-ISO_BEARING, dip);
    // The mirrored view must be clearly better, so chance does not decide for a symmetric scene.
    CameraAxes usual = heightToFit(west) < 0.92 * heightToFit(east) ? west : east;
    return front == null
            || Math.abs(Math.IEEEremainder(usual.bearing() - front, 360)) < MAX_OFF_FRONT
        ? usual
        : obliqueTo(BEARING_STEP * Math.rint(front / BEARING_STEP), dip);
  }

  /**
   * A view from a little to one side of a bearing: that from which what stands is more spread out.
   */
  private CameraAxes obliqueTo(double bearing, double dip) {
    CameraAxes right = CameraAxes.toward(bearing - OFF_FRONT, dip);
    CameraAxes left = CameraAxes.toward(bearing + OFF_FRONT, dip);
    return bounds.spreadAlong(right.right()) < 0.92 * bounds.spreadAlong(left.right())
        ? left
        : right;
  }

  private double heightToFit(CameraAxes axes) {
    double[] across = bounds.rangeAlong(axes.right());
    double[] downward = bounds.rangeAlong(axes.down());
    return Math.max(downward[1] - downward[0], (across[1] - across[0]) / aspect);
  }

  /** Faces a fitted plane's positive side; else a floor from above, a wall from south or west. */
  private CameraAxes planeAxes() {
    FacedPlane face = bounds.facedPlane();
    Vector3d normal =
        face == null
            ? bounds.planeNormal()
            : face.normal().div(1, 1, settings.exaggeration(), new Vector3d()).normalize();
    if (Math.abs(normal.z) > Math.cos(Math.toRadians(1))) {
      // On an almost level plane the direction of the slope is arbitrary, so north is up.
      return CameraAxes.along(new Vector3d(0, 0, face != null && normal.z < 0 ? 1 : -1));
    }
    if (face != null) {
      return CameraAxes.along(normal.negate());
    }
    double facing = Math.abs(normal.z) > 0.17 ? -normal.z : normal.y + 0.1 * normal.x;
    return CameraAxes.along(facing < 0 ? normal.negate() : normal);
  }

  /** Shows a fitted plane's region, without whatever stands in front of it. */
  private Camera fitRegion(FacedPlane face) {
    CameraAxes axes = planeAxes();
    BoundsBuilder eyeBounds = new BoundsBuilder();
    for (Vector3dc corner : face.corners()) {
      Vector3d position = bounds.fromWorking(corner);
      eyeBounds.add(
          position.dot(axes.right()), position.dot(axes.down()), position.dot(axes.forward()));
    }
    Vector3d min = new Vector3d(eyeBounds.min(0), eyeBounds.min(1), eyeBounds.min(2));
    Vector3d size = new Vector3d(eyeBounds.max(0), eyeBounds.max(1), eyeBounds.max(2)).sub(min);
    Vector3d middle = min.fma(0.5, size, new Vector3d());
    Vector3dc aim = target == null ? axes.toWorld(middle.x, middle.y, middle.z) : target;
    double fitted = Math.max(size.y, size.x / aspect) / REGION_FILL;
    double height = Objects.requireNonNullElse(givenHeight, fitted);
    double before = face.reach() * Math.max(1, settings.exaggeration());
    return orthographic(aim, axes, height, min.z - before - aim.dot(axes.forward()));
  }

  private Camera fitPerspective(CameraAxes axes, Vector3dc aim) {
    double[] across = wedge(axes.right(), axes, FILL * perspectiveSpan * aspect / 2, aim);
    double[] downward = wedge(axes.down(), axes, FILL * perspectiveSpan / 2, aim);
    double along = Math.min(across[1], downward[1]);
    double depth = aim.dot(axes.forward()) - along;
    return perspective(axes.toWorld(across[0], downward[0], along), axes, depth);
  }

  /**
   * Fits the view along one axis of the picture: finds the eye from which two opposite sides of the
   * frustum just touch the scene. It returns the eye's offsets along that axis and along the view.
   */
  private double[] wedge(Vector3dc side, CameraAxes axes, double slope, Vector3dc aim) {
    double max = bounds.rangeAlong(side.fma(-slope, axes.forward(), new Vector3d()))[1];
    double min = bounds.rangeAlong(side.fma(slope, axes.forward(), new Vector3d()))[0];
    double center = target == null ? (max + min) / 2 : aim.dot(side);
    double tip = Math.min(center - max, min - center) / slope;
    return new double[] {center, Math.min(tip, aim.dot(axes.forward()) - 1e-6)};
  }

  private Camera fitOrthographic(CameraAxes axes, Vector3dc aim) {
    double[] across = bounds.rangeAlong(axes.right());
    double[] downward = bounds.rangeAlong(axes.down());
    double x = target == null ? (across[0] + across[1]) / 2 : aim.dot(axes.right());
    double y = target == null ? (downward[0] + downward[1]) / 2 : aim.dot(axes.down());
    double halfWidth = Math.max(x - across[0], across[1] - x);
    double halfHeight = Math.max(y - downward[0], downward[1] - y);
    boolean elevation = bounds.facedPlane() != null && settings.facesPlane();
    double fillAcross = elevation ? REGION_FILL : FILL;
    double fitted = 2 * Math.max(halfHeight / FILL, halfWidth / aspect / fillAcross);
    double height = Objects.requireNonNullElse(givenHeight, fitted);
    Vector3d center = axes.toWorld(x, y, aim.dot(axes.forward()));
    return orthographic(center, axes, height, Double.NEGATIVE_INFINITY);
  }

  private Camera perspective(Vector3dc from, CameraAxes axes, double depth) {
    double stretch = settings.exaggeration();
    return new Camera(
        bounds.toWorking(from), axes, stretch, true, perspectiveSpan, depth, depth * 1e-6);
  }

  private Camera orthographic(Vector3dc aim, CameraAxes axes, double height, double nearest) {
    double stretch = settings.exaggeration();
    return new Camera(bounds.toWorking(aim), axes, stretch, false, height, 0, nearest);
  }
}
