package org.relievo.datasets.internal;

import java.util.List;
import org.relievo.datasets.internal.wall.WallFrame;
import org.relievo.datasets.internal.wall.WallScan;
import org.relievo.datasets.internal.wall.WallSurface;

/**
 * The ground truth of the wall scan, in the scan's coordinates. It holds for every seed.
 *
 * <p>The dressed stones were laid to one plane, which leans back a little from the vertical.
 */
public final class WallTruth {
  /** The standard deviation of each point along its beam. */
  public static final double RANGE_NOISE = WallScan.RANGE_NOISE;

  public static final double DIP_DEGREES = WallFrame.DIP_DEGREES;

  /** A position on the plane: the middle of the wall's foot. */
  public static final Landmark FOOT = onWall("Foot", 0, 0, 0);

  public static final double BULGE_HEIGHT = WallSurface.BULGE_HEIGHT;
  public static final double BULGE_RADIUS = WallSurface.BULGE_RADIUS;
  public static final Landmark BULGE =
      onWall("Bulge", WallSurface.BULGE_ALONG, WallSurface.BULGE_UP, BULGE_HEIGHT);

  private WallTruth() {}

  /** The signed distance from the plane, positive toward the scanner in the south. */
  public static double distanceFromPlane(double y, double z) {
    return WallFrame.out(y, z);
  }

  /** How far the bulge has pushed the wall out at a position on its face. */
  public static double bulge(double x, double y, double z) {
    return WallSurface.bulge(WallFrame.along(x), WallFrame.up(y, z));
  }

  /**
   * Whether a position is on the unweathered face of a dressed stone east of the crack. Such faces
   * lie within a millimetre of the plane plus the bulge.
   */
  public static boolean isSoundFace(double x, double y, double z) {
    return WallSurface.isSoundFace(WallFrame.along(x), WallFrame.up(y, z));
  }

  public static List<Landmark> landmarks() {
    return List.of(
        onWall("Niche", WallSurface.NICHE_ALONG, 1.7, -WallSurface.NICHE_DEPTH),
        onWall("Crack", WallSurface.crackAlong(2.6), 2.6, 0),
        BULGE);
  }

  private static Landmark onWall(String name, double along, double up, double out) {
    return new Landmark(name, WallFrame.x(along), WallFrame.y(up, out), WallFrame.z(up, out));
  }
}
