package org.relievo.viewer.internal.interactive;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.relievo.io.PointBatch;
import org.relievo.io.PointSource;
import org.relievo.io.RelievoException;
import org.relievo.io.internal.util.BoundingBox;
import org.relievo.io.internal.util.Progress;
import org.relievo.processing.internal.octree.PointOctree;
import org.relievo.processing.internal.scene.Layer;
import org.relievo.viewer.internal.interactive.LoadingSample.SampleCollector;
import org.relievo.viewer.internal.interactive.ViewerEngine.Activity;
import org.relievo.viewer.internal.interactive.task.CancellableTask;
import org.relievo.viewer.internal.options.Settings;

/** Indexes layers one after another, and shows a sample of each while its points are read. */
final class LayerLoader {
  private static final long SAMPLE_POINTS = 600_000;
  private static final long MIN_SAMPLE_POINTS = 20_000;

  /** A disk that keeps damaging an index will not be helped by more attempts. */
  private static final int MAX_REBUILDS = 2;

  private record LoadResult(Layer layer, BoundingBox bounds, List<String> warnings) {}

  private static final class EmptyLayerException extends RelievoException {
    private static final long serialVersionUID = 1;

    EmptyLayerException(Layer layer) {
      super(layer.name() + ": has no points to draw; check how it was exported");
    }
  }

  private final TaskQueues queues;
  private final LayerIndexer indexer;
  private final NoticeQueue notices;
  private final Consumer<Runnable> closeLater;
  private final Consumer<OpenLayer> onEnded;

  /** A loader that calls {@code ended} when a layer has loaded, or has failed to. */
  LayerLoader(
      TaskQueues queues,
      LayerIndexer indexer,
      NoticeQueue notices,
      Consumer<Runnable> closeLater,
      Consumer<OpenLayer> onEnded) {
    this.queues = queues;
    this.indexer = indexer;
    this.notices = notices;
    this.closeLater = closeLater;
    this.onEnded = onEnded;
  }

  /** Sets a layer's source in the scene's CRS, and unloads the layer if that moves its points. */
  @SuppressWarnings("ReferenceEquality") // Only the same object surely has the same points.
  void setSource(OpenLayer layer, PointSource source, Settings settings) {
    String variant = LayerIndexer.variant(source, settings);
    if (!variant.equals(layer.variant) || (source != layer.source && !layer.isLoaded())) {
      unload(layer);
    } else if (source != layer.source) {
      layer.drawable = Layer.of(layer.id, source, layer.octree());
    }
    layer.source = source;
    layer.variant = variant;
  }

  /** Starts to load the layers that are neither loaded nor loading, visible ones first. */
  void load(List<OpenLayer> layers) {
    long bytes = layers.stream().mapToLong(OpenLayer::bytes).sum();
    double points =
        1.0 + (double) layers.stream().mapToLong(layer -> layer.source.estimatedPoints()).sum();
    for (OpenLayer layer :
        layers.stream().sorted(Comparator.comparing(each -> !each.visible)).toList()) {
      if (layer.loading == null && !layer.isLoaded()) {
        double fraction = (double) layer.source.estimatedPoints() / points;
        layer.inMemory = bytes <= indexer.memory().forOctrees();
        start(layer, layers.size(), Math.max(MIN_SAMPLE_POINTS, (long) (fraction * SAMPLE_POINTS)));
      }
    }
  }

  private void start(OpenLayer layer, int layerCount, long samplePoints) {
    PointSource source = layer.source;
    Object attempt = new Object();
    layer.attempt = attempt;
    Consumer<LoadingSample> show =
        sample -> {
          if (attempt.equals(layer.attempt)) {
            layer.drawable = Layer.of(layer.id, source, sample);
          }
        };
    Consumer<LoadingSample> post = sample -> queues.callbacks().post(() -> show.accept(sample));
    BiFunction<Progress, Consumer<PointBatch>, PointOctree> index =
        indexer.indexing(layer, layerCount);
    Function<Progress, LoadResult> work =
        progress -> {
          SampleCollector sampler = new SampleCollector(source, samplePoints, post);
          PointOctree octree = source.mesh() != null ? null : index.apply(progress, sampler);
          return inspect(Layer.of(layer.id, source, octree));
        };
    Consumer<LoadResult> done = loaded -> accept(layer, attempt, loaded);
    String title = "Loading " + layer.file.input.name();
    layer.loading = queues.loading().start(title, work, done, e -> fail(layer, attempt, e));
  }

  private static LoadResult inspect(Layer layer) {
    BoundingBox bounds = layer.knownBounds();
    if (bounds.isEmpty()) {
      closeOctree(layer);
      throw new EmptyLayerException(layer);
    }
    return new LoadResult(layer, bounds, layer.warnings());
  }

  private void accept(OpenLayer layer, Object attempt, LoadResult loaded) {
    if (!attempt.equals(layer.attempt)) {
      closeOctree(loaded.layer);
      return;
    }
    layer.loading = null;
    layer.drawable = loaded.layer;
    layer.bounds = loaded.bounds;
    layer.file.warnings = loaded.warnings;
    onEnded.accept(layer);
    warnIfLoaded(layer.file);
  }

  /** A file's warnings are complete, and are given, once all its scans have been read. */
  private void warnIfLoaded(OpenFile file) {
    if (file.layers.stream().allMatch(OpenLayer::isLoaded)) {
      file.warnings.forEach(warning -> notices.warnInBatch(file.source.name() + ": " + warning));
    }
  }

  private void fail(OpenLayer layer, Object attempt, Throwable failure) {
    if (attempt.equals(layer.attempt)) {
      // An empty scan is no error while its file has others.
      if (!(failure instanceof EmptyLayerException) || layer.file.layers.size() == 1) {
        notices.reportBatchError(failure);
      }
      stop(layer);
      onEnded.accept(layer);
      warnIfLoaded(layer.file);
    }
  }

  /** Indexes again the layers whose cached octree has been found damaged. */
  void rebuildDamaged(List<OpenLayer> layers) {
    for (OpenLayer layer : layers) {
      PointOctree octree = layer.octree();
      if (octree != null && octree.isDamaged() && layer.rebuilds <= MAX_REBUILDS) {
        if (layer.rebuilds++ < MAX_REBUILDS) {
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

  /** Cancels a layer's loading, if it has not ended. */
  void stop(OpenLayer layer) {
    if (layer.loading != null) {
      layer.loading.cancel();
      layer.loading = null;
      layer.attempt = null;
      layer.drawable = null;
    }
  }

  void unload(OpenLayer layer) {
    stop(layer);
    Layer loaded = layer.drawable;
    if (loaded != null) {
      closeLater.accept(() -> closeOctree(loaded));
      layer.drawable = null;
    }
  }

  private static void closeOctree(Layer layer) {
    if (layer.octree() != null) {
      layer.octree().close();
    }
  }

  @Nullable Activity activity(List<OpenLayer> layers) {
    double done = 0;
    double total = 0;
    List<CancellableTask> remaining = new ArrayList<>();
    for (OpenLayer layer : layers) {
      double points = (double) layer.source.estimatedPoints() + 1;
      done += layer.loading == null ? points : points * layer.loading.fraction();
      total += points;
      if (layer.loading != null) {
        remaining.add(layer.loading);
      }
    }
    if (remaining.size() <= 1) {
      return remaining.isEmpty() ? null : Activity.of(remaining.get(0), true);
    }
    boolean scans = layers.stream().anyMatch(layer -> layer.file.layerSources.size() > 1);
    String left = remaining.size() + (scans ? " scans" : " files");
    return new Activity("Loading, " + left + " to go", done / total, true);
  }
}
