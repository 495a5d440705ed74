package org.relievo.viewer.internal.ui.panel;

import static org.relievo.viewer.internal.ui.widget.Theme.px;

import imgui.ImGui;
import java.util.List;
import org.relievo.viewer.internal.ui.dialog.FileChooser;
import org.relievo.viewer.internal.ui.session.AnnotationEditor;
import org.relievo.viewer.internal.ui.session.AnnotationStore;
import org.relievo.viewer.internal.ui.session.Session;
import org.relievo.viewer.internal.ui.widget.Theme;
import org.relievo.viewer.internal.ui.widget.WidgetProbe;
import org.relievo.viewer.internal.ui.widget.Widgets;

/** The pages beside the picture, under a strip of tabs. */
public final class SidePanel {
  private final List<PanelPage> pages;
  private final Session session;
  private PanelPage currentPage;
  private List<Object> lastMeasuringState = List.of();

  public SidePanel(Session session, FileChooser fileChooser) {
    pages = pages(new SettingControls(session, fileChooser), new CollapsibleSections());
    currentPage = pages.get(0);
    this.session = session;
  }

  static List<PanelPage> pages(SettingControls controls, CollapsibleSections collapsibleSections) {
    return List.of(
        new LayersPage(controls, collapsibleSections),
        new ColorPage(controls, collapsibleSections),
        new FilterPage(controls, collapsibleSections),
        new LookPage(controls, collapsibleSections),
        new CameraPage(controls, collapsibleSections),
        new MeasurePage(controls, collapsibleSections),
        new PicturePage(controls));
  }

  /** Fills the rest of the current ImGui window. The tabs stay put while a page scrolls. */
  public void draw() {
    showMeasurePageIfNeeded();
    tabs();
    // Into the window's margin, so that a scroll bar takes no width from the page.
    float width = ImGui.getContentRegionAvailX() + px(PanelWidgets.SCROLLBAR_WIDTH);
    float left = ImGui.getCursorScreenPosX();
    float top = ImGui.getCursorScreenPosY();
    ImGui.pushClipRect(left, top, left + width, top + ImGui.getContentRegionAvailY(), false);
    if (ImGui.beginChild("page " + currentPage.title(), width, 0)) {
      currentPage.draw();
      Widgets.gap(4);
    }
    ImGui.endChild();
    ImGui.popClipRect();
  }

  /** Taking up a tool or selecting an annotation brings its page forward. */
  private void showMeasurePageIfNeeded() {
    AnnotationEditor annotationEditor = session.editor();
    int selected = session.annotations().selected();
    List<Object> now =
        List.of(selected, annotationEditor.isInspecting(), String.valueOf(annotationEditor.kind()));
    if (!now.equals(lastMeasuringState)
        && (annotationEditor.isActive() || selected != AnnotationStore.NONE)) {
      pages.stream().filter(MeasurePage.class::isInstance).forEach(page -> currentPage = page);
    }
    lastMeasuringState = now;
  }

  private void tabs() {
    double words =
        pages.stream().mapToDouble(page -> Widgets.width(Theme.small(), page.title())).sum();
    double spare = (ImGui.getContentRegionAvailX() - words) / pages.size();
    for (PanelPage page : pages) {
      float width = (float) Math.floor(Widgets.width(Theme.small(), page.title()) + spare);
      if (!page.equals(pages.get(0))) {
        ImGui.sameLine(0, 0);
      }
      if (ImGui.invisibleButton("tab " + page.title(), Math.max(1, width), px(48))) {
        currentPage = page;
      }
      WidgetProbe.item("tab " + page.title());
      WidgetRect tab = WidgetRect.ofItem();
      boolean chosen = page.equals(currentPage);
      if (chosen || ImGui.isItemHovered()) {
        tab.fill(chosen ? Theme.FIELD : Theme.POPUP, px(6));
      }
      page.icon().draw(tab.centerX(), tab.top() + px(16), chosen ? Theme.ACCENT : Theme.MUTED);
      PanelWidgets.drawCentered(
          page.title(), tab.centerX(), tab.top() + px(36), chosen ? Theme.TEXT : Theme.MUTED);
    }
    Widgets.gap(0);
  }
}
