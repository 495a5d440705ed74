package org.relievo.processing.internal.terrain;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import org.joml.Vector3d;
import org.relievo.io.internal.format.geotiff.BlockCache;
import org.relievo.io.internal.format.geotiff.DemFile;
import org.relievo.io.internal.format.geotiff.DemRaster;
import org.relievo.io.internal.format.geotiff.DemRaster.CellHeights;
import org.relievo.io.internal.format.geotiff.GeoTransform;
import org.relievo.io.internal.image.PixelRect;
import org.relievo.io.internal.image.RasterGrid;
import org.relievo.io.internal.util.BoundingBox;
import org.relievo.io.internal.util.Progress;
import org.relievo.io.internal.util.Workers;
import org.relievo.processing.internal.geometry.HeightGrid;
import org.relievo.processing.internal.scene.Layer;
import org.relievo.processing.internal.scene.PointFilter;
import org.relievo.processing.internal.scene.PolygonRegion;
import org.relievo.processing.internal.scene.Scene;
import org.relievo.processing.internal.scene.WorkingFrame;

/**
 * Resamples DEMs to a map's grid, straight from their cells. A pixel has a height if the cell under
 * its centre has one. The weighted sums of all the DEMs are added before they are divided, so that
 * adjoining files show no seam, and overlapping ones are averaged.
 */
final class DemResampler {
  private static final int BAND_PIXELS = 1 << 18;

  /** A pixel is cut to this many cells a side, so that an absurd resolution allocates little. */
  private static final int MAX_SIDE = 1 << 16;

  private record DemLayer(
      DemFile file,
      PointFilter filter,
      BoundingBox box,
      double columnsPerUnit,
      double rowsPerUnit) {}

  private final WorkingFrame frame;
  private final List<DemLayer> dems = new ArrayList<>();
  private final BlockCache cache;
  private final Workers workers;

  /** Takes those layers of a scene that are DEMs in their own coordinates. */
  DemResampler(Scene scene, long cacheBytes, Workers workers) {
    frame = scene.frame();
    cache = new BlockCache(cacheBytes);
    this.workers = workers;
    for (Layer layer : scene.layers()) {
      DemFile file = DemFile.of(layer.source());
      if (file != null) {
        dems.add(
            new DemLayer(
                file,
                layer.filter(),
                frame.toWorking(file.bounds()),
                1 / cellStep(file, 1, 0),
                1 / cellStep(file, 0, 1)));
      }
    }
    // Sums are rounded in one order, whatever that of the inputs.
    dems.sort(Comparator.comparing(dem -> dem.file.path()));
  }

  /** The length in the working frame of a step between cells, in the middle of a DEM. */
  private double cellStep(DemFile file, int columns, int rows) {
    GeoTransform cells = file.transform();
    double column = file.columns() / 2.0;
    double row = file.rows() / 2.0;
    Vector3d from = frame.toWorking(new double[] {cells.x(column, row), cells.y(column, row), 0});
    Vector3d to =
        frame.toWorking(
            new double[] {
              cells.x(column + columns, row + rows), cells.y(column + columns, row + rows), 0
            });
    return Math.hypot(to.x - from.x, to.y - from.y);
  }

  /** Raises the heights of a grid to those of the DEMs. */
  void addTo(HeightGrid heights, RasterGrid grid, Progress progress) {
    List<PixelRect> bands =
        dems.isEmpty()
            ? List.of()
            : grid.pixels().split(grid.width(), Math.max(1, BAND_PIXELS / grid.width()));
    for (int i = 0; i < bands.size(); i++) {
      progress.report("Resampling", i, bands.size());
      PixelRect band = bands.get(i);
      BandSums sums = new BandSums(heights, band);
      for (DemLayer dem : dems) {
        PixelRect window = reachedBy(dem, heights).intersect(band);
        if (window.area() > 0) {
          add(dem, window, sums);
        }
      }
      sums.finish(frame.zScale());
    }
  }

  private static PixelRect reachedBy(DemLayer dem, HeightGrid grid) {
    double size = grid.cellSize();
    BoundingBox box = dem.box.expanded(size + 2 / Math.min(dem.columnsPerUnit, dem.rowsPerUnit));
    int left = (int) Math.max(0, Math.min(grid.columns(), (box.minX() - grid.west()) / size));
    int top = (int) Math.max(0, Math.min(grid.rows(), (grid.north() - box.maxY()) / size));
    int right = (int) Math.max(0, Math.min(grid.columns(), (box.maxX() - grid.west()) / size + 1));
    int bottom = (int) Math.max(0, Math.min(grid.rows(), (grid.north() - box.minY()) / size + 1));
    return new PixelRect(left, top, right - left, bottom - top);
  }

  private void add(DemLayer dem, PixelRect window, BandSums sums) {
    try (DemRaster raster = DemRaster.open(dem.file)) {
      workers.forEach(
          window.height(),
          () -> new RowSampler(dem, raster.cells(cache), sums),
          (sampler, row) -> sampler.addRow(window, window.y() + row));
    }
  }

