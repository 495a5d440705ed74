package org.relievo.processing.internal.relief;

import java.util.Locale;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The rasters that are made from a grid of heights. */
public enum Product {
  DEM(0),
  DSM(0),
  HILLSHADE(1),
  MULTI_HILLSHADE(1),
  SLOPE(1),
  SKY_VIEW(Shading.HORIZON_CELLS),
  OPENNESS(Shading.HORIZON_CELLS),
  LOCAL_RELIEF(Shading.LOCAL_CELLS),
  BLEND(Shading.HORIZON_CELLS);

  private final int reach;

  Product(int reach) {
    this.reach = reach;
  }

  /** The cells to each side that a pixel depends on. */
  public int reach() {
    return reach;
  }

  /** Whether it is a picture, with values from 0 to 1, rather than a measure. */
  public boolean isShade() {
    return this == HILLSHADE || this == MULTI_HILLSHADE || this == BLEND;
  }

  public boolean isHeight() {
    return this == DEM || this == DSM || this == LOCAL_RELIEF;
  }

  public String word() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }

  /** The product that a word names, or null. */
  public static @Nullable Product named(String word) {
    return Stream.of(values())
        .filter(product -> product.word().equalsIgnoreCase(word))
        .findFirst()
        .orElse(null);
  }
}
