package org.relievo.viewer.internal.window.chrome;

import imgui.ImGui;
import imgui.flag.ImGuiStyleVar;
import imgui.flag.ImGuiWindowFlags;
import org.jspecify.annotations.Nullable;
import org.relievo.io.Crs;
import org.relievo.io.Unit;
import org.relievo.shaders.internal.screen.Box;
import org.relievo.viewer.internal.live.Facts;
import org.relievo.viewer.internal.live.Frame;
import org.relievo.viewer.internal.live.Stage;
import org.relievo.viewer.internal.window.kit.Fonts;
import org.relievo.viewer.internal.window.kit.Probe;
import org.relievo.viewer.internal.window.kit.Theme;
import org.relievo.viewer.internal.window.kit.Widgets;

/** The foot of the window: the place under the cursor, work in progress, and the scene's frame. */
public final class StatusBar {
  private static final double MARGIN = 14;
  private static final double GAP = 22;

  private final Stage stage;

  /** The room that is left, as items are laid from both ends. */
  private float left;

  private float right;
  private float top;

  public StatusBar(Stage stage) {
    this.stage = stage;
  }

  /** Takes the file coordinates under the cursor, if it is over a point. */
  public void draw(Box box, @Nullable Frame frame, double @Nullable [] place) {
    ImGui.pushStyleVar(ImGuiStyleVar.WindowPadding, 0, 0);
    Widgets.beginPane(
        "##status", box, ImGuiWindowFlags.NoScrollbar | ImGuiWindowFlags.NoScrollWithMouse);
    ImGui.popStyleVar();
    ImGui.pushFont(Theme.small());
    left = box.x() + Theme.px(MARGIN);
    right = box.right() - Theme.px(MARGIN);
    top = box.y() + (float) Math.rint((box.height() - ImGui.getFontSize()) / 2.0);
    Facts facts = stage.facts();
    Stage.Activity activity = stage.activity();
    if (frame != null) {
      drawProgressOfPicture(frame);
    }
    if (activity != null) {
      drawActivity(activity);
    }
    if (facts != null && place != null) {
      drawPlace(facts, place);
    } else if (activity == null) {
      atLeft("Press ? for the mouse and keys", Theme.FAINT, 0);
    }
    if (facts != null && activity == null) {
      atRight("units", Readout.units(horizontalUnit(facts), verticalUnit(facts)));
      atRight("crs", Readout.crs(facts.scene().crs()));
    }
    ImGui.popFont();
    ImGui.end();
  }

  private static @Nullable Unit horizontalUnit(Facts facts) {
    Crs crs = facts.scene().crs();
    return crs == null ? null : crs.horizontalUnit();
  }

  private static @Nullable Unit verticalUnit(Facts facts) {
    return facts.scene().frame().heightUnit();
  }

  private void drawProgressOfPicture(Frame frame) {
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
    Widgets.tip(frame.settled() ? "The picture is complete." : "The picture is being refined.");
    // The count changes with every frame, and must not shake its neighbours.
    float after = right - Theme.px(96 + GAP / 2);
    if (frame.points() > 0) {
      atRight("drawn", Readout.points(frame.points()));
      right = Math.min(right, after);
    }
  }

  private void drawActivity(Stage.Activity activity) {
    if (activity.cancellable()) {
      right -= Theme.px(60);
      ImGui.setCursorScreenPos(right, top - Theme.px(3));
      ImGui.pushStyleVar(ImGuiStyleVar.FramePadding, 0, Theme.px(3));
      if (ImGui.button("Cancel", Theme.px(60), 0)) {
        stage.cancel();
      }
      Probe.item("cancel activity");
      ImGui.popStyleVar();
      right -= Theme.px(10);
    }
    right -= Theme.px(120);
    ImGui.setCursorScreenPos(right, top);
    Widgets.progress(activity.share(), Theme.px(120), ImGui.getFontSize());
    right -= Theme.px(10);
    atRight("activity", Widgets.fitted(Theme.small(), activity.title(), (right - left) / 2));
  }

  private void drawPlace(Facts facts, double[] place) {
    int up = facts.scene().frame().yUp() ? 1 : 2;
    StringBuilder all = new StringBuilder();
    for (int axis = 0; axis < 3; axis++) {
      Unit unit = axis == up ? verticalUnit(facts) : horizontalUnit(facts);
      String number = Readout.coordinate(place[axis], unit, facts.subject().size());
      String text = unit == null ? number : number + (unit.isAngle() ? "" : " ") + unit.symbol();
      atLeft("XYZ".substring(axis, axis + 1), Theme.MUTED, Theme.px(14));
      // Digits differ in width, so each number gets the room of the widest.
      atLeft(text, Theme.TEXT, width(text.replaceAll("\\d", "0")) + Theme.px(14));
      all.append(axis == 0 ? "" : ",").append(number);
    }
    Probe.note("place", all);
  }

  private void atLeft(String text, int color, float least) {
    if (left + width(text) <= right) {
      ImGui.getWindowDrawList().addText(left, top, color, Fonts.showable(text));
    }
    left += Math.max(least, width(text));
  }

  private void atRight(String name, String text) {
    float room = right - left - Theme.px(GAP);
    if (room > Math.min(width(text) - 1, Theme.px(90))) {
      String shown = Widgets.fitted(Theme.small(), text, room);
      right -= width(shown);
      ImGui.setCursorScreenPos(right, top);
      Widgets.text(Theme.small(), Theme.MUTED, shown);
      if (!shown.equals(text)) {
        Widgets.tip(text);
      }
      right -= Theme.px(GAP);
    }
    Probe.note(name, text);
  }

  private static float width(String text) {
    return (float) Math.ceil(Widgets.width(Theme.small(), text));
  }
}
