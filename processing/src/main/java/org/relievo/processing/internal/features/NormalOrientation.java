package org.relievo.processing.internal.features;

/** Which of its two sides a point's normal takes. */
public sealed interface NormalOrientation {
  /** A choice that needs no place. */
  enum OrientationMode implements NormalOrientation {
    /** Up for a scan from above, and outward for any other. */
    AUTO,
    UP,
    /** Consistent over each surface, and outward where that is closed. */
    OUTWARD
  }

  /** Facing a place in file coordinates, such as the scanner's. */
  record TowardViewpoint(double x, double y, double z) implements NormalOrientation {}
}
