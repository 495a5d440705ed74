package org.relievo.viewer.internal.ui.viewport;

import imgui.ImDrawList;
import org.joml.Vector2dc;
import org.jspecify.annotations.Nullable;
import org.relievo.shaders.internal.screen.ScreenRect;
import org.relievo.viewer.internal.interactive.RenderedFrame;

/**
 * Something over the picture that may take the left button before navigation does. Places are in
 * logical pixels of the picture.
 */
public interface MouseTool {
  /** Returns true to take this press, and the drag that follows it. */
  boolean press(Vector2dc place);

  void drag(Vector2dc place);

  default void release() {}

  /** Hears a press that no tool took, and that ended without becoming a drag. */
  default void click(Vector2dc place) {}

  /** Returns true to take a double-click, which would otherwise focus. */
  default boolean doubleClick() {
    return false;
  }

  /**
   * Draws its marks over a frame.
   *
   * @param area the picture's place in the window, to which the list is clipped
   * @param cursor null while it is not over the picture
   */
  void draw(ImDrawList list, RenderedFrame frame, ScreenRect area, @Nullable Vector2dc cursor);
}
