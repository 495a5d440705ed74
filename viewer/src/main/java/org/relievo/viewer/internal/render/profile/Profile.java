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
 * A section's points, to plot. Heights are in the working frame.
 *
 * @param dots all of them, or if they are too many, one from each small square of the plot
 * @param cuts through meshes: a station and a height, twice
 * @param points how many there are before any is left out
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

  /**
   * Reads a section's points. They come farthest from the line first, which is the order to draw
   * them in.
   */
  public static Profile of(CrossSection section, SceneColors colors, int maxDots, JobContext job) {
    ProfileThinning thinning = new ProfileThinning(section.line().length(), maxDots);
    List<String> columns = section.scene().colorColumnsAnd(List.of());
    long points = section.read(columns, job, found -> thinning.add(dots(found, colors)));
    List<double[]> cuts = section.cuts();
    DoubleSummaryStatistics heights = thinning.heights;
    for (double[] cut : cuts) {
      heights.accept(cut[1]);
      heights.accept(cut[3]);
    }
    List<ProfilePoint> dots =
        thinning.kept.values().stream().sorted(ProfileThinning.NEAREST.reversed()).toList();
    return new Profile(section, dots, cuts, points, heights.getMin(), heights.getMax());
  }

  private static List<ProfilePoint> dots(CrossSection.SectionBatch found, SceneColors coloring) {
    PointBatch points = found.working();
    int[] every = IntStream.range(0, points.size()).toArray();
    int[] colors = new int[every.length];
    coloring.colorizer(found.layer()).paint(points, every, every.length, colors);
    List<ProfilePoint> dots = new ArrayList<>(every.length);
    for (int i : every) {
      double station = found.stations()[i];
      dots.add(
          new ProfilePoint(
              station, found.offsets()[i], points.x()[i], points.y()[i], points.z()[i], colors[i]));
    }
    return dots;
  }

  public boolean isEmpty() {
    return dots.isEmpty() && cuts.isEmpty();
  }

  /**
   * Keeps the point nearest to the line in each cell, and doubles the cells until they are few
   * enough. So a lone wire survives beside dense ground, and order makes no difference.
   */
  private static final class ProfileThinning {
    static final Comparator<ProfilePoint> NEAREST =
        Comparator.<ProfilePoint>comparingDouble(dot -> Math.abs(dot.offset))
            .thenComparingDouble(ProfilePoint::station)
            .thenComparingDouble(ProfilePoint::z)
            .thenComparingInt(ProfilePoint::color);

    /** Plots are mostly stretched in height, so cells are this much lower than long. */
    private static final int FLATTER = 8;

    private final DoubleSummaryStatistics heights = new DoubleSummaryStatistics();
    private final int most;
    private Map<PlotCell, ProfilePoint> kept = new HashMap<>();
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

    ProfileThinning(double length, int most) {
      this.most = most;
      side = Math.scalb(1.0, Math.getExponent(length) - 22);
    }

    synchronized void add(List<ProfilePoint> dots) {
      for (ProfilePoint dot : dots) {
        heights.accept(dot.z);
        keep(dot);
      }
      while (kept.size() > most) {
        Collection<ProfilePoint> finer = kept.values();
        kept = new HashMap<>();
        side *= 2;
        finer.forEach(this::keep);
      }
    }

    private void keep(ProfilePoint dot) {
      PlotCell cell =
          new PlotCell((long) (dot.station / side), (long) Math.floor(dot.z * FLATTER / side));
      kept.merge(cell, dot, (one, other) -> NEAREST.compare(one, other) <= 0 ? one : other);
    }
  }
}
