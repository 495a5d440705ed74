package org.relievo.processing.internal.measure;

import java.util.List;
import java.util.stream.Stream;
import org.joml.Vector3dc;
import org.jspecify.annotations.Nullable;
import org.relievo.processing.internal.scene.WorkingFrame;

/**
 * The result of measuring an annotation.
 *
 * @param corners its positions in the scene's working frame
 * @param caption the main values, which its label shows beneath its text
 * @param legs for a distance of several legs, the values of each leg
 * @param remarks caveats about the values, for the user
 * @param trouble why it could not be measured, with the remedy; or null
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
  /** A plane in the working frame, fitted to the points within a reach of its outline's plane. */
  public record ReferencePlane(PlaneFitResult fit, double reach) {}

  /** A measurement with no values yet. */
  static Measurement empty(Annotation annotation, WorkingFrame frame) {
    List<Vector3dc> corners =
        annotation.places().stream().<Vector3dc>map(at -> frame.toWorking(at.array())).toList();
    boolean noUnit = frame.unit() == null && annotation.kind() != AnnotationKind.NOTE;
    List<String> remarks = noUnit ? List.of(UnitFormatter.REMARK) : List.of();
    return new Measurement(annotation, corners, List.of(), "", List.of(), remarks, null, null);
  }

  Measurement withValues(List<MeasuredValue> results, String summary) {
    return new Measurement(annotation, corners, results, summary, legs, remarks, null, plane);
  }

  Measurement withLegs(List<List<MeasuredValue>> others) {
    return new Measurement(annotation, corners, figures, caption, others, remarks, trouble, plane);
  }

  Measurement withPlane(ReferencePlane fit) {
    return new Measurement(annotation, corners, figures, caption, legs, remarks, trouble, fit);
  }

  Measurement withRemark(String remark) {
    List<String> all = Stream.concat(remarks.stream(), Stream.of(remark)).toList();
    return new Measurement(annotation, corners, figures, caption, legs, all, trouble, plane);
  }

  public Measurement troubled(String reason) {
    return new Measurement(
        annotation, corners, List.of(), "No result", List.of(), List.of(), reason, null);
  }

  /** The strip along a section's line. */
  Corridor corridor() {
    return new Corridor(corners, annotation.number(Annotation.WIDTH));
  }

  /** The same values, for an annotation that differs only in how it is displayed. */
  public Measurement of(Annotation other) {
    return new Measurement(other, corners, figures, caption, legs, remarks, trouble, plane);
  }

  /** The annotation's text, followed by the caption. */
  public String label() {
    return (annotation.text() + "\n" + caption).strip();
  }

  /** Whether it is still waiting for the scene's points to be read. */
  public boolean isPending() {
    return trouble == null && figures.isEmpty() && annotation.kind() != AnnotationKind.NOTE;
  }

  /** The value with this key, or null. */
  public @Nullable MeasuredValue figure(String key) {
    return figures.stream().filter(value -> value.key().equals(key)).findFirst().orElse(null);
  }
}
