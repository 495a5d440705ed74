package org.relievo.viewer.internal.render.color;

import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import org.relievo.io.Attributes;
import org.relievo.io.Mesh;
import org.relievo.io.RelievoException;
import org.relievo.processing.internal.features.PointFeature;
import org.relievo.processing.internal.scene.ColorSource;
import org.relievo.processing.internal.scene.Layer;
import org.relievo.processing.internal.scene.Scene;

/** Checks what the user asked to colour by against what a scene's files hold. */
public final class ColorSources {
  private ColorSources() {}

  /**
   * The scene with each layer's colour attribute spelled as its files spell it.
   *
   * @throws RelievoException if no layer has such an attribute
   */
  public static Scene resolve(Scene scene) {
    Map<String, ColorSource> resolved = new HashMap<>();
    return scene.mapLayers(
        layer -> {
          String requested = layer.style().color().attribute();
          return requested == null
              ? layer
              : layer.withColor(resolved.computeIfAbsent(requested, name -> resolve(name, scene)));
        });
  }

  private static ColorSource resolve(String requested, Scene scene) {
    Set<String> names = names(scene);
    String alias = requested.equalsIgnoreCase("return") ? Attributes.RETURN_NUMBER : requested;
    for (String name : names.contains(requested) ? Set.of(requested) : names) {
      if (name.equals(requested) || name.equalsIgnoreCase(alias)) {
        return name.equals("rgb")
            ? ColorSource.of(ColorSource.ColorMode.RGB)
            : ColorSource.ofAttribute(name);
      }
    }
    String features = String.join(", ", PointFeature.names());
    throw new RelievoException(
        "%s: has no '%s'; colour by one of %s, flatness, or a feature: %s"
            .formatted(scene.name(), requested, String.join(", ", names), features));
  }

  /** The values of {@code --color} that the scene's files allow, apart from features. */
  public static Set<String> names(Scene scene) {
    Set<String> names = new LinkedHashSet<>(List.of("elevation"));
    for (Layer layer : scene.layers()) {
      if (layer.hasAttributes(ColorSource.RGB_COLUMNS) || hasMaterials(layer)) {
        names.add("rgb");
      }
      layer.source().attributes().forEach(attribute -> names.add(attribute.name()));
    }
    return names;
  }

  /** The features that layers are coloured by and that some file lacks, so must be computed. */
  public static List<PointFeature> missingFeatures(Scene scene) {
    Set<PointFeature> features = new LinkedHashSet<>();
    for (String name : scene.colorColumnsAnd(List.of())) {
      PointFeature feature = PointFeature.named(name.toLowerCase(Locale.ROOT));
      if (feature != null && !scene.layers().stream().allMatch(layer -> has(layer, feature))) {
        features.add(feature);
      }
    }
    return List.copyOf(features);
  }

  private static boolean has(Layer layer, PointFeature feature) {
    return layer.source().attributes().stream()
        .anyMatch(attribute -> attribute.name().equalsIgnoreCase(feature.attributeName()));
  }

  static boolean hasMaterials(Layer layer) {
    Mesh mesh = layer.mesh();
    return mesh != null
        && mesh.patches().stream()
            .anyMatch(patch -> patch.color() != null || patch.texture() != null);
  }
}
