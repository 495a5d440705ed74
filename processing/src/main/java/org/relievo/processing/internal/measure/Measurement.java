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
 * @param error why it could not be measured, with the remedy; or null
 * @param plane for a plane that could be fitted; otherwise null
 */
public record Measurement(
    Annotation annotation,
    List<Vector3dc> corners,
    List<MeasuredValue> values,
    String caption,
    List<List<MeasuredValue>> legs,
    List<String> remarks,
    @Nullable String error,
    @Nullable ReferencePlane plane) {
  /** A plane in the working frame, fitted to the points within a reach of its outline's plane. */
  public record ReferencePlane(PlaneFitResult fit, double reach) {}

  /** A measurement with no values yet. */
  static Measurement empty(Annotation annotation, WorkingFrame frame) {
    List<Vector3dc> corners =
        annotation.positions().stream()
            .<Vector3dc>map(at -> frame.toWorking(at.toArray()))
            .toList();
    boolean noUnit = frame.unit() == null && annotation.kind() != AnnotationKind.NOTE;
    List<String> remarks = noUnit ? List.of(UnitFormatter.NO_UNIT_REMARK) : List.of();
    return new Measurement(annotation, corners, List.of(), "", List.of(), remarks, null, null);
  }

  Measurement withValues(List<MeasuredValue> results, String summary) {
    return new Measurement(annotation, corners, results, summary, legs, remarks, null, plane);
  }

  Measurement withLegs(List<List<MeasuredValue>> others) {
    return new Measurement(annotation, corners, values, caption, others, remarks, error, plane);
  }

  Measurement withPlane(ReferencePlane fit) {
    return new Measurement(annotation, corners, values, caption, legs, remarks, error, fit);
  }

  Measurement withRemark(String remark) {
    List<String> all = Stream.concat(remarks.stream(), Stream.of(remark)).toList();
    return new Measurement(annotation, corners, values, caption, legs, all, error, plane);
  }

  public Measurement withError(String reason) {
    return new Measurement(
        annotation, corners, List.of(), "No result", List.of(), List.of(), reason, null);
  }

  /** The strip along a section's line. */
  Corridor corridor() {
    return new Corridor(corners, annotation.number(Annotation.WIDTH));
  }

  /** The same values, for an annotation that differs only in how it is displayed. */
  public Measurement withAnnotation(Annotation other) {
    return new Measurement(other, corners, values, caption, legs, remarks, error, plane);
  }

  /** The annotation's text, followed by the caption. */
  public String label() {
    return (annotation.text() + "\n" + caption).strip();
  }

  /** Whether it is still waiting for the scene's points to be read. */
  public boolean isPending() {
    return error == null && values.isEmpty() && annotation.kind() != AnnotationKind.NOTE;
  }

  /** The value with this key, or null. */
  public @Nullable MeasuredValue value(String key) {
    return values.stream().filter(value -> value.key().equals(key)).findFirst().orElse(null);
  }
}
