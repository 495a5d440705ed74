package org.relievo.viewer.internal.render.color;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.relievo.io.Attribute;
import org.relievo.io.Attributes;
import org.relievo.io.Mesh;
import org.relievo.io.PointSource;
import org.relievo.io.RelievoException;
import org.relievo.processing.internal.features.PointFeature;
import org.relievo.viewer.internal.measure.Measurements;
import org.relievo.viewer.internal.options.StructuredOptionTypes;
import org.relievo.viewer.internal.scene.Scene;

/**
 * What the user asked to colour by, checked against the scene.
 *
 * @param attribute as the files spell it, for {@link ColorMode#ATTRIBUTE}
 * @param flatColor 0xRRGGBB, for {@link ColorMode#FLAT}
 */
public record ColorSource(ColorMode colorMode, @Nullable String attribute, int flatColor) {
  static final List<String> RGB = List.of(Attributes.RED, Attributes.GREEN, Attributes.BLUE);

  /** The ways to colour. */
  public enum ColorMode {
    AUTO,
    RGB,
    ELEVATION,
    ATTRIBUTE,
    FLAT,
    FLATNESS
  }

  public static ColorSource of(String setting, Scene scene) {
    Integer flat = StructuredOptionTypes.parseColor(setting);
    if (flat != null) {
      return new ColorSource(ColorMode.FLAT, null, flat & 0xffffff);
    }
    String word = setting.toLowerCase(Locale.ROOT);
    if (word.equals(Measurements.FLATNESS)) {
      return new ColorSource(ColorMode.FLATNESS, null, 0);
    }
    if (word.equals("auto") || word.equals("elevation")) {
      return new ColorSource(word.equals("auto") ? ColorMode.AUTO : ColorMode.ELEVATION, null, 0);
    }
    Set<String> names = names(scene);
    String wanted = word.equals("return") ? Attributes.RETURN_NUMBER : setting;
    for (String name : names.contains(setting) ? Set.of(setting) : names) {
      if (name.equals(setting) || name.equalsIgnoreCase(wanted)) {
        return name.equals("rgb")
            ? new ColorSource(ColorMode.RGB, null, 0)
            : new ColorSource(ColorMode.ATTRIBUTE, name, 0);
      }
    }
    throw new RelievoException(
        scene.name()
            + ": has no '"
            + setting
            + "'; colour by one of "
            + String.join(", ", names)
            + ", flatness, or a feature: "
            + String.join(", ", PointFeature.names()));
  }

  /** Whether these colours can be given without a tally of the points' values. */
  public static boolean needsNoTally(String setting) {
    return StructuredOptionTypes.parseColor(setting) != null
        || setting.equalsIgnoreCase(Measurements.FLATNESS);
  }

  /** What the scene's files allow to colour by. */
  public static Set<String> names(Scene scene) {
    Set<String> names = new LinkedHashSet<>(List.of("elevation"));
    for (PointSource layer : scene.layers()) {
      if (hasRgb(layer) || hasMaterials(layer)) {
        names.add("rgb");
      }
      for (Attribute attribute : layer.attributes()) {
        names.add(attribute.name());
      }
    }
    return names;
  }

  /** Whether every layer has an attribute of this name, in any letter case. */
  public static boolean allHave(Scene scene, String name) {
    return scene.layers().stream()
        .allMatch(
            layer ->
                layer.attributes().stream().anyMatch(held -> held.name().equalsIgnoreCase(name)));
  }

  /** The columns that a feed must carry. */
  public List<String> columns() {
    if (attribute != null) {
      return List.of(attribute);
    }
    return usesStoredColors() ? RGB : List.of();
  }

  boolean usesStoredColors() {
    return colorMode == ColorMode.AUTO || colorMode == ColorMode.RGB;
  }

  static boolean hasRgb(PointSource layer) {
    return layer.attributesNamed(RGB).size() == RGB.size();
  }

  static boolean hasMaterials(PointSource layer) {
    Mesh mesh = layer.mesh();
    for (Mesh.Patch patch : mesh == null ? List.<Mesh.Patch>of() : mesh.patches()) {
      if (patch.color() != null || patch.texture() != null) {
        return true;
      }
    }
    return false;
  }
}
