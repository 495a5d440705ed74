package org.relievo.viewer.internal.measure;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.relievo.viewer.internal.annotation.Annotation;
import org.relievo.viewer.internal.annotation.Mark;
import org.relievo.viewer.internal.settings.Choices;
import org.relievo.viewer.internal.settings.Settings;
import org.relievo.viewer.internal.settings.Table;

/**
 * What all of a picture's annotations measure.
 *
 * @param all in the order of the annotations, and then the plane of the whole scene if that is
 *     needed
 * @param reference the plane that the colours or the camera follow, or null if they follow none
 */
public record Findings(List<Finding> all, @Nullable Finding reference) {
  /** The value of {@code --color} for distances from the reference plane. */
  public static final String FLATNESS = "flatness";

  public static final Findings NONE = new Findings(List.of(), null);

  public static Findings of(Settings settings, Function<Annotation, Finding> measure) {
    List<Annotation> wanted = new ArrayList<>(settings.get(Table.ANNOTATION));
    if (colorsByFlatness(settings) && referenceIn(wanted) < 0) {
      wanted.add(Annotation.of(Mark.PLANE, List.of()));
    }
    if (wanted.isEmpty()) {
      return NONE;
    }
    List<Finding> all = wanted.stream().map(measure).toList();
    int reference = referenceIn(wanted);
    boolean followed =
        colorsByFlatness(settings) || settings.get(Table.CAMERA) == Choices.Viewpoint.PLANE;
    Finding plane = reference < 0 || !followed ? null : all.get(reference);
    return new Findings(all, plane == null ? null : plane.of(plane.annotation().bare()));
  }

  public static boolean colorsByFlatness(Settings settings) {
    return settings.text(Table.COLOR).equalsIgnoreCase(FLATNESS);
  }

  /** The index of the last plane that is marked as the reference, or else of the last; or -1. */
  public static int referenceIn(List<Annotation> annotations) {
    int last = -1;
    for (int i = annotations.size() - 1; i >= 0; i--) {
      Annotation annotation = annotations.get(i);
      if (annotation.kind() == Mark.PLANE && annotation.is(Annotation.REFERENCE)) {
        return i;
      }
      last = annotation.kind() == Mark.PLANE ? Math.max(last, i) : last;
    }
    return last;
  }

  public boolean arePending() {
    return all.stream().anyMatch(Finding::isPending);
  }

  /** A line for each that gave no result. */
  public List<String> troubles() {
    List<String> lines = new ArrayList<>();
    for (int i = 0; i < all.size(); i++) {
      Finding finding = all.get(i);
      if (finding.trouble() != null) {
        lines.add(
            "annotation "
                + (i + 1)
                + " ("
                + finding.annotation().kind().word()
                + "): "
                + finding.trouble());
      }
    }
    return lines;
  }
}
