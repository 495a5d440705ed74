package org.relievo.viewer.internal.settings;

import static org.relievo.viewer.internal.settings.Types.number;
import static org.relievo.viewer.internal.settings.Types.onOff;
import static org.relievo.viewer.internal.settings.Types.or;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.relievo.viewer.internal.settings.Setting.Group;

/** The part of the {@link Table} that sets the effects on the picture. */
public final class EffectTable {
  static final List<Setting<?>> ALL = new ArrayList<>();

  // spotless:off
  public static final Setting<Boolean> EDL = add("edl", onOff(), "on",
      "Eye-dome lighting: shades slopes and edges from depth alone.");
  public static final Setting<Double> EDL_STRENGTH = add("edl.strength", number("S", 0, 20), "1.2",
      "How dark the shading is.");
  public static final Setting<Double> EDL_RADIUS = add("edl.radius", number("PIXELS", 0.5, 16), "1.5",
      "How far away the neighbours are, and so how wide the edges.");
  public static final Setting<Double> EDL_AZIMUTH = add("edl.azimuth", number("DEGREES", -360, 360), "315",
      "Where a tilted light comes from, clockwise from the top of the picture.");
  public static final Setting<Double> EDL_ELEVATION = add("edl.elevation", number("DEGREES", 5, 90), "90",
      "Under 90, tilts the light away from the eye.");
  public static final Setting<double[]> EDL_WEIGHTS = add("edl.weights", Forms.weights(), "1,0.5,0.25",
      "The shares of the shades at full, half and quarter resolution.");
  public static final Setting<Boolean> EDL_SMOOTH = add("edl.smooth", onOff(), "on",
      "Smooths the two coarse shades, without crossing edges.");
  public static final Setting<Boolean> EDL_OUTLINE = add("edl.outline", onOff(), "off",
      "Draws a line where the scene meets the background.");
  public static final Setting<Optional<Double>> GAMMA = add("gamma", or("srgb", number("G", 0.1, 10)), "srgb",
      "The encoding of the output: the power 1/G, or the sRGB curve.");
  // spotless:on

  private EffectTable() {}

  private static <T> Setting<T> add(String name, Type<T> type, String fallback, String help) {
    Setting<T> setting = new Setting<>(Group.EFFECTS, name, type, fallback, help);
    ALL.add(setting);
    return setting;
  }
}
