package org.relievo.viewer.internal.interactive;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.relievo.io.internal.crs.RemoteSources;
import org.relievo.io.internal.format.export.AttributeUnion;
import org.relievo.io.internal.util.JobContext;
import org.relievo.io.internal.util.MemoryBudget;
import org.relievo.io.internal.util.Progress;
import org.relievo.processing.internal.features.DerivedSources;
import org.relievo.processing.internal.features.FeatureRequest;
import org.relievo.processing.internal.features.NormalOrientation.OrientationMode;
import org.relievo.processing.internal.features.PointFeature;
import org.relievo.processing.internal.features.PointMask;
import org.relievo.processing.internal.octree.ExtraColumnsBuilder;
import org.relievo.processing.internal.octree.PointOctree;
import org.relievo.processing.internal.scene.Layer;
import org.relievo.processing.internal.scene.PointFilter;
import org.relievo.processing.internal.scene.PointStream;
import org.relievo.processing.internal.scene.Scene;
import org.relievo.processing.internal.stats.DegreeCoordinates;
import org.relievo.processing.internal.stats.FrameChooser;
import org.relievo.viewer.internal.interactive.task.CancellableTask;
import org.relievo.viewer.internal.interactive.task.TaskQueue;
import org.relievo.viewer.internal.render.color.ColorSources;

/**
 * Adds to the layers' octrees the columns that their colours need and that they lack: a rarer
 * attribute, or a computed feature. The values are stored beside the existing nodes. Features are
 * computed from the whole cloud, as in {@code render}, so nodes leave no seams.
 */
final class DerivedColumnLoader {
  /**
   * A scene that has the columns for its colours.
   *
   * @param current false while the features are those of other filters or another neighbour count
   */
  record ColoredScene(Scene scene, boolean current) {}

  /** Cache key for the columns. Only features depend on the last three components. */
  private record ColumnRequest(
      Scene points,
      List<String> columns,
      List<PointFilter> filters,
      int neighbors,
      boolean inDegrees) {}

  private record LoadedColumns(ColumnRequest request, List<Layer> layers, List<Runnable> closers) {
    boolean isDamaged() {
      return layers.stream()
          .anyMatch(layer -> layer.octree() != null && layer.octree().isDamaged());
    }
  }

  private final TaskQueue queue;
  private final LayerIndexer indexer;
  private final NoticeQueue notices;
  private final Consumer<Runnable> closeLater;
  private @Nullable ColumnRequest requested;
  private @Nullable CancellableTask running;
  private @Nullable LoadedColumns loaded;

  DerivedColumnLoader(
      TaskQueue queue, LayerIndexer indexer, NoticeQueue notices, Consumer<Runnable> closeLater) {
    this.queue = queue;
    this.indexer = indexer;
    this.notices = notices;
    this.closeLater = closeLater;
  }

  /**
   * The scene with the columns for its colours, or null until they are made or if that fails.
   *
   * @param mayStart whether work may start now
   * @param inDegrees whether the scene is known to be in degrees
   */
  @Nullable ColoredScene addColumns(
      Scene scene, int neighbors, boolean mayStart, boolean inDegrees) {
    Scene points = scene.mapLayers(Layer::pointsOnly);
    if (loaded != null && (!loaded.request.points.equals(points) || loaded.isDamaged())) {
      clear();
    }
    List<PointFeature> features = ColorSources.missingFeatures(scene);
    List<String> columns = scene.colorColumnsAnd(List.of());
    if (features.isEmpty()
        && scene.layers().stream().allMatch(layer -> unindexed(layer, columns).isEmpty())) {
      cancel();
      requested = null;
      return new ColoredScene(scene, true);
    }
    List<PointFilter> filters = scene.layers().stream().map(Layer::filter).toList();
    ColumnRequest request =
        features.isEmpty()
            ? new ColumnRequest(points, columns, List.of(), 0, false)
            : new ColumnRequest(points, columns, filters, neighbors, inDegrees);
    if (mayStart && !request.equals(requested)) {
      cancel();
      requested = request;
      if (loaded == null || !loaded.request.equals(request)) {
        String verb = features.isEmpty() ? "Reading " : "Computing ";
        String title = verb + String.join(", ", columns).replace('_', ' ');
        Function<Progress, LoadedColumns> work =
            progress -> load(request, scene, features, progress);
        running = queue.start(title, work, this::accept, notices::reportError);
      }
    }
    if (loaded == null || !loaded.request.columns.equals(columns)) {
      return null;
    }
    List<Layer> layers = new ArrayList<>();
    for (Layer extended : loaded.layers) {
      layers.add(scene.layer(layers.size()).withPoints(extended.source(), extended.octree()));
    }
    return new ColoredScene(scene.withLayers(layers), loaded.request.equals(request));
  }

