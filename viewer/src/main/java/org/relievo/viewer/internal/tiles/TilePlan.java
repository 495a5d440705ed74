package org.relievo.viewer.internal.tiles;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.relievo.io.internal.Fingerprint;
import org.relievo.io.internal.geo.MapGrid;
import org.relievo.io.internal.pixel.Rect;
import org.relievo.io.internal.vector.TextOutput;
import org.relievo.processing.internal.summary.Occupancy;
import org.relievo.viewer.internal.atlas.Digest;
import org.relievo.viewer.internal.settings.Setting;

/**
 * Finds the tiles that a survey's points reach. They are anchored to the world, and cut to its
 * bounds.
 */
final class TilePlan {
  private final Worker worker;
  private final MapGrid grid;
  private final int side;
  private final double reach;
  private final SortedMap<Square, BitSet> reached =
      new TreeMap<>(Comparator.comparingLong(Square::row).thenComparingLong(Square::column));

  /** Counted in tiles east and south from the world's origin. */
  private record Square(long column, long row) {}

  private TilePlan(Worker worker) {
    this.worker = worker;
    grid = worker.map().place().grid();
    side = worker.order().side();
    reach = worker.map().maker().reach();
  }

  /** Row by row, given the stamp of each file's digest. */
  static List<Tile> of(Worker worker, List<String> digests) {
    TilePlan plan = new TilePlan(worker);
    IntStream.range(0, digests.size()).forEach(plan::addFile);
    Order order = worker.order();
    String decisions = worker.map().maker().decisions();
    String job =
        Fingerprint.of(
            order.describe(Setting::isPartOfView)
                + order.product()
                + order.longest()
                + worker.map().place().crs()
                + (decisions == null ? digests : decisions));
    List<Tile> tiles = new ArrayList<>();
    plan.reached.forEach(
        (square, files) ->
            tiles.add(plan.tile(square, job + files.stream().mapToObj(digests::get).toList())));
    return tiles;
  }

  /** By its occupied cells, as one stray would make its box cover a county. */
  private void addFile(int file) {
    Digest digest = worker.digest(file, worker.threads());
    double[] box = digest.extents().bounds().box();
    Occupancy cells = digest.grid().occupancy();
    if (cells.size() > 0 && worker.digester().scene().layers().get(file).mesh() != null) {
      add(file, box[0], box[1], box[3], box[4]);
      return;
    }
    double half = cells.cellSize() / 2;
    for (int i = 0; i < cells.size(); i++) {
      double x = cells.origin()[0] + cells.centres()[0][i];
      double y = cells.origin()[1] + cells.centres()[1][i];
      add(
          file,
          Math.max(box[0], x - half),
          Math.max(box[1], y - half),
          Math.min(box[3], x + half),
          Math.min(box[4], y + half));
    }
  }

  private void add(int file, double west, double south, double east, double north) {
    long lastColumn = tileOf(east + reach, grid.column(), grid.width());
    long lastRow = tileOf(reach - south, grid.row(), grid.height());
    for (long row = tileOf(-north - reach, grid.row(), grid.height()); row <= lastRow; row++) {
      for (long column = tileOf(west - reach, grid.column(), grid.width());
          column <= lastColumn;
          column++) {
        reached.computeIfAbsent(new Square(column, row), square -> new BitSet()).set(file);
      }
    }
  }

  private long tileOf(double place, long first, int pixels) {
    long pixel = (long) Math.floor(place / grid.resolution());
    return Math.floorDiv(Math.max(first, Math.min(first + pixels - 1, pixel)), side);
  }

  /** It is named after the south-west corner of its whole square. */
  private Tile tile(Square square, String inputs) {
    Rect whole =
        new Rect(
            (int) (square.column * side - grid.column()),
            (int) (square.row * side - grid.row()),
            side,
            side);
    Rect area = whole.within(grid.pixels());
    double[] box = grid.part(whole).box(0);
    return new Tile(
        TextOutput.exact(box[0]) + "_" + TextOutput.exact(box[1]) + ".tif",
        area,
        Fingerprint.of(inputs + grid.part(area)));
  }
}
