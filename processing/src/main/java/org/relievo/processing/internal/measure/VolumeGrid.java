package org.relievo.processing.internal.measure;

import java.util.BitSet;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.relievo.processing.internal.measure.CutFillVolume.PointUse;
import org.relievo.processing.internal.measure.CutFillVolume.SurfaceOverlap;

/** Sums a volume over square cells, and chooses between two surfaces where they overlap. */
final class VolumeGrid {
  /** Two surfaces over a smaller fraction of the area go unreported. */
  private static final double MIN_OVERLAP = 0.005;

  private final VolumeOutline outline;
  private final SurfaceCells cells;
  private final double[] areas;

  private VolumeGrid(VolumeOutline outline, SurfaceCells cells) {
    this.outline = outline;
    this.cells = cells;
    areas = cells.grid.areas();
  }

  /** Throws if nothing lies in the outline. Points count only where no triangle does. */
  static CutFillVolume measure(
      VolumeOutline outline, RereadablePoints points, @Nullable TriangleSource meshes) {
    CloudSurface cloud = CloudSurface.read(outline, points);
    SurfaceCells mesh =
        meshes == null
            ? null
            : MeshSurface.read(outline, OutlineGrid.of(outline.polygon, 0), meshes);
    boolean hasMesh = mesh != null && !mesh.isEmpty();
    SurfaceCells cells = mesh != null && hasMesh ? mesh : cloud.cells;
    if (cells.isEmpty()) {
      throw new UnmeasurableException(
          "no point lies in the outline; move it onto the surface, or check the filters");
    }
    if (hasMesh) {
      if (cloud.pointCount >= VolumeReport.MIN_POINTS && !cloud.cells.isEmpty()) {
        cells.fillFrom(cloud.cells);
      }
      cells.findGaps();
    }
    cells.bridgeGaps();
    StrayFilter strays = cloud.strays;
    PointUse use =
        new PointUse(
            cloud.pointCount,
            strays.strayPoints(),
            strays.strayFraction(),
            strays.secondSurfacePoints());
    boolean usesPoints = !hasMesh || cloud.pointCount >= VolumeReport.MIN_POINTS;
    return new VolumeGrid(outline, cells).total(usesPoints ? use : null, hasMesh, strays.link);
  }

  private CutFillVolume total(@Nullable PointUse points, boolean isMesh, double link) {
    double doubled = fraction(cells.doubled);
    boolean usesUpper = cells.doubled.isEmpty() || prefersUpper(isMesh, link);
    double[] heights = usesUpper ? cells.upper : cells.lower;
    double[] other = usesUpper ? cells.lower : cells.upper;
    return new CutFillVolume(
        integral(at -> Math.max(0, heights[at]) + cells.cancelled[at]),
        integral(at -> Math.max(0, -heights[at]) + cells.cancelled[at]),
        outline.polygon.area(),
        fraction(cells.gaps),
        fraction(cells.scattered),
        points,
        doubled < MIN_OVERLAP
            ? null
            : new SurfaceOverlap(doubled, usesUpper, integral(at -> other[at])));
  }

  private double integral(IntToDoubleFunction value) {
    double sum = 0;
    for (int at = 0; at < areas.length; at++) {
      sum += areas[at] * value.applyAsDouble(at);
    }
    return sum;
  }

  private double fraction(BitSet some) {
    return some.stream().mapToDouble(at -> areas[at]).sum() / outline.polygon.area();
  }

  /**
   * Chooses the surface on which the outline lies. If both do, and they merge as a pile does with
   * the ground before it, it is the one farther from the base. If they never merge, one is a roof.
   */
  private boolean prefersUpper(boolean isMesh, double link) {
    OutlineGrid grid = cells.grid;
    int[] rim =
        cells.doubled.stream()
            .filter(at -> outline.isNearEdge(grid.centerX(at), grid.centerY(at), 2 * grid.size()))
            .toArray();
    if (rim.length > 0) {
      double upperMisfit = quantile(IntStream.of(rim), at -> misfit(cells.upper, at), 0.5);
      double lowerMisfit = quantile(IntStream.of(rim), at -> misfit(cells.lower, at), 0.5);
      if (Math.abs(upperMisfit - lowerMisfit) > outline.meetingDistance) {
        return upperMisfit < lowerMisfit;
      }
    }
    if (isMesh) {
      return true;
    }
    IntToDoubleFunction separation = at -> cells.upper[at] - cells.lower[at];
    double usual = quantile(cells.doubled.stream(), separation, 0.5);
    boolean merge = quantile(cells.doubled.stream(), separation, 0.02) <= Math.max(link, usual / 3);
    double farther = integral(at -> Math.abs(cells.upper[at]) - Math.abs(cells.lower[at]));
    return merge ? farther >= 0 : farther < 0;
  }

  /** The distance in a cell between a surface and that stretched across the corners. */
  private double misfit(double[] heights, int cell) {
    double x = cells.grid.centerX(cell);
    double y = cells.grid.centerY(cell);
    return Math.abs(heights[cell] + outline.baseAt(x, y) - outline.heightAt(x, y));
  }

  private static double quantile(IntStream cells, IntToDoubleFunction value, double fraction) {
    double[] sorted = cells.mapToDouble(value).sorted().toArray();
    return sorted[(int) (fraction * sorted.length)];
  }
}
