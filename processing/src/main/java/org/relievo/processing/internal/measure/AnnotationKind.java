package org.relievo.processing.internal.measure;

import java.util.Locale;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The kinds of annotation. */
public enum AnnotationKind {
  NOTE,
  DISTANCE,
  ANGLE,
  AREA,
  VOLUME,
  SECTION,
  /** With no positions, it is fitted to the whole scene. */
  PLANE;

  public int minVertices() {
    return this == NOTE ? 1 : this == DISTANCE || this == SECTION ? 2 : 3;
  }

  public int maxVertices() {
    return this == NOTE || this == ANGLE ? minVertices() : Integer.MAX_VALUE;
  }

  /** Whether it is a polygon, whose last position joins its first. */
  public boolean isClosed() {
    return this == AREA || this == VOLUME || this == PLANE;
  }

  /** Its name in view files and exported files. */
  public String jsonName() {
    return name().toLowerCase(Locale.ROOT);
  }

  public String title() {
    return name().charAt(0) + jsonName().substring(1);
  }

  /** The kind with this name in files, or null. */
  public static @Nullable AnnotationKind named(@Nullable Object word) {
    return Stream.of(values())
        .filter(kind -> kind.jsonName().equals(word))
        .findFirst()
        .orElse(null);
  }
}
