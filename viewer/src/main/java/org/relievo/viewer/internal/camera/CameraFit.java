package org.relievo.viewer.internal.camera;

import java.util.Arrays;
import java.util.Optional;
import java.util.stream.DoubleStream;
import org.joml.Vector3d;
import org.joml.Vector3dc;
import org.jspecify.annotations.Nullable;
import org.relievo.processing.internal.summary.Bounds;
import org.relievo.viewer.internal.scene.WorkingFrame;
import org.relievo.viewer.internal.settings.Choices.Projection;
import org.relievo.viewer.internal.settings.Choices.Viewpoint;
import org.relievo.viewer.internal.settings.Setting;
import org.relievo.viewer.internal.settings.Settings;
import org.relievo.viewer.internal.settings.Size;
import org.relievo.viewer.internal.settings.Table;
import org.relievo.viewer.internal.settings.UsageException;

/** Makes a camera from the settings, and takes from the data whatever they leave open. */
public final class CameraFit {
  /** The share of the frame's width or height that the subject spans. */
  private static final double FILL = 0.95;

  /** Less for a region, which leaves room for its label and the legend. */
  private static final double REGION_FILL = 0.76;

  private static final double ISO_BEARING = -26;
  private static final double TERRAIN_DIP = 36;
  private static final double OBJECT_DIP = 16;

  private final Subject subject;
  private final Settings settings;
  private final WorkingFrame frame;
  private final @Nullable Vector3dc eye;
  private final @Nullable Vector3dc target;
  private final double aspect;
  private final double perspectiveSpan;

  private CameraFit(Subject subject, Settings settings, WorkingFrame frame) {
    this.subject = subject;
    this.settings = settings;
    this.frame = frame;
    eye = place(Table.EYE);
    target = place(Table.TARGET);
    Size size = settings.get(Table.SIZE);
    aspect = size.width() / (double) size.height();
    perspectiveSpan = perspectiveSpan(settings);
  }

  public static Camera fit(Subject subject, Settings settings, WorkingFrame frame) {
    return new CameraFit(subject, settings, frame).fit();
  }

  /** Fits the whole subject along given axes. The settings must leave the camera's place open. */
  static Camera fitAlong(
      Axes axes, boolean perspective, Subject subject, Settings settings, WorkingFrame frame) {
    CameraFit fit = new CameraFit(subject, settings, frame);
    return perspective
        ? fit.fitPerspective(axes, subject.middle())
        : fit.fitOrthographic(axes, subject.middle());
  }

  /**
   * The width and height that a parallel view must span: as the settings place it, or else to hold
   * the subject.
   */
  public static double[] spanOf(Camera camera, Subject subject, Settings settings) {
    Size size = settings.get(Table.SIZE);
    if (settings.get(Table.HEIGHT).isPresent() || settings.get(Table.EYE).isPresent()) {
      return new double[] {camera.span() * size.width() / size.height(), camera.span()};
    }
    Subject.Face face = settings.get(Table.CAMERA) == Viewpoint.PLANE ? subject.fitted() : null;
    double[] span = new double[2];
    for (int axis = 0; axis < 2; axis++) {
      Vector3dc along = axis == 0 ? camera.axes().right() : camera.axes().down();
      double middle = subject.fromWorking(camera.origin()).dot(along);
      DoubleStream ends =
          face == null || face.corners().isEmpty()
              ? Arrays.stream(subject.rangeAlong(along))
              : face.corners().stream()
                  .mapToDouble(corner -> subject.fromWorking(corner).dot(along));
      span[axis] = 2 * ends.map(end -> Math.abs(end - middle)).max().orElseThrow();
    }
    return span;
  }

  /**
   * The height, at a target in the working frame, of a view along some axes that holds the subject.
   */
  static double heightAbout(
      Vector3dc target, Axes axes, boolean perspective, Subject subject, Settings settings) {
    Size size = settings.get(Table.SIZE);
    double height = 0;
    for (int edge = 0; edge < 4; edge++) {
      double share = FILL / 2 * (edge < 2 ? size.width() / (double) size.height() : 1);
      Vector3d outward =
          (edge < 2 ? axes.right() : axes.down()).mul(edge % 2 * 2 - 1, new Vector3d());
      outward.fma(perspective ? -share * perspectiveSpan(settings) : 0, axes.forward());
      height =
          Math.max(
              height,
              (subject.rangeAlong(outward)[1] - subject.fromWorking(target).dot(outward)) / share);
    }
    return height;
  }

