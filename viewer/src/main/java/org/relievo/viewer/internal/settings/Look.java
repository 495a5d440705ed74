package org.relievo.viewer.internal.settings;

import java.util.List;

/** A named set of switches, laid over the defaults and under the flags. */
public enum Look {
  EDL,
  PLAIN;

  Settings applyTo(Settings settings) {
    List<Setting<?>> automatic =
        List.of(LightTable.LIGHTING, Table.LEGEND, Table.SCALE_BAR, Table.COMPASS);
    Settings result = settings.with(EffectTable.EDL, this == PLAIN ? "off" : "on");
    result = result.with(Table.COLOR_LIFT, this == PLAIN ? "1" : "auto");
    for (Setting<?> setting : automatic) {
      result = result.with(setting, this == PLAIN ? "off" : "auto");
    }
    return result;
  }
}
