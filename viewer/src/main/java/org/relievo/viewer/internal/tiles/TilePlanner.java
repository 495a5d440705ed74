package org.relievo.viewer.internal.tiles;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.relievo.io.RelievoException;
import org.relievo.io.internal.image.PixelRect;
import org.relievo.io.internal.image.RasterCrs;
import org.relievo.io.internal.image.RasterGrid;
import org.relievo.io.internal.source.Fingerprint;
import org.relievo.io.internal.util.BoundingBox;
import org.relievo.io.internal.util.TextFileWriter;
import org.relievo.processing.internal.stats.OccupiedCells;
import org.relievo.processing.internal.stats.SceneStatistics;
import org.relievo.viewer.internal.options.Option;
import org.relievo.viewer.internal.options.OverlaySettings;
import org.relievo.viewer.internal.render.RenderSettings;

/**
 * Finds the tiles that a survey's points affect. The tile grid is anchored at the origin of the
 * coordinate system, and tiles are clipped to the survey's bounds.
 */
final class TilePlanner {
  private static final int MAX_TILES = 1_000_000;

  /**
   * A map may have as many pixels as one of {@code render}, or more if it has the points for them.
   */
  private static final double MAX_PIXELS = 2e11;

  private static final double MAX_PIXELS_PER_POINT = 1000;

  private final TileWorker worker;
  private final RasterGrid grid;
  private final int tileSize;
  private final double reach;
  private final SortedMap<TileIndex, PlannedTile> planned =
      new TreeMap<>(Comparator.comparingLong(TileIndex::row).thenComparingLong(TileIndex::column));

  private final double maxPixels;
  private double pixels;

  private record PlannedTile(BitSet files, TileCoverage coverage) {}

  /** A tile's position, counted in tiles east and south from the origin. */
  private record TileIndex(long column, long row) {}

  private TilePlanner(TileWorker worker) {
    this.worker = worker;
    grid = worker.mosaic().georeference().grid();
    tileSize = worker.spec().tileSize();
    reach = worker.mosaic().renderer().reach();
    maxPixels =
        Math.max(
            MAX_PIXELS,
            MAX_PIXELS_PER_POINT * (double) worker.mapScene().scene().estimatedPoints());
  }

  /** The tiles in row order, given the key of each file's statistics. */
  static List<MapTile> of(TileWorker worker, List<String> statisticsKeys) {
    TilePlanner planner = new TilePlanner(worker);
    planner.checkScannedArea();
    IntStream.range(0, statisticsKeys.size()).forEach(planner::addFile);
    TileJobSpec spec = worker.spec();
    String globalParameters = worker.mosaic().renderer().globalParameters();
    String settings = spec.fingerprintText(Option::isPartOfView) + spec.product() + spec.maxEdge();
    RasterCrs crs = worker.mosaic().georeference().crs();
    String job =
        Fingerprint.of(
            settings + crs + (globalParameters == null ? statisticsKeys : globalParameters));
    List<MapTile> tiles = new ArrayList<>();
    boolean sparse =
        spec.product() != null
            || hasNoOverlays(RenderSettings.forOutput(spec.settings()).overlays());
    planner.planned.forEach(
        (index, tile) -> {
          PixelRect area = tile.coverage.area();
          String inputs = job + tile.files.stream().mapToObj(statisticsKeys::get).toList();
          tiles.add(
              new MapTile(
                  planner.nameOf(index),
                  area,
                  sparse ? tile.coverage.pieces() : List.of(area),
                  Fingerprint.of(inputs + planner.grid.subGrid(area))));
        });
    return tiles;
  }

  /** Overlays may lie where there are no points. */
  private static boolean hasNoOverlays(OverlaySettings overlays) {
    return overlays.title().isBlank()
        && overlays.labels().isEmpty()
        && overlays.annotations().isEmpty()
        && Stream.of(
                overlays.legend(), overlays.scaleBar(), overlays.compass(), overlays.stations())
            .allMatch(Boolean.FALSE::equals);
  }

