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
    Measurement measure(JobContext job) {
      return new Measurer(new PointStream(scene, List.of(), job), tolerance).measure(annotation);
    }
  }

  private record ProfileRequest(Annotation annotation, SceneColors colors) {}

  private final Workers workers;
  private final AsyncValue<MeasurementRequest, Measurement> measuring;
  private final AsyncValue<ProfileRequest, Profile> profiles;
  private final Map<MeasurementRequest, Measurement> results = new HashMap<>();
  private final Memo<Scene> unstyled = new Memo<>();
  private final Memo<Measurements> collected = new Memo<>();

  /** The first request that has no result yet. */
  private @Nullable MeasurementRequest pending;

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
    MeasurementRequest lastRequest = pending;
    if (lastRequest != null && lastRequest.equals(measuring.key())) {
      Measurement result = measuring.value();
      if (result == null) {
        result =
            Measurer.fromVertices(lastRequest.annotation, lastRequest.scene.frame())
                .withError("its points could not be read");
      }
      results.put(lastRequest, result);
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
    MeasurementRequest next = pending;
    if (next == null || estimate.quality() == StatisticsQuality.LOADING) {
      measuring.pause();
    } else if (!moving) {
      measuring.request(next, progress -> next.measure(job(progress)));
    }
    return known;
  }

  /** Collects the results, finds the first pending request, and drops obsolete results. */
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
        needed.stream().filter(request -> !results.containsKey(request)).findFirst().orElse(null);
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
    pending = null;
  }
}
