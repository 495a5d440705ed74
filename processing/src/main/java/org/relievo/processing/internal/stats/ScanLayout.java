package org.relievo.processing.internal.stats;

import java.util.List;
import org.joml.Vector2d;
import org.joml.Vector3d;
import org.jspecify.annotations.Nullable;
import org.relievo.io.internal.util.BoundingBox;
import org.relievo.processing.internal.scene.PointStream;
import org.relievo.processing.internal.scene.Scene;
import org.relievo.processing.internal.scene.Station;

/**
 * How a scene was scanned, as far as its stations and its shape tell. It decides the first view,
 * and whether to cut an interior open.
 *
 * @param subject the cells to frame, which leave out a terrestrial scan's sparse fringe
 * @param headroom in an interior, the typical height from floor to ceiling; otherwise 0
 * @param bearing the direction in which the scanned side is seen, or in which to look into an
 *     interior, in degrees clockwise from north; null if the scene was scanned from above or from
 *     all round
 * @param guessed whether the opposite bearing is just as likely, as for a bare wall
 */
public record ScanLayout(
    TrimmedCells subject, double headroom, @Nullable Double bearing, boolean guessed) {
  /** The share of a scan's points that may be left out of the frame as its fringe. */
  private static final double FRINGE_SHARE = 0.08;

  /** The same for a scan of something from one side, where it is the ground in the foreground. */
  private static final double FOREGROUND_SHARE = 0.22;

  /**
   * Normals are averaged in this many cells along a wall, so that its dense parts count no more.
   */
  private static final int NORMAL_CELLS = 16;

  /** Normals that are not oriented have a shorter mean than this. */
  private static final double MIN_MEAN_NORMAL = 0.4;

  /** Stations whose mean direction is this long are all on one side of the scene. */
  private static final double CLEAR_SIDE = 0.55;

  /** A shorter one than this says nothing, not even against a side that the shape suggests. */
  private static final double WEAK_SIDE = 0.15;

  /** The layout of a scene that has no inside, front or fringe. */
  public static ScanLayout plain(TrimmedCells all) {
    return new ScanLayout(all, 0, null, false);
  }

  static ScanLayout of(Scene scene, TrimmedCells all) {
    if (!scene.hasClouds()) {
      MeshWinding winding = new MeshWinding(scene);
      double headroom = winding.headroom();
      return new ScanLayout(all, headroom, headroom > 0 ? null : bearing(winding.front()), false);
    }
    double cellSize = all.cells().cellSize();
    if (InteriorDetector.isTooCoarse(cellSize, scene.frame())
        && all.extent().size(2) < OccupancyColumns.MIN_LAYERS * cellSize) {
      // This spares most airborne scans the rest.
      return plain(all);
    }
    // A mesh's vertices are sparse wherever it is flat, which does not make those parts a fringe.
    TrimmedCells core = scene.hasMeshes() ? all : DenseCore.of(all, FRINGE_SHARE);
    OccupancyColumns grid = OccupancyColumns.of(core.cells());
    BoundingBox extent = core.extent();
    double length = Math.max(extent.size(0), extent.size(1));
    double headroom = InteriorDetector.headroom(grid, length, scene.frame());
    if (headroom == 0 && grid.height >= OccupancyColumns.MIN_LAYERS) {
      // Far from a scanner, floor and ceiling are closed only on a coarser grid.
      headroom = InteriorDetector.headroom(grid.coarsened(), length, scene.frame());
    }
    Vector2d stations = towardStations(scene, core.cells());
    if (headroom > 0) {
      Vector2d open = stations.length() > CLEAR_SIDE ? stations : ScannedSide.towardFloor(grid);
      return new ScanLayout(core, headroom, InteriorBearing.of(grid, open), false);
    }
    ScannedSide.Front front = corrected(ScannedSide.of(grid), stations);
    Double bearing = bearing(front.toward());
    boolean hasForeground = bearing != null && !scene.hasMeshes();
    return new ScanLayout(
        hasForeground ? DenseCore.of(all, FOREGROUND_SHARE) : core, 0, bearing, front.guessed());
  }

  /** The mean level direction from the cells to the stations, which is zero if there are none. */
  private static Vector2d towardStations(Scene scene, OccupiedCells cells) {
    List<Station> stations = Station.allOf(scene);
    Vector2d sum = new Vector2d();
    for (Station station : stations) {
      for (int i = 0; i < cells.size(); i++) {
        double x = station.position().x() - cells.origin()[0] - cells.centers()[0][i];
        double y = station.position().y() - cells.origin()[1] - cells.centers()[1][i];
        double length = Math.sqrt(x * x + y * y) + cells.cellSize();
        sum.add(x / length, y / length);
      }
    }
    return sum.div(Math.max(1.0, (double) stations.size() * cells.size()));
  }

  /** The side that the stations are on, where they tell more than the shape does. */
  private static ScannedSide.Front corrected(ScannedSide.Front byShape, Vector2d stations) {
    boolean doubtful = byShape.guessed() || byShape.toward().dot(stations) < 0;
    return stations.length() > (doubtful ? WEAK_SIDE : CLEAR_SIDE)
        ? new ScannedSide.Front(stations.normalize(), false)
        : byShape;
  }

  private static @Nullable Double bearing(Vector2d front) {
    return front.length() == 0 ? null : Math.toDegrees(Math.atan2(-front.x, -front.y));
  }

  /**
   * This layout with a guessed side settled by the clouds' normals, in one more pass, if they have
   * any.
   */
  ScanLayout settledBy(PointStream points) {
    PointStream normals = guessed ? CellMeans.withNormals(points) : null;
    if (normals == null || bearing == null) {
      return this;
    }
    CellMeans means =
        CellMeans.of(normals, subject.cells().origin(), subject.longestSide() / NORMAL_CELLS);
    Vector3d mean = new Vector3d();
    for (int i = 0; i < means.size(); i++) {
      mean.fma(1.0 / means.size(), means.fileNormal(i));
    }
    double away =
        mean.x * Math.sin(Math.toRadians(bearing)) + mean.y * Math.cos(Math.toRadians(bearing));
    return Math.abs(away) < MIN_MEAN_NORMAL
        ? this
        : new ScanLayout(subject, headroom, away > 0 ? bearing + 180 : bearing, false);
  }

  public boolean isInterior() {
    return headroom > 0;
  }
}
