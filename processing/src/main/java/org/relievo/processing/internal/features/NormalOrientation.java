package org.relievo.processing.internal.features;

/** How normals are oriented, that is, which of its two possible directions each one takes. */
public sealed interface NormalOrientation {
  /** An orientation that needs no viewpoint. */
  enum OrientationMode implements NormalOrientation {
    /** Toward the scan's station if that is known; else up for an aerial scan, or outward. */
    AUTO,
    UP,
    /** Consistent across each surface, and outward if the surface is closed. */
    OUTWARD
  }

  /** Facing a position in file coordinates, such as the scanner's. */
  record TowardViewpoint(double x, double y, double z) implements NormalOrientation {}
}
