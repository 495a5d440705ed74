package org.relievo.processing.internal.measure;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * The measurements of all the annotations in a view.
 *
 * @param all in the order of the annotations, followed by the whole scene's plane if needed
 * @param reference the plane that the colours or the camera follow, or null if they follow none
 */
public record Measurements(List<Measurement> all, @Nullable Measurement reference) {

  public static final Measurements NONE = new Measurements(List.of(), null);

  /**
   * Measures some annotations, and the plane of the whole scene if the colours need a plane and no
   * annotation gives one.
   *
   * @param colorsByFlatness whether the colours show distances from the reference plane
   * @param facesPlane whether the camera faces the reference plane
   */
  public static Measurements of(
      List<Annotation> annotations,
      boolean colorsByFlatness,
      boolean facesPlane,
      Function<Annotation, Measurement> measure) {
    List<Annotation> measured = new ArrayList<>(annotations);
    if (colorsByFlatness && referenceIndex(measured) < 0) {
      measured.add(Annotation.of(AnnotationKind.PLANE, List.of()));
    }

    List<Measurement> all = measured.stream().map(measure).toList();
    int reference = referenceIndex(measured);
    Measurement plane =
        reference >= 0 && (colorsByFlatness || facesPlane) ? all.get(reference) : null;
    return new Measurements(
        all, plane == null ? null : plane.withAnnotation(plane.annotation().withoutDisplay()));
  }

  /** The index of the last plane that is marked as the reference, or else of the last; or -1. */
  public static int referenceIndex(List<Annotation> annotations) {
    int last = -1;
    for (int i = annotations.size() - 1; i >= 0; i--) {
      Annotation annotation = annotations.get(i);
      if (annotation.kind() == AnnotationKind.PLANE && annotation.isEnabled(Annotation.REFERENCE)) {
        return i;
      }
      last = annotation.kind() == AnnotationKind.PLANE ? Math.max(last, i) : last;
    }
    return last;
  }

  public boolean anyPending() {
    return all.stream().anyMatch(Measurement::isPending);
  }

  /** A message for each annotation that could not be measured, and for each warning about one. */
  public List<String> warnings() {
    List<String> lines = new ArrayList<>();
    for (int i = 0; i < all.size(); i++) {
      for (String problem : all.get(i).problems()) {
        String kind = all.get(i).annotation().kind().jsonName();
        lines.add("annotation " + (i + 1) + " (" + kind + "): " + problem);
      }
    }
    return lines;
  }
}
