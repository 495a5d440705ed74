package org.relievo.viewer.internal.measure;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.relievo.viewer.internal.annotation.Annotation;
import org.relievo.viewer.internal.annotation.AnnotationKind;
import org.relievo.viewer.internal.options.Choices;
import org.relievo.viewer.internal.options.Options;
import org.relievo.viewer.internal.options.Settings;

/**
 * What all of a picture's annotations measure.
 *
 * @param all in the order of the annotations, and then the plane of the whole scene if that is
 *     needed
 * @param reference the plane that the colours or the camera follow, or null if they follow none
 */
public record Measurements(List<Measurement> all, @Nullable Measurement reference) {
  /** The value of {@code --color} for distances from the reference plane. */
  public static final String FLATNESS = "flatness";

  public static final Measurements NONE = new Measurements(List.of(), null);

  public static Measurements of(Settings settings, Function<Annotation, Measurement> measure) {
    List<Annotation> wanted = new ArrayList<>(settings.get(Options.ANNOTATION));
    if (colorsByFlatness(settings) && referenceIn(wanted) < 0) {
      wanted.add(Annotation.of(AnnotationKind.PLANE, List.of()));
    }
    if (wanted.isEmpty()) {
      return NONE;
    }
    List<Measurement> all = wanted.stream().map(measure).toList();
    int reference = referenceIn(wanted);
    boolean followed =
        colorsByFlatness(settings) || settings.get(Options.CAMERA) == Choices.Viewpoint.PLANE;
    Measurement plane = reference < 0 || !followed ? null : all.get(reference);
    return new Measurements(all, plane == null ? null : plane.of(plane.annotation().bare()));
  }

  public static boolean colorsByFlatness(Settings settings) {
    return settings.text(Options.COLOR).equalsIgnoreCase(FLATNESS);
  }

  /** The index of the last plane that is marked as the reference, or else of the last; or -1. */
  public static int referenceIn(List<Annotation> annotations) {
    int last = -1;
    for (int i = annotations.size() - 1; i >= 0; i--) {
      Annotation annotation = annotations.get(i);
      if (annotation.kind() == AnnotationKind.PLANE && annotation.is(Annotation.REFERENCE)) {
        return i;
      }
      last = annotation.kind() == AnnotationKind.PLANE ? Math.max(last, i) : last;
    }
    return last;
  }

  public boolean arePending() {
    return all.stream().anyMatch(Measurement::isPending);
  }

  /** A line for each that gave no result. */
  public List<String> troubles() {
    List<String> lines = new ArrayList<>();
    for (int i = 0; i < all.size(); i++) {
      Measurement measurement = all.get(i);
      if (measurement.trouble() != null) {
        lines.add(
            "annotation "
                + (i + 1)
                + " ("
                + measurement.annotation().kind().word()
                + "): "
                + measurement.trouble());
      }
    }
    return lines;
  }
}
