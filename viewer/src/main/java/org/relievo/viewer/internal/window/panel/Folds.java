package org.relievo.viewer.internal.window.panel;

import static org.relievo.viewer.internal.window.kit.Theme.px;

import java.util.HashSet;
import java.util.Set;
import org.relievo.viewer.internal.window.kit.Theme;

/** Which folded parts of the pages are open. */
class Folds {
  private final Set<String> open = new HashSet<>();

  boolean isOpen(String name) {
    return open.contains(name);
  }

  /** A part of a page under a heading that folds it. It returns whether to draw the part. */
  boolean section(String title) {
    Layout.rule();
    return handle(title, title, Layout.width(), Theme.TEXT);
  }

  /** An arrow and a title to click. It returns whether what lies beneath is open. */
  boolean handle(String name, String title, float width, int color) {
    if (Layout.strip("fold " + name, width, false) && !open.remove(name)) {
      open.add(name);
    }
    Area area = Area.ofItem();
    (isOpen(name) ? Icon.UNFOLDED : Icon.FOLDED)
        .draw(area.left() + px(8), area.middleY(), Theme.MUTED);
    Layout.write(title, area.across(area.left() + px(20), area.right()), color);
    return isOpen(name);
  }
}
