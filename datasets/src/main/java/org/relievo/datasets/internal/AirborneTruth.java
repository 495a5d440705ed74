package org.relievo.datasets.internal;

import static org.relievo.datasets.internal.airborne.AirborneScan.EASTING;
import static org.relievo.datasets.internal.airborne.AirborneScan.ELEVATION;
import static org.relievo.datasets.internal.airborne.AirborneScan.NORTHING;

import java.util.List;
import org.relievo.datasets.internal.airborne.Earthwork;
import org.relievo.datasets.internal.airborne.LandscapeTerrain;
import org.relievo.datasets.internal.airborne.Village;

/** The ground truth of the airborne scan, in the scan's coordinates. It holds for every seed. */
public final class AirborneTruth {

  // The centre of the earthwork's rings.
  public static final double EARTHWORK_X = EASTING + Earthwork.X;
  public static final double EARTHWORK_Y = NORTHING + Earthwork.Y;

  public static final double BANK_HEIGHT = Earthwork.BANK_HEIGHT;

  private AirborneTruth() {}

  /** The height of the bare ground, road or water, earthwork included, within the survey. */
  public static double terrainHeight(double x, double y) {
    return ELEVATION + LandscapeTerrain.height(x - EASTING, y - NORTHING);
  }

  /** The earthwork's contribution to that height: 0 away from it. */
  public static double earthworkRelief(double x, double y) {
    return Earthwork.relief(x - EASTING, y - NORTHING);
  }

  public static List<Landmark> landmarks() {
    return List.of(
        above("Church", Village.CHURCH_X, Village.CHURCH_Y, Village.SPIRE_HEIGHT),
        above("Buried enclosure", Earthwork.X, Earthwork.Y + Earthwork.BANK_RADIUS, 0),
        above("Mill pond", LandscapeTerrain.POND_X, LandscapeTerrain.POND_Y, 0),
        above("Beacon Wood", 140, 205, 16));
  }

  private static Landmark above(String name, double x, double y, double height) {
    return new Landmark(
        name, EASTING + x, NORTHING + y, ELEVATION + LandscapeTerrain.height(x, y) + height);
  }
}
