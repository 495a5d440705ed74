package org.relievo.processing.internal.measure;

import java.util.List;
import java.util.stream.Stream;
import org.joml.Vector3dc;
import org.jspecify.annotations.Nullable;
import org.relievo.processing.internal.scene.WorkingFrame;

/**
 * What an annotation measures.
 *
 * @param corners its places in the scene's working frame
 * @param caption the few words that its label shows, beneath its text
 * @param legs for a distance of several legs, the figures of each
 * @param remarks what a reader of the figures should know
 * @param trouble why there are no figures, with the remedy; or null
 * @param plane for a plane that could be fitted; otherwise null
 */
public record Measurement(
    Annotation annotation,
    List<Vector3dc> corners,
    List<MeasuredValue> figures,
    String caption,
    List<List<MeasuredValue>> legs,
    List<String> remarks,
    @Nullable String trouble,
    @Nullable ReferencePlane plane) {
  /**
   * A plane in the working frame.
   *
   * @param reach how far from their own plane the corners took points in
   */
  public record ReferencePlane(PlaneFitResult fit, double reach) {}

  /** With no figures yet. */
  static Measurement blank(Annotation annotation, WorkingFrame frame) {
    List<Vector3dc> corners =
        annotation.places().stream().<Vector3dc>map(at -> frame.toWorking(at.array())).toList();
    List<String> remarks =
        frame.unit() == null && annotation.kind() != AnnotationKind.NOTE
            ? List.of(UnitFormatter.REMARK)
            : List.of();
    return new Measurement(annotation, corners, List.of(), "", List.of(), remarks, null, null);
  }

  Measurement giving(List<MeasuredValue> values, String words) {
    return new Measurement(annotation, corners, values, words, legs, remarks, null, plane);
  }

  Measurement withLegs(List<List<MeasuredValue>> each) {
    return new Measurement(annotation, corners, figures, caption, each, remarks, trouble, plane);
  }

  Measurement withPlane(ReferencePlane fit) {
    return new Measurement(annotation, corners, figures, caption, legs, remarks, trouble, fit);
  }

  Measurement remarking(String remark) {
    List<String> all = Stream.concat(remarks.stream(), Stream.of(remark)).toList();
    return new Measurement(annotation, corners, figures, caption, legs, all, trouble, plane);
  }

  public Measurement troubled(String why) {
    return new Measurement(
        annotation, corners, List.of(), "No result", List.of(), List.of(), why, null);
  }

  /** The same values, for an annotation that differs only in its name or its switches. */
  public Measurement of(Annotation other) {
    return new Measurement(other, corners, figures, caption, legs, remarks, trouble, plane);
  }

  /** Its text, and then its caption. */
  public String label() {
    return (annotation.text() + "\n" + caption).strip();
  }

  /** Whether its points have still to be read. */
  public boolean isPending() {
    return trouble == null && figures.isEmpty() && annotation.kind() != AnnotationKind.NOTE;
  }

  /** The figure with this key, or null. */
  public @Nullable MeasuredValue figure(String key) {
    return figures.stream().filter(figure -> figure.key().equals(key)).findFirst().orElse(null);
  }
}
