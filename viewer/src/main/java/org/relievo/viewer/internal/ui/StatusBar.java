package org.relievo.viewer.internal.ui;

import imgui.ImGui;
import imgui.flag.ImGuiStyleVar;
import imgui.flag.ImGuiWindowFlags;
import org.jspecify.annotations.Nullable;
import org.relievo.io.Crs;
import org.relievo.io.Unit;
import org.relievo.shaders.internal.screen.ScreenRect;
import org.relievo.viewer.internal.interactive.RenderedFrame;
import org.relievo.viewer.internal.interactive.SceneInfo;
import org.relievo.viewer.internal.interactive.ViewerEngine;
import org.relievo.viewer.internal.ui.widget.FontAtlas;
import org.relievo.viewer.internal.ui.widget.Theme;
import org.relievo.viewer.internal.ui.widget.WidgetProbe;
import org.relievo.viewer.internal.ui.widget.Widgets;

/** The status bar: the coordinates under the cursor, progress, and the scene's CRS and units. */
final class StatusBar {
  private static final double MARGIN = 14;
  private static final double GAP = 22;

  private final ViewerEngine engine;

  /** The free space that remains, as items are added from both ends. */
  private float left;

  private float right;
  private float top;

  StatusBar(ViewerEngine engine) {
    this.engine = engine;
  }

  /** {@code coordinates} are the file coordinates of the point under the cursor, or null. */
  void draw(ScreenRect bounds, @Nullable RenderedFrame frame, double @Nullable [] coordinates) {
    ImGui.pushStyleVar(ImGuiStyleVar.WindowPadding, 0, 0);
    Widgets.beginPane(
        "##status", bounds, ImGuiWindowFlags.NoScrollbar | ImGuiWindowFlags.NoScrollWithMouse);
    ImGui.popStyleVar();
    Theme.SMALL.push();
    left = bounds.x() + Theme.px(MARGIN);
    right = bounds.right() - Theme.px(MARGIN);
    top = bounds.y() + (float) Math.rint((bounds.height() - ImGui.getFontSize()) / 2.0);
    SceneInfo info = engine.sceneInfo();
    ViewerEngine.Activity activity = engine.activity();
    if (frame != null) {
      drawRefinementState(frame);
    }
    if (activity != null) {
      drawActivity(activity);
    }
    if (info != null && coordinates != null) {
      drawCoordinates(info, coordinates);
    } else if (activity == null) {
      addLeft("Press ? for mouse and keyboard help", Theme.FAINT, 0);
    }
    if (info != null && activity == null) {
      addRight("units", StatusText.units(horizontalUnit(info), info.scene().frame().heightUnit()));
      addRight("crs", StatusText.crs(info.scene().crs()));
      if (info.scene().isGeoreferenced()) {
        addRight("measured on", "Measured on the " + info.scene().frame().measuredOn());
      }
    }
    ImGui.popFont();
    ImGui.end();
  }

  private static @Nullable Unit horizontalUnit(SceneInfo info) {
    Crs crs = info.scene().crs();
    return crs == null ? null : crs.horizontalUnit();
  }

  private void drawRefinementState(RenderedFrame frame) {
    float radius = 3.5f * Theme.scale();
    float y = top + ImGui.getFontSize() / 2f;
    if (frame.settled()) {
      ImGui.getWindowDrawList().addCircleFilled(right - radius, y, radius, Theme.FAINT, 16);
    } else {
      ImGui.getWindowDrawList().addCircle(right - radius, y, radius, Theme.ACCENT, 16, radius / 2);
    }
    right -= Theme.px(15);
    ImGui.setCursorScreenPos(right, top);
    ImGui.dummy(Theme.px(15), ImGui.getFontSize());
    Widgets.tooltip(frame.settled() ? "The picture is complete." : "The picture is being refined.");
    // The count changes every frame; a fixed width keeps its neighbours still.
    float after = right - Theme.px(96 + GAP / 2);
    if (frame.points() > 0) {
      addRight("drawn", StatusText.points(frame.points()));
      right = Math.min(right, after);
    }
  }

  private void drawActivity(ViewerEngine.Activity activity) {
    if (activity.cancellable()) {
      right -= Theme.px(60);
      ImGui.setCursorScreenPos(right, top - Theme.px(3));
      ImGui.pushStyleVar(ImGuiStyleVar.FramePadding, 0, Theme.px(3));
      if (ImGui.button("Cancel", Theme.px(60), 0)) {
        engine.cancel();
      }
      WidgetProbe.item("cancel activity");
      ImGui.popStyleVar();
      right -= Theme.px(10);
    }
    right -= Theme.px(120);
    ImGui.setCursorScreenPos(right, top);
    Widgets.progressBar(activity.fraction(), Theme.px(120), ImGui.getFontSize());
    right -= Theme.px(10);
    addRight("activity", Theme.SMALL.ellipsize(activity.title(), (right - left) / 2));
  }

  private void drawCoordinates(SceneInfo info, double[] coordinates) {
    int up = info.scene().frame().yUp() ? 1 : 2;
    StringBuilder all = new StringBuilder();
    for (int axis = 0; axis < 3; axis++) {
      Unit unit = axis == up ? info.scene().frame().heightUnit() : horizontalUnit(info);
      String number = StatusText.coordinate(coordinates[axis], unit, info.bounds().size());
      String text = unit == null ? number : number + (unit.isAngle() ? "" : " ") + unit.symbol();
      boolean depth = axis == up && info.scene().frame().zScale() < 0;
      addLeft(depth ? "Depth" : "XYZ".substring(axis, axis + 1), Theme.MUTED, Theme.px(14));
      // Digits differ in width, so reserve the width of the widest for each.
      addLeft(text, Theme.TEXT, width(text.replaceAll("\\d", "0")) + Theme.px(14));
      all.append(axis == 0 ? "" : ",").append(number);
    }
    WidgetProbe.note("coordinates", all);
  }

  private void addLeft(String text, int color, float minWidth) {
    if (left + width(text) <= right) {
      ImGui.getWindowDrawList().addText(left, top, color, FontAtlas.displayable(text));
    }
    left += Math.max(minWidth, width(text));
  }

  private void addRight(String name, String text) {
    float available = right - left - Theme.px(GAP);
    if (available > Math.min(width(text) - 1, Theme.px(90))) {
      String shown = Theme.SMALL.ellipsize(text, available);
      right -= width(shown);
      ImGui.setCursorScreenPos(right, top);
      Theme.SMALL.text(Theme.MUTED, shown);
      if (!shown.equals(text)) {
        Widgets.tooltip(text);
      }
      right -= Theme.px(GAP);
    }
    WidgetProbe.note(name, text);
  }

  private static float width(String text) {
    return (float) Math.ceil(Theme.SMALL.width(text));
  }
}
