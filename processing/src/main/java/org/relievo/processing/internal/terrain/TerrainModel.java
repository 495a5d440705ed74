package org.relievo.processing.internal.terrain;

import java.util.BitSet;
import java.util.List;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;
import org.relievo.io.Attributes;
import org.relievo.io.Column;
import org.relievo.io.PointBatch;
import org.relievo.io.PointSource;
import org.relievo.io.RelievoException;
import org.relievo.io.internal.format.geotiff.DemFile;
import org.relievo.io.internal.format.geotiff.GeoTiffFormat;
import org.relievo.io.internal.image.PixelRect;
import org.relievo.io.internal.image.RasterGrid;
import org.relievo.io.internal.util.BoundingBox;
import org.relievo.io.internal.util.HeapTrimmer;
import org.relievo.io.internal.util.MemoryBudget;
import org.relievo.io.internal.util.Progress;
import org.relievo.processing.internal.geometry.HeightGrid;
import org.relievo.processing.internal.measure.SceneTriangles;
import org.relievo.processing.internal.scene.PointStream;
import org.relievo.processing.internal.scene.Scene;
import org.relievo.processing.internal.stats.SceneStatistics;

/**
 * Interpolates the ground, or the highest surface, on any grid. A grid that needs more than the
 * memory budget is done in pieces. Layers with no ground class go through the {@link GroundFilter}.
 * DEMs are resampled, and are triangulated only if they are reprojected or their holes are to be
 * filled.
 */
public final class TerrainModel {
  private static final int GROUND_CLASS = 2;

  /** The ground points' spacing is assumed to be at most this many times the whole cloud's. */
  private static final double MAX_GROUND_SPACING_RATIO = 3;

  private static final int POINT_BYTES = 64;
  private static final int FILTER_CELL_BYTES = 40;

  private final SceneStatistics statistics;
  private final PointStream stream;
  private final long groundPoints;

  /** The most points that the surface may have in the whole scene. */
  private final long surfacePoints;

  private final boolean highest;
  private final BitSet surfaceClasses;
  private final BitSet unclassifiedLayers = new BitSet();
  private final BitSet demLayers = new BitSet();
  private final BitSet triangulatedLayers = new BitSet();
  private final @Nullable DemResampler dems;
  private final double meter;
  private final TinParameters parameters;
  private final long memory;

  /**
   * Which surface to interpolate, and how finely.
   *
   * @param highest whether it is the highest surface (a DSM), and not the ground
   * @param classes the classes that count as ground, or null for class 2 or else a ground filter
   * @param maxEdge the longest side of a triangle, or 0 to choose it
   */
  public record SurfaceRequest(
      boolean highest, @Nullable BitSet classes, double resolution, double maxEdge) {}

  /** A model of a map's scene, read from a stream that knows the bounds of its parts. */
  public TerrainModel(
      SceneStatistics statistics, PointStream stream, MemoryBudget budget, SurfaceRequest request) {
    this.statistics = statistics;
    this.stream = stream;
    highest = request.highest;
    groundPoints = statistics.pointsOfClass(GROUND_CLASS);
    Scene scene = statistics.scene();
    meter = scene.frame().unitsPerMeter();
    dems =
        request.maxEdge > 0 || scene.frame().yUp()
            ? null
            : new DemResampler(scene, budget.forDemBlocks(), stream.job().workers());
    sortLayers(scene);
    memory = budget.forTerrain();
    BitSet chosen = request.classes;
    surfaceClasses = chosen != null ? chosen : BitSet.valueOf(new long[] {1 << GROUND_CLASS});
    long points = surfaceClasses.stream().mapToLong(statistics::pointsOfClass).sum();
    if (points == 0 && chosen != null && !highest && !scene.hasMeshes()) {
      throw new RelievoException(
          scene.name()
              + ": has no points of those classes; see relievo info, or leave out --class to have the ground found");
    }
    if (chosen == null && !highest) {
      findUnclassified(scene, points);
    }
    boolean usesAll =
        highest
            || !unclassifiedLayers.isEmpty()
            || points == 0
            || triangulatedLayers.intersects(demLayers);
    surfacePoints = usesAll ? statistics.pointCount() : points;
    double spacingRatio = usesAll ? 1 : Math.sqrt(statistics.pointCount() / (double) points);
    double spacing =
        statistics.spacing().typical() * Math.min(MAX_GROUND_SPACING_RATIO, spacingRatio);
    parameters = TinParameters.of(spacing, request.resolution, request.maxEdge, meter, highest);
  }

  private void findUnclassified(Scene scene, long points) {
    for (int layer = 0; layer < scene.layers().size(); layer++) {
      BitSet classes = statistics.classesOf(layer);
      // In a classified survey, a file of only water or roofs truly has no ground.
      boolean lacksGround = !classes.isEmpty() && (points == 0 || classes.length() <= GROUND_CLASS);
      unclassifiedLayers.set(
          layer, lacksGround && scene.layer(layer).mesh() == null && !demLayers.get(layer));
    }
  }

