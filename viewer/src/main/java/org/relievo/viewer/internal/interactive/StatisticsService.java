package org.relievo.viewer.internal.interactive;

import java.util.List;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.relievo.io.internal.util.Memo;
import org.relievo.io.internal.util.Progress;
import org.relievo.processing.internal.scene.PointFilter;
import org.relievo.viewer.internal.interactive.preview.LodSelector;
import org.relievo.viewer.internal.interactive.task.AsyncValue;
import org.relievo.viewer.internal.options.Option;
import org.relievo.viewer.internal.options.Options;
import org.relievo.viewer.internal.options.Settings;
import org.relievo.viewer.internal.render.output.SceneStatistics;
import org.relievo.viewer.internal.render.output.StatisticsPass;

/**
 * Keeps the best summary that there is of the layers: one from a sample at once, and one from every
 * point when that has been read.
 */
final class StatisticsService {
  /** So many points take about a second to summarise. */
  private static final long LARGE_POINTS = 40_000_000;

  /** How far a summary can be trusted. */
  enum StatisticsQuality {
    /** Layers are still loading, or being given what their colours need. */
    PASSING,
    /** It is from a sample, or from other filters. */
    ROUGH,
    EXACT,
    /** There will be none better, as when no point passes the filters. */
    LAST
  }

  /** A summary with the filter that is asked for, and the layers that it is of. */
  record Best(List<Member> members, SceneStatistics statistics, StatisticsQuality quality) {
    boolean isLarge() {
      return statistics.scene().estimatedPoints() > LARGE_POINTS;
    }
  }

  private record Key(List<Member> members, Settings settings) {
    Key only(Predicate<Option<?>> kept) {
      return new Key(members, settings.only(kept));
    }
  }

  private final AsyncValue<Key, SceneStatistics> rough;
  private final AsyncValue<Key, SceneStatistics> exact;
  private final Memo<SceneStatistics> mixed = new Memo<>();

  StatisticsService(TaskQueues queues, NoticeQueue notices) {
    rough =
        new AsyncValue<>(
            queues.quick(), "Sampling", AsyncValue.StalePolicy.FINISH, notices::failed);
    exact =
        new AsyncValue<>(
            queues.surveying(), "Summarising", AsyncValue.StalePolicy.CANCEL, notices::remark);
  }

  /**
   * The best summary so far, or null if there is none yet.
   *
   * @param settings those of {@link Cast#scope}, with colours that the members hold
   * @param lasting whether the members are worth reading through
   * @param moving whether the settings may be about to change again
   */
  @Nullable Best best(
      List<Member> members,
      PointFilter filter,
      Settings settings,
      boolean lasting,
      boolean moving) {
    Key key = new Key(members, settings);
    Key unfiltered = key.only(option -> option.group() != Option.OptionGroup.FILTERS);
    rough.want(
        unfiltered,
        progress -> SampledStatistics.summarise(members, unfiltered.settings, progress));
    if (!lasting) {
      exact.pause();
    } else if (!moving && unfiltered.equals(rough.key())) {
      exact.want(key, progress -> readAll(members, filter, settings, progress));
    }
    SceneStatistics whole = exact.value();
    if (whole != null && key.equals(exact.key())) {
      return new Best(members, whole, StatisticsQuality.EXACT);
    }
    Key sampled = rough.key();
    SceneStatistics sample = rough.value();
    if (sampled == null || sample == null) {
      return null;
    }
    StatisticsQuality quality =
        lasting && sampled.members.equals(members)
            ? StatisticsQuality.ROUGH
            : StatisticsQuality.PASSING;
    return new Best(
        sampled.members,
        mix(sampled, sample, filter),
        key.equals(exact.key()) ? StatisticsQuality.LAST : quality);
  }

  private static SceneStatistics readAll(
      List<Member> members, PointFilter filter, Settings settings, Progress progress) {
    return StatisticsPass.summarise(
        members.stream()
            .map(member -> member.reading(member.nodes(node -> LodSelector.mayPass(node, filter))))
            .toList(),
        settings,
        progress);
  }

  /** Takes from the last exact summary whatever still holds, so that the picture keeps still. */
  private SceneStatistics mix(Key sampled, SceneStatistics sample, PointFilter filter) {
    Key former = exact.key();
    SceneStatistics whole = exact.value();
    boolean sameShape =
        former != null && former.only(Options.UP::equals).equals(sampled.only(Options.UP::equals));
    boolean sameColors =
        former != null
            && former.settings.text(Options.COLOR).equals(sampled.settings.text(Options.COLOR));
    SceneStatistics shape = whole != null && sameShape ? whole : sample;
    SceneStatistics colors = sameColors ? shape : sample;
    return mixed.get(
        () ->
            new SceneStatistics(
                shape.scene().withFilter(filter),
                shape.occupiedCells(),
                shape.spacing(),
                colors.colors(),
                colors.tally()),
        shape,
        colors,
        filter);
  }

  /** The summary of a sample before any filter, or null if there is none yet. */
  @Nullable SceneStatistics sample() {
    return rough.value();
  }

  void forget() {
    rough.forget();
    exact.forget();
    mixed.forget();
  }
}
