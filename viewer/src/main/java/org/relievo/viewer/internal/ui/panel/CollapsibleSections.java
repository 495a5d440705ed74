package org.relievo.viewer.internal.ui.panel;

import static org.relievo.viewer.internal.ui.widget.Theme.px;

import java.util.HashSet;
import java.util.Set;
import org.relievo.viewer.internal.ui.widget.Theme;

/** Which folded parts of the pages are open. */
class CollapsibleSections {
  private final Set<String> open = new HashSet<>();

  boolean isOpen(String name) {
    return open.contains(name);
  }

  /** A part of a page under a heading that folds it. It returns whether to draw the part. */
  boolean section(String title) {
    PanelWidgets.separator();
    return header(title, title, PanelWidgets.remainingWidth(), Theme.TEXT);
  }

  /** An arrow and a title to click. It returns whether what lies beneath is open. */
  boolean header(String name, String title, float width, int color) {
    if (PanelWidgets.rowButton("fold " + name, width, false) && !open.remove(name)) {
      open.add(name);
    }
    WidgetRect widgetRect = WidgetRect.ofItem();
    (isOpen(name) ? PanelIcon.UNFOLDED : PanelIcon.FOLDED)
        .draw(widgetRect.left() + px(8), widgetRect.centerY(), Theme.MUTED);
    PanelWidgets.drawText(
        title, widgetRect.withXRange(widgetRect.left() + px(20), widgetRect.right()), color);
    return isOpen(name);
  }
}
