package org.relievo.viewer.internal.settings;

/** The settings whose values are a few words. */
public final class Choices {
  private Choices() {}

  /** Where a fitted camera looks from. */
  public enum Viewpoint {
    ISO,
    TOP,
    FRONT,
    BACK,
    LEFT,
    RIGHT,
    PLANE
  }

  /** How depth affects size. */
  public enum Projection {
    PERSPECTIVE,
    ORTHOGRAPHIC
  }

  /** The file's axis that points up. */
  public enum Up {
    Z,
    Y
  }

  /** What draws the points. */
  public enum Rasterizer {
    AUTO,
    GL,
    CPU
  }

  /** What the angles of lights are measured from. */
  public enum Horizon {
    LEVEL,
    SURFACE
  }

  /** Where the normals of points come from. */
  public enum Normals {
    AUTO,
    NEIGHBORS,
    DEPTH
  }

  /** The colour maps. */
  public enum MapName {
    RELIEF,
    TERRAIN,
    VIRIDIS,
    PLASMA,
    GRAY,
    BLUE_RED
  }
}
