package org.relievo.viewer.internal.live;

import java.util.Collections;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import org.relievo.io.Attributes;
import org.relievo.io.Column;
import org.relievo.io.Mesh;
import org.relievo.io.internal.Workers;
import org.relievo.processing.internal.lod.Hierarchy;
import org.relievo.processing.internal.summary.Bounds;
import org.relievo.viewer.internal.color.ColorSource;
import org.relievo.viewer.internal.color.Coloring;
import org.relievo.viewer.internal.render.Summary;
import org.relievo.viewer.internal.scene.Progress;
import org.relievo.viewer.internal.scene.Scene;
import org.relievo.viewer.internal.task.Lane;
import org.relievo.viewer.internal.task.Latest;
import org.relievo.viewer.internal.task.Memo;

/** Gathers the {@link Facts} of the visible layers. */
final class Census {
  /** How far the box reaches past the bulk of the points, as a share of its longest side. */
  private static final double STRAY_REACH = 0.1;

  private final Workers workers;
  private final Latest<List<Member>, SortedMap<Integer, Long>> classes;
  private final Memo<double[]> boxes = new Memo<>();
  private final Memo<Facts> facts = new Memo<>();

  Census(Lane lane, Workers workers, Notices notices) {
    this.workers = workers;
    classes = new Latest<>(lane, "Counting classes", Latest.Outdated.CANCEL, notices::failed);
  }

  /** The facts, from a sample that was taken before any filter. */
  Facts of(Brief brief, Coloring coloring, Summary sample) {
    List<Member> members = brief.best().members();
    if (brief.best().standing() != Summaries.Standing.PASSING) {
      classes.want(members, progress -> count(members, progress));
    }
    SortedMap<Integer, Long> counted = members.equals(classes.key()) ? classes.value() : null;
    SortedMap<Integer, Long> known = counted == null ? Collections.emptySortedMap() : counted;
    double[] box = boxes.get(() -> box(members, sample), members, sample);
    Scene scene = brief.summary().scene();
    return facts.get(
        () ->
            new Facts(
                scene,
                brief.subject(),
                brief.summary().spacing().typical(),
                box,
                known,
                List.copyOf(ColorSource.names(scene)),
                coloring.key(),
                coloring.bars()),
        brief.subject(),
        coloring,
        box,
        known);
  }

  private SortedMap<Integer, Long> count(List<Member> members, Progress progress) {
    SortedMap<Integer, Long> counts = new TreeMap<>();
    for (Member member : members) {
      Hierarchy tree = member.tree();
      Mesh mesh = member.source().mesh();
      if (tree != null) {
        tree.classes(workers, progress::report)
            .forEach((code, n) -> counts.merge(code, n, Long::sum));
      }
      Column codes = mesh == null ? null : mesh.vertices().find(Attributes.CLASSIFICATION);
      for (int i = 0; mesh != null && codes != null && i < mesh.vertices().size(); i++) {
        counts.merge((int) codes.get(i), 1L, Long::sum);
      }
    }
    return counts;
  }

  /** The true bounds, cut back to near the bulk of the points. */
  private static double[] box(List<Member> members, Summary sample) {
    Bounds all = new Bounds();
    members.forEach(member -> all.add(member.bounds()));
    double[] near = sample.boxAround(sample.occupancy().withoutStrays(), STRAY_REACH);
    double[] box = all.box();
    for (int axis = 0; axis < 3; axis++) {
      box[axis] = Math.max(box[axis], near[axis]);
      box[axis + 3] = Math.max(box[axis], Math.min(box[axis + 3], near[axis + 3]));
    }
    return box;
  }

  void forget() {
    classes.forget();
    boxes.forget();
    facts.forget();
  }
}
