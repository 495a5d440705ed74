package org.relievo.processing.internal.terrain;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.relievo.io.PointBatch;
import org.relievo.io.internal.util.BoundingBox;
import org.relievo.io.internal.util.Workers;
import org.relievo.processing.internal.geometry.PointBatches;

/**
 * Finds the ground among unclassified points, for terrain rasters and for height above ground.
 *
 * <p>It works on a pyramid of the lowest point in each cell. On the coarsest level, the simple
 * morphological filter (SMRF; Pingel, Clarke and McBride 2013) rejects buildings and trees, and
 * {@link WideRoofs} the buildings that are wider than its window. The rest seed a progressive
 * densification down to the finest level, which rejects low vegetation and recovers the crests that
 * the opening cut off. A point is ground if it is close to the resulting surface.
 *
 * <p>The cells are aligned to the coordinate origin and every step has a bounded radius, so tiles
 * that include the {@link #margin} agree exactly.
 */
public final class GroundFilter {
  private static final double MIN_CELL_METERS = 1;

  /** The radius of the widest window of the morphological filter. */
  private static final double WINDOW_METERS = 32;

  // A roof wider than the window is found if it is no wider than this, and its walls are this high.
  private static final double MAX_ROOF_METERS = 256;
  private static final double MIN_WALL_METERS = 3.5;

  /** The size of the coarsest level's cells, in cells of the finest. */
  private static final int SEED_CELLS = 4;

  private static final int ROUNDS_PER_LEVEL = 3;

  // A pit is low noise if it is one cell wide and deeper than the first of these, in cells, or two
  // cells wide and deeper than the second. Anything shallower may be a ditch.
  private static final double SPIKE_DEPTH = 2;
  private static final double PIT_DEPTH = 5;

  /** In cells. Ground returns under dense canopy are narrow pits too, but recur within this. */
  private static final int PIT_ISOLATION = 8;

  // A ground point may lie above the surface by TOLERANCE + SLOPE_TOLERANCE * slope, in cells, and
  // below it by BELOW_FACTOR times that.
  private static final double TOLERANCE = 0.1;
  private static final double SLOPE_TOLERANCE = 0.25;
  private static final double BELOW_FACTOR = 5;

  /** In cells: how far a seed acts, through densification, growth and interpolation. */
  private static final int DENSIFICATION_REACH =
      ROUNDS_PER_LEVEL * GroundGrid.FIT_RADIUS * (2 * SEED_CELLS - 1)
          + ROUNDS_PER_LEVEL
          + (GroundGrid.FIT_RADIUS + 2);

  private static final int BLOCK_CELLS = 1024;

  private final BoundingBox bounds;
  private final AlignedGrid grid;
  private final BestPointGrid lowest;
  private final int windowRadius;

  /** The lowest points on the coarsest level, over the wider margin that wide roofs need. */
  private final BestPointGrid wide;

  private final double minWall;
  private final int maxRoofSpan;
  private float[] surface = {};
  private PointBatch beneathRoofs = new PointBatch(List.of(), 0);

  /**
   * Creates a filter with no points.
   *
   * @param bounds the area to classify, and the {@link #margin} around it
   * @param spacing the typical distance between points
   * @param meter the length of a metre in the working unit
   */
  public GroundFilter(BoundingBox bounds, double spacing, double meter) {
    this(
        bounds.expanded(localMargin(spacing, meter) - margin(spacing, meter)),
        bounds,
        spacing,
        meter);
  }

  private GroundFilter(BoundingBox bounds, BoundingBox wideBounds, double spacing, double meter) {
    this.bounds = bounds;
    grid = AlignedGrid.covering(bounds, cellSize(spacing, meter));
    lowest = new BestPointGrid(grid, (x, y, z) -> z);
    windowRadius = windowRadius(spacing, meter);
    wide =
        new BestPointGrid(
            AlignedGrid.covering(wideBounds, SEED_CELLS * grid.cellSize()), (x, y, z) -> z);
    minWall = MIN_WALL_METERS * Math.sqrt(meter * grid.cellSize());
    maxRoofSpan = maxRoofSpan(spacing, meter);
  }

