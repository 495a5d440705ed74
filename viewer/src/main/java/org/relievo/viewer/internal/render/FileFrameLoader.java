package org.relievo.viewer.internal.render;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.relievo.io.PointSource;
import org.relievo.io.RelievoException;
import org.relievo.io.internal.util.JobContext;
import org.relievo.io.internal.util.Progress;
import org.relievo.io.internal.util.SpillStore;
import org.relievo.processing.internal.features.DerivedSources;
import org.relievo.processing.internal.features.FeatureRequest;
import org.relievo.processing.internal.features.NormalOrientation.OrientationMode;
import org.relievo.processing.internal.features.PointFeature;
import org.relievo.processing.internal.features.PointMask;
import org.relievo.processing.internal.measure.Measurement;
import org.relievo.processing.internal.measure.Measurements;
import org.relievo.processing.internal.measure.Measurer;
import org.relievo.processing.internal.scene.Layer;
import org.relievo.processing.internal.scene.PointStream;
import org.relievo.processing.internal.scene.Scene;
import org.relievo.processing.internal.scene.WorkingFrame;
import org.relievo.processing.internal.stats.NothingToDrawException;
import org.relievo.processing.internal.stats.SceneStatistics;
import org.relievo.processing.internal.stats.StatisticsPass;
import org.relievo.viewer.internal.render.color.ColorSources;

/**
 * Loads one frame straight from a scene's files: it computes any features that the colours need,
 * runs the {@link StatisticsPass}, measures the annotations and builds the {@link FrameState}.
 * Closing it frees the derived columns and the cached points, after which the frame's points cannot
 * be read.
 */
public final class FileFrameLoader implements AutoCloseable {
  private final RenderSettings settings;
  private final JobContext job;
  private final List<DerivedSources> derived = new ArrayList<>();

  private final SpillStore spill = new SpillStore(0, null);

  /**
   * A frame, and the points to draw it from.
   *
   * @param detail chooses among those points, if the frame was loaded for one picture of COPC files
   */
  public record LoadedFrame(FrameState frame, PointStream points, @Nullable CopcDetail detail) {
    public LoadedFrame(FrameState frame, PointStream points) {
      this(frame, points, null);
    }
  }

  public FileFrameLoader(RenderSettings settings, Progress progress) {
    this.settings = settings;
    job = settings.machine().job(progress);
  }

  /** Loads a frame of sources that have just been opened. */
  public LoadedFrame load(List<PointSource> sources) {
    return load(settings.scene().sceneOf(Layer.allOf(sources)));
  }

  /** The same for one picture from the settings' camera, which need not read all of a COPC file. */
  public LoadedFrame loadForOnePicture(List<PointSource> sources) {
    Scene scene = settings.scene().sceneOf(Layer.allOf(sources));
    return loadSample(scene, CopcDetail.of(scene, settings));
  }

  /** Loads a frame. Its statistics are of every point, except those of remote files. */
  public LoadedFrame load(Scene scene) {
    return loadSample(scene, CopcDetail.ofRemote(scene, settings));
  }

  private LoadedFrame loadSample(Scene scene, @Nullable CopcDetail detail) {
    if (detail == null || !detail.levels().isRemote() || detail.forStatistics().fraction() == 1) {
      return load(scene, detail);
    }
    try {
      LoadedFrame loaded = load(scene, detail);
      job.progress()
          .inform(
              scene.name()
                  + ": the statistics behind the automatic camera and colours come from a sample of its points");
      return loaded;
    } catch (NothingToDrawException e) {
      // What passes the filters is too rare to be in the sample.
      return load(scene, null);
    }
  }

  private LoadedFrame load(Scene scene, @Nullable CopcDetail detail) {
    PointStream points = new PointStream(scene, settings.lightingColumns(), job).spillingTo(spill);
    points = detail == null ? points : points.restrictedTo(detail.forStatistics().parts());
    StatisticsPass pass =
        StatisticsPass.run(points, settings.print().isMap(), this::withColorColumns);
    PointStream all = pass.points().restrictedTo(part -> true);
    Measurements measurements = measure(all);
    Measurement reference = measurements.reference();
    if (reference != null && reference.error() != null && settings.scene().colorsByFlatness()) {
      throw new RelievoException(scene.name() + ": " + reference.error());
    }
    SceneStatistics statistics = pass.statistics();
    if (settings.cutsAway(statistics.layout().isInterior()) && !settings.print().isMap()) {
      statistics = statistics.withEnclosure(pass.points(), settings.forcesCutaway());
    }
    if (detail != null && detail.forStatistics().fraction() < 1) {
      statistics = statistics.ofSample(detail.forStatistics().fraction());
    }
    FrameState frame = new FrameStateBuilder().build(statistics, settings, measurements);
    if (!settings.forcesCutaway()
        && (frame.cutaway().cullsMeshes() || !frame.hiddenPoints().isEmpty())) {
      job.progress()
          .inform(
              scene.name()
                  + ": is an interior, so surfaces seen from behind are hidden; give --cutaway off to show them");
    }
    return new LoadedFrame(frame, all, detail);
  }

  /** Measures the annotations. For a map of a distorted grid, that takes another frame. */
  private Measurements measure(PointStream points) {
    Scene scene = points.scene();
    WorkingFrame ground = scene.frame().ground();
    if (ground == null) {
      return settings.measurements(new Measurer(points, settings.tolerance())::measure);
    }
    Measurer measurer =
        new Measurer(
            points.withScene(scene.withFrame(ground, null), points.columns()),
            settings.tolerance());
    return settings.measurements(annotation -> measurer.measure(annotation).inFrame(scene.frame()));
  }

  private Scene withColorColumns(Scene scene) {
    List<PointFeature> features = ColorSources.missingFeatures(scene);
    if (features.isEmpty()) {
      return ColorSources.resolve(scene);
    }
    FeatureRequest request =
        new FeatureRequest(false, features, settings.scene().neighbors(), OrientationMode.AUTO);
    DerivedSources sources = DerivedSources.of(scene, job, request, PointMask.NONE);
    derived.add(sources);
    return ColorSources.resolve(scene.withSources(sources.sources()));
  }

  @Override
  public void close() {
    derived.forEach(DerivedSources::close);
    spill.close();
  }
}
