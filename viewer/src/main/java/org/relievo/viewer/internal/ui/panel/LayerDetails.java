package org.relievo.viewer.internal.ui.panel;

import static org.relievo.viewer.internal.ui.panel.PanelWidgets.remainingWidth;
import static org.relievo.viewer.internal.ui.widget.Theme.px;

import imgui.ImGui;
import imgui.flag.ImGuiStyleVar;
import java.math.RoundingMode;
import java.util.Objects;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.relievo.io.Attribute;
import org.relievo.io.Crs;
import org.relievo.io.Mesh;
import org.relievo.io.PointSource;
import org.relievo.io.Unit;
import org.relievo.io.internal.util.BoundingBox;
import org.relievo.viewer.internal.interactive.LayerStatus;
import org.relievo.viewer.internal.ui.widget.SettingLabels;
import org.relievo.viewer.internal.ui.widget.Theme;
import org.relievo.viewer.internal.ui.widget.Widgets;

/** Lists the selected layer's format, point count, bounds, CRS, attributes and warnings. */
final class LayerDetails {
  private static final int VALUE_COLUMN = 84;

  private LayerDetails() {}

  static void draw(LayerStatus layer) {
    PointSource source = layer.source();
    PanelWidgets.heading(Widgets.ellipsize(Theme.bold(), layer.input().name(), remainingWidth()));
    ImGui.pushStyleVar(ImGuiStyleVar.ItemSpacing, px(8), px(4));
    line("Format", source.format());
    BoundingBox box = layer.bounds();
    line("Points", (box == null ? "about " : "") + PanelNumbers.count(layer.points()));
    Mesh mesh = source.mesh();
    if (mesh != null) {
      line("Triangles", PanelNumbers.count(mesh.triangleCount()));
    }
    for (int axis = 0; box != null && axis < 3 && Double.isFinite(box.size(axis)); axis++) {
      line("XYZ".substring(axis, axis + 1), extent(box.min(axis), box.max(axis)));
    }
    crs(source.crs());
    String attributes =
        source.attributes().stream().map(Attribute::name).collect(Collectors.joining(", "));
    line("Attributes", attributes.isEmpty() ? "none" : attributes);
    line("State", layer.state());
    for (String warning : layer.warnings()) {
      PanelWidgets.note(SettingLabels.capitalized(warning), Theme.WARNING);
    }
    ImGui.popStyleVar();
  }

  private static String extent(double min, double max) {
    double span = (max - min) / 10;
    return PanelNumbers.exact(PanelNumbers.rounded(min, span, RoundingMode.HALF_EVEN))
        + " to "
        + PanelNumbers.exact(PanelNumbers.rounded(max, span, RoundingMode.HALF_EVEN));
  }

  private static void crs(@Nullable Crs crs) {
    if (crs == null) {
      line("CRS", "not stated");
      return;
    }
    String code = crs.epsg() == null ? "" : " (EPSG:" + crs.epsg() + ")";
    line("CRS", Objects.requireNonNullElse(crs.name(), "unnamed") + code);
    String horizontal = nameOf(crs.horizontalUnit());
    String vertical = nameOf(crs.verticalUnit());
    line(
        "Units",
        horizontal.equals(vertical)
            ? horizontal
            : "horizontal: " + horizontal + "; vertical: " + vertical);
  }

  private static String nameOf(@Nullable Unit unit) {
    return unit == null ? "unknown" : unit.name();
  }

  private static void line(String name, String value) {
    Widgets.text(Theme.small(), Theme.MUTED, name);
    ImGui.sameLine(px(VALUE_COLUMN));
    PanelWidgets.note(value, Theme.TEXT);
  }
}
