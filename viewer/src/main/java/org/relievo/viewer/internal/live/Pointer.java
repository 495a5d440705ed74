package org.relievo.viewer.internal.live;

import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.relievo.shaders.internal.geometry.Lens;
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

  private record Aim(Picker picker, Camera camera, Size size, double x, double y) {}

  private final Latest<Aim, Optional<Hit>> hits;
  private final Memo<Picker> pickers = new Memo<>();

  Pointer(Lane lane) {
    // Whatever fails here also fails the picture, which says so.
    hits = new Latest<>(lane, "Picking", Latest.Outdated.FINISH, failure -> {});
  }

  /** What is under a logical pixel, or was under the one asked about before; null if nothing. */
  @Nullable Hit at(Brief brief, double x, double y) {
    List<Member> members = brief.best().members();
    if (!members.stream().allMatch(Member::isWhole)) {
      return null;
    }
    Scene scene = brief.summary().scene();
    Picker picker = pickers.get(() -> new Picker(scene, Member.trees(members)), scene);
    Size size = brief.settings().get(Table.SIZE);
    Camera camera = brief.camera();
    Lens lens = camera.lens(size.width(), size.height(), 1);
    hits.want(
        new Aim(picker, camera, size, x, y),
        progress -> Optional.ofNullable(picker.pick(camera, lens, x, y, REACH)));
    Optional<Hit> hit = hits.value();
    return hit == null ? null : hit.orElse(null);
  }

  void forget() {
    hits.forget();
    pickers.forget();
  }
}
