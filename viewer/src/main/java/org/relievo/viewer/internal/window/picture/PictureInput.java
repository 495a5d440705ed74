package org.relievo.viewer.internal.window.picture;

import java.util.List;
import org.joml.Vector2d;
import org.joml.Vector2dc;
import org.joml.Vector3dc;
import org.jspecify.annotations.Nullable;
import org.lwjgl.glfw.GLFW;
import org.relievo.viewer.internal.window.kit.Agenda;
import org.relievo.viewer.internal.window.platform.Event;
import org.relievo.viewer.internal.window.platform.Keys;

/** What the mouse does in the picture: a tool's work if one wants it, and otherwise navigation. */
final class PictureInput {
  /** Logical pixels that the cursor may slip during a click. */
  static final double SLIP = 3;

  /** A wheel has no release, so its gesture lasts this long after each step. */
  private static final double WHEEL_SECONDS = 0.15;

  private final Steering steering;
  private final List<Tool> tools;
  private Vector2dc cursor = new Vector2d();
  private @Nullable Tool holder;
  private @Nullable Drag drag;
  private double wheelUntil = Double.NEGATIVE_INFINITY;
  private @Nullable Vector3dc wheelAnchor;

  private enum Kind {
    ORBIT,
    PAN,
    LOOK
  }

  /** A button that is down, and has moved the camera as far as {@code at}. */
  private record Drag(Kind kind, int button, Vector3dc anchor, Vector2dc at, boolean begun) {}

  PictureInput(Steering steering, List<Tool> tools) {
    this.steering = steering;
    this.tools = tools;
  }

  /** In logical pixels of the picture; it may lie outside. */
  Vector2dc cursor() {
    return cursor;
  }

  void moveTo(Vector2dc place) {
    cursor = place;
    wheelAnchor = null;
    if (holder != null) {
      holder.drag(place);
    }
  }

  /** Brings the camera up to the cursor. Once for a run of moves is enough. */
  void follow() {
    Drag held = drag;
    if (held == null || cursor.distance(held.at()) <= (held.begun() ? 0 : SLIP)) {
      return;
    }
    double dx = cursor.x() - held.at().x();
    double dy = cursor.y() - held.at().y();
    drag = new Drag(held.kind(), held.button(), held.anchor(), cursor, true);
    steering.move(
        camera ->
            switch (held.kind()) {
              case ORBIT -> camera.orbit(held.anchor(), dx, dy);
              case PAN -> camera.pan(held.anchor(), dx, dy);
              case LOOK -> camera.lookAround(dx, dy);
            });
  }

  void press(Event.Button button) {
    if (drag != null || holder != null || button.button() > GLFW.GLFW_MOUSE_BUTTON_MIDDLE) {
      return;
    }
    boolean left = button.button() == GLFW.GLFW_MOUSE_BUTTON_LEFT;
    for (Tool tool : left ? tools : List.<Tool>of()) {
      if (button.doubled() && tool.doubleClick()) {
        return;
      }
      if (tool.press(cursor)) {
        holder = tool;
        return;
      }
    }
    Vector3dc focus = button.doubled() ? steering.surfaceAt(cursor) : null;
    if (focus != null) {
      steering.move(camera -> camera.focus(focus));
      return;
    }
    Kind kind = left ? kindOf(button.modifiers()) : Kind.PAN;
    Vector3dc anchor = kind == Kind.PAN ? steering.placeAt(cursor) : steering.pivotAt(cursor);
    drag = anchor == null ? null : new Drag(kind, button.button(), anchor, cursor, false);
  }

  private static Kind kindOf(int modifiers) {
    if ((modifiers & GLFW.GLFW_MOD_SHIFT) != 0) {
      return Kind.PAN;
    }
    return (modifiers & Keys.command()) != 0 ? Kind.LOOK : Kind.ORBIT;
  }

  void release(int button) {
    if (button == GLFW.GLFW_MOUSE_BUTTON_LEFT && holder != null) {
      holder.release();
      holder = null;
    }
    Drag held = drag;
    if (held != null && held.button() == button) {
      drag = null;
      if (held.kind() == Kind.ORBIT && !held.begun() && cursor.distance(held.at()) <= SLIP) {
        tools.forEach(tool -> tool.click(held.at()));
      }
    }
  }

  void wheel(double steps) {
    // One place for the whole gesture, or each coarse draft would pick another.
    boolean goesOn = wheelAnchor != null && Agenda.now() < wheelUntil;
    Vector3dc anchor = goesOn ? wheelAnchor : steering.placeAt(cursor);
    if (anchor != null && steps != 0) {
      wheelAnchor = anchor;
      wheelUntil = Agenda.now() + WHEEL_SECONDS;
      steering.move(camera -> camera.zoom(anchor, steps));
    }
  }

  /** When the wheel's gesture ends. */
  double wheelUntil() {
    return wheelUntil;
  }

  boolean isDragging() {
    return drag != null && drag.begun();
  }

  /** What the scene is turning about, or null. */
  @Nullable Vector3dc pivot() {
    return drag != null && drag.begun() && drag.kind() == Kind.ORBIT ? drag.anchor() : null;
  }
}