  public static double cellSize(double spacing, double meter) {
    return Math.max(MIN_CELL_METERS * meter, spacing);
  }

  /** In cells of the coarsest level. */
  private static int windowRadius(double spacing, double meter) {
    return (int)
        Math.max(1, Math.round(WINDOW_METERS * meter / (SEED_CELLS * cellSize(spacing, meter))));
  }

  /** In cells of the coarsest level. */
  private static int maxRoofSpan(double spacing, double meter) {
    return (int) Math.ceil(MAX_ROOF_METERS * meter / (SEED_CELLS * cellSize(spacing, meter))) + 2;
  }

  /** The greatest distance at which one point can affect whether another is ground. */
  public static double margin(double spacing, double meter) {
    int roofs = WideRoofs.reach(maxRoofSpan(spacing, meter)) * SEED_CELLS;
    return Math.max(
        localMargin(spacing, meter), (roofs + DENSIFICATION_REACH) * cellSize(spacing, meter));
  }

  /** The same for all but wide roofs, which is as far as the finer levels need to reach. */
  private static double localMargin(double spacing, double meter) {
    int pits = 3 * PIT_ISOLATION;
    int opening = (2 * windowRadius(spacing, meter) + 1) * SEED_CELLS;
    return (pits + opening + DENSIFICATION_REACH) * cellSize(spacing, meter);
  }

  /** Returns the ground points of a batch. It works in blocks, so the points may be far apart. */
  public static PointBatch groundPoints(
      PointBatch points, double spacing, double meter, Workers workers) {
    record BlockKey(long column, long row) {}
    double side = BLOCK_CELLS * cellSize(spacing, meter);
    double margin = margin(spacing, meter);
    Map<BlockKey, IntStream.Builder> blocks = new HashMap<>();
    for (int i = 0; i < points.size(); i++) {
      double x = points.x()[i];
      double y = points.y()[i];
      // Beyond this, neighbouring cells have the same coordinates.
      if (Math.abs(x) + Math.abs(y) < 0x1p40 * side) {
        for (long row = blockOf(y - margin, side); row <= blockOf(y + margin, side); row++) {
          long lastColumn = blockOf(x + margin, side);
          for (long column = blockOf(x - margin, side); column <= lastColumn; column++) {
            blocks.computeIfAbsent(new BlockKey(column, row), unused -> IntStream.builder()).add(i);
          }
        }
      }
    }
    List<Map.Entry<BlockKey, IntStream.Builder>> tasks = List.copyOf(blocks.entrySet());
    boolean[] isGround = new boolean[points.size()];
    workers.forEach(
        tasks.size(),
        task -> {
          int[] indices = tasks.get(task).getValue().build().toArray();
          PointBatch block = PointBatches.select(points, indices);
          BlockKey key = tasks.get(task).getKey();
          double west = (double) key.column * side;
          double south = (double) key.row * side;
          BoundingBox own = new BoundingBox(west, south, 0, west + side, south + side, 0);
          BoundingBox data = PointBatches.bounds(block, 0, block.size());
          if (!data.intersectsInPlan(own)) {
            return;
          }
          BoundingBox padded = data.expanded(2 * PIT_ISOLATION * cellSize(spacing, meter));
          BoundingBox reach = own.expanded(localMargin(spacing, meter));
          BoundingBox local =
              BoundingBox.of(
                  axis -> Math.max(padded.min(axis), reach.min(axis)),
                  axis -> Math.min(padded.max(axis), reach.max(axis)));
          GroundFilter filter = new GroundFilter(local, padded, spacing, meter);
          filter.add(block);
          filter.findGround();
          for (int i : indices) {
            double x = points.x()[i];
            double y = points.y()[i];
            if (key.equals(new BlockKey(blockOf(x, side), blockOf(y, side)))) {
              isGround[i] = filter.isGround(x, y, points.z()[i]);
            }
          }
        });
    return PointBatches.filter(points, i -> isGround[i]);
  }

  private static long blockOf(double coordinate, double side) {
    return (long) Math.floor(coordinate / side);
  }

