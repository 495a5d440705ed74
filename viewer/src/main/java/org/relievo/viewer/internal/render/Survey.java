package org.relievo.viewer.internal.render;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import org.relievo.io.PointBatch;
import org.relievo.io.PointSource;
import org.relievo.io.RelievoException;
import org.relievo.io.Unit;
import org.relievo.io.internal.Workers;
import org.relievo.processing.internal.features.DerivedSources;
import org.relievo.processing.internal.features.Feature;
import org.relievo.processing.internal.features.Orientation;
import org.relievo.processing.internal.features.Surroundings;
import org.relievo.processing.internal.features.Wanted;
import org.relievo.processing.internal.summary.Bounds;
import org.relievo.processing.internal.summary.CountGrid;
import org.relievo.processing.internal.summary.Occupancy;
import org.relievo.viewer.internal.camera.Camera;
import org.relievo.viewer.internal.camera.CameraFit;
import org.relievo.viewer.internal.camera.Subject;
import org.relievo.viewer.internal.color.ColorSource;
import org.relievo.viewer.internal.color.ColorTally;
import org.relievo.viewer.internal.color.Coloring;
import org.relievo.viewer.internal.measure.Finding;
import org.relievo.viewer.internal.measure.Findings;
import org.relievo.viewer.internal.measure.Measurer;
import org.relievo.viewer.internal.raster.PointDetails;
import org.relievo.viewer.internal.raster.Shot;
import org.relievo.viewer.internal.scene.Degrees;
import org.relievo.viewer.internal.scene.PointFeed;
import org.relievo.viewer.internal.scene.Progress;
import org.relievo.viewer.internal.scene.Scene;
import org.relievo.viewer.internal.settings.Settings;
import org.relievo.viewer.internal.settings.Table;

/** Reads a scene through to decide its camera, colour range and point sizes. */
public final class Survey implements AutoCloseable {
  /**
   * A pass of its own anchors the summary to the data, so that a moved scene gives the very same
   * picture. Past this many points that are dear to decode, the pass would add half to the time,
   * and the anchor is the world's origin instead.
   */
  private static final long MOST_DEAR_POINTS = 8_000_000;

  /** Scans are stored in round steps, which this keeps off the edges of cells. */
  private static final double ANCHOR_OFFSET = 0.0006180339887;

  private final Settings settings;
  private final Workers workers;
  private final Progress progress;
  private final long memory;
  private final List<DerivedSources> derived = new ArrayList<>();

  /** No point is left to draw. */
  public static final class NothingToDrawException extends RelievoException {
    private static final long serialVersionUID = 1;

    NothingToDrawException(String message) {
      super(message);
    }
  }

  /** A summary, and the feed that holds what was dear to decode for it. */
  private record Reading(Summary summary, PointFeed feed) {}

  public Survey(Settings settings, Progress progress) {
    this(Paper.applied(settings), progress, settings.get(Table.MEMORY));
  }

  private Survey(Settings settings, Progress progress, long memory) {
    this.settings = settings;
    this.workers = Machine.workers(settings);
    this.progress = progress;
    this.memory = memory;
  }

  /** The summary of sources that hold all that the colours need. It keeps none of their points. */
  public static Summary summarise(List<PointSource> sources, Settings settings, Progress progress) {
    try (Survey survey = new Survey(settings, progress, 0)) {
      return survey.read(sources).summary;
    }
  }

  /** The shot lasts until the survey is closed. */
  public Shot shoot(List<PointSource> sources) {
    Reading reading = read(sources);
    Summary summary = reading.summary;
    Scene scene = summary.scene();
    Measurer measurer = new Measurer(scene, box -> reading.feed, Measurer.toleranceOf(settings));
    Findings findings = Findings.of(settings, measurer::measure);
    Finding reference = findings.reference();
    if (reference != null && reference.trouble() != null && Findings.colorsByFlatness(settings)) {
      throw new RelievoException(scene.name() + ": " + reference.trouble());
    }
    Subject subject = Summary.facing(summary.subject(settings), reference);
    Camera camera = CameraFit.fit(subject, settings, scene.frame());
    List<String> doubts =
        new ArrayList<>(Doubts.about(scene, summary.occupancy(), camera, settings.get(Table.SIZE)));
    doubts.addAll(findings.troubles());
    return summary.shot(
        reading.feed,
        camera,
        new Coloring(summary.colors(), scene, summary.tally(), settings, reference),
        subject,
        findings,
        doubts);
  }

  /**
   * The scene in the frame that a picture of it would have. Points are read only if that takes it.
   *
   * @param within the file coordinates of a place in the scene
   */
  public Scene place(List<PointSource> sources, double[] within) {
    Scene scene = Scene.of(sources, settings);
    Unit unit = scene.frame().unit();
    if (unit != null) {
      return unit.isAngle() ? Degrees.flatten(scene, workers, progress) : scene;
    }
    boolean mayBeDegrees = Math.abs(within[0]) <= 360 && Math.abs(within[1]) <= 90;
    return mayBeDegrees
        ? summarise(sources, settings.without(Table.COLOR), progress).scene()
        : scene;
  }

