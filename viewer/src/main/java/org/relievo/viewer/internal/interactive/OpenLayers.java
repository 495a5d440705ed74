package org.relievo.viewer.internal.interactive;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.relievo.io.PointSource;
import org.relievo.processing.internal.scene.Layer;
import org.relievo.viewer.internal.interactive.InputBatchOpener.OpenedInputs;
import org.relievo.viewer.internal.interactive.task.CallbackQueue;
import org.relievo.viewer.internal.interactive.task.CancellableTask;
import org.relievo.viewer.internal.interactive.task.TaskQueue;
import org.relievo.viewer.internal.options.Settings;
import org.relievo.viewer.internal.viewfile.ViewInput;

/** The open layers. It has them loaded, and goes back to the former ones if that fails. */
final class OpenLayers {
  /** While files load, the scene takes in what has come only so often, as each time costs. */
  private static final long REGROUP_NANOS = 500_000_000;

  /** As {@link ViewerEngine#open} takes it. */
  record OpenRequest(
      List<ViewInput> inputs,
      Settings settings,
      boolean replace,
      Consumer<List<ViewInput>> shown,
      Runnable undone) {}

  /** Layers that were opened together, while none of them is loaded yet. */
  private record PendingOpen(List<OpenLayer> added, List<OpenLayer> replaced, Runnable undone) {}

  private final TaskQueue opening;
  private final CallbackQueue callbacks;
  private final BiFunction<ViewInput, Settings, PointSource> opener;
  private final LayerLoader loader;
  private final NoticeQueue notices;
  private final Consumer<Runnable> closeLater;
  private final List<OpenLayer> layers = new ArrayList<>();
  private final Deque<OpenRequest> requests = new ArrayDeque<>();
  private @Nullable PendingOpen pending;
  private List<Layer> drawable = List.of();
  private long regroupDue = System.nanoTime();
  private int nextId;

  /** A library that hands what is to be closed to {@code closeLater}, as it may still be in use. */
  OpenLayers(
      BiFunction<ViewInput, Settings, PointSource> opener,
      TaskQueues queues,
      LayerIndexer indexer,
      NoticeQueue notices,
      Consumer<Runnable> closeLater) {
    this.opener = opener;
    opening = queues.opening();
    callbacks = queues.callbacks();
    loader = new LayerLoader(queues, indexer, notices, closeLater, this::ended);
    this.notices = notices;
    this.closeLater = closeLater;
  }

  /** Requests take turns, since each must know which layers stay. */
  void open(OpenRequest request) {
    requests.add(request);
    openNext();
  }

  private void openNext() {
    OpenRequest request = opening.current() == null ? requests.poll() : null;
    if (request == null) {
      return;
    }
    List<PointSource> staying =
        request.replace ? List.of() : layers.stream().map(layer -> layer.original).toList();
    opening.start(
        "Opening",
        progress ->
            InputBatchOpener.open(opener, request.inputs, staying, request.settings, progress),
        opened -> {
          show(request, opened);
          openNext();
        },
        failure -> {
          notices.failed(failure);
          openNext();
        });
  }

  private void show(OpenRequest request, OpenedInputs opened) {
    notices.beginBatch();
    opened.failures().forEach(notices::failedInBatch);
    if (opened.sources().isEmpty()) {
      return;
    }
    endTrial();
    List<OpenLayer> replaced = request.replace ? List.copyOf(layers) : List.of();
    layers.removeAll(replaced);
    replaced.forEach(loader::stop);
    List<OpenLayer> added = new ArrayList<>();
    for (int i = 0; i < opened.sources().size(); i++) {
      added.add(new OpenLayer(nextId++, opened.inputs().get(i), opened.sources().get(i)));
    }
    layers.addAll(added);
    pending = new PendingOpen(added, replaced, request.undone);
    for (OpenLayer layer : layers) {
      PointSource aligned = opened.aligned().getOrDefault(layer.original, layer.source);
      loader.setSource(layer, aligned, request.settings);
    }
    loader.load(layers);
    regroupDue = System.nanoTime();
    request.shown.accept(opened.inputs());
    // The callback may have changed the settings, which only the next frame will have.
    callbacks.wake();
  }

  private void ended(OpenLayer layer) {
    if (!layer.isLoaded()) {
      remove(layer.id);
    } else if (pending != null && pending.added.contains(layer)) {
      endTrial();
    }
  }

  private void endTrial() {
    if (pending != null) {
      pending.replaced.forEach(this::close);
      pending = null;
    }
  }

  void remove(int id) {
    layers.stream().filter(layer -> layer.id == id).findAny().ifPresent(this::close);
    layers.removeIf(layer -> layer.id == id);
    regroupDue = System.nanoTime();
    PendingOpen failed = pending;
    if (failed != null && Collections.disjoint(failed.added, layers)) {
      pending = null;
      layers.addAll(failed.replaced);
      loader.load(layers);
      failed.undone.run();
      callbacks.wake();
    }
  }

  private void close(OpenLayer layer) {
    loader.unload(layer);
    closeLater.accept(layer.original::close);
  }

  void setVisible(int id, boolean visible) {
    layers.stream().filter(layer -> layer.id == id).forEach(layer -> layer.visible = visible);
    regroupDue = System.nanoTime();
  }

  /** Stops opening and loading, and drops the layers that are not loaded. */
  void cancel() {
    requests.clear();
    CancellableTask task = opening.current();
    if (task != null) {
      task.cancel();
    }
    for (OpenLayer layer : List.copyOf(layers)) {
      if (!layer.isLoaded()) {
        remove(layer.id);
      }
    }
  }

  /** The visible layers that have something to draw. It is the same list until they change. */
  List<Layer> drawable() {
    loader.rebuildDamaged(layers);
    if (isLoading() && !drawable.isEmpty() && System.nanoTime() - regroupDue < 0) {
      return drawable;
    }
    List<Layer> now = new ArrayList<>();
    for (OpenLayer layer : layers) {
      if (layer.visible && layer.drawable != null) {
        now.add(layer.drawable);
      }
    }
    if (!now.equals(drawable)) {
      drawable = List.copyOf(now);
      regroupDue = System.nanoTime() + REGROUP_NANOS;
    }
    return drawable;
  }

  List<OpenLayer> layers() {
    return layers;
  }

  /** The visible layers with no octrees, for a job that reads their files. */
  List<Layer> visibleFiles() {
    return layers.stream()
        .filter(layer -> layer.visible)
        .map(layer -> Layer.of(layer.id, layer.source, null))
        .toList();
  }

  /** Whether a visible layer has yet to be loaded. */
  boolean isLoading() {
    return layers.stream().anyMatch(layer -> layer.visible && !layer.isLoaded());
  }

  ViewerEngine.@Nullable Activity activity() {
    CancellableTask task = opening.current();
    return task == null ? loader.activity(layers) : ViewerEngine.Activity.of(task, true);
  }

  /** Retires every layer. */
  void close() {
    endTrial();
    layers.forEach(this::close);
    layers.clear();
  }
}
