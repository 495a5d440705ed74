package org.relievo.processing.internal.features;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A geometric feature: a number that describes a point's neighbourhood, or NaN where it is not
 * defined.
 */
public enum PointFeature {
  ROUGHNESS("roughness", "Roughness", FeatureQuantity.LENGTH),
  CURVATURE("curvature", "Curvature", FeatureQuantity.RATIO),
  PLANARITY("planarity", "Planarity", FeatureQuantity.RATIO),
  VERTICALITY("verticality", "Verticality", FeatureQuantity.RATIO),
  SLOPE("slope", "Slope", FeatureQuantity.ANGLE),
  DENSITY("density", "Density", FeatureQuantity.PER_AREA),
  HEIGHT_ABOVE_GROUND("height-above-ground", "Height above ground", FeatureQuantity.LENGTH);

  /** What a feature measures. Lengths and areas are in the working unit, and angles in degrees. */
  public enum FeatureQuantity {
    LENGTH,
    ANGLE,
    RATIO,
    PER_AREA
  }

  private final String attributeName;
  private final String title;
  private final FeatureQuantity quantity;

  PointFeature(String attributeName, String title, FeatureQuantity quantity) {
    this.attributeName = attributeName;
    this.title = title;
    this.quantity = quantity;
  }

  /** The feature with this attribute name, or null. */
  public static @Nullable PointFeature named(String name) {
    int index = names().indexOf(name);
    return index < 0 ? null : values()[index];
  }

  public static List<String> names() {
    List<String> names = new ArrayList<>();
    for (PointFeature feature : values()) {
      names.add(feature.attributeName);
    }
    return names;
  }

  public String attributeName() {
    return attributeName;
  }

  public String title() {
    return title;
  }

  public FeatureQuantity quantity() {
    return quantity;
  }

  static double verticality(double normalZ) {
    return 1 - Math.min(1, Math.abs(normalZ));
  }

  static double slope(double normalX, double normalY, double normalZ) {
    double horizontal = Math.sqrt(normalX * normalX + normalY * normalY);
    return Math.toDegrees(Math.atan2(horizontal, Math.abs(normalZ)));
  }
}
