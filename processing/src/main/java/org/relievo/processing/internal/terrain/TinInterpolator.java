package org.relievo.processing.internal.terrain;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.relievo.io.PointBatch;
import org.relievo.io.internal.image.PixelRect;
import org.relievo.io.internal.image.RasterGrid;
import org.relievo.io.internal.util.BoundingBox;
import org.relievo.io.internal.util.Workers;
import org.relievo.processing.internal.geometry.HeightGrid;

/**
 * Interpolates a grid of heights linearly in a triangulated irregular network (TIN).
 *
 * <p>Small Delaunay triangles are found block by block, with narrow margins. Large ones are found
 * in a second pass with wide margins, over just the points that may be their corners: those that
 * lie near an empty bin, and that the first pass did not surround with triangles.
 */
public final class TinInterpolator {
  /** A triangulation takes 240 bytes a point, and slows down once it outgrows the CPU's cache. */
  private static final int BLOCK_POINTS = 40_000;

  /** In pixels. A coordinate that is on an edge in decimal may be a few bits off it in binary. */
  private static final double PIXEL_EDGE = 1e-5;

  private final RasterGrid grid;
  private final TinParameters parameters;
  private final AlignedGrid bins;
  private final float[] occupied;
  private final @Nullable BestPointGrid thinned;

  /** For the highest surface: the highest point in each pixel, or NaN. Otherwise it is empty. */
  private final float[] highest;

  private final PointBatch unthinned = new PointBatch(List.of(), 0);

  /** Prepares for the points within the parameters' margin of a grid. */
  public TinInterpolator(RasterGrid grid, TinParameters parameters) {
    this.grid = grid;
    this.parameters = parameters;
    BoundingBox box = grid.bounds(parameters.margin());
    bins = AlignedGrid.covering(box, parameters.binSize());
    occupied = new float[bins.cellCount()];
    double size = grid.resolution();
    BestPointGrid.PointCost distanceToPixelCenter =
        (x, y, z) -> {
          double east = x - (Math.floor(x / size) + 0.5) * size;
          double north = y - (Math.floor(y / size) + 0.5) * size;
          return east * east + north * north;
        };
    BestPointGrid.PointCost cost =
        parameters.usesHighestPoints() ? (x, y, z) -> -z : distanceToPixelCenter;
    AlignedGrid cells =
        parameters.thinsPoints() ? AlignedGrid.covering(box, parameters.spacing()) : null;
    thinned = cells == null ? null : new BestPointGrid(cells, cost);
    highest = parameters.usesHighestPoints() ? emptyGrid(grid).heights() : new float[0];
  }

  /**
   * Adds points, from any thread. Those that are not on the surface, such as roofs over the ground,
   * mark where a gap in it may be bridged.
   */
  public void add(PointBatch points, IntPredicate onSurface) {
    int[] chosen = new int[points.size()];
    int count = 0;
    for (int i = 0; i < chosen.length; i++) {
      int bin = bins.indexOf(points.x()[i], points.y()[i]);
      if (bin >= 0) {
        occupied[bin] = 1;
        chosen[count] = i;
        count += onSurface.test(i) ? 1 : 0;
      }
    }
    PointBatch surface = new PointBatch(List.of(), count);
    surface.gather(points, chosen, count);
    if (parameters.usesHighestPoints()) {
      addHighest(surface);
    }
    if (thinned != null) {
      thinned.add(surface);
      return;
    }
    synchronized (unthinned) {
      unthinned.append(surface, 0, count);
    }
  }

  private synchronized void addHighest(PointBatch points) {
    for (int i = 0; i < points.size(); i++) {
      double column =
          Math.floor(points.x()[i] / grid.resolution() + PIXEL_EDGE) - (double) grid.column();
      double row =
          Math.floor(-points.y()[i] / grid.resolution() + PIXEL_EDGE) - (double) grid.row();
      if (column >= 0 && column < grid.width() && row >= 0 && row < grid.height()) {
        int at = ((int) row) * grid.width() + (int) column;
        highest[at] = highest[at] > points.z()[i] ? highest[at] : (float) points.z()[i];
      }
    }
  }

  /**
   * Gives pixels the height of their highest point, since interpolation cuts off masts and wires.
   * Pixels finer than the points are only raised, or each return from under a tree would be a pit.
   */
  private synchronized void applyHighest(float[] heights) {
    boolean onlyRaises = grid.resolution() < parameters.spacing();
    for (int at = 0; at < highest.length; at++) {
      if (!Float.isNaN(highest[at]) && !(onlyRaises && heights[at] > highest[at])) {
        heights[at] = highest[at];
      }
    }
  }

