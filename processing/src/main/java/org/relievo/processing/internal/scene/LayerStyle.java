package org.relievo.processing.internal.scene;

import org.jspecify.annotations.Nullable;

/**
 * How a layer is coloured. A null component is chosen automatically. Layers with equal styles share
 * one colour range and one legend.
 *
 * @param colorLift the factor by which a file's own dark colours are brightened
 */
public record LayerStyle(
    ColorSource color,
    @Nullable ColorMapName colorMap,
    @Nullable ValueRange colorRange,
    @Nullable Double colorLift) {
  public static final LayerStyle DEFAULT = new LayerStyle(ColorSource.AUTO, null, null, null);

  /** The built-in colour maps. */
  public enum ColorMapName {
    RELIEF,
    TERRAIN,
    VIRIDIS,
    PLASMA,
    GRAY,
    BLUE_RED
  }

  /** The values at the two ends of a colour map. A low above the high reverses the map. */
  public record ValueRange(double low, double high) {}

  /**
   * Cache key: the part of this style that the statistics depend on. A flat colour and flatness use
   * no statistics, and share the default's key so that choosing them reads no points.
   */
  public LayerStyle forStatistics() {
    return color.needsStatistics() ? new LayerStyle(color, null, null, null) : DEFAULT;
  }
}
