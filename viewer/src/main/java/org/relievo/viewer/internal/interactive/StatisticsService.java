package org.relievo.viewer.internal.interactive;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import org.relievo.io.internal.util.JobContext;
import org.relievo.io.internal.util.Memo;
import org.relievo.io.internal.util.MemoryBudget;
import org.relievo.io.internal.util.Progress;
import org.relievo.io.internal.util.Workers;
import org.relievo.processing.internal.scene.Layer;
import org.relievo.processing.internal.scene.LayerStyle;
import org.relievo.processing.internal.scene.PointFilter;
import org.relievo.processing.internal.scene.PointStream;
import org.relievo.processing.internal.scene.RemoteParts;
import org.relievo.processing.internal.scene.Scene;
import org.relievo.processing.internal.stats.SceneStatistics;
import org.relievo.processing.internal.stats.StatisticsPass;
import org.relievo.viewer.internal.interactive.task.AsyncValue;
import org.relievo.viewer.internal.interactive.task.AsyncValue.StalePolicy;
import org.relievo.viewer.internal.interactive.task.TaskQueue;
import org.relievo.viewer.internal.options.LayerSettings.FilterSettings;
import org.relievo.viewer.internal.render.color.ColorSources;

/**
 * Provides the best statistics that there are so far: from a sample at once, and from every point
 * when those have been read in the background. Of a remote file, only a sample is ever read. The
 * {@link Scene} is the cache key.
 */
final class StatisticsService {
  /** How far the statistics can be trusted. */
  enum StatisticsQuality {
    /** Layers are still loading, or are being given the columns for their colours. */
    LOADING,
    /** They are from a sample, or from other filters, and exact ones will follow. */
    APPROXIMATE,
    EXACT,
    /**
     * They are approximate and there will be none better, as for a remote file, or when no point
     * passes the filters.
     */
    FINAL_APPROXIMATE
  }

  /** Statistics, whose scene has the filters that were asked for, and how good they are. */
  record StatisticsEstimate(SceneStatistics statistics, StatisticsQuality quality) {}

  /** Cache key: a scene, and whether to find its enclosure even if it is not an interior. */
  private record StatisticsKey(Scene scene, boolean forcesCutaway) {}

  private final Workers workers;
  private final AsyncValue<StatisticsKey, SceneStatistics> sampled;
  private final AsyncValue<StatisticsKey, SceneStatistics> exact;
  private final Memo<Scene> unfiltered = new Memo<>();
  private final Memo<SceneStatistics> combined = new Memo<>();

  StatisticsService(TaskQueues queues, Workers workers, NoticeQueue notices) {
    this.workers = workers;
    sampled =
        new AsyncValue<>(queues.preview(), "Sampling", StalePolicy.FINISH, notices::reportError);
    TaskQueue queue = queues.statistics();
    exact =
        new AsyncValue<>(queue, "Computing statistics", StalePolicy.CANCEL, notices::warnOfRefusal);
  }

  /**
   * The best statistics so far, or null if there are none yet.
   *
   * @param scene a scene whose layers have the columns for their colours
   * @param complete whether the layers have finished loading, and so are worth reading in full
   * @param moving whether the scene may be about to change again
   */
  @Nullable StatisticsEstimate estimate(
      Scene scene, boolean forcesCutaway, boolean complete, boolean moving) {
    // The sample ignores the filters, so that it is still there while they are being changed.
    UnaryOperator<Layer> unfilter = layer -> layer.withFilter(FilterSettings.NONE.toFilter(null));
    Scene all = unfiltered.get(() -> scene.mapLayers(unfilter), scene);
    StatisticsKey sampleKey = new StatisticsKey(all, forcesCutaway);
    StatisticsKey key = new StatisticsKey(scene, forcesCutaway);
    sampled.request(sampleKey, progress -> SampledStatistics.of(all, forcesCutaway, job(progress)));
    if (!complete) {
      exact.pause();
    } else if (!moving && sampleKey.equals(sampled.key())) {
      exact.request(key, progress -> readAll(key, progress));
    }
    SceneStatistics full = exact.value();
    if (full != null && key.equals(exact.key())) {
      return new StatisticsEstimate(
          full,
          RemoteParts.areIn(scene) ? StatisticsQuality.FINAL_APPROXIMATE : StatisticsQuality.EXACT);
    }
    SceneStatistics sample = sampled.value();
    if (sample == null) {
      return null;
    }
    StatisticsQuality quality =
        complete && samePoints(sample.scene(), scene)
            ? StatisticsQuality.APPROXIMATE
            : StatisticsQuality.LOADING;
    SceneStatistics best =
        combined.get(() -> combine(sample, full, scene), sample, Optional.ofNullable(full), scene);
    boolean failed = key.equals(exact.key());
    return new StatisticsEstimate(best, failed ? StatisticsQuality.FINAL_APPROXIMATE : quality);
  }

  private SceneStatistics readAll(StatisticsKey key, Progress progress) {
    if (RemoteParts.areIn(key.scene)) {
      return SampledStatistics.filtered(key.scene, key.forcesCutaway, job(progress));
    }
    PointStream points = new PointStream(key.scene, List.of(), job(progress));
    StatisticsPass pass = StatisticsPass.run(points, false, ColorSources::resolve);
    return pass.statistics().withEnclosure(pass.points(), key.forcesCutaway);
  }

  private JobContext job(Progress progress) {
    return new JobContext(workers, MemoryBudget.NONE, progress);
  }

  private static boolean samePoints(Scene one, Scene other) {
    return one.mapLayers(Layer::pointsOnly)
        .layers()
        .equals(other.mapLayers(Layer::pointsOnly).layers());
  }

  /** Reuses what is still valid of the last exact statistics, so the picture does not jump. */
  private static SceneStatistics combine(
      SceneStatistics sample, @Nullable SceneStatistics last, Scene requested) {
    SceneStatistics shape =
        last != null
                && samePoints(last.scene(), sample.scene())
                && last.scene().frame().yUp() == sample.scene().frame().yUp()
            ? last
            : sample;
    SceneStatistics colors = styles(shape).equals(styles(sample)) ? shape : sample;
    Map<Integer, PointFilter> filters = new HashMap<>();
    requested.layers().forEach(layer -> filters.put(layer.id(), layer.filter()));
    PointFilter fallback = requested.layer(0).filter();
    UnaryOperator<Layer> filter =
        layer -> layer.withFilter(filters.getOrDefault(layer.id(), fallback));
    Scene scene = shape.scene().withLayers(colors.scene().layers()).mapLayers(filter);
    return shape.withColors(scene, colors.colors());
  }

  private static List<LayerStyle> styles(SceneStatistics statistics) {
    return statistics.scene().layers().stream().map(Layer::style).toList();
  }

  /** The statistics of a sample before any filter, or null if there are none yet. */
  @Nullable SceneStatistics sample() {
    return sampled.value();
  }

  void clear() {
    sampled.clear();
    exact.clear();
    unfiltered.clear();
    combined.clear();
  }
}
