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
 * @param warnings reasons why the values may be wrong, each with its remedy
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
    List<String> warnings,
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
    return new Measurement(
        annotation, corners, List.of(), "", List.of(), remarks, List.of(), null, null);
  }

  Measurement withValues(List<MeasuredValue> results, String summary) {
    return new Measurement(
        annotation, corners, results, summary, legs, remarks, warnings, null, plane);
  }

  Measurement withLegs(List<List<MeasuredValue>> others) {
    return new Measurement(
        annotation, corners, values, caption, others, remarks, warnings, error, plane);
  }

  Measurement withPlane(ReferencePlane fit) {
    return new Measurement(
        annotation, corners, values, caption, legs, remarks, warnings, error, fit);
  }

  Measurement withRemark(String remark) {
    List<String> all = Stream.concat(remarks.stream(), Stream.of(remark)).toList();
    return new Measurement(annotation, corners, values, caption, legs, all, warnings, error, plane);
  }

  /** Adds a line to the caption, so that it appears wherever the values do. */
  Measurement withCaptionLine(String line) {
    return caption.contains(line) ? this : withValues(values, caption + "\n" + line);
  }

  /** Adds a warning, and a few words for it to the caption. */
  Measurement withWarning(String brief, String warning) {
    List<String> all = Stream.concat(warnings.stream(), Stream.of(warning)).toList();
    return new Measurement(annotation, corners, values, caption, legs, remarks, all, error, plane)
        .withCaptionLine("Warning: " + brief);
  }

  /** The same values, with the corners in another working frame. */
  public Measurement inFrame(WorkingFrame frame) {
    List<Vector3dc> moved = empty(annotation, frame).corners;
    return new Measurement(
        annotation, moved, values, caption, legs, remarks, warnings, error, plane);
  }

  public Measurement withError(String reason) {
    return new Measurement(
        annotation, corners, List.of(), "No result", List.of(), List.of(), List.of(), reason, null);
  }

  /** The strip along a section's line. */
  Corridor corridor() {
    return new Corridor(corners, annotation.number(Annotation.WIDTH));
  }

  /** The same values, for an annotation that differs only in how it is displayed. */
  public Measurement withAnnotation(Annotation other) {
    return new Measurement(other, corners, values, caption, legs, remarks, warnings, error, plane);
  }

  /** The annotation's text, followed by the caption and the cause of any error. */
  public String label() {
    String cause = error == null ? "" : ": " + error.split(";", 2)[0];
    return (annotation.text() + "\n" + caption + cause).strip();
  }

  /** The error if there is one, and otherwise the warnings. */
  public List<String> problems() {
    return error == null ? warnings : List.of(error);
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
