package org.relievo.viewer.internal.window.panel;

import static org.relievo.viewer.internal.window.kit.Theme.px;

import imgui.ImGui;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import org.relievo.viewer.internal.annotation.Place;
import org.relievo.viewer.internal.measure.Figure;
import org.relievo.viewer.internal.measure.Units;
import org.relievo.viewer.internal.scene.WorkingFrame;
import org.relievo.viewer.internal.window.kit.Probe;
import org.relievo.viewer.internal.window.kit.Theme;
import org.relievo.viewer.internal.window.kit.Widgets;

/** A table of names and values. A click copies it, for a report. */
final class FigureLines {
  private final List<List<String>> rows = new ArrayList<>();

  void add(String name, String value) {
    rows.add(List.of(name, value));
  }

  void addAll(List<Figure> figures) {
    figures.forEach(figure -> add(figure.name(), figure.text()));
  }

  void addPlace(Place place, WorkingFrame frame) {
    Units units = new Units(frame);
    double[] values = place.array();
    for (int axis = 0; axis < 3; axis++) {
      boolean height = axis == (frame.yUp() ? 1 : 2);
      boolean angle = !height && frame.map() != null;
      BigDecimal value =
          BigDecimal.valueOf(values[axis]).setScale(angle ? 11 : 6, RoundingMode.HALF_EVEN);
      String unit =
          angle ? (frame.degrees() == 1 ? "°" : "") : " " + (height ? units.up() : units.across());
      add("XYZ".substring(axis, axis + 1), value.stripTrailingZeros().toPlainString() + unit);
    }
  }

  void draw() {
    if (rows.isEmpty()) {
      return;
    }
    float height = px(20);
    if (ImGui.invisibleButton(
        "figures " + ImGui.getCursorPosY(), Layout.width(), height * rows.size())) {
      ImGui.setClipboardText(
          rows.stream().map(row -> String.join("\t", row) + "\n").collect(Collectors.joining()));
    }
    Widgets.tip("Click to copy these.");
    Area table = Area.ofItem();
    for (int i = 0; i < rows.size(); i++) {
      Area line = table.down(table.top() + i * height, table.top() + (i + 1) * height);
      String value = Widgets.fitted(Theme.regular(), rows.get(i).get(1), 0.66f * line.width());
      float left = line.right() - Widgets.width(Theme.regular(), value);
      Layout.write(Theme.regular(), value, left, line.middleY(), Theme.TEXT);
      Layout.write(rows.get(i).get(0), line.across(line.left(), left - px(8)), Theme.MUTED);
      Probe.note("figure " + rows.get(i).get(0), rows.get(i).get(1));
    }
  }
}
