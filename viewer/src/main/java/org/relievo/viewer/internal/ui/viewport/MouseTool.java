package org.relievo.viewer.internal.ui.viewport;

import imgui.ImDrawList;
import org.joml.Vector2dc;
import org.jspecify.annotations.Nullable;
import org.relievo.shaders.internal.screen.ScreenRect;
import org.relievo.viewer.internal.interactive.RenderedFrame;

/**
 * A tool in the picture that may take the left button before the camera controls do. Positions are
 * in logical pixels of the picture.
 */
public interface MouseTool {
  /** Returns true to take this press, and the drag that follows it. */
  boolean press(Vector2dc pixel);

  void drag(Vector2dc pixel);

  default void release() {}

  /** Called for a press that no tool took, and that did not become a drag. */
  default void click(Vector2dc pixel) {}

  /** Returns true to take a double-click, which would otherwise focus. */
  default boolean doubleClick() {
    return false;
  }

  /**
   * Draws the tool's markers over a frame.
   *
   * @param area the picture's rectangle in the window, to which the list is clipped
   * @param cursor null while the cursor is outside the picture
   */
  void draw(ImDrawList list, RenderedFrame frame, ScreenRect area, @Nullable Vector2dc cursor);
}