  /** The columns that drawing takes, given those of the colours. */
  public static List<String> columns(List<String> ofColors, Settings settings) {
    List<String> columns = new ArrayList<>(ofColors);
    if (Geometry.lightsPoints(settings)) {
      columns.addAll(PointDetails.NORMAL_COLUMNS);
    }
    return columns;
  }

  private Reading read(List<PointSource> sources) {
    Scene scene = Scene.of(sources, settings);
    Unit unit = scene.frame().unit();
    if (unit != null && unit.isAngle()) {
      return read(Degrees.flatten(scene, workers, progress), false);
    }
    return read(scene, unit == null);
  }

  private Reading read(Scene stated, boolean mayBeDegrees) {
    Scene scene = withFeature(stated);
    ColorSource colors = ColorSource.of(settings.get(Table.COLOR), scene);
    PointFeed feed =
        new PointFeed(scene, columns(colors.columns(), settings), workers, memory, progress);
    // A map is anchored to the world, as its tiles are, and needs its true bounds.
    boolean map = Paper.isMap(settings);
    double[] anchor = !map && dearPoints(scene) <= MOST_DEAR_POINTS ? corner(feed) : new double[3];
    List<Tally> tallies =
        (map ? feed.within(box -> true, progress) : feed)
            .readAll(
                "Reading",
                () -> new Tally(new CountGrid(anchor), new ColorTally(colors, scene, anchor[2])));
    Tally all = tallies.get(0);
    for (Tally other : tallies.subList(1, tallies.size())) {
      all.grid.add(other.grid);
      all.colors.add(other.colors);
    }
    Occupancy occupancy = all.grid.occupancy();
    if (occupancy.size() == 0) {
      throw nothingToDraw(scene);
    }
    if (mayBeDegrees
        && !scene.frame().yUp()
        && new Subject(occupancy, 1, !scene.hasClouds()).aspect() > Degrees.NEEDLE_ASPECT) {
      return read(Degrees.flatten(stated, workers, progress), false);
    }
    return new Reading(new Summary(scene, occupancy, all.grid.spacing(), colors, all.colors), feed);
  }

  /** The feature that the settings colour by, unless the files already hold it; otherwise null. */
  public static @Nullable Feature lackingFeature(Scene scene, Settings settings) {
    Feature feature = Feature.named(settings.get(Table.COLOR).toLowerCase(Locale.ROOT));
    return feature == null || ColorSource.allHave(scene, feature.attributeName()) ? null : feature;
  }

  /** The scene's layers with a feature added. */
  public static DerivedSources derive(
      Scene scene, Feature feature, Settings settings, long memory, Progress progress) {
    return DerivedSources.of(
        new Surroundings(
            scene.layers(),
            scene.filter(),
            scene.frame()::apply,
            scene.frame().yUp(),
            memory,
            Machine.workers(settings),
            progress::report),
        new Wanted(false, List.of(feature), settings.get(Table.NEIGHBORS), Orientation.Rule.AUTO));
  }

  private Scene withFeature(Scene scene) {
    Feature feature = lackingFeature(scene, settings);
    if (feature == null) {
      return scene;
    }
    DerivedSources sources = derive(scene, feature, settings, memory, progress);
    derived.add(sources);
    return scene.withLayers(sources.sources());
  }

  @Override
  public void close() {
    for (DerivedSources sources : derived) {
      sources.close();
    }
  }

  private static long dearPoints(Scene scene) {
    long points = 0;
    for (PointSource layer : scene.layers()) {
      points += layer.isCheapToRead() ? 0 : layer.estimatedPoints();
    }
    return points;
  }

  private static double[] corner(PointFeed feed) {
    Bounds all = new Bounds();
    for (Extent extent : feed.readAll("Opening", () -> new Extent(new Bounds()))) {
      all.add(extent.bounds);
    }
    double[] corner = new double[3];
    for (int axis = 0; axis < 3; axis++) {
      // A wild stray would take the digits of every other point with it.
      corner[axis] = Math.abs(all.min(axis)) < 1e9 ? all.min(axis) - ANCHOR_OFFSET : 0;
    }
    return corner;
  }

  public static RelievoException nothingToDraw(Scene scene) {
    String cause = "has no points to draw; check how it was exported";
    if (scene.filter().isSelective()) {
      cause = "no point passes the filters; see relievo info for its classes and bounds";
    } else if (scene.estimatedPoints() > 0 && !scene.filter().keepNoise()) {
      cause = "has no points to draw but withheld, noise or invalid ones; try --noise on";
    }
    return new NothingToDrawException(scene.name() + ": " + cause);
  }

  private record Extent(Bounds bounds) implements PointFeed.Sink {
    @Override
    public void accept(int layer, PointBatch batch) {
      bounds.add(batch);
    }
  }

  private record Tally(CountGrid grid, ColorTally colors) implements PointFeed.Sink {
    @Override
    public void accept(int layer, PointBatch batch) {
      grid.add(batch);
      colors.add(layer, batch);
    }
  }
}
