package org.relievo.viewer.internal.interactive;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.relievo.io.PointSource;
import org.relievo.io.RelievoException;
import org.relievo.io.internal.util.BoundsBuilder;
import org.relievo.viewer.internal.interactive.task.CancellableTask;
import org.relievo.viewer.internal.options.Settings;

/** Indexes layers one after another, with a preview of each as its points arrive. */
final class LayerLoader {
  private static final long PREVIEW_POINTS = 600_000;
  private static final long LEAST_PREVIEW_POINTS = 20_000;

  /** A disk that keeps spoiling an index will not be helped by more. */
  private static final int MOST_REBUILDS = 2;

  private record LoadResult(Member member, double[] box, List<String> warnings) {}

  private final TaskQueues queues;
  private final LayerIndexer indexer;
  private final NoticeQueue notices;
  private final Consumer<Runnable> retire;
  private final Consumer<OpenLayer> ended;

  /** A loader that calls {@code ended} when a layer is loaded, or has failed to be. */
  LayerLoader(
      TaskQueues queues,
      LayerIndexer indexer,
      NoticeQueue notices,
      Consumer<Runnable> retire,
      Consumer<OpenLayer> ended) {
    this.queues = queues;
    this.indexer = indexer;
    this.notices = notices;
    this.retire = retire;
    this.ended = ended;
  }

  /** Gives a layer its source in the scene's CRS. If that moves its points, it is unloaded. */
  @SuppressWarnings("ReferenceEquality") // Only the very same source is sure to be alike.
  void align(OpenLayer layer, PointSource source, Settings settings) {
    String variant = LayerIndexer.variant(source, settings);
    if (!variant.equals(layer.variant) || (source != layer.source && !layer.isLoaded())) {
      unload(layer);
    } else if (source != layer.source) {
      layer.member = new Member(source, layer.tree());
    }
    layer.source = source;
    layer.variant = variant;
  }

  /**
   * Starts on those of a scene's layers that are neither loaded nor loading, visible ones first.
   */
  void load(List<OpenLayer> layers) {
    long bytes = 0;
    long points = 1;
    for (OpenLayer layer : layers) {
      bytes += layer.bytes();
      points += layer.source.estimatedPoints();
    }
    List<OpenLayer> inTurn = new ArrayList<>(layers);
    inTurn.sort(Comparator.comparing(layer -> !layer.visible));
    for (OpenLayer layer : inTurn) {
      if (layer.loading == null && !layer.isLoaded()) {
        double share = layer.source.estimatedPoints() / (double) points;
        layer.inMemory = indexer.fits(bytes);
        start(
            layer, layers.size(), Math.max(LEAST_PREVIEW_POINTS, (long) (share * PREVIEW_POINTS)));
      }
    }
  }

  private void start(OpenLayer layer, int files, long previewPoints) {
    LayerIndexer.Order order =
        new LayerIndexer.Order(
            layer.source,
            layer.input.path(),
            layer.variant,
            LayerIndexer.USUAL_COLUMNS,
            layer.inMemory);
    Object turn = new Object();
    layer.turn = turn;
    Consumer<LoadingSample> shown =
        sample ->
            queues
                .callbacks()
                .post(
                    () -> {
                      if (turn.equals(layer.turn)) {
                        layer.member = new Member(order.source(), sample);
                      }
                    });
    layer.loading =
        queues
            .loading()
            .start(
                "Loading " + layer.input.name(),
                progress -> {
                  LoadingSample.SampleCollector collector =
                      new LoadingSample.SampleCollector(
                          order.source(), order.columns(), previewPoints, shown);
                  return inspect(indexer.index(order, files, progress, collector));
                },
                loadResult -> take(layer, turn, loadResult),
                failure -> fail(layer, turn, failure));
  }

  private static LoadResult inspect(Member member) {
    BoundsBuilder bounds = member.bounds();
    if (bounds.isEmpty()) {
      member.close();
      throw new RelievoException(
          member.source().name() + ": has no points to draw; check how it was exported");
    }
    return new LoadResult(member, bounds.box(), member.warnings());
  }

  private void take(OpenLayer layer, Object turn, LoadResult loadResult) {
    if (!turn.equals(layer.turn)) {
      loadResult.member.close();
      return;
    }
    layer.loading = null;
    layer.member = loadResult.member;
    layer.box = loadResult.box;
    layer.warnings = loadResult.warnings;
    for (String warning : loadResult.warnings) {
      notices.warnInBatch(layer.source.name() + ": " + warning);
    }
    ended.accept(layer);
  }

  private void fail(OpenLayer layer, Object turn, Throwable failure) {
    if (turn.equals(layer.turn)) {
      notices.failedInBatch(failure);
      stop(layer);
      ended.accept(layer);
    }
  }

  /** Indexes again the layers whose cached index has been found damaged. */
  void mend(List<OpenLayer> layers) {
    for (OpenLayer layer : layers) {
      if (layer.member != null && layer.member.isDamaged() && layer.rebuilds <= MOST_REBUILDS) {
        if (layer.rebuilds++ < MOST_REBUILDS) {
          unload(layer);
          load(layers);
        } else {
          notices.warn(
              layer.source.name()
                  + ": its index in the cache keeps being damaged, so points are missing; check"
                  + " the disk, or set RELIEVO_CACHE to another folder");
        }
      }
    }
  }

  /** Stops a layer's loading, if it has not ended. */
  void stop(OpenLayer layer) {
    if (layer.loading != null) {
      layer.loading.cancel();
      layer.loading = null;
      layer.turn = null;
      layer.member = null;
    }
  }

  void unload(OpenLayer layer) {
    stop(layer);
    if (layer.member != null) {
      retire.accept(layer.member::close);
      layer.member = null;
    }
  }

  ViewerEngine.@Nullable Activity activity(List<OpenLayer> layers) {
    double done = 0;
    double total = 0;
    List<CancellableTask> left = new ArrayList<>();
    for (OpenLayer layer : layers) {
      double points = layer.source.estimatedPoints() + 1.0;
      done += layer.loading == null ? points : points * layer.loading.share();
      total += points;
      if (layer.loading != null) {
        left.add(layer.loading);
      }
    }
    if (left.size() <= 1) {
      return left.isEmpty()
          ? null
          : new ViewerEngine.Activity(left.get(0).title(), left.get(0).share(), true);
    }
    return new ViewerEngine.Activity(
        "Loading, " + left.size() + " files to go", done / total, true);
  }
}