  /** The height of a perspective view at depth 1. */
  static double perspectiveSpan(Settings settings) {
    return 2 * Math.tan(Math.toRadians(settings.get(Table.FOV)) / 2);
  }

  private @Nullable Vector3dc place(Setting<Optional<double[]>> setting) {
    double[] file = settings.get(setting).orElse(null);
    return file == null ? null : subject.fromWorking(frame.toWorking(file));
  }

  private Camera fit() {
    boolean usuallyPerspective =
        settings.get(Table.HEIGHT).isEmpty()
            && (eye != null || settings.get(Table.CAMERA) == Viewpoint.ISO);
    Projection usual = usuallyPerspective ? Projection.PERSPECTIVE : Projection.ORTHOGRAPHIC;
    boolean perspective = settings.get(Table.PROJECTION).orElse(usual) == Projection.PERSPECTIVE;
    Vector3dc aim = target == null ? subject.middle() : target;
    Subject.Face face = settings.get(Table.CAMERA) == Viewpoint.PLANE ? subject.fitted() : null;
    if (eye == null && !perspective && face != null && !face.corners().isEmpty()) {
      return fitRegion(face);
    }
    if (eye == null) {
      return perspective ? fitPerspective(fittedAxes(), aim) : fitOrthographic(fittedAxes(), aim);
    }
    double distance = eye.distance(aim);
    if (distance == 0) {
      throw new UsageException("--camera.eye and --camera.target are the same place; part them");
    }
    Axes axes = Axes.along(aim.sub(eye, new Vector3d()));
    if (perspective) {
      return perspective(eye, axes, distance);
    }
    // What a perspective view would span at the target.
    double height = settings.get(Table.HEIGHT).orElse(distance * perspectiveSpan);
    return orthographic(aim, axes, height, -distance);
  }

  private Axes fittedAxes() {
    return switch (settings.get(Table.CAMERA)) {
      case ISO -> isoAxes();
      case TOP -> Axes.along(new Vector3d(0, 0, -1));
      case FRONT -> Axes.along(new Vector3d(0, 1, 0));
      case BACK -> Axes.along(new Vector3d(0, -1, 0));
      case LEFT -> Axes.along(new Vector3d(1, 0, 0));
      case RIGHT -> Axes.along(new Vector3d(-1, 0, 0));
      case PLANE -> planeAxes();
    };
  }

  /**
   * From the south-east, or the south-west if the subject comes out larger. Terrain is seen from
   * well above, and a tall object nearly from the side.
   */
  private Axes isoAxes() {
    double tallness = Math.max(0, Math.min(1, (subject.aspect() - 0.2) / 0.6));
    double dip = TERRAIN_DIP + tallness * (OBJECT_DIP - TERRAIN_DIP);
    Axes usual = Axes.toward(ISO_BEARING, dip);
    Axes mirrored = Axes.toward(-ISO_BEARING, dip);
    // By a clear lead only, so that chance does not decide for a symmetric scene.
    return heightToFit(mirrored) < 0.92 * heightToFit(usual) ? mirrored : usual;
  }

  private double heightToFit(Axes axes) {
    double[] across = subject.rangeAlong(axes.right());
    double[] downward = subject.rangeAlong(axes.down());
    return Math.max(downward[1] - downward[0], (across[1] - across[0]) / aspect);
  }

  /**
   * Faces a fitted plane from its positive side; else a floor from above, and a wall from the south
   * or west.
   */
  private Axes planeAxes() {
    Subject.Face face = subject.fitted();
    Vector3d normal =
        face == null
            ? subject.planeNormal()
            : face.normal().div(1, 1, settings.get(Table.EXAGGERATION), new Vector3d()).normalize();
    if (Math.abs(normal.z) > Math.cos(Math.toRadians(1))) {
      // So near level, the direction of the slope is chance, and north should be up.
      return Axes.along(new Vector3d(0, 0, face != null && normal.z < 0 ? 1 : -1));
    }
    if (face != null) {
      return Axes.along(normal.negate());
    }
    double facing = Math.abs(normal.z) > 0.17 ? -normal.z : normal.y + 0.1 * normal.x;
    return Axes.along(facing < 0 ? normal.negate() : normal);
  }

