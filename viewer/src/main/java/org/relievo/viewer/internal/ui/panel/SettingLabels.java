package org.relievo.viewer.internal.ui.panel;

import java.util.Map;
import org.relievo.viewer.internal.options.Option;

/**
 * What settings and their words are called in the panels. One not listed is named after its flag.
 */
final class SettingLabels {
  private static final Map<String, String> OVERRIDES =
      Map.ofEntries(
          Map.entry("crs", "Coordinates"),
          Map.entry("point.size", "Point size"),
          Map.entry("antialias", "Smooth edges"),
          Map.entry("camera", "Seen from"),
          Map.entry("camera.fov", "Field of view"),
          Map.entry("up", "Up axis"),
          Map.entry("color.lift", "Brighten"),
          Map.entry("class", "Classes"),
          Map.entry("crop", "Clip box"),
          Map.entry("noise", "Keep noise"),
          Map.entry("label", "Labels"),
          Map.entry("edl", "Eye-dome lighting"),
          Map.entry("unsharp", "3D unsharp masking"),
          Map.entry("unsharp.lambda", "Strength"),
          Map.entry("occlusion", "Ambient occlusion"),
          Map.entry("bilateral", "Detail by size"),
          Map.entry("tonemap", "Tone mapping"),
          Map.entry("kuwahara", "Paint (Kuwahara)"),
          Map.entry("edges", "Edge lines"),
          Map.entry("lighting.directional", "Far lights"),
          Map.entry("lighting.point", "Point lights"),
          Map.entry("sigma", "Width"),
          Map.entry("srgb", "sRGB"),
          Map.entry("iso", "Oblique"),
          Map.entry("plane", "Square-on"),
          Map.entry("gray", "Grey"),
          Map.entry("blue-red", "Blue to red"));

  private SettingLabels() {}

  static String of(Option<?> option) {
    String name = option.name();
    return OVERRIDES.containsKey(name)
        ? OVERRIDES.get(name)
        : ofWord(name.substring(name.indexOf('.') + 1));
  }

  static String ofWord(String word) {
    String british =
        word.replace("color", "colour").replace("neighbor", "neighbour").replace('-', ' ');
    return OVERRIDES.getOrDefault(word, capitalized(british));
  }

  static String capitalized(String text) {
    return text.isEmpty() ? text : Character.toUpperCase(text.charAt(0)) + text.substring(1);
  }

  /** What to type for one item of a setting that repeats. */
  static String itemSyntax(Option<?> option) {
    return switch (option.name()) {
      case "label" -> "x,y,z,text";
      case "lighting.directional" -> "azimuth,elevation,#colour,intensity";
      case "lighting.point" -> "x,y,z,#colour,intensity";
      default -> option.type().label();
    };
  }

  /** The help, and the flag that does the same. */
  static String tooltip(Option<?> option) {
    return option.help() + "\n" + option.flag() + " " + option.type().label();
  }
}
