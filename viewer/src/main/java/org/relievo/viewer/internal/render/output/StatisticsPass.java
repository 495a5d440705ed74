package org.relievo.viewer.internal.render.output;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import org.relievo.io.PointBatch;
import org.relievo.io.PointSource;
import org.relievo.io.RelievoException;
import org.relievo.io.Unit;
import org.relievo.io.internal.util.BoundsBuilder;
import org.relievo.io.internal.util.Progress;
import org.relievo.io.internal.util.Workers;
import org.relievo.processing.internal.features.DerivedSources;
import org.relievo.processing.internal.features.FeatureContext;
import org.relievo.processing.internal.features.FeatureRequest;
import org.relievo.processing.internal.features.NormalOrientation;
import org.relievo.processing.internal.features.PointFeature;
import org.relievo.processing.internal.stats.DensityGrid;
import org.relievo.processing.internal.stats.OccupiedCells;
import org.relievo.viewer.internal.measure.Measurement;
import org.relievo.viewer.internal.measure.Measurements;
import org.relievo.viewer.internal.measure.Measurer;
import org.relievo.viewer.internal.options.MachineSettings;
import org.relievo.viewer.internal.options.Options;
import org.relievo.viewer.internal.options.PrintSettings;
import org.relievo.viewer.internal.options.Settings;
import org.relievo.viewer.internal.render.FrameState;
import org.relievo.viewer.internal.render.RenderDiagnostics;
import org.relievo.viewer.internal.render.camera.Camera;
import org.relievo.viewer.internal.render.camera.CameraFit;
import org.relievo.viewer.internal.render.camera.FitBounds;
import org.relievo.viewer.internal.render.color.ColorSource;
import org.relievo.viewer.internal.render.color.ColorStatistics;
import org.relievo.viewer.internal.render.color.SceneColors;
import org.relievo.viewer.internal.render.raster.GeometryPass;
import org.relievo.viewer.internal.render.raster.PointShading;
import org.relievo.viewer.internal.scene.DegreeCoordinates;
import org.relievo.viewer.internal.scene.PointStream;
import org.relievo.viewer.internal.scene.Scene;

/** Reads a scene through to decide its camera, colour range and point sizes. */
public final class StatisticsPass implements AutoCloseable {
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
  private record Reading(SceneStatistics statistics, PointStream feed) {}

  public StatisticsPass(Settings settings, Progress progress) {
    this(PrintSettings.applied(settings), progress, settings.get(Options.MEMORY));
  }

  private StatisticsPass(Settings settings, Progress progress, long memory) {
    this.settings = settings;
    this.workers = MachineSettings.workers(settings);
    this.progress = progress;
    this.memory = memory;
  }

  /** The summary of sources that hold all that the colours need. It keeps none of their points. */
  public static SceneStatistics summarise(
      List<PointSource> sources, Settings settings, Progress progress) {
    try (StatisticsPass statisticsPass = new StatisticsPass(settings, progress, 0)) {
      return statisticsPass.read(sources).statistics;
    }
  }

  /** The shot lasts until the survey is closed. */
  public FrameState shoot(List<PointSource> sources) {
    Reading reading = read(sources);
    SceneStatistics statistics = reading.statistics;
    Scene scene = statistics.scene();
    Measurer measurer = new Measurer(scene, box -> reading.feed, Measurer.toleranceOf(settings));
    Measurements measurements = Measurements.of(settings, measurer::measure);
    Measurement reference = measurements.reference();
    if (reference != null
        && reference.trouble() != null
        && Measurements.colorsByFlatness(settings)) {
      throw new RelievoException(scene.name() + ": " + reference.trouble());
    }
    FitBounds subject = SceneStatistics.facing(statistics.subject(settings), reference);
    Camera camera = CameraFit.fit(subject, settings, scene.frame());
    List<String> doubts =
        new ArrayList<>(
            RenderDiagnostics.about(
                scene, statistics.occupiedCells(), camera, settings.get(Options.SIZE)));
    doubts.addAll(measurements.troubles());
    return statistics.shot(
        reading.feed,
        camera,
        new SceneColors(statistics.colors(), scene, statistics.tally(), settings, reference),
        subject,
        measurements,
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
      return unit.isAngle() ? DegreeCoordinates.flatten(scene, workers, progress) : scene;
    }
    boolean mayBeDegrees = Math.abs(within[0]) <= 360 && Math.abs(within[1]) <= 90;
    return mayBeDegrees
        ? summarise(sources, settings.without(Options.COLOR), progress).scene()
        : scene;
  }

