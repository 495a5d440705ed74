package org.relievo.processing.internal.terrain;

/**
 * One level of the {@link GroundFilter}'s pyramid: the lowest point of each cell, and which of
 * those points are accepted as ground. Only one thread may use it.
 */
final class GroundGrid {
  /** SMRF's slope threshold: a cell that rises more steeply than this is an object, not ground. */
  private static final double OBJECT_SLOPE = 0.1;

  /** The most that a ground point rises above the surface, over its distance to the nearest one. */
  private static final double MAX_RISE = 0.15;

  /** In cells. Adjacent points whose heights differ by less are level with each other. */
  private static final double LEVEL_STEP = 0.05;

  /** In cells. A plane is fitted to the ground points that are this near. */
  static final int FIT_RADIUS = 2;

  /** In cells squared. It damps the tilt of a plane whose points are few or nearly collinear. */
  private static final double DAMPING = 0.02;

  private final BestPointGrid lowest;
  private final AlignedGrid grid;

  /** The height of each cell's point if it is accepted as ground, and otherwise NaN. */
  private float[] ground;

  /** The squared distance, in cells, to the nearest point of the last fit. */
  private double nearestSquared;

  /** Starts with every point accepted. */
  GroundGrid(BestPointGrid lowest) {
    this.lowest = lowest;
    grid = lowest.grid;
    ground = lowest.heights().clone();
  }

  /**
   * Rejects buildings and trees by the progressive opening of SMRF: a cell is an object if widening
   * the window by one step lowers it by more than terrain would. The windows are octagons.
   */
  void rejectObjects(int maxRadius) {
    float[] heights = lowest.heights();
    float[] eroded = heights;
    float[] previous = heights;
    for (int radius = 1; radius <= maxRadius; radius++) {
      eroded = grid.eroded(eroded, radius % 2 == 0);
      float[] opened = new float[heights.length];
      for (int at = 0; at < opened.length; at++) {
        // A window centred on no data would preserve a roof that the edge of the scan cuts through.
        opened[at] = Float.isNaN(heights[at]) ? Float.NaN : eroded[at];
      }
      for (int step = 1; step <= radius; step++) {
        opened = grid.dilated(opened, step % 2 == 0);
      }
      for (int at = 0; at < opened.length; at++) {
        if (previous[at] - opened[at] > OBJECT_SLOPE * radius * grid.cellSize()) {
          ground[at] = Float.NaN;
        }
      }
      previous = opened;
    }
  }

  void reject(WideRoofs roofs) {
    for (int at = 0; at < ground.length; at++) {
      if (!Float.isNaN(ground[at]) && roofs.contains(lowest.x(at), lowest.y(at), ground[at])) {
        ground[at] = Float.NaN;
      }
    }
  }

  /** Rejects every point that a coarser level has not accepted. */
  void retainAcceptedBy(GroundGrid coarser) {
    for (int at = 0; at < ground.length; at++) {
      int parent = Float.isNaN(ground[at]) ? -1 : coarser.grid.indexOf(lowest.x(at), lowest.y(at));
      if (parent < 0 || coarser.ground[parent] != ground[at]) {
        ground[at] = Float.NaN;
      }
    }
  }

  /**
   * One round of densification: accepts the points that lie below the plane of the ground around
   * them, or only a little above it.
   *
   * @param retest whether the points already accepted must pass the same test
   */
  void densify(boolean retest) {
    float[] heights = lowest.heights();
    float[] next = ground.clone();
    for (int at = 0; at < next.length; at++) {
      if (!Float.isNaN(heights[at]) && (retest || Float.isNaN(ground[at]))) {
        double rise = heights[at] - fitPlane(at, lowest.east[at], lowest.south[at], false);
        if (!Double.isNaN(rise)) {
          double maxRise = MAX_RISE * Math.sqrt(nearestSquared) * grid.cellSize();
          next[at] = rise <= maxRise ? heights[at] : Float.NaN;
        }
      }
    }
    ground = next;
  }

  /**
   * Accepts the points that are level with the ground in an adjacent cell. This recovers the edges
   * of ditches and terraces, where the lower ground pulls the fitted plane down.
   */
  void growLevelGround() {
    float[] heights = lowest.heights();
    float[] next = ground.clone();
    for (int at = 0; at < next.length; at++) {
      for (int i = 0; i < 9 && Float.isNaN(next[at]) && !Float.isNaN(heights[at]); i++) {
        int other = grid.neighbor(at, i);
        if (other >= 0 && Math.abs(ground[other] - heights[at]) <= LEVEL_STEP * grid.cellSize()) {
          next[at] = heights[at];
        }
      }
    }
    ground = next;
  }

  /** The height of the ground at the centre of each cell, or NaN where there is none nearby. */
  float[] surface() {
    float[] surface = new float[ground.length];
    for (int at = 0; at < surface.length; at++) {
      surface[at] = (float) fitPlane(at, grid.cellSize() / 2, grid.cellSize() / 2, true);
    }
    return surface;
  }

  /**
   * The height, at an offset from a cell's north-west corner, of a least-squares plane through the
   * nearby ground points, weighted by inverse distance. It is NaN if there are none.
   */
  private double fitPlane(int cell, double east, double south, boolean includeOwnPoint) {
    int column = cell % grid.columns();
    int row = cell / grid.columns();
    double perUnit = 1 / grid.cellSize();
    double total = 0;
    double sumX = 0;
    double sumY = 0;
    double sumZ = 0;
    double sumXx = 0;
    double sumXy = 0;
    double sumYy = 0;
    double sumXz = 0;
    double sumYz = 0;
    double nearest = Double.POSITIVE_INFINITY;
    int lastRow = Math.min(grid.rows() - 1, row + FIT_RADIUS);
    int lastColumn = Math.min(grid.columns() - 1, column + FIT_RADIUS);
    for (int r = Math.max(0, row - FIT_RADIUS); r <= lastRow; r++) {
      for (int c = Math.max(0, column - FIT_RADIUS); c <= lastColumn; c++) {
        int at = r * grid.columns() + c;
        double z = ground[at];
        if (!Double.isNaN(z) && (includeOwnPoint || at != cell)) {
          double x = c - column + (lowest.east[at] - east) * perUnit;
          double y = r - row + (lowest.south[at] - south) * perUnit;
          double squared = x * x + y * y;
          double weight = 1 / ((squared + 0.1) * (squared + 0.1));
          nearest = squared < nearest ? squared : nearest;
          total += weight;
          sumX += weight * x;
          sumY += weight * y;
          sumZ += weight * z;
          sumXx += weight * x * x;
          sumXy += weight * x * y;
          sumYy += weight * y * y;
          sumXz += weight * x * z;
          sumYz += weight * y * z;
        }
      }
    }
    nearestSquared = nearest;
    double meanX = sumX / total;
    double meanY = sumY / total;
    double xx = sumXx - meanX * sumX + DAMPING * total;
    double yy = sumYy - meanY * sumY + DAMPING * total;
    double xy = sumXy - meanX * sumY;
    double xz = sumXz - meanX * sumZ;
    double yz = sumYz - meanY * sumZ;
    return sumZ / total
        - (meanX * (xz * yy - yz * xy) + meanY * (yz * xx - xz * xy)) / (xx * yy - xy * xy);
  }
}
