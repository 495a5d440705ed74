package org.relievo.processing.internal.stats;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.joml.Vector3d;
import org.jspecify.annotations.Nullable;
import org.relievo.io.Crs;
import org.relievo.io.PointBatch;
import org.relievo.io.Unit;
import org.relievo.io.internal.crs.CrsAxes;
import org.relievo.io.internal.crs.Ellipsoid;
import org.relievo.io.internal.crs.Geodesy;
import org.relievo.io.internal.util.JobContext;
import org.relievo.processing.internal.geometry.GeocentricProjection;
import org.relievo.processing.internal.geometry.GridProjection;
import org.relievo.processing.internal.scene.Layer;
import org.relievo.processing.internal.scene.LayerReader;
import org.relievo.processing.internal.scene.PointFilter;
import org.relievo.processing.internal.scene.PointStream;
import org.relievo.processing.internal.scene.RemoteParts;
import org.relievo.processing.internal.scene.Scene;
import org.relievo.processing.internal.scene.WorkingFrame;

/**
 * Decides whether a scene is measured on its grid or on the ground, and for the ground gives its
 * {@link WorkingFrame} a projection about its median position. That is so for degrees, for
 * geocentric coordinates, and for a grid whose scale error is large.
 */
public final class FrameChooser {
  /** The greatest scale error at which an ordinary grid keeps its own values. */
  private static final double MAX_SCALE_ERROR = 0.005;

  /** Any other projection keeps its values only where it is as good as a national grid. */
  private static final double SMALL_SCALE_ERROR = 0.002;

  private static final double SMALL_CONVERGENCE = Math.toRadians(5);

  /** Nobody uses a grid where it is so wrong, so such coordinates are in some other system. */
  private static final double MAX_CREDIBLE_ERROR = 0.25;

  /** Metres outside its area of use within which a grid is not even looked at. */
  private static final double AREA_MARGIN = 200_000;

  /** Within this many metres of zero, coordinates are taken for a site's own under a stale CRS. */
  private static final double SITE_RADIUS = 100_000;

  /** The greatest height or depth, in metres, of a geocentric scene that is on the earth. */
  private static final double MAX_HEIGHT = 20_000;

  private FrameChooser() {}

  /** The scene in its frame, for a job that gathers no statistics. It reads as little as it can. */
  public static Scene choose(Scene scene, JobContext job) {
    return scene.frame().unit() == null
        ? DegreeCoordinates.projectIfLikely(scene, job)
        : byCrsAndPosition(new PointStream(scene, List.of(), job));
  }

  /** The stream's scene in its frame if its CRS alone calls for one. Only then is it read. */
  public static Scene byCrs(PointStream points) {
    Scene scene = points.scene();
    if (DegreeCoordinates.areStated(scene)) {
      return DegreeCoordinates.project(points);
    }
    Crs crs = gridOf(scene);
    return crs != null && needsMedian(crs) ? aboutMedian(points) : scene;
  }

  /** The same, but it also looks at one part, in case the position calls for one. */
  public static Scene byCrsAndPosition(PointStream points) {
    Scene scene = byCrs(points);
    Crs crs = gridOf(scene);
    if (crs == null
        || needsMedian(crs)
        || !(CrsAxes.of(crs).isGeocentric() || Geodesy.areaOfUse(crs) != null)) {
      return scene;
    }
    Histogram[] sample = histograms();
    Layer first = scene.layer(0).withFilter(PointFilter.ALL);
    if (first.source().partCount() > 0) {
      new LayerReader(scene.withLayers(List.of(first)), List.of())
          .readPart(0, 0, batch -> add(sample, batch));
    }
    return sample[0].isEmpty() || !Objects.equals(about(scene, median(sample, scene)), scene)
        ? aboutMedian(points)
        : scene;
  }

  /** The scene in its frame, given a typical position in file coordinates. No point is read. */
  public static Scene about(Scene scene, double[] file) {
    Crs crs = gridOf(scene);
    if (crs == null) {
      return scene;
    }
    if (CrsAxes.of(crs).isGeocentric()) {
      return levelled(scene, Ellipsoid.of(crs), file);
    }
    return needsMedian(crs) || isFarOutside(crs, scene.frame(), file)
        ? undistorted(scene, crs, scene.frame().zUp(file))
        : scene;
  }

  /** The CRS of a scene that is still in its own linear coordinates, or else null. */
  private static @Nullable Crs gridOf(Scene scene) {
    WorkingFrame frame = scene.frame().forMeasuring();
    Unit unit = frame.unit();
    boolean undecided = frame.projection() == null && scene.frameWarning() == null;
    return undecided && unit != null && !unit.isAngle() ? scene.crs() : null;
  }

