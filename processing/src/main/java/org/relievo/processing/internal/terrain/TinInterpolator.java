package org.relievo.processing.internal.terrain;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.joml.Vector3dc;
import org.jspecify.annotations.Nullable;
import org.relievo.io.PointBatch;
import org.relievo.io.internal.image.PixelRect;
import org.relievo.io.internal.image.RasterGrid;
import org.relievo.io.internal.util.Workers;
import org.relievo.processing.internal.geometry.HeightGrid;
import org.relievo.processing.internal.surface.DelaunayTriangles;

/**
 * Interpolates a grid of heights linearly in a Delaunay triangulation.
 *
 * <p>Small triangles are found block by block, with narrow margins. A large one's corners all lie
 * near an empty bin, so large ones are found among just those points, with wide margins.
 */
public final class TinInterpolator {
  /** A triangulation takes 240 bytes a point, and slows as it leaves the processor's cache. */
  private static final int BLOCK_POINTS = 40_000;

  private final RasterGrid grid;
  private final TinParameters tinParameters;
  private final AlignedGrid bins;
  private final float[] cover;
  private final @Nullable BestPointGrid bestPointGrid;
  private final PointBatch kept = new PointBatch(List.of(), 0);

  /** Takes the points within the rules' reach of a grid. */
  public TinInterpolator(RasterGrid grid, TinParameters tinParameters) {
    this.grid = grid;
    this.tinParameters = tinParameters;
    double[] box = grid.bounds(tinParameters.margin());
    bins = AlignedGrid.covering(box, tinParameters.binSize());
    cover = new float[bins.cellCount()];
    double size = grid.resolution();
    BestPointGrid.PointCost fromMiddle =
        (x, y, z) -> {
          double east = x - (Math.floor(x / size) + 0.5) * size;
          double north = y - (Math.floor(y / size) + 0.5) * size;
          return east * east + north * north;
        };
    bestPointGrid =
        tinParameters.thinsPoints()
            ? new BestPointGrid(
                AlignedGrid.covering(box, tinParameters.spacing()),
                tinParameters.usesHighestPoints() ? (x, y, z) -> -z : fromMiddle)
            : null;
  }

  /**
   * Takes points from any thread. Those that are not on the surface show where it may be bridged.
   */
  public void add(PointBatch points, IntPredicate onSurface) {
    int[] chosen = new int[points.size()];
    int count = 0;
    for (int i = 0; i < chosen.length; i++) {
      int bin = bins.indexOf(points.x()[i], points.y()[i]);
      if (bin >= 0) {
        cover[bin] = 1;
        chosen[count] = i;
        count += onSurface.test(i) ? 1 : 0;
      }
    }
    PointBatch surface = new PointBatch(List.of(), count);
    surface.gather(points, chosen, count);
    if (bestPointGrid != null) {
      bestPointGrid.add(surface);
      return;
    }
    synchronized (kept) {
      kept.append(surface, 0, count);
    }
  }

  public static HeightGrid emptyGrid(RasterGrid grid) {
    return HeightGrid.empty(
        grid.west(), grid.north(), grid.resolution(), grid.width(), grid.height());
  }

  /** The heights, once all points are added. The check is run now and then, and may throw. */
  public HeightGrid interpolate(Workers workers, Runnable check) {
    PointBatch points = bestPointGrid == null ? kept : bestPointGrid.points();
    BinnedPoints all = new BinnedPoints(bins, points, bin -> true);
    HeightGrid heights = emptyGrid(grid);
    triangulate(all, 0, tinParameters.smallRadius(), heights, at -> true, workers, check);

    float[] empty = new float[bins.cellCount()];
    IntStream.range(0, empty.length).filter(all::isEmpty).forEach(bin -> empty[bin] = 1);
    float[] nearGap = bins.dilated(bins.dilated(empty, true), true);
    // Closed across narrow shadows, and then drawn back from the rims of true voids.
    float[] covered = bins.eroded(bins.eroded(bins.dilated(cover, true), true), true);
    IntPredicate wanted =
        at ->
            Float.isNaN(heights.heights()[at])
                && (tinParameters.bridgesAllGaps()
                    || covered[
                            bins.indexOf(
                                heights.x(at % grid.width()), heights.y(at / grid.width()))]
                        > 0);
    triangulate(
        new BinnedPoints(bins, points, bin -> nearGap[bin] > 0),
        tinParameters.smallRadius(),
        tinParameters.maxEdge(),
        heights,
        wanted,
        workers,
        check);
    return heights;
  }

  /** Sets the wanted pixels that lie in triangles whose circles have radii in a range. */
  private void triangulate(
      BinnedPoints points,
      double least,
      double greatest,
      HeightGrid heights,
      IntPredicate wanted,
      Workers workers,
      Runnable check) {
    List<PixelRect> blocks = new ArrayList<>();
    divide(grid.pixels(), points, 2 * greatest, blocks);
    workers.forEach(
        blocks.size(),
        number -> {
          check.run();
          PixelRect block = blocks.get(number);
          IntUnaryOperator inGrid =
              i -> (block.y() + i / block.width()) * grid.width() + block.x() + i % block.width();
          int[] pixels =
              IntStream.range(0, (int) block.area())
                  .filter(i -> wanted.test(inGrid.applyAsInt(i)))
                  .toArray();
          if (pixels.length > 0) {
            float[] found = draw(grid.subGrid(block), points, least, greatest).heights();
            Arrays.stream(pixels).forEach(i -> heights.heights()[inGrid.applyAsInt(i)] = found[i]);
          }
        });
  }

  private HeightGrid draw(RasterGrid block, BinnedPoints points, double least, double greatest) {
    HeightGrid heights = emptyGrid(block);
    double limit = tinParameters.maxEdge() * tinParameters.maxEdge();
    DelaunayTriangles.forEach(
        points.in(block.bounds(2 * greatest)),
        tinParameters.spacing(),
        least,
        greatest,
        (a, b, c) -> {
          if (Math.max(planSquared(a, b), Math.max(planSquared(b, c), planSquared(c, a)))
              <= limit) {
            heights.rasterizeMax(a, b, c);
          }
        });
    return heights;
  }

  private static double planSquared(Vector3dc from, Vector3dc to) {
    return from.distanceSquared(to.x(), to.y(), from.z());
  }

  /** Halves a block while it has many points, and is wide beside its margin. */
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
