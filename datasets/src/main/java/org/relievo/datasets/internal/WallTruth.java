package org.relievo.datasets.internal;

import org.relievo.datasets.internal.wall.WallFrame;
import org.relievo.datasets.internal.wall.WallSurface;

/**
 * The ground truth of the wall scan, in the scan's coordinates. It holds for every seed.
 *
 * <p>The dressed stones were laid to one plane, which leans back a little from the vertical.
 */
public final class WallTruth {

  public static final double DIP_DEGREES = WallFrame.DIP_DEGREES;

  /** A position on the plane: the middle of the wall's foot. */
  public static final Landmark FOOT = onWall("Foot", 0, 0, 0);

  public static final Landmark BULGE =
      onWall("Bulge", WallSurface.BULGE_ALONG, WallSurface.BULGE_UP, WallSurface.BULGE_HEIGHT);

  private WallTruth() {}

  public static Landmark onWall(String name, double along, double up, double out) {
    return new Landmark(name, WallFrame.x(along), WallFrame.y(up, out), WallFrame.z(up, out));
  }
}
