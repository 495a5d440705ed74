package org.relievo.processing.internal.measure;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/**
 * Finds the voxels that are detached from the surface in an outline: birds, wires and noise, and
 * second surfaces such as roofs and tree crowns.
 *
 * <p>A voxel is a candidate if several columns near it reach far below or far above it. So are the
 * edges of every step, and so the candidates are grouped into connected components, and one is kept
 * if it continues the rest of the surface, meets the outline, or is the top of something solid. Of
 * the remainder, voxels that a steep chain joins to the surface are kept as walls and peaks.
 */
final class StrayFilter {
  /** The rise over run beyond which one voxel is above another, and not on a slope with it. */
  private static final double STEEP = 1.5;

  // In columns: the usual reach of a neighbourhood, and the most to which it grows in sparse parts.
  private static final int MIN_RADIUS = 2;
  private static final int MAX_RADIUS = 32;

  /** A detached component is a second surface from this many columns, and 1% of the area. */
  private static final int MIN_SURFACE_COLUMNS = 60;

  private static final int GROWTH_ROUNDS = 3;

  private static final byte ABOVE = 1;
  private static final byte BELOW = 2;

  private final VoxelColumns voxels;
  private final VolumeOutline outline;

  /** For each voxel: 0, or whether it is a candidate above or below its neighbours. */
  private final byte[] side;

  private final byte[] radii;

  /** The voxels with nothing at all far above or below them nearby. */
  private final BitSet alone = new BitSet();

  private final BitSet inSecondSurface = new BitSet();

  /** The voxels to leave out. */
  final BitSet detached = new BitSet();

  /** The greatest difference in height between voxels that are connected. */
  final double link;

  StrayFilter(VoxelColumns voxels, VolumeOutline outline) {
    this.voxels = voxels;
    this.outline = outline;
    side = new byte[voxels.size()];
    radii = new byte[voxels.size()];
    link = Math.max(outline.minStrayDistance, 3 * voxels.grid.size());
    for (int cell = 0; cell < voxels.grid.cellCount(); cell++) {
      if (voxels.isOccupied(cell)) {
        findCandidates(cell);
      }
    }
    BitSet visited = new BitSet();
    for (int i = 0; i < side.length; i++) {
      if (side[i] != 0 && !visited.get(i)) {
        classify(component(i, visited));
      }
    }
    // With next to nothing left, no surface met the outline, and none can be preferred here.
    if (detached.cardinality() > 0.9 * side.length) {
      detached.andNot(inSecondSurface.isEmpty() ? detached : inSecondSurface);
    }
    for (int round = 0; round < GROWTH_ROUNDS && !inSecondSurface.isEmpty(); round++) {
      growSecondSurfaces();
    }
    keepSteepChains();
    inSecondSurface.and(detached);
  }

  /** The number of points that are left out, other than those of second surfaces. */
  long strayPoints() {
    return strays().mapToLong(i -> voxels.points[i]).sum();
  }

  /** The fraction of the voxels that hold those points. */
  double strayFraction() {
    return (double) strays().count() / Math.max(1, side.length);
  }

  private IntStream strays() {
    return detached.stream().filter(i -> !inSecondSurface.get(i));
  }

  /** The number of points that are left out as a second surface. */
  long secondSurfacePoints() {
    return inSecondSurface.stream().mapToLong(i -> voxels.points[i]).sum();
  }

  private void findCandidates(int cell) {
    OutlineGrid grid = voxels.grid;
    int radius = MIN_RADIUS;
    int occupied = grid.countAround(cell, radius, voxels::isOccupied);
    // A wire across a gap fills some columns of any window, so a wider one must hold more.
    while (occupied < 5 * radius && radius < MAX_RADIUS) {
      radius *= 2;
      occupied = grid.countAround(cell, radius, voxels::isOccupied);
    }
    int enough = Math.max(3, occupied / 7);
    int[] starts = voxels.starts;
    for (int i = starts[cell]; i < starts[cell + 1]; i++) {
      int voxel = i;
      radii[i] = (byte) radius;
      IntPredicate lower = at -> voxels.isOccupied(at) && isAbove(voxel, starts[at]);
      IntPredicate higher = at -> voxels.isOccupied(at) && isAbove(starts[at + 1] - 1, voxel);
      int below = grid.countAround(cell, radius, lower);
      int above = below >= enough ? 0 : grid.countAround(cell, radius, higher);
      side[i] = below >= enough ? ABOVE : above >= enough ? BELOW : 0;
      alone.set(i, below + above == 0);
    }
  }