  /** Adds one DEM to the sums, on one thread. */
  private final class RowSampler {
    private final DemLayer dem;
    private final CellHeights cells;
    private final BandSums sums;
    private final ResamplingKernel across;
    private final ResamplingKernel down;

    RowSampler(DemLayer dem, CellHeights cells, BandSums sums) {
      this.dem = dem;
      this.cells = cells;
      this.sums = sums;
      across = new ResamplingKernel(Math.min(MAX_SIDE, sums.grid.cellSize() * dem.columnsPerUnit));
      down = new ResamplingKernel(Math.min(MAX_SIDE, sums.grid.cellSize() * dem.rowsPerUnit));
    }

    void addRow(PixelRect window, int y) {
      GeoTransform transform = dem.file.transform();
      double middle = dem.file.bounds().center(0);
      for (int x = window.x(); x < window.x() + window.width(); x++) {
        double[] file = frame.toFile(new Vector3d(sums.grid.x(x), sums.grid.y(y), 0));
        // Longitudes may run from 0 to 360.
        file[0] += frame.isInDegrees() ? 360 * Math.rint((middle - file[0]) / 360) : 0;
        double column = transform.column(file[0], file[1]);
        double row = transform.row(file[0], file[1]);
        if (Math.abs(column) + Math.abs(row) < Integer.MAX_VALUE - MAX_SIDE) {
          int at = (y - sums.band.y()) * sums.band.width() + x;
          float under = cells.at((int) Math.floor(column), (int) Math.floor(row));
          sums.covered[at] |= !Float.isNaN(under) && keeps(file, under);
          across.moveTo(column);
          down.moveTo(row);
          addCells(at);
        }
      }
    }

    private boolean keeps(double[] file, double height) {
      BoundingBox crop = dem.filter.crop();
      PolygonRegion region = dem.filter.region();
      return (crop == null || crop.contains(file[0], file[1], height))
          && (region == null || region.contains(file[0], file[1]));
    }

    private void addCells(int at) {
      int firstColumn = Math.max(0, -across.first);
      int columns = (int) Math.min(across.linear.length, (long) dem.file.columns() - across.first);
      int rows = (int) Math.min(down.linear.length, (long) dem.file.rows() - down.first);
      for (int j = Math.max(0, -down.first); j < rows; j++) {
        for (int i = firstColumn; down.smooth[j] != 0 && i < columns; i++) {
          float height =
              across.smooth[i] == 0 ? Float.NaN : cells.at(across.first + i, down.first + j);
          if (!Float.isNaN(height)) {
            sums.add(
                at, height, across.linear[i] * down.linear[j], across.smooth[i] * down.smooth[j]);
          }
        }
      }
    }
  }

  /** The weighted sums for some whole rows of a grid. */
  private static final class BandSums {
    final HeightGrid grid;
    final PixelRect band;
    final boolean[] covered;
    private final double[] linear;
    private final double[] linearWeights;
    private final double[] smooth;
    private final double[] smoothWeights;
    private final float[] lowest;
    private final float[] highest;

    BandSums(HeightGrid grid, PixelRect band) {
      this.grid = grid;
      this.band = band;
      int pixels = (int) band.area();
      covered = new boolean[pixels];
      linear = new double[pixels];
      linearWeights = new double[pixels];
      smooth = new double[pixels];
      smoothWeights = new double[pixels];
      lowest = new float[pixels];
      highest = new float[pixels];
      Arrays.fill(lowest, Float.POSITIVE_INFINITY);
      Arrays.fill(highest, Float.NEGATIVE_INFINITY);
    }

    void add(int at, float height, double linearWeight, double smoothWeight) {
      smooth[at] += smoothWeight * height;
      smoothWeights[at] += smoothWeight;
      if (linearWeight > 0) {
        linear[at] += linearWeight * height;
        linearWeights[at] += linearWeight;
        lowest[at] = Math.min(lowest[at], height);
        highest[at] = Math.max(highest[at], height);
      }
    }

    /**
     * Takes the smooth sum where no cell of it is missing, so that its weights make a whole number.
     * It is kept within the nearest cells' heights, since it overshoots at walls.
     */
    void finish(double zScale) {
      float[] heights = grid.heights();
      for (int at = 0, to = band.y() * grid.columns(); at < covered.length; at++, to++) {
        double whole = Math.max(1, Math.rint(smoothWeights[at]));
        double mean =
            Math.abs(smoothWeights[at] - whole) < 1e-9
                ? smooth[at] / whole
                : linear[at] / linearWeights[at];
        float height = (float) (zScale * Math.max(lowest[at], Math.min(highest[at], mean)));
        if (covered[at] && !(heights[to] > height)) {
          heights[to] = height;
        }
      }
    }
  }
}
