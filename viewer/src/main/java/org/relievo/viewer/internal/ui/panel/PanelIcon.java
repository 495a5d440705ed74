package org.relievo.viewer.internal.ui.panel;

import static org.relievo.viewer.internal.ui.widget.Theme.px;

import imgui.ImDrawList;
import imgui.ImGui;
import java.util.stream.Stream;
import org.relievo.viewer.internal.ui.widget.Theme;
import org.relievo.viewer.internal.ui.widget.Widgets;

/** The side panel's icons. Each is a set of polylines, in logical pixels from its centre. */
enum PanelIcon {
  LAYERS("-8,-3 0,-7 8,-3 0,1 -8,-3", "-8,1 0,5 8,1", "-8,4.5 0,8.5 8,4.5"),
  COLOR("0,-3,4.5", "-3.8,3.5,4.5", "3.8,3.5,4.5"),
  FILTER("-8,-7 8,-7 2,1 2,8 -2,5.5 -2,1 -8,-7"),
  LOOK(
      "0,0,3.6",
      "0,-6 0,-8.5",
      "0,6 0,8.5",
      "-6,0 -8.5,0",
      "6,0 8.5,0",
      "4.3,4.3 6,6",
      "-4.3,4.3 -6,6",
      "4.3,-4.3 6,-6",
      "-4.3,-4.3 -6,-6"),
  CAMERA("-8,-4 -4,-4 -3,-7 3,-7 4,-4 8,-4 8,7 -8,7 -8,-4", "0,1.3,3"),
  PICTURE("-8,-7 8,-7 8,7 -8,7 -8,-7", "-8,5 -3,-1 1,3.5 3.5,1.5 8,5.5", "3.5,-3,1"),
  RESET("-4,-2 1,-2 3,-1.3 4,0.8 3,3 1,3.8 -2,3.8", "-1.5,-4.5 -4,-2 -1.5,0.5"),
  REDO("4,-2 -1,-2 -3,-1.3 -4,0.8 -3,3 -1,3.8 2,3.8", "1.5,-4.5 4,-2 1.5,0.5"),
  MEASURE(
      "-8.5,3.5 3.5,-8.5 8.5,-3.5 -3.5,8.5 -8.5,3.5",
      "-5.5,0.5 -3.5,2.5",
      "-2.5,-2.5 0,0",
      "0.5,-5.5 2.5,-3.5"),
  CROSS("-3.5,-3.5 3.5,3.5", "-3.5,3.5 3.5,-3.5"),
  TICK("-4,0.3 -1.3,3 4,-3"),
  MORE("-4.5,0,0.7", "0,0,0.7", "4.5,0,0.7"),
  FOLDED("-2,-4 2,0 -2,4"),
  UNFOLDED("-4,-2 0,2 4,-2");

  @SuppressWarnings("ImmutableEnumChecker") // Never written after it is made.
  private final double[][] strokes;

  /** A stroke of three numbers is a circle: its centre and its radius. */
  PanelIcon(String... strokes) {
    this.strokes = Stream.of(strokes).map(PanelIcon::parse).toArray(double[][]::new);
  }

  private static double[] parse(String stroke) {
    return Stream.of(stroke.split("[ ,]", -1)).mapToDouble(Double::parseDouble).toArray();
  }

  void draw(float x, float y, int color) {
    ImDrawList list = ImGui.getWindowDrawList();
    float scale = Theme.scale();
    for (double[] stroke : strokes) {
      if (stroke.length == 3) {
        float centerX = x + scale * (float) stroke[0];
        float centerY = y + scale * (float) stroke[1];
        list.addCircle(centerX, centerY, scale * (float) stroke[2], color, 20, 1.4f * scale);
      }
      for (int i = 0; i + 3 < stroke.length; i += 2) {
        // ImGui moves a line by half a pixel, but not a circle.
        list.addLine(
            x - 0.5f + scale * (float) stroke[i],
            y - 0.5f + scale * (float) stroke[i + 1],
            x - 0.5f + scale * (float) stroke[i + 2],
            y - 0.5f + scale * (float) stroke[i + 3],
            color,
            1.4f * scale);
      }
    }
  }

  /** Draws a button that shows only this icon. */
  boolean button(String name, String tip) {
    boolean pressed =
        Widgets.invisibleButton(name, px(PanelWidgets.ICON_WIDTH), ImGui.getFrameHeight());
    WidgetRect rect = WidgetRect.ofItem();
    boolean hovered = ImGui.isItemHovered();
    if (hovered) {
      rect.fill(Theme.FIELD_HOVERED, px(5));
    }
    int color = this == RESET || this == REDO ? Theme.ACCENT : Theme.MUTED;
    draw(rect.centerX(), rect.centerY(), hovered ? Theme.TEXT : color);
    Widgets.tooltip(tip);
    return pressed;
  }
}
