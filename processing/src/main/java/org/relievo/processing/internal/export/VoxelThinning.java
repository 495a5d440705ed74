package org.relievo.processing.internal.export;

import org.jspecify.annotations.Nullable;
import org.relievo.io.Crs;
import org.relievo.io.RelievoException;
import org.relievo.io.Unit;

/**
 * Voxel thinning: keeps the first point in each cube of a grid that has a corner at the origin. The
 * side is in the horizontal unit, or in metres if that is an angle. Points must be finite.
 */
public final class VoxelThinning implements Thinning {
  private static final double EQUATOR_RADIUS = 6_378_137;
  private static final double ECCENTRICITY_SQUARED = 0.00669437999014;

  /** Puts a coordinate such as 0.3 on the edge of its voxel, although 0.3 / 0.1 is less than 3. */
  private static final double EDGE_TOLERANCE = 1e-15;

  private final VoxelSet seen = new VoxelSet();
  private final double side;
  private final double height;

  /** Radians in a horizontal unit, or 0 if that is a length. */
  private final double radiansPerUnit;

  private long lastRow = Long.MIN_VALUE;
  private double rowWidth;

  public VoxelThinning(double side, @Nullable Crs crs) {
    Unit horizontal = crs == null ? null : crs.horizontalUnit();
    Unit vertical = crs == null ? null : crs.verticalUnit();
    this.side = side;
    radiansPerUnit =
        horizontal != null && horizontal.isAngle() ? Math.toRadians(horizontal.size()) : 0;
    height =
        horizontal == null || vertical == null
            ? side
            : side * ((radiansPerUnit > 0 ? 1 : horizontal.size()) / vertical.size());
  }

  @Override
  public boolean keeps(double x, double y, double z) {
    if (radiansPerUnit == 0) {
      return seen.add(cell(x, side), cell(y, side), cell(z, height));
    }
    long row = cell(meridianArc(y * radiansPerUnit), side);
    if (row != lastRow) {
      // One width for a whole row, so that its voxels do not shear.
      double latitude = latitudeOf((row + 0.5) * side);
      double sine = Math.sin(latitude);
      double radius =
          EQUATOR_RADIUS * Math.cos(latitude) / Math.sqrt(1 - ECCENTRICITY_SQUARED * sine * sine);
      rowWidth = side / (Math.max(radius, side) * radiansPerUnit);
      lastRow = row;
    }
    return seen.add(cell(x, rowWidth), row, cell(z, height));
  }

  /** Metres from the equator, to first order in the eccentricity. */
  private static double meridianArc(double latitude) {
    return EQUATOR_RADIUS
        * (latitude - ECCENTRICITY_SQUARED * (latitude / 4 + 0.375 * Math.sin(2 * latitude)));
  }

  private static double latitudeOf(double arc) {
    double guess = arc / EQUATOR_RADIUS;
    return guess + (arc - meridianArc(guess)) / EQUATOR_RADIUS;
  }

  private long cell(double coordinate, double width) {
    double cells = coordinate / width;
    if (!(Math.abs(cells) < 0x1p62)) {
      throw new RelievoException(
          "--spacing %s is too fine for the coordinate %s; choose a larger one, or leave the point out with --crop"
              .formatted(side, coordinate));
    }
    return (long) Math.floor(cells + Math.abs(cells) * EDGE_TOLERANCE);
  }
}
