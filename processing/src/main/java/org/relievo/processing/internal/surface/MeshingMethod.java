package org.relievo.processing.internal.surface;

/** The ways to build a surface. */
public enum MeshingMethod {
  GROUND("ground"),
  PLANE("plane"),
  SOLID("3d");

  private final String optionValue;

  MeshingMethod(String word) {
    this.optionValue = word;
  }

  /** What users call it. */
  public String optionValue() {
    return optionValue;
  }
}
