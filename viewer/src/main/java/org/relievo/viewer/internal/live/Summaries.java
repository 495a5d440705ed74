package org.relievo.viewer.internal.live;

import java.util.List;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.relievo.processing.internal.filter.PointFilter;
import org.relievo.viewer.internal.draft.Cut;
import org.relievo.viewer.internal.render.Summary;
import org.relievo.viewer.internal.render.Survey;
import org.relievo.viewer.internal.scene.Progress;
import org.relievo.viewer.internal.settings.Setting;
import org.relievo.viewer.internal.settings.Settings;
import org.relievo.viewer.internal.settings.Table;
import org.relievo.viewer.internal.task.Latest;
import org.relievo.viewer.internal.task.Memo;

/**
 * Keeps the best summary that there is of the layers: one from a sample at once, and one from every
 * point when that has been read.
 */
final class Summaries {
  /** So many points take about a second to summarise. */
  private static final long LARGE_POINTS = 40_000_000;

  /** How far a summary can be trusted. */
  enum Standing {
    /** Layers are still loading, or being given what their colours need. */
    PASSING,
    /** It is from a sample, or from other filters. */
    ROUGH,
    EXACT,
    /** There will be none better, as when no point passes the filters. */
    LAST
  }

  /** A summary with the filter that is asked for, and the layers that it is of. */
  record Best(List<Member> members, Summary summary, Standing standing) {
    boolean isLarge() {
      return summary.scene().estimatedPoints() > LARGE_POINTS;
    }
  }

  private record Key(List<Member> members, Settings settings) {
    Key only(Predicate<Setting<?>> kept) {
      return new Key(members, settings.only(kept));
    }
  }

  private final Latest<Key, Summary> rough;
  private final Latest<Key, Summary> exact;
  private final Memo<Summary> mixed = new Memo<>();

  Summaries(Lanes lanes, Notices notices) {
    rough = new Latest<>(lanes.quick(), "Sampling", Latest.Outdated.FINISH, notices::failed);
    exact = new Latest<>(lanes.surveying(), "Summarising", Latest.Outdated.CANCEL, notices::remark);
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
    Key unfiltered = key.only(setting -> setting.group() != Setting.Group.FILTERS);
    rough.want(unfiltered, progress -> Samples.summarise(members, unfiltered.settings, progress));
    if (!lasting) {
      exact.pause();
    } else if (!moving && unfiltered.equals(rough.key())) {
      exact.want(key, progress -> readAll(members, filter, settings, progress));
    }
    Summary whole = exact.value();
    if (whole != null && key.equals(exact.key())) {
      return new Best(members, whole, Standing.EXACT);
    }
    Key sampled = rough.key();
    Summary sample = rough.value();
    if (sampled == null || sample == null) {
      return null;
    }
    Standing standing =
        lasting && sampled.members.equals(members) ? Standing.ROUGH : Standing.PASSING;
    return new Best(
        sampled.members,
        mix(sampled, sample, filter),
        key.equals(exact.key()) ? Standing.LAST : standing);
  }

  private static Summary readAll(
      List<Member> members, PointFilter filter, Settings settings, Progress progress) {
    return Survey.summarise(
        members.stream()
            .map(member -> member.reading(member.nodes(node -> Cut.mayPass(node, filter))))
            .toList(),
        settings,
        progress);
  }

  /** Takes from the last exact summary whatever still holds, so that the picture keeps still. */
  private Summary mix(Key sampled, Summary sample, PointFilter filter) {
    Key former = exact.key();
    Summary whole = exact.value();
    boolean sameShape =
        former != null && former.only(Table.UP::equals).equals(sampled.only(Table.UP::equals));
    boolean sameColors =
        former != null
            && former.settings.text(Table.COLOR).equals(sampled.settings.text(Table.COLOR));
    Summary shape = whole != null && sameShape ? whole : sample;
    Summary colors = sameColors ? shape : sample;
    return mixed.get(
        () ->
            new Summary(
                shape.scene().withFilter(filter),
                shape.occupancy(),
                shape.spacing(),
                colors.colors(),
                colors.tally()),
        shape,
        colors,
        filter);
  }

  /** The summary of a sample before any filter, or null if there is none yet. */
  @Nullable Summary sample() {
    return rough.value();
  }

  void forget() {
    rough.forget();
    exact.forget();
    mixed.forget();
  }
}
