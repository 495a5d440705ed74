package org.relievo.processing.internal.terrain;

import java.util.Locale;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The kinds of raster that are computed from a grid of heights. */
public enum TerrainProduct {
  DEM,
  DSM,
  HILLSHADE,
  MULTI_HILLSHADE,
  SLOPE,
  SKY_VIEW,
  OPENNESS,
  LOCAL_RELIEF,
  BLEND;

  /** The number of cells to each side that a pixel depends on. */
  public int kernelRadius() {
    return switch (this) {
      case DEM, DSM -> 0;
      case HILLSHADE, MULTI_HILLSHADE, SLOPE -> 1;
      case SKY_VIEW, OPENNESS, BLEND -> TerrainKernel.HORIZON_CELLS;
      case LOCAL_RELIEF -> TerrainKernel.LOCAL_CELLS;
    };
  }

  /** Whether it is a shaded picture, with values from 0 to 1, rather than a measurement. */
  public boolean isShading() {
    return this == HILLSHADE || this == MULTI_HILLSHADE || this == BLEND;
  }

  /** Whether its values are heights above the vertical datum. */
  public boolean isElevation() {
    return this == DEM || this == DSM;
  }

  public boolean isHeight() {
    return this == DEM || this == DSM || this == LOCAL_RELIEF;
  }

  public String optionValue() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }

  /** The product that a value of {@code --product} selects, or null. */
  public static @Nullable TerrainProduct named(String optionValue) {
    return Stream.of(values())
        .filter(product -> product.optionValue().equalsIgnoreCase(optionValue))
        .findFirst()
        .orElse(null);
  }
}
