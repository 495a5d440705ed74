package org.relievo.viewer.internal.settings;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** Finds flags that were given in vain. */
public final class Switches {
  private Switches() {}

  /** A warning for each of these flags that adjusts an effect which is off. */
  public static List<String> unheeded(Set<String> flags, Settings settings) {
    List<String> warnings = new ArrayList<>();
    for (Setting<?> effect : Table.all()) {
      for (String flag : flags) {
        if (flag.startsWith(effect.flag() + ".") && isOff(effect, settings)) {
          warnings.add(
              flag
                  + " does nothing while "
                  + effect.name()
                  + " is off; add "
                  + effect.flag()
                  + " on");
        }
      }
    }
    return warnings;
  }

  /** Whether the setting adjusts an effect which is off, and so does not show in the picture. */
  public static boolean isIdle(Setting<?> setting, Settings settings) {
    int dot = setting.name().indexOf('.');
    Setting<?> effect = dot < 0 ? null : Table.named(setting.name().substring(0, dot));
    return effect != null && isOff(effect, settings);
  }

  private static boolean isOff(Setting<?> effect, Settings settings) {
    Object value = settings.get(effect);
    boolean implied = effect.equals(LightTable.LIGHTING) && settings.get(LightTable.UNSHARP);
    return !implied && (value.equals(false) || value.equals(Optional.of(false)));
  }
}
