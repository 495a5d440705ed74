package org.relievo.viewer.internal.live;

import java.util.List;
import org.relievo.io.RelievoException;
import org.relievo.viewer.internal.color.ColorSource;
import org.relievo.viewer.internal.render.Survey;
import org.relievo.viewer.internal.scene.Scene;
import org.relievo.viewer.internal.settings.Setting;
import org.relievo.viewer.internal.settings.Settings;
import org.relievo.viewer.internal.settings.Table;

/**
 * The visible layers, and settings that they can be drawn with. Where {@code render} would refuse a
 * filter or a colour, the window says so and does without it.
 *
 * @param scene of the original sources, not yet laid flat if it is in degrees
 * @param colors automatic for a flat colour or a feature, which the files hold nothing for
 * @param settings only those that decide a summary
 */
record Cast(List<Member> members, Scene scene, ColorSource colors, Settings settings) {
  static Cast of(List<Member> members, Settings asked, Notices notices) {
    Settings settings = asked;
    Scene scene;
    try {
      scene = Scene.of(Member.sources(members), settings);
    } catch (RelievoException e) {
      notices.remark(e);
      settings = settings.only(setting -> setting.group() != Setting.Group.FILTERS);
      scene = Scene.of(Member.sources(members), settings);
    }
    ColorSource colors = ColorSource.of(Table.COLOR.fallback(), scene);
    try {
      if (Survey.lackingFeature(scene, settings) == null) {
        colors = ColorSource.of(settings.get(Table.COLOR), scene);
      }
    } catch (RelievoException e) {
      notices.remark(e);
      settings = settings.without(Table.COLOR);
    }
    return new Cast(members, scene, colors, settings);
  }

  /**
   * Those of the settings that decide a summary. A flat colour or flatness is summarised as
   * automatic, which the plain picture beside it may need.
   */
  static Settings scope(Settings settings) {
    boolean flat = ColorSource.needsNoTally(settings.get(Table.COLOR));
    return settings.only(
        setting ->
            shapes(setting)
                || setting.group() == Setting.Group.MACHINE
                || setting.equals(Table.NEIGHBORS)
                || (setting.equals(Table.COLOR) && !flat));
  }

  /** Whether a setting decides which points there are, or where. */
  static boolean shapes(Setting<?> setting) {
    return setting.group() == Setting.Group.FILTERS || setting.equals(Table.UP);
  }
}
