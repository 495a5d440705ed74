package org.relievo.processing.internal.surface;

/**
 * The methods of building a mesh: Delaunay over the ground or over the best-fit plane, or ball
 * pivoting.
 */
public enum MeshingMethod {
  GROUND("ground"),
  PLANE("plane"),
  SOLID("3d");

  private final String optionValue;

  MeshingMethod(String optionValue) {
    this.optionValue = optionValue;
  }

  /** The value of {@code --method} that selects it. */
  public String optionValue() {
    return optionValue;
  }
}
