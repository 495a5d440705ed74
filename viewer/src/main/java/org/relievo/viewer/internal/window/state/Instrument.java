package org.relievo.viewer.internal.window.state;

import org.jspecify.annotations.Nullable;
import org.relievo.viewer.internal.annotation.Mark;

/** The tools, as the menu and the panel offer them. */
public enum Instrument {
  POINT(null, 'i', "Click a point to see its coordinates and attributes."),
  NOTE(Mark.NOTE, 'n', "Click the point to pin the note to."),
  DISTANCE(Mark.DISTANCE, 'm', "Click along the line, and end it with Enter or a double-click."),
  ANGLE(Mark.ANGLE, 'g', "Click the end of one arm, the corner, and the end of the other."),
  AREA(Mark.AREA, 'r', "Click the corners, and close the outline with Enter or a double-click."),
  VOLUME(
      Mark.VOLUME,
      'v',
      "Click around the foot of the pile or the rim of the pit, and close the outline with Enter or a double-click."),
  SECTION(
      Mark.SECTION, 'x', "Click along the line to cut, and end it with Enter or a double-click."),
  PLANE(
      Mark.PLANE,
      'l',
      "Click the corners of the part to fit, and close the outline with Enter or a double-click.");

  private final @Nullable Mark kind;
  private final char key;
  private final String hint;

  Instrument(@Nullable Mark kind, char key, String hint) {
    this.kind = kind;
    this.key = key;
    this.hint = hint;
  }

  /** What it draws; null for the one that only looks. */
  public @Nullable Mark kind() {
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

  public boolean isHeld(Sketch sketch) {
    return kind == null ? sketch.isInspecting() : kind == sketch.kind();
  }
}
