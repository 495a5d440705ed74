package org.relievo.viewer.internal.window.panel;

import static org.relievo.viewer.internal.window.kit.Theme.px;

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
import org.relievo.viewer.internal.live.Layer;
import org.relievo.viewer.internal.window.kit.Theme;
import org.relievo.viewer.internal.window.kit.Widgets;

/** What is known of one layer, as lines of a name and a value. */
final class LayerFacts {
  private static final int VALUE_COLUMN = 84;

  private LayerFacts() {}

  static void draw(Layer layer) {
    PointSource source = layer.source();
    Layout.heading(Widgets.fitted(Theme.bold(), layer.input().name(), Layout.width()));
    ImGui.pushStyleVar(ImGuiStyleVar.ItemSpacing, px(8), px(4));
    line("Format", source.format());
    double[] box = layer.box();
    line("Points", (box == null ? "about " : "") + Figures.count(layer.points()));
    Mesh mesh = source.mesh();
    if (mesh != null) {
      line("Triangles", Figures.count(mesh.triangleCount()));
    }
    for (int axis = 0;
        box != null && axis < 3 && Double.isFinite(box[axis + 3] - box[axis]);
        axis++) {
      line("XYZ".substring(axis, axis + 1), extent(box[axis], box[axis + 3]));
    }
    crs(source.crs());
    String attributes =
        source.attributes().stream().map(Attribute::name).collect(Collectors.joining(", "));
    line("Attributes", attributes.isEmpty() ? "none" : attributes);
    line("State", layer.state());
    for (String warning : layer.warnings()) {
      Layout.note(Titles.capitalised(warning), Theme.WARNING);
    }
    ImGui.popStyleVar();
  }

  private static String extent(double least, double most) {
    double span = (most - least) / 10;
    return Figures.exact(Figures.rounded(least, span, RoundingMode.HALF_EVEN))
        + " to "
        + Figures.exact(Figures.rounded(most, span, RoundingMode.HALF_EVEN));
  }

  private static void crs(@Nullable Crs crs) {
    if (crs == null) {
      line("Coordinates", "not stated");
      return;
    }
    String code = crs.epsg() == null ? "" : " (EPSG:" + crs.epsg() + ")";
    line("Coordinates", Objects.requireNonNullElse(crs.name(), "unnamed") + code);
    String across = nameOf(crs.horizontalUnit());
    String up = nameOf(crs.verticalUnit());
    line("Units", across.equals(up) ? across : across + " across, " + up + " up");
  }

  private static String nameOf(@Nullable Unit unit) {
    return unit == null ? "unknown" : unit.name();
  }

  private static void line(String name, String value) {
    Widgets.text(Theme.small(), Theme.MUTED, name);
    ImGui.sameLine(px(VALUE_COLUMN));
    Layout.note(value, Theme.TEXT);
  }
}
