package org.relievo.viewer.internal.ui.panel;

import static org.relievo.viewer.internal.ui.panel.PanelWidgets.remainingWidth;
import static org.relievo.viewer.internal.ui.panel.PanelWidgets.rowButton;
import static org.relievo.viewer.internal.ui.widget.Theme.px;

import java.util.HashSet;
import java.util.Set;
import org.relievo.viewer.internal.ui.widget.Theme;

/** Draws the collapsible sections of the pages, and remembers which are expanded. */
class CollapsibleSections {
  private final Set<String> open = new HashSet<>();

  boolean isOpen(String name) {
    return open.contains(name);
  }

  /** Draws a separator and a section's header, and returns whether the section is expanded. */
  boolean section(String title) {
    PanelWidgets.separator();
    return header(title, title, remainingWidth(), Theme.TEXT);
  }

  /** Draws a clickable arrow and title, and returns whether the section is expanded. */
  boolean header(String name, String title, float width, int color) {
    if (rowButton("fold " + name, width, false) && !open.remove(name)) {
      open.add(name);
    }
    WidgetRect rect = WidgetRect.ofItem();
    (isOpen(name) ? PanelIcon.UNFOLDED : PanelIcon.FOLDED)
        .draw(rect.left() + px(8), rect.centerY(), Theme.MUTED);
    rect.withXRange(rect.left() + px(20), rect.right()).drawText(title, color);
    return isOpen(name);
  }
}