  private boolean isAbove(int one, int other) {
    double rise = voxels.z[one] - voxels.z[other] - outline.minStrayDistance;
    return rise > 0 && rise > STEEP * voxels.planDistance(one, other);
  }

  /** The reach in height of a voxel's neighbourhood, which grows with its width. */
  private double linkOf(int voxel) {
    return link * radii[voxel] / MIN_RADIUS;
  }

  /** The candidates on one side that are connected to a first one, in ascending order. */
  private int[] component(int first, BitSet visited) {
    List<Integer> members = new ArrayList<>(List.of(first));
    visited.set(first);
    for (int next = 0; next < members.size(); next++) {
      voxels.forEachNear(
          members.get(next),
          MIN_RADIUS,
          link,
          other -> {
            if (side[other] == side[first] && !visited.get(other)) {
              visited.set(other);
              members.add(other);
            }
          });
    }
    return members.stream().mapToInt(Integer::intValue).sorted().toArray();
  }

  private void classify(int[] members) {
    if (2 * anchors(members, other -> side[other] == 0) >= members.length) {
      return;
    }
    ComponentShape shape = ComponentShape.of(voxels, members, link);
    // The rim of a wide component holds about the square root of its voxels.
    if (shape.isSolid()
        || (shape.isWide() && anchors(members, alone::get) >= Math.sqrt(members.length))) {
      return;
    }
    long columns = Arrays.stream(members).map(i -> voxels.column[i]).distinct().count();
    double area = (double) columns * voxels.grid.size() * voxels.grid.size();
    boolean isSurface =
        shape.isWide() && columns >= MIN_SURFACE_COLUMNS && area > 0.01 * outline.polygon.area();
    for (int i : members) {
      detached.set(i);
      inSecondSurface.set(i, isSurface);
    }
  }

  private int anchors(int[] members, IntPredicate isSurface) {
    return (int) Arrays.stream(members).filter(voxel -> isAnchor(voxel, isSurface)).count();
  }

  /** Whether a voxel is level with a neighbour on the surface, or lies on the outline. */
  private boolean isAnchor(int voxel, IntPredicate isSurface) {
    double x = voxels.x[voxel];
    double y = voxels.y[voxel];
    double z = voxels.z[voxel];
    IntPredicate isLevel =
        other ->
            isSurface.test(other)
                && Math.abs(voxels.z[other] - z)
                    <= outline.minSeparation + voxels.planDistance(voxel, other);
    return voxels.anyNear(voxel, radii[voxel], linkOf(voxel), isLevel)
        || (outline.isNearEdge(x, y, MIN_RADIUS * voxels.grid.size())
            && Math.abs(z - outline.heightAt(x, y)) <= link);
  }

  /** Adds the specks of a second surface that were no candidates, as few points lie behind them. */
  private void growSecondSurfaces() {
    BitSet added = new BitSet();
    for (int i = detached.nextClearBit(0); i < side.length; i = detached.nextClearBit(i + 1)) {
      if (side[i] != 0) {
        continue;
      }
      int[] votes = {0};
      voxels.forEachNear(
          i,
          MIN_RADIUS,
          link,
          other -> votes[0] += detached.get(other) && inSecondSurface.get(other) ? 2 : -1);
      added.set(i, votes[0] > 0);
    }
    detached.or(added);
    inSecondSurface.or(added);
  }

  /** Follows steep chains down from the surface and then up. A wire is too level to be followed. */
  private void keepSteepChains() {
    for (int direction : new int[] {-1, 1}) {
      Comparator<Integer> outward = Comparator.comparingDouble(i -> direction * voxels.z[i]);
      for (int voxel : detached.stream().boxed().sorted(outward).toList()) {
        IntPredicate supports =
            other ->
                !detached.get(other)
                    && direction * (voxels.z[voxel] - voxels.z[other])
                        >= STEEP * voxels.planDistance(voxel, other);
        detached.set(voxel, !voxels.anyNear(voxel, MIN_RADIUS, link, supports));
      }
    }
  }
}
