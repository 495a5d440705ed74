package org.relievo.viewer.internal.tiles;

import java.util.BitSet;
import java.util.List;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;
import org.relievo.io.Attributes;
import org.relievo.io.Column;
import org.relievo.io.PointBatch;
import org.relievo.io.RelievoException;
import org.relievo.io.Unit;
import org.relievo.io.internal.image.PixelRect;
import org.relievo.io.internal.image.RasterGrid;
import org.relievo.io.internal.util.HeapTrimmer;
import org.relievo.io.internal.util.Progress;
import org.relievo.processing.internal.geometry.HeightGrid;
import org.relievo.processing.internal.terrain.SmrfGroundFilter;
import org.relievo.processing.internal.terrain.TinInterpolator;
import org.relievo.processing.internal.terrain.TinParameters;
import org.relievo.viewer.internal.measure.SceneTriangles;
import org.relievo.viewer.internal.options.Options;
import org.relievo.viewer.internal.options.Settings;
import org.relievo.viewer.internal.scene.PartBounds;
import org.relievo.viewer.internal.scene.PointStream;
import org.relievo.viewer.internal.scene.Scene;

/** Interpolates the ground, or the highest surface, on any grid within the memory. */
final class TerrainModel {
  private static final int GROUND = 2;

  /** The ground is taken to be no more than so many times sparser than the whole cloud. */
  private static final double SPARSEST = 3;

  private static final int POINT_BYTES = 64;
  private static final int FILTER_CELL_BYTES = 40;

  private final Atlas atlas;
  private final boolean highest;
  private final BitSet surface;
  private final BitSet filtered = new BitSet();
  private final double metre;
  private final TinParameters tinParameters;
  private final long memory;

  /** The longest side of a triangle is 0 if it is to be chosen. */
  TerrainModel(Atlas atlas, boolean highest, double resolution, double longest, Settings settings) {
    this.atlas = atlas;
    this.highest = highest;
    Scene scene = atlas.scene();
    Unit unit = scene.frame().unit();
    metre = unit == null ? 1 : 1 / unit.size();
    memory = settings.get(Options.MEMORY) / 2;
    BitSet named = settings.get(Options.CLASS).orElse(null);
    surface = named != null ? named : BitSet.valueOf(new long[] {1 << GROUND});
    long points =
        surface.stream()
            .filter(code -> code < atlas.counts().length)
            .mapToLong(code -> atlas.counts()[code])
            .sum();
    if (points == 0 && named != null && !highest && !scene.hasMeshes()) {
      throw new RelievoException(
          scene.name()
              + ": has no points of those classes; see relievo info, or leave out --class to have the ground found");
    }
    for (int layer = 0; named == null && !highest && layer < scene.layers().size(); layer++) {
      BitSet own = atlas.classes().get(layer);
      // In a classified survey, a file of only water or roofs truly has no ground.
      filtered.set(
          layer,
          scene.layers().get(layer).mesh() == null
              && !own.isEmpty()
              && (points == 0 || own.length() <= GROUND));
    }
    double thinning =
        highest || !filtered.isEmpty() || points == 0
            ? 1
            : Math.sqrt(atlas.statistics().occupiedCells().pointCount() / (double) points);
    tinParameters =
        TinParameters.of(
            atlas.statistics().spacing().typical() * Math.min(SPARSEST, thinning),
            resolution,
            longest,
            metre,
            highest);
  }

  double reach() {
    return tinParameters.margin()
        + (filtered.isEmpty() ? 0 : SmrfGroundFilter.margin(tinParameters.spacing(), metre));
  }

  String decisions() {
    return tinParameters + " " + filtered.isEmpty() + " " + (atlas.counts()[GROUND] > 0);
  }

  List<String> warnings() {
    if (filtered.isEmpty()) {
      return List.of();
    }
    Scene some =
        atlas.scene().withLayers(filtered.stream().mapToObj(atlas.scene().layers()::get).toList());
    String unit = some.frame().unit() == null ? ", taking its unit for metres" : "";
    return List.of(
        some.name()
            + ": has no points classified as ground, so the ground was found with the simple morphological filter (SMRF)"
            + unit);
  }

  /** In the working unit. */
  HeightGrid heights(RasterGrid grid, Progress progress) {
    HeightGrid heights = TinInterpolator.emptyGrid(grid);
    fill(heights, grid, grid.pixels(), progress);
    new SceneTriangles(atlas.scene()).forEach(heights::rasterizeMax);
    return heights;
  }

  private void fill(HeightGrid heights, RasterGrid grid, PixelRect window, Progress progress) {
    RasterGrid part = grid.subGrid(window);
    double[] box = part.bounds(reach());
    double points = atlas.feed().extents().pointsIn(box);
    if (points == 0 || !atlas.scene().hasClouds()) {
      return;
    }
    double area = (box[3] - box[0]) * (box[4] - box[1]);
    double bytes =
        POINT_BYTES
            * (tinParameters.thinsPoints()
                ? area / (tinParameters.spacing() * tinParameters.spacing())
                : points);
    bytes +=
        filtered.isEmpty()
            ? 0
            : FILTER_CELL_BYTES
                * area
                / Math.pow(SmrfGroundFilter.cellSize(tinParameters.spacing(), metre), 2);
    // Narrower than its margins, a window would save little and read much.
    if (bytes > memory
        && Math.max(window.width(), window.height()) * grid.resolution() > 2 * reach()) {
      window.halves().forEach(half -> fill(heights, grid, half, progress));
    } else {
      HeapTrimmer.tidy();
      window.copyOverlap(
          interpolate(part, progress).heights(), grid.pixels(), heights.heights(), 1);
    }
  }

  private HeightGrid interpolate(RasterGrid grid, Progress progress) {
    SmrfGroundFilter filter =
        filtered.isEmpty()
            ? null
            : new SmrfGroundFilter(grid.bounds(reach()), tinParameters.spacing(), metre);
    if (filter != null) {
      read(grid.bounds(reach()), (layer, batch) -> filter.add(batch), progress);
      filter.findGround();
    }
    TinInterpolator tinInterpolator = new TinInterpolator(grid, tinParameters);
    read(
        grid.bounds(tinParameters.margin()),
        (layer, batch) ->
            tinInterpolator.add(batch, onSurface(batch, filtered.get(layer) ? filter : null)),
        progress);
    return tinInterpolator.interpolate(
        atlas.feed().workers(), () -> progress.report("Triangulating", 0, 1));
  }

  private IntPredicate onSurface(PointBatch batch, @Nullable SmrfGroundFilter filter) {
    if (filter != null) {
      return i -> filter.isGround(batch.x()[i], batch.y()[i], batch.z()[i]);
    }
    Column codes = batch.find(Attributes.CLASSIFICATION);
    return i -> highest || (codes != null && surface.get((int) codes.get(i) & 0xff));
  }

  private void read(double[] box, PointStream.BatchSink sink, Progress progress) {
    atlas
        .feed()
        .within(part -> PartBounds.meetInPlan(part, box), progress)
        .readClouds("Reading", () -> sink);
  }
}
