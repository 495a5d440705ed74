package org.relievo.viewer.internal.live;

import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.relievo.io.internal.Workers;
import org.relievo.processing.internal.lod.Node;
import org.relievo.viewer.internal.annotation.Annotation;
import org.relievo.viewer.internal.color.Coloring;
import org.relievo.viewer.internal.draft.Cut;
import org.relievo.viewer.internal.measure.Finding;
import org.relievo.viewer.internal.measure.Findings;
import org.relievo.viewer.internal.measure.Measurer;
import org.relievo.viewer.internal.profile.Profile;
import org.relievo.viewer.internal.profile.Section;
import org.relievo.viewer.internal.scene.PointFeed;
import org.relievo.viewer.internal.scene.Scene;
import org.relievo.viewer.internal.scene.WorkingFrame;
import org.relievo.viewer.internal.settings.Settings;
import org.relievo.viewer.internal.settings.Table;
import org.relievo.viewer.internal.task.Lane;
import org.relievo.viewer.internal.task.Latest;
import org.relievo.viewer.internal.task.Memo;

/** Measures annotations in the background, from every point of the index nodes that they reach. */
final class Assessor {
  private static final int MOST_DOTS = 200_000;

  /** All that a finding depends on, beside its annotation. */
  private record Ground(List<Member> members, WorkingFrame frame, Settings settings) {}

  private record Question(Ground ground, Annotation annotation) {}

  private record Cutting(Question question, Coloring coloring) {}

  private final Workers workers;
  private final Latest<Question, Finding> measuring;
  private final Latest<Cutting, Profile> cutting;
  private final Map<Question, Finding> answers = new HashMap<>();
  private final Memo<Findings> findings = new Memo<>();
  private @Nullable Question open;
  private int answered;

  Assessor(Lane lane, Workers workers, Notices notices) {
    this.workers = workers;
    measuring = new Latest<>(lane, "Measuring", Latest.Outdated.CANCEL, notices::failed);
    cutting = new Latest<>(lane, "Cutting the section", Latest.Outdated.FINISH, notices::failed);
  }

  /** What is known so far. Work on the rest begins once the layers are whole and the view rests. */
  Findings findings(Summaries.Best best, Settings settings, boolean moving) {
    Scene scene = best.summary().scene();
    Ground ground = groundOf(best, settings);
    Question asked = open;
    if (asked != null && asked.equals(measuring.key())) {
      Finding answer = measuring.value();
      answers.put(
          asked,
          answer != null
              ? answer
              : Measurer.atOnce(asked.annotation, asked.ground.frame)
                  .troubled("its points could not be read"));
      answered++;
    }
    Settings chosen = settings.only(List.of(Table.ANNOTATION, Table.COLOR, Table.CAMERA)::contains);
    Findings known = findings.get(() -> gather(ground, settings), ground, chosen, answered);
    Question next = open;
    if (next == null || !isWhole(best)) {
      measuring.pause();
    } else if (!moving) {
      double tolerance = Measurer.toleranceOf(settings);
      measuring.want(
          next,
          progress ->
              new Measurer(
                      scene,
                      box -> new PointFeed(near(best, box), List.of(), workers, 0, progress),
                      tolerance)
                  .measure(next.annotation));
    }
    return known;
  }

  private static Ground groundOf(Summaries.Best best, Settings settings) {
    return new Ground(
        best.members(),
        best.summary().scene().frame(),
        settings.only(setting -> Cast.shapes(setting) || setting.equals(Table.TOLERANCE)));
  }

  private static boolean isWhole(Summaries.Best best) {
    return best.standing() != Summaries.Standing.PASSING;
  }

  /** Also finds the first open question, and forgets the answers that no longer apply. */
  private Findings gather(Ground ground, Settings settings) {
    Set<Question> asked = new LinkedHashSet<>();
    Findings gathered =
        Findings.of(
            settings,
            annotation -> {
              Finding first = Measurer.atOnce(annotation, ground.frame);
              if (!first.isPending()) {
                return first;
              }
              Question question = new Question(ground, annotation.bare());
              asked.add(question);
              return answers.getOrDefault(question, first).of(annotation);
            });
    answers.keySet().retainAll(asked);
    open =
        asked.stream().filter(question -> !answers.containsKey(question)).findFirst().orElse(null);
    return gathered;
  }

  /**
   * The profile of a section, which may at first be that of the one asked about before; or null.
   */
  @Nullable Profile profile(Brief brief, Coloring coloring, Annotation annotation) {
    Summaries.Best best = brief.best();
    if (isWhole(best)) {
      cutting.want(
          new Cutting(new Question(groundOf(best, brief.settings()), annotation), coloring),
          progress -> {
            double[] box = new Section(best.summary().scene(), annotation).line().box();
            return Profile.of(
                new Section(near(best, box), annotation), coloring, MOST_DOTS, workers, progress);
          });
    }
    return cutting.value();
  }

  /**
   * The scene with only the nodes that reach a box of the working frame, or all if that is null.
   */
  private static Scene near(Summaries.Best best, double @Nullable [] box) {
    Scene scene = best.summary().scene();
    Predicate<Node> reaches =
        node ->
            Cut.mayPass(node, scene.filter())
                && (box == null || meet(scene.frame().toWorkingBox(node.box()), box));
    return scene.withLayers(
        best.members().stream().map(member -> member.reading(member.nodes(reaches))).toList());
  }

  private static boolean meet(double[] one, double[] other) {
    return IntStream.range(0, 3)
        .noneMatch(axis -> one[axis] > other[axis + 3] || one[axis + 3] < other[axis]);
  }

  void forget() {
    measuring.forget();
    cutting.forget();
    answers.clear();
    findings.forget();
    open = null;
  }
}