  public static HeightGrid emptyGrid(RasterGrid grid) {
    return HeightGrid.empty(
        grid.west(), grid.north(), grid.resolution(), grid.width(), grid.height());
  }

  /** Interpolates the heights, once all points are added. Each block runs the check first. */
  public HeightGrid interpolate(Workers workers, Runnable checkCancelled) {
    PointBatch points = thinned == null ? unthinned : thinned.points();
    BinnedPoints all = new BinnedPoints(bins, points);
    HeightGrid heights = emptyGrid(grid);
    boolean[] surrounded = new boolean[points.size()];
    List<PixelRect> blocks = new ArrayList<>();
    divide(grid.pixels(), all, 2 * parameters.smallRadius(), blocks);
    workers.forEach(
        blocks.size(),
        i -> {
          checkCancelled.run();
          drawSmallTriangles(blocks.get(i), all, heights, surrounded);
        });

    float[] empty = new float[bins.cellCount()];
    IntStream.range(0, empty.length).filter(all::isEmpty).forEach(bin -> empty[bin] = 1);
    float[] nearGap = bins.dilated(bins.dilated(empty, true), true);
    // So short a limit on edges also rejects small triangles, which leaves gaps anywhere.
    boolean gapsAnywhere = parameters.maxEdge() < 2 * parameters.smallRadius();
    BinnedPoints rims = all.subset(bin -> gapsAnywhere || nearGap[bin] > 0, surrounded);
    // Dilate to close narrow scan shadows, then erode further to stay clear of real voids.
    float[] covered = bins.eroded(bins.eroded(bins.dilated(occupied, true), true), true);
    blocks.clear();
    divide(grid.pixels(), rims, 2 * parameters.maxEdge(), blocks);
    workers.forEach(
        blocks.size(),
        i -> {
          checkCancelled.run();
          bridgeGaps(blocks.get(i), rims, heights, covered);
        });
    applyHighest(heights.heights());
    return heights;
  }

  private void drawSmallTriangles(
      PixelRect block, BinnedPoints all, HeightGrid heights, boolean[] surrounded) {
    RasterGrid area = grid.subGrid(block);
    double radius = parameters.smallRadius();
    HeightGrid found = emptyGrid(area);
    TinBlock tin = new TinBlock(found, all.in(area.bounds(2 * radius)), parameters, 0, radius);
    tin.rasterize();
    tin.markSurrounded(area.bounds(0), surrounded);
    block.copyOverlap(found.heights(), grid.pixels(), heights.heights(), 1);
  }

  /** Sets the pixels that still lack a height, and that may have one, from large triangles. */
  private void bridgeGaps(PixelRect block, BinnedPoints rims, HeightGrid heights, float[] covered) {
    BitSet gaps = new BitSet();
    for (int row = 0; row < block.height(); row++) {
      findGaps(block, row, heights, covered, gaps);
    }
    if (gaps.isEmpty()) {
      return;
    }
    RasterGrid area = grid.subGrid(block);
    double radius = parameters.maxEdge();
    HeightGrid found = emptyGrid(area);
    PointBatch points = rims.in(area.bounds(2 * radius));
    new TinBlock(found, points, parameters, parameters.smallRadius(), radius).rasterize();
    for (int i = gaps.nextSetBit(0); i >= 0; i = gaps.nextSetBit(i + 1)) {
      int at = (block.y() + i / block.width()) * grid.width() + block.x() + i % block.width();
      heights.heights()[at] = found.heights()[i];
    }
  }

  private void findGaps(
      PixelRect block, int row, HeightGrid heights, float[] covered, BitSet gaps) {
    int first = (block.y() + row) * grid.width() + block.x();
    double y = heights.y(block.y() + row);
    for (int column = 0; column < block.width(); column++) {
      if (Float.isNaN(heights.heights()[first + column])
          && (parameters.bridgesAllGaps()
              || covered[bins.indexOf(heights.x(block.x() + column), y)] > 0)) {
        gaps.set(row * block.width() + column);
      }
    }
  }

  /** Halves a block while it has many points and is much wider than its margin. */
  private void divide(PixelRect block, BinnedPoints points, double margin, List<PixelRect> blocks) {
    int side = Math.max(block.width(), block.height());
    int count = points.count(grid.subGrid(block).bounds(margin));
    if (count > BLOCK_POINTS && side > 1 && side * grid.resolution() > 6 * margin) {
      block.halves().forEach(half -> divide(half, points, margin, blocks));
    } else if (count > 0) {
      blocks.add(block);
    }
  }
}
