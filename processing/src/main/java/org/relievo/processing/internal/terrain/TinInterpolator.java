package org.relievo.processing.internal.terrain;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.joml.Vector3d;
import org.jspecify.annotations.Nullable;
import org.relievo.io.PointBatch;
import org.relievo.io.internal.image.PixelRect;
import org.relievo.io.internal.image.RasterGrid;
import org.relievo.io.internal.util.BoundingBox;
import org.relievo.io.internal.util.Workers;
import org.relievo.processing.internal.geometry.HeightGrid;
import org.relievo.processing.internal.geometry.PointVectors;
import org.relievo.processing.internal.surface.SnappedPoints;

/**
 * Interpolates a grid of heights linearly in a triangulated irregular network (TIN).
 *
 * <p>Small Delaunay triangles are found block by block, with narrow margins. The corners of a large
 * triangle all lie near an empty bin, so large ones are found in a second pass over just those
 * points, with wide margins.
 */
public final class TinInterpolator {
  /** A triangulation takes 240 bytes a point, and slows down once it outgrows the CPU's cache. */
  private static final int BLOCK_POINTS = 40_000;

  private final RasterGrid grid;
  private final TinParameters parameters;
  private final AlignedGrid bins;
  private final float[] occupied;
  private final @Nullable BestPointGrid thinned;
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
    if (thinned != null) {
      thinned.add(surface);
      return;
    }
    synchronized (unthinned) {
      unthinned.append(surface, 0, count);
    }
  }

  public static HeightGrid emptyGrid(RasterGrid grid) {
    return HeightGrid.empty(
        grid.west(), grid.north(), grid.resolution(), grid.width(), grid.height());
  }

  /** Interpolates the heights, once all points are added. Each block runs the check first. */
  public HeightGrid interpolate(Workers workers, Runnable checkCancelled) {
    PointBatch points = thinned == null ? unthinned : thinned.points();
    BinnedPoints all = new BinnedPoints(bins, points, bin -> true);
    HeightGrid heights = emptyGrid(grid);
    double small = parameters.smallRadius();
    triangulate(all, 0, small, heights, at -> true, workers, checkCancelled);

    float[] empty = new float[bins.cellCount()];
    IntStream.range(0, empty.length).filter(all::isEmpty).forEach(bin -> empty[bin] = 1);
    float[] nearGap = bins.dilated(bins.dilated(empty, true), true);
    // Dilate to close narrow scan shadows, then erode further to stay clear of real voids.
    float[] covered = bins.eroded(bins.eroded(bins.dilated(occupied, true), true), true);
    IntUnaryOperator binOf =
        at -> bins.indexOf(heights.x(at % grid.width()), heights.y(at / grid.width()));
    IntPredicate needsHeight =
        at ->
            Float.isNaN(heights.heights()[at])
                && (parameters.bridgesAllGaps() || covered[binOf.applyAsInt(at)] > 0);
    BinnedPoints rims = new BinnedPoints(bins, points, bin -> nearGap[bin] > 0);
    triangulate(rims, small, parameters.maxEdge(), heights, needsHeight, workers, checkCancelled);
    return heights;
  }

  /** Sets the pixels that need a height and lie in a triangle whose circumradius is in a range. */
  private void triangulate(
      BinnedPoints points,
      double minRadius,
      double maxRadius,
      HeightGrid heights,
      IntPredicate needsHeight,
      Workers workers,
      Runnable checkCancelled) {
    List<PixelRect> blocks = new ArrayList<>();
    divide(grid.pixels(), points, 2 * maxRadius, blocks);
    workers.forEach(
        blocks.size(),
        number -> {
          checkCancelled.run();
          PixelRect block = blocks.get(number);
          IntUnaryOperator inGrid =
              i -> (block.y() + i / block.width()) * grid.width() + block.x() + i % block.width();
          int[] pixels =
              IntStream.range(0, (int) block.area())
                  .filter(i -> needsHeight.test(inGrid.applyAsInt(i)))
                  .toArray();
          if (pixels.length > 0) {
            float[] found = rasterize(grid.subGrid(block), points, minRadius, maxRadius).heights();
            Arrays.stream(pixels).forEach(i -> heights.heights()[inGrid.applyAsInt(i)] = found[i]);
          }
        });
  }

  /** A triangle is the same in every block that contains its circumcircle, so blocks agree. */
  private HeightGrid rasterize(
      RasterGrid block, BinnedPoints binned, double minRadius, double maxRadius) {
    HeightGrid heights = emptyGrid(block);
    PointBatch points = binned.in(block.bounds(2 * maxRadius));
    if (points.size() < 3) {
      return heights;
    }
    double limit = parameters.maxEdge() * parameters.maxEdge();
    double unit = Math.scalb(1.0, Math.getExponent(parameters.spacing()));
    SnappedPoints snapped = SnappedPoints.of(points, unit);
    Vector3d[] corners = {new Vector3d(), new Vector3d(), new Vector3d()};
    snapped.forEachTriangle(
        2 * maxRadius / unit + 1,
        (a, b, c) -> {
          double radius = unit * Math.sqrt(snapped.radiusSquared(a, b, c));
          if (radius > minRadius
              && radius <= maxRadius
              && snapped.longestSideSquared(a, b, c) <= limit) {
            heights.rasterizeMax(
                PointVectors.position(points, a, corners[0]),
                PointVectors.position(points, b, corners[1]),
                PointVectors.position(points, c, corners[2]));
          }
        });
    return heights;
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
