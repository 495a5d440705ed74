package org.relievo.viewer.internal.ui.viewport;

import java.util.List;
import org.joml.Vector2d;
import org.joml.Vector2dc;
import org.joml.Vector3dc;
import org.jspecify.annotations.Nullable;
import org.lwjgl.glfw.GLFW;
import org.relievo.viewer.internal.ui.platform.InputEvent;
import org.relievo.viewer.internal.ui.platform.KeyCodes;
import org.relievo.viewer.internal.ui.widget.UiTaskQueue;

/** What the mouse does in the picture: a tool's work if one wants it, and otherwise navigation. */
final class MouseControls {
  /** Logical pixels that the cursor may slip during a click. */
  static final double CLICK_TOLERANCE = 3;

  /** A wheel has no release, so its gesture lasts this long after each step. */
  private static final double WHEEL_SECONDS = 0.15;

  private final CameraController controller;
  private final List<MouseTool> tools;
  private Vector2dc cursor = new Vector2d();
  private @Nullable MouseTool activeTool;
  private @Nullable CameraDrag drag;
  private double wheelUntil = Double.NEGATIVE_INFINITY;
  private @Nullable Vector3dc wheelAnchor;

  private enum DragMode {
    ORBIT,
    PAN,
    LOOK
  }

  /** A button that is down, and has moved the camera as far as {@code at}. */
  private record CameraDrag(
      DragMode mode, int button, Vector3dc anchor, Vector2dc at, boolean started) {}

  MouseControls(CameraController cameraController, List<MouseTool> tools) {
    this.controller = cameraController;
    this.tools = tools;
  }

  /** In logical pixels of the picture; it may lie outside. */
  Vector2dc cursor() {
    return cursor;
  }

  void moveTo(Vector2dc place) {
    cursor = place;
    wheelAnchor = null;
    if (activeTool != null) {
      activeTool.drag(place);
    }
  }

  /** Brings the camera up to the cursor. Once for a run of moves is enough. */
  void applyDrag() {
    CameraDrag held = drag;
    if (held == null || cursor.distance(held.at()) <= (held.started() ? 0 : CLICK_TOLERANCE)) {
      return;
    }
    double dx = cursor.x() - held.at().x();
    double dy = cursor.y() - held.at().y();
    drag = new CameraDrag(held.mode(), held.button(), held.anchor(), cursor, true);
    controller.move(
        camera ->
            switch (held.mode()) {
              case ORBIT -> camera.orbit(held.anchor(), dx, dy);
              case PAN -> camera.pan(held.anchor(), dx, dy);
              case LOOK -> camera.lookAround(dx, dy);
            });
  }

  void press(InputEvent.MouseButton button) {
    if (drag != null || activeTool != null || button.button() > GLFW.GLFW_MOUSE_BUTTON_MIDDLE) {
      return;
    }
    boolean left = button.button() == GLFW.GLFW_MOUSE_BUTTON_LEFT;
    for (MouseTool tool : left ? tools : List.<MouseTool>of()) {
      if (button.doubleClick() && tool.doubleClick()) {
        return;
      }
      if (tool.press(cursor)) {
        activeTool = tool;
        return;
      }
    }
    Vector3dc focus = button.doubleClick() ? controller.surfaceAt(cursor) : null;
    if (focus != null) {
      controller.move(camera -> camera.focus(focus));
      return;
    }
    DragMode dragMode = left ? modeOf(button.modifiers()) : DragMode.PAN;
    Vector3dc anchor =
        dragMode == DragMode.PAN ? controller.anchorAt(cursor) : controller.pivotAt(cursor);
    drag = anchor == null ? null : new CameraDrag(dragMode, button.button(), anchor, cursor, false);
  }

  private static DragMode modeOf(int modifiers) {
    if ((modifiers & GLFW.GLFW_MOD_SHIFT) != 0) {
      return DragMode.PAN;
    }
    return (modifiers & KeyCodes.commandModifier()) != 0 ? DragMode.LOOK : DragMode.ORBIT;
  }

  void release(int button) {
    if (button == GLFW.GLFW_MOUSE_BUTTON_LEFT && activeTool != null) {
      activeTool.release();
      activeTool = null;
    }
    CameraDrag held = drag;
    if (held != null && held.button() == button) {
      drag = null;
      if (held.mode() == DragMode.ORBIT
          && !held.started()
          && cursor.distance(held.at()) <= CLICK_TOLERANCE) {
        tools.forEach(tool -> tool.click(held.at()));
      }
    }
  }

  void wheel(double steps) {
    // One place for the whole gesture, or each coarse draft would pick another.
    boolean goesOn = wheelAnchor != null && UiTaskQueue.now() < wheelUntil;
    Vector3dc anchor = goesOn ? wheelAnchor : controller.anchorAt(cursor);
    if (anchor != null && steps != 0) {
      wheelAnchor = anchor;
      wheelUntil = UiTaskQueue.now() + WHEEL_SECONDS;
      controller.move(camera -> camera.zoom(anchor, steps));
    }
  }

  /** When the wheel's gesture ends. */
  double wheelUntil() {
    return wheelUntil;
  }

  boolean isDragging() {
    return drag != null && drag.started();
  }

  /** What the scene is turning about, or null. */
  @Nullable Vector3dc pivot() {
    return drag != null && drag.started() && drag.mode() == DragMode.ORBIT ? drag.anchor() : null;
  }
}
