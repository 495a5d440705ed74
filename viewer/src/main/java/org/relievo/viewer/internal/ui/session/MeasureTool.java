package org.relievo.viewer.internal.ui.session;

import org.jspecify.annotations.Nullable;
import org.relievo.viewer.internal.annotation.AnnotationKind;

/** The tools, as the menu and the panel offer them. */
public enum MeasureTool {
  POINT(null, 'i', "Click a point to see its coordinates and attributes."),
  NOTE(AnnotationKind.NOTE, 'n', "Click the point to pin the note to."),
  DISTANCE(
      AnnotationKind.DISTANCE,
      'm',
      "Click along the line, and end it with Enter or a double-click."),
  ANGLE(
      AnnotationKind.ANGLE, 'g', "Click the end of one arm, the corner, and the end of the other."),
  AREA(
      AnnotationKind.AREA,
      'r',
      "Click the corners, and close the outline with Enter or a double-click."),
  VOLUME(
      AnnotationKind.VOLUME,
      'v',
      "Click around the foot of the pile or the rim of the pit, and close the outline with Enter or a double-click."),
  SECTION(
      AnnotationKind.SECTION,
      'x',
      "Click along the line to cut, and end it with Enter or a double-click."),
  PLANE(
      AnnotationKind.PLANE,
      'l',
      "Click the corners of the part to fit, and close the outline with Enter or a double-click.");

  private final @Nullable AnnotationKind kind;
  private final char key;
  private final String hint;

  MeasureTool(@Nullable AnnotationKind kind, char key, String hint) {
    this.kind = kind;
    this.key = key;
    this.hint = hint;
  }

  /** What it draws; null for the one that only looks. */
  public @Nullable AnnotationKind kind() {
    return kind;
  }

  public char key() {
    return key;
  }

  public String hint() {
    return hint;
  }

  public String title() {
    return kind == null ? "Point" : kind.title();
  }

  public boolean isActive(AnnotationEditor annotationEditor) {
    return kind == null ? annotationEditor.isInspecting() : kind == annotationEditor.kind();
  }
}
