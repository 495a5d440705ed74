package org.relievo.viewer.internal.ui.session;

import org.jspecify.annotations.Nullable;
import org.relievo.processing.internal.measure.AnnotationKind;

/** The measuring tools, each with its shortcut key and its hint. */
public enum MeasureTool {
  POINT(null, 'i', "Click a point to see its coordinates and attributes."),
  NOTE(AnnotationKind.NOTE, 'n', "Click the point to pin the note to."),
  DISTANCE(
      AnnotationKind.DISTANCE,
      'm',
      "Click along the line, and finish with Enter or a double-click."),
  ANGLE(
      AnnotationKind.ANGLE, 'g', "Click the end of one arm, the vertex, and the end of the other."),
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
      "Click along the line to cut, and finish with Enter or a double-click."),
  PLANE(
      AnnotationKind.PLANE,
      'l',
      "Click the corners of the part to fit, and close the outline with Enter or a double-click.");

  private final @Nullable AnnotationKind kind;
  private final char shortcutKey;
  private final String hint;

  MeasureTool(@Nullable AnnotationKind kind, char key, String hint) {
    this.kind = kind;
    this.shortcutKey = key;
    this.hint = hint;
  }

  /** The type of annotation that it draws; null for the tool that only inspects points. */
  public @Nullable AnnotationKind kind() {
    return kind;
  }

  public char shortcutKey() {
    return shortcutKey;
  }

  public String hint() {
    return hint;
  }

  public String title() {
    return kind == null ? "Point" : kind.title();
  }

  public boolean isActive(AnnotationEditor editor) {
    return kind == null ? editor.isInspecting() : kind == editor.kind();
  }
}