  /** Shows a fitted plane's region, without whatever stands in front of it. */
  private Camera fitRegion(Subject.Face face) {
    Axes axes = planeAxes();
    Bounds seen = new Bounds();
    for (Vector3dc corner : face.corners()) {
      Vector3d place = subject.fromWorking(corner);
      seen.add(
          new double[] {
            place.dot(axes.right()), place.dot(axes.down()), place.dot(axes.forward())
          });
    }
    Vector3d least = new Vector3d(seen.min(0), seen.min(1), seen.min(2));
    Vector3d size = new Vector3d(seen.max(0), seen.max(1), seen.max(2)).sub(least);
    Vector3d middle = least.fma(0.5, size, new Vector3d());
    Vector3dc aim = target == null ? axes.toWorld(middle.x, middle.y, middle.z) : target;
    double height =
        settings.get(Table.HEIGHT).orElse(Math.max(size.y, size.x / aspect) / REGION_FILL);
    double before = face.reach() * Math.max(1, settings.get(Table.EXAGGERATION));
    return orthographic(aim, axes, height, least.z - before - aim.dot(axes.forward()));
  }

  private Camera fitPerspective(Axes axes, Vector3dc aim) {
    double[] across = wedge(axes.right(), axes, FILL * perspectiveSpan * aspect / 2, aim);
    double[] downward = wedge(axes.down(), axes, FILL * perspectiveSpan / 2, aim);
    double along = Math.min(across[1], downward[1]);
    double depth = aim.dot(axes.forward()) - along;
    return perspective(axes.toWorld(across[0], downward[0], along), axes, depth);
  }

  /** Where the tip of a wedge lies, sideways and forward, when both its faces touch the subject. */
  private double[] wedge(Vector3dc side, Axes axes, double slope, Vector3dc aim) {
    double most = subject.rangeAlong(side.fma(-slope, axes.forward(), new Vector3d()))[1];
    double least = subject.rangeAlong(side.fma(slope, axes.forward(), new Vector3d()))[0];
    double centre = target == null ? (most + least) / 2 : aim.dot(side);
    double tip = Math.min(centre - most, least - centre) / slope;
    return new double[] {centre, Math.min(tip, aim.dot(axes.forward()) - 1e-6)};
  }

  private Camera fitOrthographic(Axes axes, Vector3dc aim) {
    double[] across = subject.rangeAlong(axes.right());
    double[] downward = subject.rangeAlong(axes.down());
    double x = target == null ? (across[0] + across[1]) / 2 : aim.dot(axes.right());
    double y = target == null ? (downward[0] + downward[1]) / 2 : aim.dot(axes.down());
    double halfWidth = Math.max(x - across[0], across[1] - x);
    double halfHeight = Math.max(y - downward[0], downward[1] - y);
    boolean elevation = subject.fitted() != null && settings.get(Table.CAMERA) == Viewpoint.PLANE;
    double fillAcross = elevation ? REGION_FILL : FILL;
    double fitted = 2 * Math.max(halfHeight / FILL, halfWidth / aspect / fillAcross);
    return orthographic(
        axes.toWorld(x, y, aim.dot(axes.forward())),
        axes,
        settings.get(Table.HEIGHT).orElse(fitted),
        Double.NEGATIVE_INFINITY);
  }

  private Camera perspective(Vector3dc from, Axes axes, double depth) {
    double stretch = settings.get(Table.EXAGGERATION);
    return new Camera(
        subject.toWorking(from), axes, stretch, true, perspectiveSpan, depth, depth * 1e-6);
  }

  private Camera orthographic(Vector3dc aim, Axes axes, double height, double nearest) {
    double stretch = settings.get(Table.EXAGGERATION);
    return new Camera(subject.toWorking(aim), axes, stretch, false, height, 0, nearest);
  }
}
