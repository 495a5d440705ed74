package org.relievo.viewer.internal.live;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.relievo.io.PointSource;
import org.relievo.processing.internal.features.DerivedSources;
import org.relievo.processing.internal.features.Feature;
import org.relievo.viewer.internal.render.Survey;
import org.relievo.viewer.internal.scene.Degrees;
import org.relievo.viewer.internal.scene.Progress;
import org.relievo.viewer.internal.scene.Scene;
import org.relievo.viewer.internal.settings.Settings;
import org.relievo.viewer.internal.settings.Table;
import org.relievo.viewer.internal.task.Lane;
import org.relievo.viewer.internal.task.Task;

/**
 * The layers indexed once more, for colours that their own indexes do not hold: a rarer attribute,
 * or a feature. Features come from the whole cloud, as in {@code render}, so nodes leave no seams.
 */
final class Extras {
  /**
   * Layers that can be coloured as asked.
   *
   * @param exact false while they are from other filters or neighbours than those asked for
   */
  record Supply(List<Member> members, boolean exact) {}

  private record Key(List<Member> base, String color, Settings others) {}

  private record Made(Key key, List<Member> members, List<Runnable> closers) {}

  private final Lane lane;
  private final Indexing indexing;
  private final Notices notices;
  private final Consumer<Runnable> retire;
  private @Nullable Key wanted;
  private @Nullable Task running;
  private @Nullable Made made;

  Extras(Lane lane, Indexing indexing, Notices notices, Consumer<Runnable> retire) {
    this.lane = lane;
    this.indexing = indexing;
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
    Feature feature = Survey.lackingFeature(cast.scene(), settings);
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
            setting ->
                feature != null && (Cast.shapes(setting) || setting.equals(Table.NEIGHBORS)));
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

  private List<Indexing.Order> orders(List<OpenLayer> layers, String attribute) {
    List<String> columns = new ArrayList<>(Indexing.USUAL_COLUMNS);
    columns.add(attribute);
    long bytes = 0;
    for (OpenLayer layer : layers) {
      bytes += layer.bytes() + Indexing.bytesFor(layer.source, columns);
    }
    List<Indexing.Order> orders = new ArrayList<>();
    for (OpenLayer layer : layers) {
      orders.add(
          new Indexing.Order(
              layer.source, layer.input.path(), layer.variant, columns, indexing.fits(bytes)));
    }
    return orders;
  }

  private void begin(
      Key key, List<Indexing.Order> orders, Cast cast, @Nullable Feature feature, boolean flatten) {
    running =
        lane.start(
            (feature == null ? "Indexing " : "Working out ") + key.color.replace('_', ' '),
            progress -> {
              Made making = new Made(key, new ArrayList<>(), new ArrayList<>());
              try {
                List<Indexing.Order> ready =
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

  private List<Indexing.Order> derive(
      Made making,
      List<Indexing.Order> orders,
      Cast cast,
      Feature feature,
      boolean flatten,
      Progress progress) {
    Scene scene =
        flatten ? Degrees.flatten(cast.scene(), indexing.workers(), progress) : cast.scene();
    DerivedSources derived =
        Survey.derive(scene, feature, cast.settings(), indexing.forWorking(1), progress);
    making.closers.add(derived::close);
    List<Indexing.Order> ready = new ArrayList<>();
    for (Indexing.Order order : orders) {
      PointSource source = derived.sources().get(ready.size());
      ready.add(new Indexing.Order(source, null, "", order.columns(), order.inMemory()));
    }
    return ready;
  }

  private void index(Made making, List<Indexing.Order> orders, boolean all, Progress progress) {
    for (Indexing.Order order : orders) {
      Member member = making.key.base.get(making.members.size());
      if (all || !member.holds(making.key.color)) {
        member = indexing.index(order, orders.size(), progress, batch -> {});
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
  @Nullable Task task() {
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
