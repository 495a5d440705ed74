package org.relievo.viewer.internal.interactive;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.relievo.io.PointSource;
import org.relievo.io.internal.util.Progress;
import org.relievo.processing.internal.features.DerivedSources;
import org.relievo.processing.internal.features.PointFeature;
import org.relievo.viewer.internal.interactive.task.CancellableTask;
import org.relievo.viewer.internal.interactive.task.TaskQueue;
import org.relievo.viewer.internal.options.Options;
import org.relievo.viewer.internal.options.Settings;
import org.relievo.viewer.internal.render.output.StatisticsPass;
import org.relievo.viewer.internal.scene.DegreeCoordinates;
import org.relievo.viewer.internal.scene.Scene;

/**
 * The layers indexed once more, for colours that their own indexes do not hold: a rarer attribute,
 * or a feature. Features come from the whole cloud, as in {@code render}, so nodes leave no seams.
 */
final class DerivedColumnLoader {
  /**
   * Layers that can be coloured as asked.
   *
   * @param exact false while they are from other filters or neighbours than those asked for
   */
  record Supply(List<Member> members, boolean exact) {}

  private record Key(List<Member> base, String color, Settings others) {}

  private record Made(Key key, List<Member> members, List<Runnable> closers) {}

  private final TaskQueue queue;
  private final LayerIndexer indexer;
  private final NoticeQueue notices;
  private final Consumer<Runnable> retire;
  private @Nullable Key wanted;
  private @Nullable CancellableTask running;
  private @Nullable Made made;

  DerivedColumnLoader(
      TaskQueue queue, LayerIndexer indexer, NoticeQueue notices, Consumer<Runnable> retire) {
    this.queue = queue;
    this.indexer = indexer;
    this.notices = notices;
    this.retire = retire;
  }

  /**
   * The loaded layers with what the colours need, or null while that is being made or if it failed.
   *
   * @param start whether work may start now
   * @param flattened whether the scene is known to be in degrees
   */
  @Nullable Supply supply(List<OpenLayer> layers, Cast cast, boolean start, boolean flattened) {
    Settings settings = cast.settings();
    PointFeature feature = StatisticsPass.lackingFeature(cast.scene(), settings);
    String attribute = feature == null ? cast.colors().attribute() : feature.attributeName();
    if (made != null
        && (!made.key.base.equals(cast.members())
            || made.members.stream().anyMatch(Member::isDamaged))) {
      forget();
    }
    if (attribute == null
        || (feature == null && cast.members().stream().allMatch(held -> held.holds(attribute)))) {
      cancel();
      wanted = null;
      return new Supply(cast.members(), true);
    }
    Settings others =
        settings.only(
            option -> feature != null && (Cast.shapes(option) || option.equals(Options.NEIGHBORS)));
    Key key = new Key(cast.members(), attribute, others);
    if (start && !key.equals(wanted)) {
      cancel();
      wanted = key;
      if (made == null || !made.key.equals(key)) {
        begin(key, orders(layers, attribute), cast, feature, flattened);
      }
    }
    return made != null && made.key.color.equals(attribute)
        ? new Supply(made.members, made.key.equals(key))
        : null;
  }

  private List<LayerIndexer.Order> orders(List<OpenLayer> layers, String attribute) {
    List<String> columns = new ArrayList<>(LayerIndexer.USUAL_COLUMNS);
    columns.add(attribute);
    long bytes = 0;
    for (OpenLayer layer : layers) {
      bytes += layer.bytes() + LayerIndexer.bytesFor(layer.source, columns);
    }
    List<LayerIndexer.Order> orders = new ArrayList<>();
    for (OpenLayer layer : layers) {
      orders.add(
          new LayerIndexer.Order(
              layer.source, layer.input.path(), layer.variant, columns, indexer.fits(bytes)));
    }
    return orders;
  }

  private void begin(
      Key key,
      List<LayerIndexer.Order> orders,
      Cast cast,
      @Nullable PointFeature feature,
      boolean flatten) {
    running =
        queue.start(
            (feature == null ? "Indexing " : "Working out ") + key.color.replace('_', ' '),
            progress -> {
              Made making = new Made(key, new ArrayList<>(), new ArrayList<>());
              try {
                List<LayerIndexer.Order> ready =
                    feature == null
                        ? orders
                        : derive(making, orders, cast, feature, flatten, progress);
                index(making, ready, feature != null, progress);
                return making;
              } catch (RuntimeException | Error e) {
                making.closers.forEach(Runnable::run);
                throw e;
              }
            },
            this::take,
            notices::failed);
  }

  private List<LayerIndexer.Order> derive(
      Made making,
      List<LayerIndexer.Order> orders,
      Cast cast,
      PointFeature feature,
      boolean flatten,
      Progress progress) {
    Scene scene =
        flatten
            ? DegreeCoordinates.flatten(cast.scene(), indexer.workers(), progress)
            : cast.scene();
    DerivedSources derived =
        StatisticsPass.derive(scene, feature, cast.settings(), indexer.forWorking(1), progress);
    making.closers.add(derived::close);
    List<LayerIndexer.Order> ready = new ArrayList<>();
    for (LayerIndexer.Order order : orders) {
      PointSource source = derived.sources().get(ready.size());
      ready.add(new LayerIndexer.Order(source, null, "", order.columns(), order.inMemory()));
    }
    return ready;
  }

  private void index(Made making, List<LayerIndexer.Order> orders, boolean all, Progress progress) {
    for (LayerIndexer.Order order : orders) {
      Member member = making.key.base.get(making.members.size());
      if (all || !member.holds(making.key.color)) {
        member = indexer.index(order, orders.size(), progress, batch -> {});
        making.closers.add(member::close);
      }
      making.members.add(member);
    }
  }

  private void take(Made next) {
    if (next.key.equals(wanted)) {
      forget();
      wanted = next.key;
      made = next;
    } else {
      next.closers.forEach(Runnable::run);
    }
  }

  /** The work in hand, or null. */
  @Nullable CancellableTask task() {
    return running == null || running.hasEnded() ? null : running;
  }

  /** Stops the work in hand. It is not begun again until the settings change. */
  void cancel() {
    if (running != null) {
      running.cancel();
      running = null;
    }
  }

  void forget() {
    cancel();
    wanted = null;
    if (made != null) {
      made.closers.forEach(retire);
      made = null;
    }
  }
}
