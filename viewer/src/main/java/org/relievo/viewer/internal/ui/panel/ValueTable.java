package org.relievo.viewer.internal.ui.panel;

import static org.relievo.viewer.internal.ui.panel.PanelWidgets.remainingWidth;
import static org.relievo.viewer.internal.ui.widget.Theme.px;

import imgui.ImGui;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import org.relievo.processing.internal.geometry.DegreeProjection;
import org.relievo.processing.internal.measure.FileCoordinates;
import org.relievo.processing.internal.measure.MeasuredValue;
import org.relievo.processing.internal.measure.UnitFormatter;
import org.relievo.processing.internal.scene.WorkingFrame;
import org.relievo.viewer.internal.ui.widget.Theme;
import org.relievo.viewer.internal.ui.widget.WidgetProbe;
import org.relievo.viewer.internal.ui.widget.Widgets;

/** A table of names and values. A click copies it to the clipboard. */
final class ValueTable {
  private final List<List<String>> rows = new ArrayList<>();

  void add(String name, String value) {
    rows.add(List.of(name, value));
  }

  void addAll(List<MeasuredValue> figures) {
    figures.forEach(figure -> add(figure.name(), figure.text()));
  }

  void addCoordinates(FileCoordinates position, WorkingFrame frame) {
    UnitFormatter units = new UnitFormatter(frame);
    double[] values = position.toArray();
    for (int axis = 0; axis < 3; axis++) {
      boolean height = axis == (frame.yUp() ? 1 : 2);
      boolean angle = !height && frame.isInDegrees();
      BigDecimal value =
          BigDecimal.valueOf(values[axis]).setScale(angle ? 11 : 6, RoundingMode.HALF_EVEN);
      String unit =
          angle
              ? (frame.horizontalScale() == DegreeProjection.METRES_PER_DEGREE ? "°" : "")
              : " " + (height ? units.heightUnit() : units.lengthUnit());
      add("XYZ".substring(axis, axis + 1), value.stripTrailingZeros().toPlainString() + unit);
    }
  }

  void draw() {
    if (rows.isEmpty()) {
      return;
    }
    float height = px(20);
    if (ImGui.invisibleButton(
        "figures " + ImGui.getCursorPosY(), remainingWidth(), height * rows.size())) {
      ImGui.setClipboardText(
          rows.stream().map(row -> String.join("\t", row) + "\n").collect(Collectors.joining()));
    }
    Widgets.tooltip("Click to copy these values.");
    WidgetRect table = WidgetRect.ofItem();
    for (int i = 0; i < rows.size(); i++) {
      WidgetRect line = table.withYRange(table.top() + i * height, table.top() + (i + 1) * height);
      String value = Theme.REGULAR.ellipsize(rows.get(i).get(1), 0.66f * line.width());
      float left = line.right() - Theme.REGULAR.width(value);
      Theme.REGULAR.drawAt(value, left, line.centerY(), Theme.TEXT);
      line.withXRange(line.left(), left - px(8)).drawText(rows.get(i).get(0), Theme.MUTED);
      WidgetProbe.note("value " + rows.get(i).get(0), rows.get(i).get(1));
    }
  }
}
