package org.relievo.viewer.internal.interactive;

import java.util.List;
import org.relievo.io.RelievoException;
import org.relievo.viewer.internal.options.Option;
import org.relievo.viewer.internal.options.Options;
import org.relievo.viewer.internal.options.Settings;
import org.relievo.viewer.internal.render.color.ColorSource;
import org.relievo.viewer.internal.render.output.StatisticsPass;
import org.relievo.viewer.internal.scene.Scene;

/**
 * The visible layers, and settings that they can be drawn with. Where {@code render} would refuse a
 * filter or a colour, the window says so and does without it.
 *
 * @param scene of the original sources, not yet laid flat if it is in degrees
 * @param colors automatic for a flat colour or a feature, which the files hold nothing for
 * @param settings only those that decide a summary
 */
record Cast(List<Member> members, Scene scene, ColorSource colors, Settings settings) {
  static Cast of(List<Member> members, Settings asked, NoticeQueue notices) {
    Settings settings = asked;
    Scene scene;
    try {
      scene = Scene.of(Member.sources(members), settings);
    } catch (RelievoException e) {
      notices.remark(e);
      settings = settings.only(option -> option.group() != Option.OptionGroup.FILTERS);
      scene = Scene.of(Member.sources(members), settings);
    }
    ColorSource colors = ColorSource.of(Options.COLOR.fallback(), scene);
    try {
      if (StatisticsPass.lackingFeature(scene, settings) == null) {
        colors = ColorSource.of(settings.get(Options.COLOR), scene);
      }
    } catch (RelievoException e) {
      notices.remark(e);
      settings = settings.without(Options.COLOR);
    }
    return new Cast(members, scene, colors, settings);
  }

  /**
   * Those of the settings that decide a summary. A flat colour or flatness is summarised as
   * automatic, which the plain picture beside it may need.
   */
  static Settings scope(Settings settings) {
    boolean flat = ColorSource.needsNoTally(settings.get(Options.COLOR));
    return settings.only(
        option ->
            shapes(option)
                || option.group() == Option.OptionGroup.MACHINE
                || option.equals(Options.NEIGHBORS)
                || (option.equals(Options.COLOR) && !flat));
  }

  /** Whether a setting decides which points there are, or where. */
  static boolean shapes(Option<?> option) {
    return option.group() == Option.OptionGroup.FILTERS || option.equals(Options.UP);
  }
}
