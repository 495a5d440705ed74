package org.relievo.viewer.internal.interactive;

import java.util.Collections;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import org.relievo.io.Attributes;
import org.relievo.io.Column;
import org.relievo.io.Mesh;
import org.relievo.io.internal.util.BoundsBuilder;
import org.relievo.io.internal.util.Memo;
import org.relievo.io.internal.util.Progress;
import org.relievo.io.internal.util.Workers;
import org.relievo.processing.internal.octree.PointOctree;
import org.relievo.viewer.internal.interactive.task.AsyncValue;
import org.relievo.viewer.internal.interactive.task.TaskQueue;
import org.relievo.viewer.internal.render.color.ColorSource;
import org.relievo.viewer.internal.render.color.SceneColors;
import org.relievo.viewer.internal.render.output.SceneStatistics;
import org.relievo.viewer.internal.scene.Scene;

/** Gathers the {@link SceneInfo} of the visible layers. */
final class SceneInfoBuilder {
  /** How far the box reaches past the bulk of the points, as a share of its longest side. */
  private static final double STRAY_REACH = 0.1;

  private final Workers workers;
  private final AsyncValue<List<Member>, SortedMap<Integer, Long>> classes;
  private final Memo<double[]> boxes = new Memo<>();
  private final Memo<SceneInfo> facts = new Memo<>();

  SceneInfoBuilder(TaskQueue queue, Workers workers, NoticeQueue notices) {
    this.workers = workers;
    classes =
        new AsyncValue<>(queue, "Counting classes", AsyncValue.StalePolicy.CANCEL, notices::failed);
  }

  /** The facts, from a sample that was taken before any filter. */
  SceneInfo of(Brief brief, SceneColors colors, SceneStatistics sample) {
    List<Member> members = brief.best().members();
    if (brief.best().quality() != StatisticsService.StatisticsQuality.PASSING) {
      classes.want(members, progress -> count(members, progress));
    }
    SortedMap<Integer, Long> counted = members.equals(classes.key()) ? classes.value() : null;
    SortedMap<Integer, Long> known = counted == null ? Collections.emptySortedMap() : counted;
    double[] box = boxes.get(() -> box(members, sample), members, sample);
    Scene scene = brief.summary().scene();
    return facts.get(
        () ->
            new SceneInfo(
                scene,
                brief.bounds(),
                brief.summary().spacing().typical(),
                box,
                known,
                List.copyOf(ColorSource.names(scene)),
                colors.key(),
                colors.bars()),
        brief.bounds(),
        colors,
        box,
        known);
  }

  private SortedMap<Integer, Long> count(List<Member> members, Progress progress) {
    SortedMap<Integer, Long> counts = new TreeMap<>();
    for (Member member : members) {
      PointOctree tree = member.tree();
      Mesh mesh = member.source().mesh();
      if (tree != null) {
        tree.classCounts(workers, progress).forEach((code, n) -> counts.merge(code, n, Long::sum));
      }
      Column codes = mesh == null ? null : mesh.vertices().find(Attributes.CLASSIFICATION);
      for (int i = 0; mesh != null && codes != null && i < mesh.vertices().size(); i++) {
        counts.merge((int) codes.get(i), 1L, Long::sum);
      }
    }
    return counts;
  }

  /** The true bounds, cut back to near the bulk of the points. */
  private static double[] box(List<Member> members, SceneStatistics sample) {
    BoundsBuilder all = new BoundsBuilder();
    members.forEach(member -> all.add(member.bounds()));
    double[] near = sample.boxAround(sample.occupiedCells().withoutOutliers(), STRAY_REACH);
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
