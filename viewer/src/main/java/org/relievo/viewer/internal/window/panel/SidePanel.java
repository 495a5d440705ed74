package org.relievo.viewer.internal.window.panel;

import static org.relievo.viewer.internal.window.kit.Theme.px;

import imgui.ImGui;
import java.util.List;
import org.relievo.viewer.internal.window.kit.Dialogs;
import org.relievo.viewer.internal.window.kit.Probe;
import org.relievo.viewer.internal.window.kit.Theme;
import org.relievo.viewer.internal.window.kit.Widgets;
import org.relievo.viewer.internal.window.state.Notebook;
import org.relievo.viewer.internal.window.state.Session;
import org.relievo.viewer.internal.window.state.Sketch;

/** The pages beside the picture, under a strip of tabs. */
public final class SidePanel {
  private final List<Page> pages;
  private final Session session;
  private Page open;
  private List<Object> measuring = List.of();

  public SidePanel(Session session, Dialogs dialogs) {
    pages = pages(new Controls(session, dialogs), new Folds());
    open = pages.get(0);
    this.session = session;
  }

  static List<Page> pages(Controls controls, Folds folds) {
    return List.of(
        new LayersPage(controls, folds),
        new ColorPage(controls, folds),
        new FilterPage(controls, folds),
        new LookPage(controls, folds),
        new CameraPage(controls, folds),
        new MeasurePage(controls, folds),
        new PicturePage(controls));
  }

  /** Fills the rest of the current ImGui window. The tabs stay put while a page scrolls. */
  public void draw() {
    followMeasuring();
    tabs();
    // Into the window's margin, so that a scroll bar takes no width from the page.
    float width = ImGui.getContentRegionAvailX() + px(Layout.GUTTER);
    float left = ImGui.getCursorScreenPosX();
    float top = ImGui.getCursorScreenPosY();
    ImGui.pushClipRect(left, top, left + width, top + ImGui.getContentRegionAvailY(), false);
    if (ImGui.beginChild("page " + open.title(), width, 0)) {
      open.draw();
      Widgets.gap(4);
    }
    ImGui.endChild();
    ImGui.popClipRect();
  }

  /** Taking up a tool or selecting an annotation brings its page forward. */
  private void followMeasuring() {
    Sketch sketch = session.sketch();
    int selected = session.notebook().selected();
    List<Object> now = List.of(selected, sketch.isInspecting(), String.valueOf(sketch.kind()));
    if (!now.equals(measuring) && (sketch.isActive() || selected != Notebook.NONE)) {
      pages.stream().filter(MeasurePage.class::isInstance).forEach(page -> open = page);
    }
    measuring = now;
  }

  private void tabs() {
    double words =
        pages.stream().mapToDouble(page -> Widgets.width(Theme.small(), page.title())).sum();
    double spare = (ImGui.getContentRegionAvailX() - words) / pages.size();
    for (Page page : pages) {
      float width = (float) Math.floor(Widgets.width(Theme.small(), page.title()) + spare);
      if (!page.equals(pages.get(0))) {
        ImGui.sameLine(0, 0);
      }
      if (ImGui.invisibleButton("tab " + page.title(), Math.max(1, width), px(48))) {
        open = page;
      }
      Probe.item("tab " + page.title());
      Area tab = Area.ofItem();
      boolean chosen = page.equals(open);
      if (chosen || ImGui.isItemHovered()) {
        tab.fill(chosen ? Theme.FIELD : Theme.POPUP, px(6));
      }
      page.icon().draw(tab.middleX(), tab.top() + px(16), chosen ? Theme.ACCENT : Theme.MUTED);
      Layout.centred(
          page.title(), tab.middleX(), tab.top() + px(36), chosen ? Theme.TEXT : Theme.MUTED);
    }
    Widgets.gap(0);
  }
}
