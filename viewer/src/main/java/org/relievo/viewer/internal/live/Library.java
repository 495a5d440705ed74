package org.relievo.viewer.internal.live;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.relievo.io.PointSource;
import org.relievo.viewer.internal.settings.Settings;
import org.relievo.viewer.internal.task.Lane;
import org.relievo.viewer.internal.task.Mailbox;
import org.relievo.viewer.internal.task.Task;

/** The open layers. It has them loaded, and goes back to the former ones if that fails. */
final class Library {
  /** While files load, the scene takes in what has come only so often, as each time costs. */
  private static final long REGROUP_NANOS = 500_000_000;

  /** As {@link Stage#open} takes it. */
  record Request(
      List<Input> inputs,
      Settings settings,
      boolean replace,
      Consumer<List<Input>> shown,
      Runnable undone) {}

  /** Layers that were opened together, while none of them is loaded yet. */
  private record Trial(List<OpenLayer> added, List<OpenLayer> replaced, Runnable undone) {}

  private final Lane opening;
  private final Mailbox mailbox;
  private final Loader loader;
  private final Notices notices;
  private final Consumer<Runnable> retire;
  private final List<OpenLayer> layers = new ArrayList<>();
  private final Deque<Request> requests = new ArrayDeque<>();
  private @Nullable Trial trial;
  private List<Member> members = List.of();
  private long regroupDue = System.nanoTime();
  private int nextId;

  /** A library that hands what is to be closed to {@code retire}, as it may still be in use. */
  Library(Lanes lanes, Indexing indexing, Notices notices, Consumer<Runnable> retire) {
    opening = lanes.opening();
    mailbox = lanes.mailbox();
    loader = new Loader(lanes, indexing, notices, retire, this::ended);
    this.notices = notices;
    this.retire = retire;
  }

  /** Requests take turns, since each must know which layers stay. */
  void open(Request request) {
    requests.add(request);
    openNext();
  }

  private void openNext() {
    Request request = opening.current() == null ? requests.poll() : null;
    if (request == null) {
      return;
    }
    List<PointSource> staying =
        request.replace ? List.of() : layers.stream().map(layer -> layer.raw).toList();
    opening.start(
        "Opening",
        progress -> Opener.open(request.inputs, staying, request.settings, progress),
        opened -> {
          show(request, opened);
          openNext();
        },
        failure -> {
          notices.failed(failure);
          openNext();
        });
  }

  private void show(Request request, Opener.Opened opened) {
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
    trial = new Trial(added, replaced, request.undone);
    for (OpenLayer layer : layers) {
      loader.align(layer, opened.aligned().getOrDefault(layer.raw, layer.source), request.settings);
    }
    loader.load(layers);
    regroupDue = System.nanoTime();
    request.shown.accept(opened.inputs());
    // The callback may have changed the settings, which only the next frame will have.
    mailbox.wake();
  }

  private void ended(OpenLayer layer) {
    if (!layer.isLoaded()) {
      remove(layer.id);
    } else if (trial != null && trial.added.contains(layer)) {
      endTrial();
    }
  }

  private void endTrial() {
    if (trial != null) {
      trial.replaced.forEach(this::close);
      trial = null;
    }
  }

  void remove(int id) {
    layers.stream().filter(layer -> layer.id == id).findAny().ifPresent(this::close);
    layers.removeIf(layer -> layer.id == id);
    regroupDue = System.nanoTime();
    Trial failed = trial;
    if (failed != null && Collections.disjoint(failed.added, layers)) {
      trial = null;
      layers.addAll(failed.replaced);
      loader.load(layers);
      failed.undone.run();
      mailbox.wake();
    }
  }

  private void close(OpenLayer layer) {
    loader.unload(layer);
    retire.accept(layer.raw::close);
  }

  void setVisible(int id, boolean visible) {
    layers.stream().filter(layer -> layer.id == id).forEach(layer -> layer.visible = visible);
    regroupDue = System.nanoTime();
  }

  /** Stops opening and loading, and drops the layers that are not loaded. */
  void cancel() {
    requests.clear();
    Task task = opening.current();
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
  List<Member> members() {
    loader.mend(layers);
    if (isLoading() && !members.isEmpty() && System.nanoTime() - regroupDue < 0) {
      return members;
    }
    List<Member> now = new ArrayList<>();
    for (OpenLayer layer : layers) {
      if (layer.visible && layer.member != null) {
        now.add(layer.member);
      }
    }
    if (!now.equals(members)) {
      members = List.copyOf(now);
      regroupDue = System.nanoTime() + REGROUP_NANOS;
    }
    return members;
  }

  List<OpenLayer> layers() {
    return layers;
  }

  List<OpenLayer> visible() {
    return layers.stream().filter(layer -> layer.visible).toList();
  }

  /** Whether a visible layer has yet to be loaded. */
  boolean isLoading() {
    return layers.stream().anyMatch(layer -> layer.visible && !layer.isLoaded());
  }

  Stage.@Nullable Activity activity() {
    Task task = opening.current();
    return task == null
        ? loader.activity(layers)
        : new Stage.Activity(task.title(), task.share(), true);
  }

  /** Retires every layer. */
  void close() {
    endTrial();
    layers.forEach(this::close);
    layers.clear();
  }
}
