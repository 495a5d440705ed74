package org.relievo.viewer.internal.scene;

import java.util.List;
import org.relievo.io.PointBatch;
import org.relievo.io.internal.util.Progress;
import org.relievo.io.internal.util.Workers;
import org.relievo.processing.internal.geometry.LocalProjection;
import org.relievo.processing.internal.stats.Histogram;

/** Gives a scene whose positions are longitudes and latitudes a frame in metres. */
public final class DegreeCoordinates {
  /** A scene in unknown units that is so many times taller than wide is a needle. */
  public static final double NEEDLE_ASPECT = 50;

  private static final double TAIL = 0.02;

  private DegreeCoordinates() {}

  /**
   * Reads the scene through, and returns it with a local map if its positions can be degrees: as
   * its CRS says, or, with no unit stated, as its being a needle suggests.
   */
  public static Scene flatten(Scene scene, Workers workers, Progress progress) {
    List<PlanHistograms> spreads =
        new PointStream(scene, List.of(), workers, 0, progress)
            .readAll("Opening", PlanHistograms::new);
    PlanHistograms all = spreads.get(0);
    for (PlanHistograms other : spreads.subList(1, spreads.size())) {
      all.x.add(other.x);
      all.y.add(other.y);
    }
    WorkingFrame frame = scene.frame();
    double size = frame.unit() == null ? 1 : frame.unit().size();
    boolean possible =
        within(all.x, -360 / size, 360 / size) && within(all.y, -90 / size, 90 / size);
    LocalProjection map =
        new LocalProjection(all.x.quantile(0.5) * size, all.y.quantile(0.5) * size);
    if (frame.unit() != null) {
      return possible || all.x.isEmpty()
          ? scene.in(frame.flattenedBy(map), null)
          : scene.in(
              WorkingFrame.of(null, frame.yUp()),
              "its CRS is in degrees but its coordinates are not; give the right one with --crs");
    }
    boolean hasWidth =
        all.x.quantile(0) < all.x.quantile(1) && all.y.quantile(0) < all.y.quantile(1);
    return possible && hasWidth
        ? scene.in(
            frame.flattenedBy(map),
            "states no CRS, and is taken to be in degrees with heights in metres; say so with"
                + " --crs EPSG:4326, or otherwise with a unit such as --crs metre")
        : scene;
  }

  private static boolean within(Histogram values, double least, double most) {
    return values.quantile(TAIL) >= least && values.quantile(1 - TAIL) <= most;
  }

  private static final class PlanHistograms implements PointStream.BatchSink {
    private final Histogram x = new Histogram(0);
    private final Histogram y = new Histogram(0);

    @Override
    public void accept(int layer, PointBatch batch) {
      x.add(batch.x(), batch.size());
      y.add(batch.y(), batch.size());
    }
  }
}
