package org.relievo.viewer.internal.interactive;

import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.relievo.io.internal.util.Memo;
import org.relievo.io.internal.util.Workers;
import org.relievo.processing.internal.octree.OctreeNode;
import org.relievo.viewer.internal.annotation.Annotation;
import org.relievo.viewer.internal.interactive.preview.LodSelector;
import org.relievo.viewer.internal.interactive.task.AsyncValue;
import org.relievo.viewer.internal.interactive.task.TaskQueue;
import org.relievo.viewer.internal.measure.Measurement;
import org.relievo.viewer.internal.measure.Measurements;
import org.relievo.viewer.internal.measure.Measurer;
import org.relievo.viewer.internal.options.Options;
import org.relievo.viewer.internal.options.Settings;
import org.relievo.viewer.internal.render.color.SceneColors;
import org.relievo.viewer.internal.render.profile.CrossSection;
import org.relievo.viewer.internal.render.profile.Profile;
import org.relievo.viewer.internal.scene.PointStream;
import org.relievo.viewer.internal.scene.Scene;
import org.relievo.viewer.internal.scene.WorkingFrame;

/** Measures annotations in the background, from every point of the index nodes that they reach. */
final class MeasurementService {
  private static final int MOST_DOTS = 200_000;

  /** All that a finding depends on, beside its annotation. */
  private record MeasurementInputs(List<Member> members, WorkingFrame frame, Settings settings) {}

  private record MeasurementRequest(MeasurementInputs inputs, Annotation annotation) {}

  private record ProfileRequest(MeasurementRequest request, SceneColors colors) {}

  private final Workers workers;
  private final AsyncValue<MeasurementRequest, Measurement> measuring;
  private final AsyncValue<ProfileRequest, Profile> cutting;
  private final Map<MeasurementRequest, Measurement> answers = new HashMap<>();
  private final Memo<Measurements> findings = new Memo<>();
  private @Nullable MeasurementRequest open;
  private int answered;

  MeasurementService(TaskQueue queue, Workers workers, NoticeQueue notices) {
    this.workers = workers;
    measuring =
        new AsyncValue<>(queue, "Measuring", AsyncValue.StalePolicy.CANCEL, notices::failed);
    cutting =
        new AsyncValue<>(
            queue, "Cutting the section", AsyncValue.StalePolicy.FINISH, notices::failed);
  }

  /** What is known so far. Work on the rest begins once the layers are whole and the view rests. */
  Measurements findings(StatisticsService.Best best, Settings settings, boolean moving) {
    Scene scene = best.statistics().scene();
    MeasurementInputs inputs = groundOf(best, settings);
    MeasurementRequest asked = open;
    if (asked != null && asked.equals(measuring.key())) {
      Measurement answer = measuring.value();
      answers.put(
          asked,
          answer != null
              ? answer
              : Measurer.atOnce(asked.annotation, asked.inputs.frame)
                  .troubled("its points could not be read"));
      answered++;
    }
    Settings chosen =
        settings.only(List.of(Options.ANNOTATION, Options.COLOR, Options.CAMERA)::contains);
    Measurements known = findings.get(() -> gather(inputs, settings), inputs, chosen, answered);
    MeasurementRequest next = open;
    if (next == null || !isWhole(best)) {
      measuring.pause();
    } else if (!moving) {
      double tolerance = Measurer.toleranceOf(settings);
      measuring.want(
          next,
          progress ->
              new Measurer(
                      scene,
                      box -> new PointStream(near(best, box), List.of(), workers, 0, progress),
                      tolerance)
                  .measure(next.annotation));
    }
    return known;
  }

  private static MeasurementInputs groundOf(StatisticsService.Best best, Settings settings) {
    return new MeasurementInputs(
        best.members(),
        best.statistics().scene().frame(),
        settings.only(option -> Cast.shapes(option) || option.equals(Options.TOLERANCE)));
  }

  private static boolean isWhole(StatisticsService.Best best) {
    return best.quality() != StatisticsService.StatisticsQuality.PASSING;
  }

  /** Also finds the first open question, and forgets the answers that no longer apply. */
  private Measurements gather(MeasurementInputs inputs, Settings settings) {
    Set<MeasurementRequest> asked = new LinkedHashSet<>();
    Measurements gathered =
        Measurements.of(
            settings,
            annotation -> {
              Measurement first = Measurer.atOnce(annotation, inputs.frame);
              if (!first.isPending()) {
                return first;
              }
              MeasurementRequest request = new MeasurementRequest(inputs, annotation.bare());
              asked.add(request);
              return answers.getOrDefault(request, first).of(annotation);
            });
    answers.keySet().retainAll(asked);
    open = asked.stream().filter(request -> !answers.containsKey(request)).findFirst().orElse(null);
    return gathered;
  }

  /**
   * The profile of a section, which may at first be that of the one asked about before; or null.
   */
  @Nullable Profile profile(Brief brief, SceneColors colors, Annotation annotation) {
    StatisticsService.Best best = brief.best();
    if (isWhole(best)) {
      cutting.want(
          new ProfileRequest(
              new MeasurementRequest(groundOf(best, brief.settings()), annotation), colors),
          progress -> {
            double[] box = new CrossSection(best.statistics().scene(), annotation).line().box();
            return Profile.of(
                new CrossSection(near(best, box), annotation),
                colors,
                MOST_DOTS,
                workers,
                progress);
          });
    }
    return cutting.value();
  }

  /**
   * The scene with only the nodes that reach a box of the working frame, or all if that is null.
   */
  private static Scene near(StatisticsService.Best best, double @Nullable [] box) {
    Scene scene = best.statistics().scene();
    Predicate<OctreeNode> reaches =
        node ->
            LodSelector.mayPass(node, scene.filter())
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
