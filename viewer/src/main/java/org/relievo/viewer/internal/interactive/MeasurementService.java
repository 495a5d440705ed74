package org.relievo.viewer.internal.interactive;

import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.relievo.io.internal.util.JobContext;
import org.relievo.io.internal.util.Memo;
import org.relievo.io.internal.util.MemoryBudget;
import org.relievo.io.internal.util.Progress;
import org.relievo.io.internal.util.Workers;
import org.relievo.processing.internal.measure.Annotation;
import org.relievo.processing.internal.measure.CrossSection;
import org.relievo.processing.internal.measure.Measurement;
import org.relievo.processing.internal.measure.Measurements;
import org.relievo.processing.internal.measure.Measurer;
import org.relievo.processing.internal.scene.LayerStyle;
import org.relievo.processing.internal.scene.PointStream;
import org.relievo.processing.internal.scene.Scene;
import org.relievo.viewer.internal.interactive.StatisticsService.StatisticsEstimate;
import org.relievo.viewer.internal.interactive.StatisticsService.StatisticsQuality;
import org.relievo.viewer.internal.interactive.task.AsyncValue;
import org.relievo.viewer.internal.interactive.task.AsyncValue.StalePolicy;
import org.relievo.viewer.internal.interactive.task.TaskQueue;
import org.relievo.viewer.internal.render.FrameState;
import org.relievo.viewer.internal.render.RenderSettings;
import org.relievo.viewer.internal.render.color.SceneColors;
import org.relievo.viewer.internal.render.profile.Profile;

/** Measures annotations in the background, from every point of the nodes that they touch. */
final class MeasurementService {
  private static final int MAX_PROFILE_POINTS = 200_000;

  /** Cache key for a measurement. The scene has default styles, as they do not affect it. */
  private record MeasurementRequest(Scene scene, double tolerance, Annotation annotation) {
    /** Measures requests that share a scene and a tolerance. */
    static List<Measurement> measure(List<MeasurementRequest> batch, JobContext job) {
      MeasurementRequest first = batch.get(0);
      Measurer measurer =
          new Measurer(new PointStream(first.scene, List.of(), job), first.tolerance);
      return batch.stream().map(request -> measurer.measure(request.annotation)).toList();
    }
  }

  private record ProfileRequest(Annotation annotation, SceneColors colors) {}

  private final Workers workers;
  private final AsyncValue<List<MeasurementRequest>, List<Measurement>> measuring;
  private final AsyncValue<ProfileRequest, Profile> profiles;
  private final Map<MeasurementRequest, Measurement> results = new HashMap<>();
  private final Memo<Scene> unstyled = new Memo<>();
  private final Memo<Measurements> collected = new Memo<>();

  /**
   * The next requests to measure. Each delivery goes through all the annotations again, so a batch
   * is as large as the results so far, which keeps the deliveries few.
   */
  private List<MeasurementRequest> pending = List.of();

  private int resultsReceived;

  MeasurementService(TaskQueue queue, Workers workers, NoticeQueue notices) {
    this.workers = workers;
    measuring = new AsyncValue<>(queue, "Measuring", StalePolicy.CANCEL, notices::reportError);
    profiles =
        new AsyncValue<>(queue, "Cutting the section", StalePolicy.FINISH, notices::reportError);
  }

  /** The measurements so far. The rest start once the layers are loaded and the view rests. */
  Measurements measurements(StatisticsEstimate estimate, RenderSettings settings, boolean moving) {
    Scene styled = estimate.statistics().scene();
    Scene scene =
        unstyled.get(() -> styled.mapLayers(layer -> layer.withStyle(LayerStyle.DEFAULT)), styled);
    if (pending.equals(measuring.key())) {
      List<Measurement> batch = measuring.value();
      for (int i = 0; i < pending.size(); i++) {
        MeasurementRequest request = pending.get(i);
        results.put(
            request,
            batch != null
                ? batch.get(i)
                : Measurer.fromVertices(request.annotation, request.scene.frame())
                    .withError("its points could not be read"));
      }
      resultsReceived++;
      // Otherwise the same request, made again later, would start no work and so wake nobody.
      measuring.clear();
    }
    Measurements known =
        collected.get(
            () -> collect(scene, settings),
            scene,
            settings.tolerance(),
            settings.overlays().annotations(),
            settings.scene().colorsByFlatness(),
            settings.camera().facesPlane(),
            resultsReceived);
    List<MeasurementRequest> next = pending;
    if (next.isEmpty() || estimate.quality() == StatisticsQuality.LOADING) {
      measuring.pause();
    } else if (!moving) {
      measuring.request(next, progress -> MeasurementRequest.measure(next, job(progress)));
    }
    return known;
  }

  /** Collects the results, finds the next pending requests, and drops obsolete results. */
  private Measurements collect(Scene scene, RenderSettings settings) {
    Set<MeasurementRequest> needed = new LinkedHashSet<>();
    Measurements all =
        settings.measurements(
            annotation -> {
              Measurement immediate = Measurer.fromVertices(annotation, scene.frame());
              if (!immediate.isPending()) {
                return immediate;
              }
              MeasurementRequest request =
                  new MeasurementRequest(scene, settings.tolerance(), annotation.withoutDisplay());
              needed.add(request);
              return results.getOrDefault(request, immediate).withAnnotation(annotation);
            });
    results.keySet().retainAll(needed);
    pending =
        needed.stream()
            .filter(request -> !results.containsKey(request))
            .limit(Math.max(1, results.size()))
            .toList();
    return all;
  }

  /** The latest profile, which may still be that of an earlier section; null if there is none. */
  @Nullable Profile profile(WindowFrameUpdater.CurrentFrame frame, Annotation section) {
    FrameState state = frame.state();
    if (frame.quality() != StatisticsQuality.LOADING) {
      Supplier<CrossSection> crossSection = () -> new CrossSection(state.scene(), section);
      profiles.request(
          new ProfileRequest(section, state.colors()),
          progress ->
              Profile.of(crossSection.get(), state.colors(), MAX_PROFILE_POINTS, job(progress)));
    }
    return profiles.value();
  }

  private JobContext job(Progress progress) {
    return new JobContext(workers, MemoryBudget.NONE, progress);
  }

  void clear() {
    measuring.clear();
    profiles.clear();
    results.clear();
    unstyled.clear();
    collected.clear();
    pending = List.of();
  }
}
