package org.relievo.viewer.internal.live;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.relievo.io.PointSource;
import org.relievo.shaders.internal.geometry.Lens;
import org.relievo.viewer.internal.annotation.Place;
import org.relievo.viewer.internal.camera.Camera;
import org.relievo.viewer.internal.pick.Hit;
import org.relievo.viewer.internal.pick.Picker;
import org.relievo.viewer.internal.scene.Scene;
import org.relievo.viewer.internal.settings.Size;
import org.relievo.viewer.internal.settings.Table;
import org.relievo.viewer.internal.task.Lane;
import org.relievo.viewer.internal.task.Latest;
import org.relievo.viewer.internal.task.Memo;

/** Finds the original point under the cursor, in the background. */
final class Pointer {
  /** In logical pixels. */
  private static final double REACH = 20;

  private record Aim(Picker picker, Camera camera, Size size, double x, double y) {
    Optional<Hit> pick() {
      Lens lens = camera.lens(size.width(), size.height(), 1);
      return Optional.ofNullable(picker.pick(camera, lens, x, y, REACH));
    }
  }

  private final Latest<Aim, Optional<Hit>> hits;
  private final Lane lane;
  private final Memo<Picker> pickers = new Memo<>();

  Pointer(Lane lane) {
    this.lane = lane;
    // Whatever fails here also fails the picture, which says so.
    hits = new Latest<>(lane, "Picking", Latest.Outdated.FINISH, failure -> {});
  }

  /** What is under a logical pixel, or was under the one asked about before; null if nothing. */
  @Nullable Hit at(Brief brief, double x, double y) {
    Aim aim = aim(brief, x, y);
    if (aim == null) {
      return null;
    }
    hits.want(aim, progress -> aim.pick());
    Optional<Hit> hit = hits.value();
    return hit == null ? null : hit.orElse(null);
  }

  /** As {@link Stage#pick}. */
  void pick(
      @Nullable Brief brief,
      double x,
      double y,
      boolean withAttributes,
      Consumer<@Nullable Picked> answer,
      Notices notices) {
    Aim aim = brief == null ? null : aim(brief, x, y);
    if (brief == null || aim == null) {
      answer.accept(null);
      return;
    }
    List<PointSource> layers = brief.summary().scene().layers();
    Function<Hit, Picked> describe =
        hit ->
            new Picked(
                layers.get(hit.layer()).name(),
                Place.of(hit.file()),
                hit instanceof Hit.Spot spot ? spot.triangle() : -1,
                withAttributes ? aim.picker.attributes(hit) : Map.of());
    lane.start(
        "Picking",
        progress -> aim.pick().map(describe),
        picked -> answer.accept(picked.orElse(null)),
        failure -> {
          notices.failed(failure);
          answer.accept(null);
        });
  }

  /** Null while a layer has only its preview. */
  private @Nullable Aim aim(Brief brief, double x, double y) {
    List<Member> members = brief.best().members();
    if (!members.stream().allMatch(Member::isWhole)) {
      return null;
    }
    Scene scene = brief.summary().scene();
    // Points are known by their places in the files, whereas the summary's layers read nodes.
    Picker picker =
        pickers.get(
            () -> new Picker(scene.withLayers(Member.sources(members)), Member.trees(members)),
            scene);
    return new Aim(picker, brief.camera(), brief.settings().get(Table.SIZE), x, y);
  }

  void forget() {
    hits.forget();
    pickers.forget();
  }
}