  /**
   * Whether a CRS is probably measured on the ground. One that is geocentric and has no code is
   * more often a slip in the header of a projected file.
   */
  private static boolean needsMedian(Crs crs) {
    return (CrsAxes.of(crs).isGeocentric() && crs.epsg() != null)
        || (Geodesy.isProjected(crs) && (!Geodesy.isOrdinaryGrid(crs) || Geodesy.isPolar(crs)));
  }

  private static boolean isFarOutside(Crs crs, WorkingFrame frame, double[] file) {
    double[] area = Geodesy.isProjected(crs) ? Geodesy.areaOfUse(crs) : null;
    if (area == null) {
      return false;
    }
    double[] at = frame.zUp(file);
    double outside =
        Math.max(
            Math.max(area[0] - at[0], at[0] - area[2]), Math.max(area[1] - at[1], at[1] - area[3]));
    return outside > AREA_MARGIN * frame.unitsPerMeter()
        && Math.hypot(at[0], at[1]) > SITE_RADIUS * frame.unitsPerMeter();
  }

  /** A geocentric scene in a level frame, unless it is nowhere near the earth's surface. */
  private static Scene levelled(Scene scene, Ellipsoid ellipsoid, double[] file) {
    double size = 1 / scene.frame().unitsPerMeter();
    WorkingFrame level =
        scene.frame().withProjection(GeocentricProjection.at(file, ellipsoid, size));
    return Math.abs(level.toWorking(file).z * size) < MAX_HEIGHT
        ? scene.withFrame(level, null)
        : scene;
  }

  private static Scene undistorted(Scene scene, Crs crs, double[] at) {
    Geodesy geodesy = Geodesy.of(crs);
    boolean ordinary = !needsMedian(crs);
    WorkingFrame frame = scene.frame();
    if (geodesy == null) {
      return scene.withFrame(
          frame,
          "its projection is not supported, so lengths and slopes are those of its grid, which"
              + " may be far from true");
    }
    GridProjection projection = GridProjection.at(at, geodesy, 1 / frame.unitsPerMeter());
    if (projection == null || (ordinary && !isCredible(projection, at))) {
      return scene.withFrame(
          frame,
          "its coordinates are no place in its CRS, so they are measured as they are; give the"
              + " right one with --crs");
    }
    Vector3d north =
        projection
            .rotation()
            .transform(new Vector3d(frame.axes().northX(), frame.axes().northY(), 0));
    boolean keepsGrid =
        ordinary
            ? projection.scaleError() <= MAX_SCALE_ERROR
            : projection.scaleError() <= SMALL_SCALE_ERROR
                && north.y > Math.cos(SMALL_CONVERGENCE)
                && !Geodesy.isPolar(crs);
    return keepsGrid ? scene : scene.withFrame(frame.withProjection(projection), null);
  }

  /** Far enough out, an inverse projection wraps round or diverges, and gives no error. */
  private static boolean isCredible(GridProjection projection, double[] at) {
    double[] back = projection.unproject(0, 0, 0);
    return projection.scaleError() < MAX_CREDIBLE_ERROR
        && Math.hypot(back[0] - at[0], back[1] - at[1]) < 1;
  }

  private static Scene aboutMedian(PointStream points) {
    Histogram[] all = histogramsOf(points);
    return all[0].isEmpty() ? points.scene() : about(points.scene(), median(all, points.scene()));
  }

  /** Reads the points, and returns the histograms of their working x, y and z. */
  static Histogram[] histogramsOf(PointStream points) {
    Histogram[] all = histograms();
    for (Histogram[] thread :
        RemoteParts.sampleOf(points)
            .uncached()
            .collect("Opening", true, FrameChooser::histograms, FrameChooser::add)) {
      for (int axis = 0; axis < 3; axis++) {
        all[axis].add(thread[axis]);
      }
    }
    return all;
  }

  private static Histogram[] histograms() {
    return new Histogram[] {new Histogram(0), new Histogram(0), new Histogram(0)};
  }

  private static void add(Histogram[] axes, PointBatch batch) {
    axes[0].add(batch.x(), batch.size());
    axes[1].add(batch.y(), batch.size());
    axes[2].add(batch.z(), batch.size());
  }

  private static double[] median(Histogram[] axes, Scene scene) {
    double[] working = Arrays.stream(axes).mapToDouble(axis -> axis.quantile(0.5)).toArray();
    return scene.frame().toFile(new Vector3d(working));
  }
}
