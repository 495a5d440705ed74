package org.relievo.processing.internal.measure;

import java.util.Locale;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The kinds of annotation. */
public enum AnnotationKind {
  NOTE(1, 1),
  DISTANCE(2, Integer.MAX_VALUE),
  ANGLE(3, 3),
  AREA(3, Integer.MAX_VALUE),
  VOLUME(3, Integer.MAX_VALUE),
  SECTION(2, Integer.MAX_VALUE),
  /** With no places, it is fitted to the whole scene. */
  PLANE(3, Integer.MAX_VALUE);

  private final int least;
  private final int most;

  AnnotationKind(int least, int most) {
    this.least = least;
    this.most = most;
  }

  public int leastPlaces() {
    return least;
  }

  public int mostPlaces() {
    return most;
  }

  /** Whether its last place joins its first. */
  public boolean isClosed() {
    return this == AREA || this == VOLUME || this == PLANE;
  }

  /** As files spell it. */
  public String word() {
    return name().toLowerCase(Locale.ROOT);
  }

  public String title() {
    return name().charAt(0) + word().substring(1);
  }

  /** The kind that a word names, or null. */
  public static @Nullable AnnotationKind named(@Nullable Object word) {
    return Stream.of(values()).filter(kind -> kind.word().equals(word)).findFirst().orElse(null);
  }
}