  /**
   * Refuses an absurd resolution by the area that the points sample, which strays hardly enlarge.
   */
  private void checkScannedArea() {
    double tilePixels = (double) tileSize * tileSize;
    double whole = (double) grid.pixels().area();
    if (whole > Math.min(maxPixels, MAX_TILES * tilePixels)) {
      SceneStatistics all =
          worker.mapScene().merge(file -> worker.statisticsOf(file, worker.threads())).statistics();
      double spacing = all.spacing().typical() / grid.resolution();
      double scanned = Math.min(whole, spacing * spacing * (double) all.pointCount());
      checkSize(scanned, scanned / tilePixels);
    }
  }

  private void checkSize(double pixelCount, double tiles) {
    String remedy = "; choose a coarser --resolution";
    if (pixelCount > maxPixels) {
      throw new RelievoException(
          worker.mapScene().scene().name()
              + ": the map would be over the limit of 200 billion pixels, or 1,000 for each point if that is more"
              + remedy
              + ", or a part with --crop");
    }
    if (tiles > MAX_TILES) {
      throw new RelievoException(
          worker.mapScene().scene().name()
              + ": the map would be over the limit of 1,000,000 tiles"
              + remedy
              + " or a larger --tile-size");
    }
  }

  /** Uses the file's occupied cells, since one stray point could make its bounding box huge. */
  private void addFile(int file) {
    FileStatistics statistics = worker.statisticsOf(file, worker.threads());
    BoundingBox box = statistics.parts().bounds();
    OccupiedCells cells = statistics.counts().occupiedCells();

    if (cells.size() > 0 && worker.mapScene().scene().layers().get(file).mesh() != null) {
      add(file, pixelsReached(box.minX(), box.minY(), box.maxX(), box.maxY()));
    } else {
      double half = cells.cellSize() / 2;
      for (int i = 0; i < cells.size(); i++) {
        double x = cells.origin()[0] + cells.centers()[0][i];
        double y = cells.origin()[1] + cells.centers()[1][i];
        add(
            file,
            pixelsReached(
                Math.max(box.minX(), x - half),
                Math.max(box.minY(), y - half),
                Math.min(box.maxX(), x + half),
                Math.min(box.maxY(), y + half)));
      }
    }
  }

  /** The mosaic's pixels that points in a rectangle can change. */
  private PixelRect pixelsReached(double west, double south, double east, double north) {
    int left = pixelOf(west - reach, grid.column(), grid.width());
    int top = pixelOf(-north - reach, grid.row(), grid.height());
    int right = pixelOf(east + reach, grid.column(), grid.width());
    int bottom = pixelOf(reach - south, grid.row(), grid.height());
    return new PixelRect(left, top, right - left + 1, bottom - top + 1);
  }

  private void add(int file, PixelRect reached) {
    double area = (double) reached.area();
    checkSize(area, area / tileSize / tileSize);
    long firstColumn = Math.floorDiv(grid.column() + reached.x(), tileSize);
    long lastColumn = Math.floorDiv(grid.column() + reached.x() + reached.width() - 1, tileSize);
    long lastRow = Math.floorDiv(grid.row() + reached.y() + reached.height() - 1, tileSize);
    for (long row = Math.floorDiv(grid.row() + reached.y(), tileSize); row <= lastRow; row++) {
      for (long column = firstColumn; column <= lastColumn; column++) {
        PlannedTile tile = planned.computeIfAbsent(new TileIndex(column, row), this::newTile);
        tile.files.set(file);
        tile.coverage.add(reached);
      }
    }
  }

  private PlannedTile newTile(TileIndex index) {
    PixelRect area = squareOf(index).intersect(grid.pixels());
    pixels += (double) area.area();
    checkSize(pixels, planned.size() + 1);
    return new PlannedTile(new BitSet(), new TileCoverage(area));
  }

  private int pixelOf(double coordinate, long first, int count) {
    long pixel = (long) Math.floor(coordinate / grid.resolution());
    return (int) (Math.max(first, Math.min(first + count - 1, pixel)) - first);
  }

  private PixelRect squareOf(TileIndex index) {
    return new PixelRect(
        (int) (index.column * tileSize - grid.column()),
        (int) (index.row * tileSize - grid.row()),
        tileSize,
        tileSize);
  }

  /** A tile is named after the south-west corner of its unclipped square. */
  private String nameOf(TileIndex index) {
    BoundingBox box = grid.subGrid(squareOf(index)).bounds(0);
    return TextFileWriter.plainDecimal(box.minX())
        + "_"
        + TextFileWriter.plainDecimal(box.minY())
        + ".tif";
  }
}
