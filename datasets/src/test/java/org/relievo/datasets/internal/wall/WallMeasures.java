package org.relievo.datasets.internal.wall;

import static org.relievo.datasets.internal.WallTruth.FOOT;

import java.util.List;
import org.relievo.datasets.internal.Landmark;
import org.relievo.datasets.internal.WallTruth;

/** Relates positions in the wall scan to the true plane, stones and features of the wall. */
public final class WallMeasures {
  private static final double SIN = Math.sin(Math.toRadians(WallTruth.DIP_DEGREES));
  private static final double COS = Math.cos(Math.toRadians(WallTruth.DIP_DEGREES));

  private WallMeasures() {}

  /** The signed distance from the plane, positive toward the scanner in the south. */
  public static double distanceFromPlane(double y, double z) {
    return (z - FOOT.z()) * COS - (y - FOOT.y()) * SIN;
  }

  /** How far the bulge has pushed the wall out at a position on its face. */
  public static double bulge(double x, double y, double z) {
    return WallSurface.bulge(x - FOOT.x(), up(y, z));
  }

  /**
   * Whether a position is on the unweathered face of a dressed stone east of the crack. Such faces
   * lie within a millimetre of the plane plus the bulge.
   */
  public static boolean isSoundFace(double x, double y, double z) {
    double along = x - FOOT.x();
    MasonryBond bond = new MasonryBond();
    bond.findInFace(along, up(y, z));
    return along > 0.5
        && along < MasonryBond.HALF_LENGTH - 0.05
        && WallSurface.exposure(along, up(y, z)) == 0
        && bond.inset > 0.04;
  }

  public static List<Landmark> landmarks() {
    return List.of(
        WallTruth.onWall("Niche", MasonryBond.NICHE_ALONG, 1.7, -WallSurface.NICHE_DEPTH),
        WallTruth.onWall("Crack", WallSurface.crackAlong(2.6), 2.6, 0),
        WallTruth.BULGE);
  }

  private static double up(double y, double z) {
    return (y - FOOT.y()) * COS + (z - FOOT.z()) * SIN;
  }
}
