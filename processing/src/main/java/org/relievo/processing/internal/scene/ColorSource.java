package org.relievo.processing.internal.scene;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.relievo.io.Attributes;

/** What a layer is coloured by: a mode, with an attribute's name or a flat 0xRRGGBB if needed. */
public record ColorSource(ColorMode mode, @Nullable String attribute, int flatColor) {
  public static final List<String> RGB_COLUMNS =
      List.of(Attributes.RED, Attributes.GREEN, Attributes.BLUE);
  public static final ColorSource AUTO = of(ColorMode.AUTO);

  /** The ways to colour a layer. */
  public enum ColorMode {
    AUTO,
    RGB,
    ELEVATION,
    ATTRIBUTE,
    FLAT,
    /** By the signed distance from a fitted plane. */
    FLATNESS
  }

  public static ColorSource of(ColorMode mode) {
    return new ColorSource(mode, null, 0);
  }

  public static ColorSource ofAttribute(String name) {
    return new ColorSource(ColorMode.ATTRIBUTE, name, 0);
  }

  public static ColorSource flat(int rgb) {
    return new ColorSource(ColorMode.FLAT, null, rgb & 0xffffff);
  }

  /** The columns that must be read to colour the points. */
  public List<String> columns() {
    if (attribute != null) {
      return List.of(attribute);
    }
    return usesFileColors() ? RGB_COLUMNS : List.of();
  }

  /** Whether the file's own colours are used, where it has any. */
  public boolean usesFileColors() {
    return mode == ColorMode.AUTO || mode == ColorMode.RGB;
  }

  /** Whether the colours depend on how the points' values are distributed. */
  public boolean needsStatistics() {
    return mode != ColorMode.FLAT && mode != ColorMode.FLATNESS;
  }
}
