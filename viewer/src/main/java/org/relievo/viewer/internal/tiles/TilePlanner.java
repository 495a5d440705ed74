package org.relievo.viewer.internal.tiles;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.relievo.io.internal.image.PixelRect;
import org.relievo.io.internal.image.RasterCrs;
import org.relievo.io.internal.image.RasterGrid;
import org.relievo.io.internal.source.Fingerprint;
import org.relievo.io.internal.util.BoundingBox;
import org.relievo.io.internal.util.TextFileWriter;
import org.relievo.processing.internal.stats.OccupiedCells;
import org.relievo.viewer.internal.options.Option;

/**
 * Finds the tiles that a survey's points affect. The tile grid is anchored at the origin of the
 * coordinate system, and tiles are clipped to the survey's bounds.
 */
final class TilePlanner {
  private final TileWorker worker;
  private final RasterGrid grid;
  private final int tileSize;
  private final double reach;
  private final SortedMap<TileIndex, BitSet> filesByTile =
      new TreeMap<>(Comparator.comparingLong(TileIndex::row).thenComparingLong(TileIndex::column));

  /** A tile's position, counted in tiles east and south from the origin. */
  private record TileIndex(long column, long row) {}

  private TilePlanner(TileWorker worker) {
    this.worker = worker;
    grid = worker.mosaic().georeference().grid();
    tileSize = worker.spec().tileSize();
    reach = worker.mosaic().renderer().reach();
  }

  /** The tiles in row order, given the key of each file's statistics. */
  static List<MapTile> of(TileWorker worker, List<String> statisticsKeys) {
    TilePlanner planner = new TilePlanner(worker);
    IntStream.range(0, statisticsKeys.size()).forEach(planner::addFile);
    TileJobSpec spec = worker.spec();
    String globalParameters = worker.mosaic().renderer().globalParameters();
    String settings = spec.fingerprintText(Option::isPartOfView) + spec.product() + spec.maxEdge();
    RasterCrs crs = worker.mosaic().georeference().crs();
    String job =
        Fingerprint.of(
            settings + crs + (globalParameters == null ? statisticsKeys : globalParameters));
    List<MapTile> tiles = new ArrayList<>();
    planner.filesByTile.forEach(
        (index, files) ->
            tiles.add(
                planner.tile(index, job + files.stream().mapToObj(statisticsKeys::get).toList())));
    return tiles;
  }

  /** Uses the file's occupied cells, since one stray point could make its bounding box huge. */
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
    long firstColumn = tileOf(west - reach, grid.column(), grid.width());
    long lastColumn = tileOf(east + reach, grid.column(), grid.width());
    long lastRow = tileOf(reach - south, grid.row(), grid.height());
    for (long row = tileOf(-north - reach, grid.row(), grid.height()); row <= lastRow; row++) {
      for (long column = firstColumn; column <= lastColumn; column++) {
        filesByTile.computeIfAbsent(new TileIndex(column, row), index -> new BitSet()).set(file);
      }
    }
  }

  private long tileOf(double coordinate, long first, int pixels) {
    long pixel = (long) Math.floor(coordinate / grid.resolution());
    return Math.floorDiv(Math.max(first, Math.min(first + pixels - 1, pixel)), tileSize);
  }

  /** Makes a tile, named after the south-west corner of its unclipped square. */
  private MapTile tile(TileIndex index, String inputs) {
    int x = (int) (index.column * tileSize - grid.column());
    int y = (int) (index.row * tileSize - grid.row());
    PixelRect whole = new PixelRect(x, y, tileSize, tileSize);
    PixelRect area = whole.intersect(grid.pixels());
    BoundingBox box = grid.subGrid(whole).bounds(0);
    String name =
        TextFileWriter.plainDecimal(box.minX()) + "_" + TextFileWriter.plainDecimal(box.minY());
    return new MapTile(name + ".tif", area, Fingerprint.of(inputs + grid.subGrid(area)));
  }
}
