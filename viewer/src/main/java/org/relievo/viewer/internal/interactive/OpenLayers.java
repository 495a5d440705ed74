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

/** The window's layers. It opens and loads new ones, and restores the old ones if that fails. */
final class OpenLayers {
  /** The shortest time between changes to the scene while files load, as each is expensive. */
  private static final long SCENE_UPDATE_NANOS = 500_000_000;

  /** The arguments of {@link ViewerEngine#open}. */
  record OpenRequest(
      List<ViewInput> inputs,
      Settings settings,
      boolean replace,
      Consumer<List<ViewInput>> onShown,
      Runnable onUndone) {}

  /** Layers that were opened together, while none of them is loaded yet. */
  private record PendingOpen(List<OpenLayer> added, List<OpenLayer> replaced, Runnable onUndone) {}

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
  private long nextSceneUpdate = System.nanoTime();
  private int nextId;

  /** Whatever must be closed is passed to {@code closeLater}, because a task may still use it. */
  OpenLayers(
      BiFunction<ViewInput, Settings, PointSource> opener,
      TaskQueues queues,
      LayerIndexer indexer,
      NoticeQueue notices,
      Consumer<Runnable> closeLater) {
    this.opener = opener;
    opening = queues.opening();
    callbacks = queues.callbacks();
    loader = new LayerLoader(queues, indexer, notices, closeLater, this::onLoadEnded);
    this.notices = notices;
    this.closeLater = closeLater;
  }

  /** Queues a request. They run one at a time, since each must know which layers stay open. */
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
        request.replace
            ? List.of()
            : layers.stream()
                .map(layer -> layer.file)
                .distinct()
                .map(file -> file.original)
                .toList();
    opening.start(
        "Opening",
        progress ->
            InputBatchOpener.open(opener, request.inputs, staying, request.settings, progress),
        opened -> {
          show(request, opened);
          openNext();
        },
        failure -> {
          notices.reportError(failure);
          openNext();
        });
  }

  private void show(OpenRequest request, OpenedInputs opened) {
    notices.beginBatch();
    opened.failures().forEach(notices::reportBatchError);
    if (opened.sources().isEmpty()) {
      return;
    }
    closeReplaced();
    List<OpenLayer> replaced = request.replace ? List.copyOf(layers) : List.of();
    layers.removeAll(replaced);
    replaced.forEach(loader::stop);
    List<OpenLayer> added = new ArrayList<>();
    for (int i = 0; i < opened.sources().size(); i++) {
      OpenFile file = new OpenFile(opened.inputs().get(i), opened.sources().get(i), nextId);
      nextId += file.layers.size();
      added.addAll(file.layers);
    }
    layers.addAll(added);
    pending = new PendingOpen(added, replaced, request.onUndone);
    for (OpenLayer layer : layers) {
      OpenFile file = layer.file;
      file.setSource(opened.aligned().getOrDefault(file.original, file.source));
      loader.setSource(layer, file.layerSources.get(layer.index), request.settings);
    }
    loader.load(layers);
    nextSceneUpdate = System.nanoTime();
    request.onShown.accept(opened.inputs());
    // The callback may have changed the settings, which only the next frame will have.
    callbacks.wake();
  }

  private void onLoadEnded(OpenLayer layer) {
    if (!layer.isLoaded()) {
      remove(layer.id);
    } else if (pending != null && pending.added.contains(layer)) {
      closeReplaced();
    }
  }

  private void closeReplaced() {
    if (pending != null) {
      pending.replaced.forEach(this::close);
      pending = null;
    }
  }

  void remove(int id) {
    layers.stream().filter(layer -> layer.id == id).findAny().ifPresent(this::close);
    layers.removeIf(layer -> layer.id == id);
    nextSceneUpdate = System.nanoTime();
    PendingOpen failed = pending;
    if (failed != null && Collections.disjoint(failed.added, layers)) {
      pending = null;
      layers.addAll(failed.replaced);
      loader.load(layers);
      failed.onUndone.run();
      callbacks.wake();
    }
  }

  private void close(OpenLayer layer) {
    loader.unload(layer);
    layer.file.drop(layer);
    if (layer.file.layers.isEmpty()) {
      closeLater.accept(layer.file.original::close);
    }
  }

  void setVisible(int id, boolean visible) {
    layers.stream().filter(layer -> layer.id == id).forEach(layer -> layer.visible = visible);
    nextSceneUpdate = System.nanoTime();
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
    if (isLoading() && !drawable.isEmpty() && System.nanoTime() - nextSceneUpdate < 0) {
      return drawable;
    }
    List<Layer> visible = new ArrayList<>();
    for (OpenLayer layer : layers) {
      if (layer.visible && layer.drawable != null) {
        visible.add(layer.drawable);
      }
    }
    if (!visible.equals(drawable)) {
      drawable = List.copyOf(visible);
      nextSceneUpdate = System.nanoTime() + SCENE_UPDATE_NANOS;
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

  void close() {
    closeReplaced();
    layers.forEach(this::close);
    layers.clear();
  }
}
