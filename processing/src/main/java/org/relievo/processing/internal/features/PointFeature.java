package org.relievo.processing.internal.features;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** A geometric feature: a number that describes a point's neighbourhood, or NaN if undefined. */
public enum PointFeature {
  ROUGHNESS,
  CURVATURE,
  PLANARITY,
  VERTICALITY,
  SLOPE,
  DENSITY,
  HEIGHT_ABOVE_GROUND;

  /** What a feature measures. Lengths and areas are in the working unit, and angles in degrees. */
  public enum FeatureQuantity {
    LENGTH,
    ANGLE,
    RATIO,
    PER_AREA
  }

  /** The feature with this attribute name, or null. */
  public static @Nullable PointFeature named(String name) {
    int index = names().indexOf(name);
    return index < 0 ? null : values()[index];
  }

  public static List<String> names() {
    List<String> names = new ArrayList<>();
    for (PointFeature feature : values()) {
      names.add(feature.attributeName());
    }
    return names;
  }

  public String attributeName() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }

  public String title() {
    return name().charAt(0) + attributeName().substring(1).replace('-', ' ');
  }

  public FeatureQuantity quantity() {
    return switch (this) {
      case ROUGHNESS, HEIGHT_ABOVE_GROUND -> FeatureQuantity.LENGTH;
      case CURVATURE, PLANARITY, VERTICALITY -> FeatureQuantity.RATIO;
      case SLOPE -> FeatureQuantity.ANGLE;
      case DENSITY -> FeatureQuantity.PER_AREA;
    };
  }

  static double verticality(double normalZ) {
    return 1 - Math.min(1, Math.abs(normalZ));
  }

  static double slope(double normalX, double normalY, double normalZ) {
    double horizontal = Math.sqrt(normalX * normalX + normalY * normalY);
    return Math.toDegrees(Math.atan2(horizontal, Math.abs(normalZ)));
  }
}
