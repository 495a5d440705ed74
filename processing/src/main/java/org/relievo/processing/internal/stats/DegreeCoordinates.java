package org.relievo.processing.internal.stats;

import java.util.List;
import org.relievo.io.internal.crs.Ellipsoid;
import org.relievo.io.internal.util.BoundingBox;
import org.relievo.io.internal.util.BoundsBuilder;
import org.relievo.io.internal.util.JobContext;
import org.relievo.processing.internal.geometry.DegreeProjection;
import org.relievo.processing.internal.geometry.LocalProjection;
import org.relievo.processing.internal.scene.LayerReader;
import org.relievo.processing.internal.scene.PointFilter;
import org.relievo.processing.internal.scene.PointStream;
import org.relievo.processing.internal.scene.Scene;
import org.relievo.processing.internal.scene.WorkingFrame;

/**
 * Recognises a scene whose positions are longitudes and latitudes, and gives it a working frame in
 * metres, by a local projection about its median position.
 */
public final class DegreeCoordinates {
  /** With heights in metres and positions in degrees, a scene seems far taller than it is wide. */
  private static final double MIN_HEIGHT_TO_WIDTH = 50;

  /** The fraction of the points, at each end, that may lie outside the range of degrees. */
  private static final double TAIL = 0.02;

  private DegreeCoordinates() {}

  /** Whether the scene's CRS says that it is in degrees, and it has not been projected yet. */
  public static boolean areStated(Scene scene) {
    return scene.frame().unit() != null && scene.frame().unit().isAngle();
  }

  /** Whether a scene that states no unit, and has this shape, is probably in degrees. */
  public static boolean areLikely(Scene scene, double heightToWidth) {
    return scene.frame().unit() == null
        && !scene.frame().yUp()
        && heightToWidth > MIN_HEIGHT_TO_WIDTH;
  }

  /**
   * A scene that states no unit, projected if it is in degrees. It reads only until the points so
   * far rule degrees out, which for most scans is one part.
   */
  static Scene projectIfLikely(Scene scene, JobContext job) {
    return staysTall(scene) ? project(new PointStream(scene, List.of(), job)) : scene;
  }

  private static boolean staysTall(Scene scene) {
    BoundsBuilder bounds = new BoundsBuilder();
    LayerReader reader =
        new LayerReader(scene.mapLayers(layer -> layer.withFilter(PointFilter.ALL)), List.of());
    boolean tall = areLikely(scene, Double.POSITIVE_INFINITY);
    for (int layer = 0; layer < scene.layers().size(); layer++) {
      for (int part = 0; tall && part < scene.layer(layer).source().partCount(); part++) {
        reader.readPart(layer, part, bounds::add);
        BoundingBox box = bounds.build();
        tall = box.isEmpty() || areLikely(scene, box.size(2) / Math.max(box.size(0), box.size(1)));
      }
    }
    return tall && !bounds.isEmpty();
  }

  /** Reads the points, and returns their scene, projected if its coordinates can be degrees. */
  public static Scene project(PointStream points) {
    Scene scene = points.scene();
    Histogram[] axes = FrameChooser.histogramsOf(points);
    Histogram x = axes[0];
    Histogram y = axes[1];
    WorkingFrame frame = scene.frame();
    double size = frame.unit() == null ? 1 : frame.unit().size();
    boolean inRange = isWithin(x, 360 / size) && isWithin(y, 90 / size);
    LocalProjection local =
        new LocalProjection(
            x.quantile(0.5) * size, y.quantile(0.5) * size, Ellipsoid.of(scene.crs()));
    WorkingFrame projected = frame.withProjection(new DegreeProjection(local, size));
    if (frame.unit() != null) {
      String warning =
          "its CRS is in degrees but its coordinates are not; give the right one with --crs";
      return inRange || x.isEmpty()
          ? scene.withFrame(projected, null)
          : scene.withFrame(WorkingFrame.of(null, frame.yUp()), warning);
    }
    boolean hasWidth = x.quantile(0) < x.quantile(1) && y.quantile(0) < y.quantile(1);
    String warning =
        "states no CRS, and is taken to be in degrees with heights in metres; say so with"
            + " --crs EPSG:4326, or otherwise with a unit such as --crs metre";
    return inRange && hasWidth ? scene.withFrame(projected, warning) : scene;
  }

  private static boolean isWithin(Histogram values, double limit) {
    return values.quantile(TAIL) >= -limit && values.quantile(1 - TAIL) <= limit;
  }
}