  /** The columns that drawing takes, given those of the colours. */
  public static List<String> columns(List<String> ofColors, Settings settings) {
    List<String> columns = new ArrayList<>(ofColors);
    if (GeometryPass.lightsPoints(settings)) {
      columns.addAll(PointShading.NORMAL_COLUMNS);
    }
    return columns;
  }

  private Reading read(List<PointSource> sources) {
    Scene scene = Scene.of(sources, settings);
    Unit unit = scene.frame().unit();
    if (unit != null && unit.isAngle()) {
      return read(DegreeCoordinates.flatten(scene, workers, progress), false);
    }
    return read(scene, unit == null);
  }

  private Reading read(Scene stated, boolean mayBeDegrees) {
    Scene scene = withFeature(stated);
    ColorSource colors = ColorSource.of(settings.get(Options.COLOR), scene);
    PointStream feed =
        new PointStream(scene, columns(colors.columns(), settings), workers, memory, progress);
    // A map is anchored to the world, as its tiles are, and needs its true bounds.
    boolean map = PrintSettings.isMap(settings);
    double[] anchor = !map && dearPoints(scene) <= MOST_DEAR_POINTS ? corner(feed) : new double[3];
    List<Tally> tallies =
        (map ? feed.within(box -> true, progress) : feed)
            .readAll(
                "Reading",
                () ->
                    new Tally(
                        new DensityGrid(anchor), new ColorStatistics(colors, scene, anchor[2])));
    Tally all = tallies.get(0);
    for (Tally other : tallies.subList(1, tallies.size())) {
      all.grid.add(other.grid);
      all.colors.add(other.colors);
    }
    OccupiedCells occupiedCells = all.grid.occupancy();
    if (occupiedCells.size() == 0) {
      throw nothingToDraw(scene);
    }
    if (mayBeDegrees
        && !scene.frame().yUp()
        && new FitBounds(occupiedCells, 1, !scene.hasClouds()).aspect()
            > DegreeCoordinates.NEEDLE_ASPECT) {
      return read(DegreeCoordinates.flatten(stated, workers, progress), false);
    }
    return new Reading(
        new SceneStatistics(scene, occupiedCells, all.grid.spacing(), colors, all.colors), feed);
  }

  /** The feature that the settings colour by, unless the files already hold it; otherwise null. */
  public static @Nullable PointFeature lackingFeature(Scene scene, Settings settings) {
    PointFeature feature = PointFeature.named(settings.get(Options.COLOR).toLowerCase(Locale.ROOT));
    return feature == null || ColorSource.allHave(scene, feature.attributeName()) ? null : feature;
  }

  /** The scene's layers with a feature added. */
  public static DerivedSources derive(
      Scene scene, PointFeature feature, Settings settings, long memory, Progress progress) {
    return DerivedSources.of(
        new FeatureContext(
            scene.layers(),
            scene.filter(),
            scene.frame()::apply,
            scene.frame().yUp(),
            memory,
            MachineSettings.workers(settings),
            progress),
        new FeatureRequest(
            false,
            List.of(feature),
            settings.get(Options.NEIGHBORS),
            NormalOrientation.OrientationMode.AUTO));
  }

  private Scene withFeature(Scene scene) {
    PointFeature feature = lackingFeature(scene, settings);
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

  private static double[] corner(PointStream feed) {
    BoundsBuilder all = new BoundsBuilder();
    for (Extent extent : feed.readAll("Opening", () -> new Extent(new BoundsBuilder()))) {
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

  private record Extent(BoundsBuilder bounds) implements PointStream.BatchSink {
    @Override
    public void accept(int layer, PointBatch batch) {
      bounds.add(batch);
    }
  }

  private record Tally(DensityGrid grid, ColorStatistics colors) implements PointStream.BatchSink {
    @Override
    public void accept(int layer, PointBatch batch) {
      grid.add(batch);
      colors.add(layer, batch);
    }
  }
}
