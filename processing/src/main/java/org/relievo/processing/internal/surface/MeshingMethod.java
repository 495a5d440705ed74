package org.relievo.processing.internal.surface;

import java.util.Locale;

/** How to build a mesh: Delaunay over the ground or the best-fit plane, or ball pivoting. */
public enum MeshingMethod {
  GROUND,
  PLANE,
  SOLID;

  /** The value of {@code --method} that selects it. */
  public String optionValue() {
    return this == SOLID ? "3d" : name().toLowerCase(Locale.ROOT);
  }
}
