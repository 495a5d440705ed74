package org.relievo.viewer.internal.render.profile;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.relievo.io.PointBatch;
import org.relievo.io.internal.util.JobContext;
import org.relievo.processing.internal.measure.CrossSection;
import org.relievo.viewer.internal.render.color.SceneColors;

/**
 * The points of a cross-section, ready to plot. Heights are in the working frame.
 *
 * @param dots all the points, or if there are too many, one from each small square of the plot
 * @param cuts the segments cut from meshes, each as the station and height of both ends
 * @param points the number of points before thinning
 */
public record Profile(
    CrossSection section,
    List<ProfilePoint> dots,
    List<double[]> cuts,
    long points,
    double low,
    double high) {
  /** One point. Its colour is 0xRRGGBB. */
  public record ProfilePoint(
      double station, double offset, double x, double y, double z, int color) {}

  /** Reads a section's points in drawing order, which is farthest from the line first. */
  public static Profile of(CrossSection section, SceneColors colors, int maxDots, JobContext job) {
    ProfileThinning thinning = new ProfileThinning(section.line().length(), maxDots);
    List<String> columns = section.scene().colorColumnsAnd(List.of());
    long points = section.read(columns, job, batch -> thinning.add(dots(batch, colors)));
    List<double[]> cuts = section.meshSegments();
    DoubleSummaryStatistics heights = thinning.heights;
    for (double[] cut : cuts) {
      heights.accept(cut[1]);
      heights.accept(cut[3]);
    }
    List<ProfilePoint> dots =
        thinning.cells.values().stream().sorted(ProfileThinning.NEAREST.reversed()).toList();
    return new Profile(section, dots, cuts, points, heights.getMin(), heights.getMax());
  }

  private static List<ProfilePoint> dots(CrossSection.SectionBatch batch, SceneColors sceneColors) {
    PointBatch points = batch.working();
    int[] every = IntStream.range(0, points.size()).toArray();
    int[] colors = new int[every.length];
    sceneColors.colorizer(batch.layer()).colorize(points, every, every.length, colors);
    List<ProfilePoint> dots = new ArrayList<>(every.length);
    for (int i : every) {
      double station = batch.stations()[i];
      dots.add(
          new ProfilePoint(
              station, batch.offsets()[i], points.x()[i], points.y()[i], points.z()[i], colors[i]));
    }
    return dots;
  }

  public boolean isEmpty() {
    return dots.isEmpty() && cuts.isEmpty();
  }

  /**
   * Keeps the point nearest to the line in each cell, and doubles the cell size until few enough
   * remain. A lone wire thus survives beside dense ground, and the input order does not matter.
   */
  private static final class ProfileThinning {
    static final Comparator<ProfilePoint> NEAREST =
        Comparator.<ProfilePoint>comparingDouble(dot -> Math.abs(dot.offset))
            .thenComparingDouble(ProfilePoint::station)
            .thenComparingDouble(ProfilePoint::z)
            .thenComparingInt(ProfilePoint::color);

    /** A cell's length over its height. Cells are flat because plots usually stretch heights. */
    private static final int CELL_ASPECT = 8;

    private final DoubleSummaryStatistics heights = new DoubleSummaryStatistics();
    private final int maxPoints;
    private Map<PlotCell, ProfilePoint> cells = new HashMap<>();
    private double side;

    private record PlotCell(long along, long up) {
      @Override
      public int hashCode() {
        return Long.hashCode((along * 0x9e3779b97f4a7c15L + up) * 0xd6e8feb86659fd93L);
      }

      @Override
      public boolean equals(@Nullable Object other) {
        return other instanceof PlotCell cell && along == cell.along && up == cell.up;
      }
    }

    ProfileThinning(double length, int maxPoints) {
      this.maxPoints = maxPoints;
      side = Math.scalb(1.0, Math.getExponent(length) - 22);
    }

    synchronized void add(List<ProfilePoint> dots) {
      for (ProfilePoint dot : dots) {
        heights.accept(dot.z);
        keep(dot);
      }
      while (cells.size() > maxPoints) {
        Collection<ProfilePoint> finer = cells.values();
        cells = new HashMap<>();
        side *= 2;
        finer.forEach(this::keep);
      }
    }

    private void keep(ProfilePoint dot) {
      PlotCell cell =
          new PlotCell((long) (dot.station / side), (long) Math.floor(dot.z * CELL_ASPECT / side));
      cells.merge(cell, dot, (one, other) -> NEAREST.compare(one, other) <= 0 ? one : other);
    }
  }
}
