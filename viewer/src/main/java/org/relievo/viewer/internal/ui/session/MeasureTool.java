package org.relievo.viewer.internal.ui.session;

import org.jspecify.annotations.Nullable;
import org.relievo.processing.internal.measure.AnnotationKind;

/** The measuring tools, each with its shortcut key and its hint. */
public enum MeasureTool {
  POINT('i', "Click a point to see its coordinates and attributes."),
  NOTE('n', "Click the point to pin the note to."),
  DISTANCE('m', "Click along the line, and finish with Enter or a double-click."),
  ANGLE('g', "Click the end of one arm, the vertex, and the end of the other."),
  AREA('r', "Click the corners, and close the outline with Enter or a double-click."),
  VOLUME(
      'v',
      "Click around the foot of the pile or the rim of the pit, and close the outline with Enter or a double-click."),
  SECTION('x', "Click along the line to cut, and finish with Enter or a double-click."),
  PLANE(
      'l',
      "Click the corners of the part to fit, and close the outline with Enter or a double-click.");

  private final char shortcutKey;
  private final String hint;

  MeasureTool(char key, String hint) {

    this.shortcutKey = key;
    this.hint = hint;
  }

  /** The annotation type of the same name; null for the tool that only inspects points. */
  public @Nullable AnnotationKind kind() {
    return this == POINT ? null : AnnotationKind.valueOf(name());
  }

  public char shortcutKey() {
    return shortcutKey;
  }

  public String hint() {
    return hint;
  }

  public String title() {
    return this == POINT ? "Point" : AnnotationKind.valueOf(name()).title();
  }

  public boolean isActive(AnnotationEditor editor) {
    return this == POINT ? editor.isInspecting() : kind() == editor.kind();
  }
}