  /** Adds points, from any thread. */
  public void add(PointBatch points) {
    lowest.add(points);
    wide.add(points);
  }

  /** Finds the ground surface, once all points are added. */
  public void findGround() {
    removeLowNoise();
    GroundGrid level = new GroundGrid(coarsened(SEED_CELLS));
    level.rejectObjects(windowRadius);
    WideRoofs roofs = new WideRoofs(wide, minWall, maxRoofSpan);
    level.reject(roofs);

    for (int cells = SEED_CELLS; cells >= 1; cells /= 2) {
      if (cells < SEED_CELLS) {
        GroundGrid coarser = level;
        level = new GroundGrid(cells == 1 ? lowest : coarsened(cells));
        level.retainAcceptedBy(coarser);
      }
      for (int round = 0; round < ROUNDS_PER_LEVEL; round++) {
        level.densify(cells == SEED_CELLS && round == 0);
      }
    }
    for (int round = 0; round < ROUNDS_PER_LEVEL; round++) {
      level.growLevelGround();
    }
    surface = level.surface();
    PointBatch beneath = roofs.groundBeneath();
    IntPredicate isFarFromGround =
        i -> {
          int at = grid.indexOf(beneath.x()[i], beneath.y()[i]);
          return at >= 0 && Float.isNaN(surface[at]);
        };
    beneathRoofs = PointBatches.filter(beneath, isFarFromGround);
  }

  /** Interpolated points of the ground beneath roofs that are too wide to triangulate across. */
  PointBatch groundBeneathWideRoofs() {
    return beneathRoofs;
  }

  private BestPointGrid coarsened(int cells) {
    return lowest.coarsened(AlignedGrid.covering(bounds, cells * grid.cellSize()));
  }

  private void removeLowNoise() {
    float[] heights = lowest.heights();
    float[] closed = grid.closed(heights);
    BestPointGrid coarse = coarsened(PIT_ISOLATION);
    float[] coarseClosed = coarse.grid.closed(coarse.heights());
    IntPredicate isNoise =
        at -> {
          int parent = coarse.grid.indexOf(lowest.x(at), lowest.y(at));
          double depth = parent < 0 ? 0 : Math.min(closed[at], coarseClosed[parent]) - heights[at];
          double limit = isBelowAllNeighbors(heights, at) ? SPIKE_DEPTH : PIT_DEPTH;
          return depth > limit * grid.cellSize();
        };
    int[] noise =
        IntStream.range(0, heights.length)
            .filter(at -> closed[at] - heights[at] > SPIKE_DEPTH * grid.cellSize())
            .filter(isNoise)
            .toArray();
    Arrays.stream(noise).forEach(at -> heights[at] = Float.NaN);
  }

  private boolean isBelowAllNeighbors(float[] heights, int cell) {
    for (int i = 0; i < 9; i++) {
      int at = grid.neighbor(cell, i);
      if (at != cell && at >= 0 && heights[at] - heights[cell] < SPIKE_DEPTH * grid.cellSize()) {
        return false;
      }
    }
    return true;
  }

  /** Whether a point is close to the ground surface, which is interpolated bilinearly. */
  public boolean isGround(double x, double y, double z) {
    double u = grid.columnAt(x) - 0.5;
    double v = grid.rowAt(y) - 0.5;
    if (!(u >= 0 && u < grid.columns() - 1 && v >= 0 && v < grid.rows() - 1)) {
      return false;
    }
    int at = ((int) v) * grid.columns() + (int) u;
    u -= (int) u;
    v -= (int) v;
    double corner = surface[at];
    double east = surface[at + 1] - corner;
    double south = surface[at + grid.columns()] - corner;
    double twist = surface[at + grid.columns() + 1] - corner - east - south;
    double above = z - (corner + u * east + v * (south + u * twist));
    east += twist / 2;
    south += twist / 2;
    double tolerance =
        TOLERANCE * grid.cellSize() + SLOPE_TOLERANCE * Math.sqrt(east * east + south * south);
    return above <= tolerance && above >= -BELOW_FACTOR * tolerance;
  }
}
