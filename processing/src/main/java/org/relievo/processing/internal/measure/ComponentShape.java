package org.relievo.processing.internal.measure;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.locationtech.jts.algorithm.ConvexHull;
import org.locationtech.jts.algorithm.locate.SimplePointInAreaLocator;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryFactory;

/**
 * The shape in plan of a connected group of voxels, from the convex hulls of small parts of it.
 *
 * @param isWide whether it covers an area, and is no mere line or speck
 * @param isSolid whether the surface around it has a hole where it is, as around the top of a
 *     pillar or the floor of a trench. Beneath a bird or a wire, the surface goes on
 */
record ComponentShape(boolean isWide, boolean isSolid) {
  private static final int PROBES = 24;
  private static final int RADIUS = 3;

  /** In columns: the least area of a wide component's hulls. */
  private static final double WIDE_AREA = 8;

  /** The fewest voxels that a hull must be expected to hold, for their absence to mean much. */
  private static final double MIN_EXPECTED = 1.5;

  /** The most that a solid's height can be, in its widths. */
  private static final double MAX_SLENDERNESS = 12;

  /**
   * Examines a component.
   *
   * @param members its voxels, in ascending order
   * @param link the difference in height beyond which other voxels belong to another surface
   */
  static ComponentShape of(VoxelColumns voxels, int[] members, double link) {
    if (members.length < 4) {
      return new ComponentShape(false, false);
    }
    int probes = Math.min(PROBES, members.length);
    double columnArea = voxels.grid.size() * voxels.grid.size();
    double area = 0;
    double expected = 0;
    double inside = 0;
    double height = 0;
    for (int probe = 0; probe < probes; probe++) {
      int voxel = members[(int) ((long) probe * members.length / probes)];
      List<Coordinate> own = new ArrayList<>();
      List<Coordinate> others = new ArrayList<>();
      voxels.forEachNear(
          voxel,
          RADIUS,
          Double.POSITIVE_INFINITY,
          i -> {
            double rise = Math.abs(voxels.z[i] - voxels.z[voxel]);
            if (Arrays.binarySearch(members, i) >= 0) {
              own.add(new Coordinate(voxels.x[i], voxels.y[i]));
            } else if (rise > link / 2) {
              others.add(new Coordinate(voxels.x[i], voxels.y[i], rise));
            }
          });
      Geometry hull =
          new ConvexHull(own.toArray(Coordinate[]::new), new GeometryFactory()).getConvexHull();
      area += hull.getArea() / probes;
      expected += hull.getArea() / columnArea * others.size() / Math.pow(2 * RADIUS + 1, 2);
      inside +=
          (double)
              others.stream().filter(at -> SimplePointInAreaLocator.isContained(at, hull)).count();
      height += others.stream().mapToDouble(Coordinate::getZ).average().orElse(0) / probes;
    }
    return new ComponentShape(
        area >= WIDE_AREA * columnArea,
        expected >= MIN_EXPECTED * probes
            && inside <= 0.2 * expected
            && height <= MAX_SLENDERNESS * Math.sqrt(area));
  }
}
