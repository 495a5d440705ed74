package org.relievo.viewer.internal.tiles;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.relievo.io.internal.image.PixelRect;
import org.relievo.io.internal.image.RasterGrid;
import org.relievo.io.internal.source.Fingerprint;
import org.relievo.io.internal.util.BoundingBox;
import org.relievo.io.internal.util.TextFileWriter;
import org.relievo.processing.internal.stats.OccupiedCells;
import org.relievo.viewer.internal.options.Option;

/**
 * Finds the tiles that a survey's points reach. They are anchored to the world, and cut to its
 * bounds.
 */
final class TilePlanner {
  private final TileWorker worker;
  private final RasterGrid grid;
  private final int side;
  private final double reach;
  private final SortedMap<TileIndex, BitSet> reached =
      new TreeMap<>(Comparator.comparingLong(TileIndex::row).thenComparingLong(TileIndex::column));

  /** Counted in tiles east and south from the world's origin. */
  private record TileIndex(long column, long row) {}

  private TilePlanner(TileWorker worker) {
    this.worker = worker;
    grid = worker.map().place().grid();
    side = worker.order().side();
    reach = worker.map().maker().reach();
  }

  /** Row by row, given the stamp of each file's digest. */
  static List<MapTile> of(TileWorker worker, List<String> fileStamps) {
    TilePlanner plan = new TilePlanner(worker);
    IntStream.range(0, fileStamps.size()).forEach(plan::addFile);
    TileJobSpec spec = worker.order();
    String decisions = worker.map().maker().decisions();
    String job =
        Fingerprint.of(
            spec.describe(Option::isPartOfView)
                + spec.product()
                + spec.longest()
                + worker.map().place().crs()
                + (decisions == null ? fileStamps : decisions));
    List<MapTile> tiles = new ArrayList<>();
    plan.reached.forEach(
        (square, files) ->
            tiles.add(plan.tile(square, job + files.stream().mapToObj(fileStamps::get).toList())));
    return tiles;
  }

  /** By its occupied cells, as one stray would make its box cover a county. */
  private void addFile(int file) {
    FileStatistics statistics = worker.statisticsOf(file, worker.threads());
    BoundingBox box = statistics.parts().bounds();
    OccupiedCells cells = statistics.counts().occupiedCells();
    if (cells.size() > 0 && worker.mapScene().scene().layers().get(file).mesh() != null) {
      add(file, box.minX(), box.minY(), box.maxX(), box.maxY());
      return;
    }
    double half = cells.cellSize() / 2;
    for (int i = 0; i < cells.size(); i++) {
      double x = cells.origin()[0] + cells.centers()[0][i];
      double y = cells.origin()[1] + cells.centers()[1][i];
      add(
          file,
          Math.max(box.minX(), x - half),
          Math.max(box.minY(), y - half),
          Math.min(box.maxX(), x + half),
          Math.min(box.maxY(), y + half));
    }
  }

  private void add(int file, double west, double south, double east, double north) {
    long lastColumn = tileOf(east + reach, grid.column(), grid.width());
    long lastRow = tileOf(reach - south, grid.row(), grid.height());
    for (long row = tileOf(-north - reach, grid.row(), grid.height()); row <= lastRow; row++) {
      for (long column = tileOf(west - reach, grid.column(), grid.width());
          column <= lastColumn;
          column++) {
        reached.computeIfAbsent(new TileIndex(column, row), square -> new BitSet()).set(file);
      }
    }
  }

  private long tileOf(double place, long first, int pixels) {
    long pixel = (long) Math.floor(place / grid.resolution());
    return Math.floorDiv(Math.max(first, Math.min(first + pixels - 1, pixel)), side);
  }

  /** It is named after the south-west corner of its whole square. */
  private MapTile tile(TileIndex square, String inputs) {
    PixelRect whole =
        new PixelRect(
            (int) (square.column * side - grid.column()),
            (int) (square.row * side - grid.row()),
            side,
            side);
    PixelRect area = whole.intersect(grid.pixels());
    BoundingBox box = grid.subGrid(whole).bounds(0);
    return new MapTile(
        TextFileWriter.plainDecimal(box.minX())
            + "_"
            + TextFileWriter.plainDecimal(box.minY())
            + ".tif",
        area,
        Fingerprint.of(inputs + grid.subGrid(area)));
  }
}
