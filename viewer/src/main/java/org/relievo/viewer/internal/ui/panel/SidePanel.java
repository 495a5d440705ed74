package org.relievo.viewer.internal.ui.panel;

import static org.relievo.viewer.internal.ui.widget.Theme.px;

import imgui.ImGui;
import java.util.List;
import org.relievo.viewer.internal.ui.dialog.FileChooser;
import org.relievo.viewer.internal.ui.session.AnnotationEditor;
import org.relievo.viewer.internal.ui.session.AnnotationStore;
import org.relievo.viewer.internal.ui.session.Session;
import org.relievo.viewer.internal.ui.widget.Theme;
import org.relievo.viewer.internal.ui.widget.Widgets;

/** The tabbed panel beside the picture. */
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

  static List<PanelPage> pages(SettingControls controls, CollapsibleSections sections) {
    return List.of(
        new LayersPage(controls, sections),
        new ColorPage(controls, sections),
        new FilterPage(controls, sections),
        new LookPage(controls, sections),
        new CameraPage(controls, sections),
        new MeasurePage(controls, sections),
        new PicturePage(controls, sections));
  }

  /** Fills the rest of the current ImGui window. The tabs stay put while a page scrolls. */
  public void draw() {
    showMeasurePageIfNeeded();
    tabs();
    // Extend into the window's margin, so that a scroll bar takes no width from the page.
    float width = ImGui.getContentRegionAvailX() + px(PanelWidgets.SCROLLBAR_WIDTH);
    float left = ImGui.getCursorScreenPosX();
    float top = ImGui.getCursorScreenPosY();
    ImGui.pushClipRect(left, top, left + width, top + ImGui.getContentRegionAvailY(), false);
    if (ImGui.beginChild("page " + currentPage.title, width, 0)) {
      currentPage.draw();
      Widgets.gap(4);
    }
    ImGui.endChild();
    ImGui.popClipRect();
  }

  /** Switches to the Measure page when a tool is activated or an annotation is selected. */
  private void showMeasurePageIfNeeded() {
    AnnotationEditor editor = session.editor();
    int selected = session.annotations().selected();
    List<Object> state = List.of(selected, editor.isInspecting(), String.valueOf(editor.kind()));
    if (!state.equals(lastMeasuringState)
        && (editor.isActive() || selected != AnnotationStore.NONE)) {
      currentPage = pages.stream().filter(MeasurePage.class::isInstance).findAny().orElseThrow();
    }
    lastMeasuringState = state;
  }

  private void tabs() {
    double labelWidths = pages.stream().mapToDouble(page -> Theme.SMALL.width(page.title)).sum();
    double spare = (ImGui.getContentRegionAvailX() - labelWidths) / pages.size();
    for (PanelPage page : pages) {
      float width = (float) Math.floor(Theme.SMALL.width(page.title) + spare);
      if (!page.equals(pages.get(0))) {
        ImGui.sameLine(0, 0);
      }
      if (Widgets.invisibleButton("tab " + page.title, Math.max(1, width), px(48))) {
        currentPage = page;
      }
      WidgetRect tab = WidgetRect.ofItem();
      boolean chosen = page.equals(currentPage);
      if (chosen || ImGui.isItemHovered()) {
        tab.fill(chosen ? Theme.FIELD : Theme.POPUP, px(6));
      }
      page.icon.draw(tab.centerX(), tab.top() + px(16), chosen ? Theme.ACCENT : Theme.MUTED);
      PanelWidgets.drawCentered(
          page.title, tab.centerX(), tab.top() + px(36), chosen ? Theme.TEXT : Theme.MUTED);
    }
    Widgets.gap(0);
  }
}
