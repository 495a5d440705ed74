package org.relievo.viewer.internal.profile;

import java.util.Collection;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.relievo.io.PointBatch;
import org.relievo.io.internal.Workers;
import org.relievo.viewer.internal.color.Coloring;
import org.relievo.viewer.internal.scene.Progress;

/**
 * A section's points, to plot. Heights are in the working frame.
 *
 * @param dots all of them, or if they are too many, one from each small square of the plot
 * @param cuts through meshes: a station and a height, twice
 * @param points how many there are before any is left out
 */
public record Profile(
    Section section, List<Dot> dots, List<double[]> cuts, long points, double low, double high) {
  /** One point. Its colour is 0xRRGGBB. */
  public record Dot(double station, double offset, double x, double y, double z, int color) {}

  /** Reads the section through. The dots come farthest from the line first, as they are drawn. */
  public static Profile of(
      Section section, Coloring coloring, int mostDots, Workers workers, Progress progress) {
    Thinning thinning = new Thinning(section.line().length(), mostDots);
    long points =
        section.read(
            coloring.columns(), workers, progress, found -> thinning.add(dots(found, coloring)));
    List<double[]> cuts = section.cuts();
    DoubleSummaryStatistics heights = thinning.heights;
    for (double[] cut : cuts) {
      heights.accept(cut[1]);
      heights.accept(cut[3]);
    }
    List<Dot> dots = thinning.kept.values().stream().sorted(Thinning.NEAREST.reversed()).toList();
    return new Profile(section, dots, cuts, points, heights.getMin(), heights.getMax());
  }

  private static List<Dot> dots(Section.Found found, Coloring coloring) {
    PointBatch points = found.working();
    int[] every = IntStream.range(0, points.size()).toArray();
    int[] colors = new int[every.length];
    coloring.painter(found.layer()).paint(points, every, every.length, colors);
    return IntStream.of(every)
        .mapToObj(
            i ->
                new Dot(
                    found.stations()[i],
                    found.offsets()[i],
                    points.x()[i],
                    points.y()[i],
                    points.z()[i],
                    colors[i]))
        .toList();
  }

  public boolean isEmpty() {
    return dots.isEmpty() && cuts.isEmpty();
  }

  /**
   * Keeps the point nearest to the line in each cell, and doubles the cells until they are few
   * enough. So a lone wire survives beside dense ground, and order makes no difference.
   */
  private static final class Thinning {
    static final Comparator<Dot> NEAREST =
        Comparator.<Dot>comparingDouble(dot -> Math.abs(dot.offset))
            .thenComparingDouble(Dot::station)
            .thenComparingDouble(Dot::z)
            .thenComparingInt(Dot::color);

    /** Plots are mostly stretched in height, so cells are this much lower than long. */
    private static final int FLATTER = 8;

    private final DoubleSummaryStatistics heights = new DoubleSummaryStatistics();
    private final int most;
    private Map<Cell, Dot> kept = new HashMap<>();
    private double side;

    private record Cell(long along, long up) {
      @Override
      public int hashCode() {
        return Long.hashCode((along * 0x9e3779b97f4a7c15L + up) * 0xd6e8feb86659fd93L);
      }

      @Override
      public boolean equals(@Nullable Object other) {
        return other instanceof Cell cell && along == cell.along && up == cell.up;
      }
    }

    Thinning(double length, int most) {
      this.most = most;
      side = Math.scalb(1.0, Math.getExponent(length) - 22);
    }

    synchronized void add(List<Dot> dots) {
      for (Dot dot : dots) {
        heights.accept(dot.z);
        keep(dot);
      }
      while (kept.size() > most) {
        Collection<Dot> finer = kept.values();
        kept = new HashMap<>();
        side *= 2;
        finer.forEach(this::keep);
      }
    }

    private void keep(Dot dot) {
      Cell cell = new Cell((long) (dot.station / side), (long) Math.floor(dot.z * FLATTER / side));
      kept.merge(cell, dot, (one, other) -> NEAREST.compare(one, other) <= 0 ? one : other);
    }
  }
}