  private void sortLayers(Scene scene) {
    for (int i = 0; i < scene.layers().size(); i++) {
      PointSource source = scene.layer(i).source();
      if (GeoTiffFormat.isOrthophoto(source)) {
        throw new RelievoException(
            source.name() + ": is a picture, which has no heights; give a scan or a DEM");
      }
      demLayers.set(i, GeoTiffFormat.isDem(source));
      triangulatedLayers.set(
          i, source.mesh() == null && (dems == null || DemFile.of(source) == null));
    }
  }

  public double reach() {
    return parameters.margin()
        + (unclassifiedLayers.isEmpty() ? 0 : GroundFilter.margin(parameters.spacing(), meter));
  }

  public String globalParameters() {
    return parameters + " " + unclassifiedLayers.isEmpty() + " " + (groundPoints > 0);
  }

  public List<String> warnings() {
    if (unclassifiedLayers.isEmpty()) {
      return List.of();
    }
    Scene scene = statistics.scene();
    Scene unclassified =
        scene.withLayers(unclassifiedLayers.stream().mapToObj(scene::layer).toList());
    String unit = unclassified.frame().unit() == null ? ", taking its unit for metres" : "";
    return List.of(
        unclassified.name()
            + ": has no points classified as ground, so the ground was found with a morphological filter (SMRF) and progressive densification"
            + unit);
  }

  /** The heights on a grid, in the working unit. */
  public HeightGrid heights(RasterGrid grid, Progress progress) {
    HeightGrid heights = TinInterpolator.emptyGrid(grid);
    fill(heights, grid, grid.pixels(), progress);
    if (dems != null) {
      dems.addTo(heights, grid, progress);
    }
    new SceneTriangles(statistics.scene()).forEach(heights::rasterizeMax);
    return heights;
  }

  private void fill(HeightGrid heights, RasterGrid grid, PixelRect window, Progress progress) {
    RasterGrid part = grid.subGrid(window);
    BoundingBox box = part.bounds(reach());
    double points = stream.partBounds().pointsIn(box);
    if (points == 0 || triangulatedLayers.isEmpty()) {
      return;
    }
    double area = box.size(0) * box.size(1);
    double spacing = parameters.spacing();
    double kept =
        parameters.thinsPoints()
            ? area / (spacing * spacing)
            : Math.min(points, (double) surfacePoints);
    double bytes = POINT_BYTES * kept;
    if (!unclassifiedLayers.isEmpty()) {
      bytes += FILTER_CELL_BYTES * area / Math.pow(GroundFilter.cellSize(spacing, meter), 2);
    }
    // Splitting a window that is narrower than its margins would save little memory and read much.
    if (bytes > memory
        && Math.max(window.width(), window.height()) * grid.resolution() > 2 * reach()) {
      window.halves().forEach(half -> fill(heights, grid, half, progress));
    } else {
      HeapTrimmer.collectIfNeeded();
      window.copyOverlap(
          interpolate(part, progress).heights(), grid.pixels(), heights.heights(), 1);
    }
  }

  private HeightGrid interpolate(RasterGrid grid, Progress progress) {
    BoundingBox box = grid.bounds(reach());
    GroundFilter filter =
        unclassifiedLayers.isEmpty() ? null : new GroundFilter(box, parameters.spacing(), meter);
    if (filter != null) {
      read(box, (layer, batch) -> filter.add(batch), progress);
      filter.findGround();
    }
    TinInterpolator tin = new TinInterpolator(grid, parameters);
    if (filter != null) {
      tin.add(filter.groundBeneathWideRoofs(), i -> true);
    }
    PointStream.BatchSink sink =
        (layer, batch) ->
            tin.add(
                batch,
                demLayers.get(layer)
                    ? i -> true
                    : onSurface(batch, unclassifiedLayers.get(layer) ? filter : null));
    read(grid.bounds(parameters.margin()), sink, progress);
    return tin.interpolate(stream.job().workers(), () -> progress.report("Triangulating", 0, 1));
  }

  private IntPredicate onSurface(PointBatch batch, @Nullable GroundFilter filter) {
    if (filter != null) {
      return i -> filter.isGround(batch.x()[i], batch.y()[i], batch.z()[i]);
    }
    Column classes = batch.find(Attributes.CLASSIFICATION);
    return i -> highest || (classes != null && surfaceClasses.get((int) classes.get(i) & 0xff));
  }

  private void read(BoundingBox box, PointStream.BatchSink sink, Progress progress) {
    PointStream.BatchSink triangulated =
        (layer, batch) -> {
          if (triangulatedLayers.get(layer)) {
            sink.accept(layer, batch);
          }
        };
    stream.culledBy(box::intersectsInPlan, progress).readClouds("Reading", () -> triangulated);
  }
}
