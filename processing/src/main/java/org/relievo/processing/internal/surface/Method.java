package org.relievo.processing.internal.surface;

/** The ways to build a surface. */
public enum Method {
  GROUND("ground"),
  PLANE("plane"),
  SOLID("3d");

  private final String word;

  Method(String word) {
    this.word = word;
  }

  /** What users call it. */
  public String word() {
    return word;
  }
}
