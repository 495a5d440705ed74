package org.relievo.viewer.internal.live;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.relievo.io.PointSource;
import org.relievo.io.RelievoException;
import org.relievo.processing.internal.summary.Bounds;
import org.relievo.viewer.internal.settings.Settings;
import org.relievo.viewer.internal.task.Task;

/** Indexes layers one after another, with a preview of each as its points arrive. */
final class Loader {
  private static final long PREVIEW_POINTS = 600_000;
  private static final long LEAST_PREVIEW_POINTS = 20_000;

  /** A disk that keeps spoiling an index will not be helped by more. */
  private static final int MOST_REBUILDS = 2;

  private record Loaded(Member member, double[] box, List<String> warnings) {}

  private final Lanes lanes;
  private final Indexing indexing;
  private final Notices notices;
  private final Consumer<Runnable> retire;
  private final Consumer<OpenLayer> ended;

  /** A loader that calls {@code ended} when a layer is loaded, or has failed to be. */
  Loader(
      Lanes lanes,
      Indexing indexing,
      Notices notices,
      Consumer<Runnable> retire,
      Consumer<OpenLayer> ended) {
    this.lanes = lanes;
    this.indexing = indexing;
    this.notices = notices;
    this.retire = retire;
    this.ended = ended;
  }

  /** Gives a layer its source in the scene's CRS. If that moves its points, it is unloaded. */
  @SuppressWarnings("ReferenceEquality") // Only the very same source is sure to be alike.
  void align(OpenLayer layer, PointSource source, Settings settings) {
    String variant = Indexing.variant(source, settings);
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
        layer.inMemory = indexing.fits(bytes);
        start(
            layer, layers.size(), Math.max(LEAST_PREVIEW_POINTS, (long) (share * PREVIEW_POINTS)));
      }
    }
  }

  private void start(OpenLayer layer, int files, long previewPoints) {
    Indexing.Order order =
        new Indexing.Order(
            layer.source,
            layer.input.path(),
            layer.variant,
            Indexing.USUAL_COLUMNS,
            layer.inMemory);
    Object turn = new Object();
    layer.turn = turn;
    Consumer<Preview> shown =
        preview ->
            lanes
                .mailbox()
                .post(
                    () -> {
                      if (turn.equals(layer.turn)) {
                        layer.member = new Member(order.source(), preview);
                      }
                    });
    layer.loading =
        lanes
            .loading()
            .start(
                "Loading " + layer.input.name(),
                progress -> {
                  Preview.Gatherer gatherer =
                      new Preview.Gatherer(order.source(), order.columns(), previewPoints, shown);
                  return inspect(indexing.index(order, files, progress, gatherer));
                },
                loaded -> take(layer, turn, loaded),
                failure -> fail(layer, turn, failure));
  }

  private static Loaded inspect(Member member) {
    Bounds bounds = member.bounds();
    if (bounds.isEmpty()) {
      member.close();
      throw new RelievoException(
          member.source().name() + ": has no points to draw; check how it was exported");
    }
    return new Loaded(member, bounds.box(), member.warnings());
  }

  private void take(OpenLayer layer, Object turn, Loaded loaded) {
    if (!turn.equals(layer.turn)) {
      loaded.member.close();
      return;
    }
    layer.loading = null;
    layer.member = loaded.member;
    layer.box = loaded.box;
    layer.warnings = loaded.warnings;
    for (String warning : loaded.warnings) {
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

  Stage.@Nullable Activity activity(List<OpenLayer> layers) {
    double done = 0;
    double total = 0;
    List<Task> left = new ArrayList<>();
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
          : new Stage.Activity(left.get(0).title(), left.get(0).share(), true);
    }
    return new Stage.Activity("Loading, " + left.size() + " files to go", done / total, true);
  }
}