  /** The given columns that a layer's source has and its octree lacks. */
  private static List<String> unindexed(Layer layer, List<String> columns) {
    PointOctree octree = layer.octree();
    List<String> names = AttributeUnion.names(layer.source().attributesNamed(columns));
    List<String> indexed = octree == null ? names : AttributeUnion.names(octree.attributes());
    return names.stream().filter(name -> !indexed.contains(name)).toList();
  }

  private LoadedColumns load(
      ColumnRequest request, Scene scene, List<PointFeature> features, Progress progress) {
    JobContext job = new JobContext(indexer.workers(), indexer.memory(), progress);
    LoadedColumns result = new LoadedColumns(request, new ArrayList<>(), new ArrayList<>());
    try {
      Scene full = scene;
      if (!features.isEmpty()) {
        scene
            .sources()
            .forEach(
                source ->
                    RemoteSources.requireSmall(source, "features are computed from every point"));
        PointStream points = new PointStream(scene, List.of(), job);
        Scene projected =
            request.inDegrees
                ? DegreeCoordinates.project(points)
                : FrameChooser.byCrsAndPosition(points);
        JobContext limited = job.withMemory(new MemoryBudget(indexer.memory().forIndexing()));
        FeatureRequest toCompute =
            new FeatureRequest(false, features, request.neighbors, OrientationMode.AUTO);
        DerivedSources derived = DerivedSources.of(projected, limited, toCompute, PointMask.NONE);
        result.closers.add(derived::close);
        full = scene.withSources(derived.sources());
      }
      List<String> columns = ColorSources.resolve(full).colorColumnsAnd(List.of());
      long bytes =
          scene.layers().stream()
              .map(Layer::octree)
              .filter(Objects::nonNull)
              .mapToLong(tree -> tree.heapBytes() + tree.pointCount() * Double.BYTES)
              .sum();
      boolean inMemory = bytes <= indexer.memory().forOctrees();
      for (Layer base : scene.layers()) {
        PointOctree octree = base.octree();
        Layer layer = base.withPoints(full.layer(result.layers.size()).source(), octree);
        Set<String> added = new LinkedHashSet<>(unindexed(layer, columns));
        features.forEach(feature -> added.add(feature.attributeName()));
        if (octree != null && !added.isEmpty()) {
          PointOctree extended =
              ExtraColumnsBuilder.addColumns(
                  octree, layer.source(), List.copyOf(added), inMemory, indexer.cache(), job);
          result.closers.add(extended::close);
          layer = layer.withPoints(layer.source(), extended);
        }
        result.layers.add(layer);
      }
      return result;
    } catch (RuntimeException | Error e) {
      result.closers.forEach(Runnable::run);
      throw e;
    }
  }

  private void accept(LoadedColumns next) {
    if (next.request.equals(requested)) {
      clear();
      requested = next.request;
      loaded = next;
    } else {
      next.closers.forEach(Runnable::run);
    }
  }

  /** The work in progress, or null. */
  @Nullable CancellableTask task() {
    return running == null || running.hasEnded() ? null : running;
  }

  /** Cancels the work in progress. It does not start again until the settings change. */
  void cancel() {
    if (running != null) {
      running.cancel();
      running = null;
    }
  }

  void clear() {
    cancel();
    requested = null;
    if (loaded != null) {
      loaded.closers.forEach(closeLater);
      loaded = null;
    }
  }
}
