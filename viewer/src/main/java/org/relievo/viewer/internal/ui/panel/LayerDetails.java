package org.relievo.viewer.internal.ui.panel;

import static org.relievo.viewer.internal.ui.panel.PanelWidgets.remainingWidth;
import static org.relievo.viewer.internal.ui.widget.Theme.px;

import imgui.ImGui;
import imgui.flag.ImGuiStyleVar;
import java.math.RoundingMode;
import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;
import org.joml.Vector3dc;
import org.jspecify.annotations.Nullable;
import org.relievo.io.Attribute;
import org.relievo.io.Crs;
import org.relievo.io.Mesh;
import org.relievo.io.PointSource;
import org.relievo.io.Unit;
import org.relievo.io.internal.format.Scans;
import org.relievo.io.internal.source.Scan;
import org.relievo.io.internal.source.Scan.ScanStation;
import org.relievo.io.internal.util.BoundingBox;
import org.relievo.processing.internal.scene.Station;
import org.relievo.viewer.internal.interactive.LayerStatus;
import org.relievo.viewer.internal.interactive.SceneInfo;
import org.relievo.viewer.internal.ui.session.Session;
import org.relievo.viewer.internal.ui.widget.SettingLabels;
import org.relievo.viewer.internal.ui.widget.Theme;
import org.relievo.viewer.internal.ui.widget.Widgets;

/** The details of a row of the layer list: format, points, station, bounds, CRS and warnings. */
final class LayerDetails {
  private static final int VALUE_COLUMN = 84;

  private LayerDetails() {}

  static void draw(LayerRow row, Session session) {
    LayerStatus first = row.layers().get(0);
    PointSource source = row.source();
    PanelWidgets.heading(Theme.BOLD.ellipsize(row.name(), remainingWidth()));
    List<Scan> scans = Scans.of(source);
    Scan scan = scans.size() == 1 ? scans.get(0) : null;
    stationButton(scan, session);
    ImGui.pushStyleVar(ImGuiStyleVar.ItemSpacing, px(8), px(4));
    line("Format", first.file().format());
    if (row.isGroup()) {
      line("Scans", PanelNumbers.count(row.layers().size()));
    } else if (scan != null) {
      ScanStation at = scan.station();
      line("Station", at == null ? "not stated" : position(at, source.crs()));
    }
    BoundingBox box = row.bounds();
    line("Points", (box == null ? "about " : "") + PanelNumbers.count(row.points()));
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
    line("State", row.state());
    for (String warning : row.warnings()) {
      PanelWidgets.note(SettingLabels.capitalized(warning), Theme.WARNING);
    }
    ImGui.popStyleVar();
  }

  private static void stationButton(@Nullable Scan scan, Session session) {
    SceneInfo info = session.engine().sceneInfo();
    Vector3dc position = info == null ? null : Station.positionOf(scan, info.scene().frame());
    if (scan != null && position != null) {
      if (Widgets.button("Go to station", remainingWidth())) {
        session.walker().standAt(new Station(scan.name(), position));
      }
      Widgets.tooltip("Puts the eye where the scanner stood. Drag to look around; Esc goes back.");
    }
  }

  /** To a millimetre or so. */
  private static String position(ScanStation at, @Nullable Crs crs) {
    Unit unit = crs == null ? null : crs.horizontalUnit();
    double scale = unit != null && unit.isAngle() ? 1e8 : 1e3;
    return PanelNumbers.exact(Math.rint(at.x() * scale) / scale + 0.0)
        + ", "
        + PanelNumbers.exact(Math.rint(at.y() * scale) / scale + 0.0)
        + ", "
        + PanelNumbers.exact(Math.rint(at.z() * 1e3) / 1e3 + 0.0);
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
    String both = "horizontal: " + horizontal + "; vertical: " + vertical;
    line("Units", horizontal.equals(vertical) ? horizontal : both);
  }

  private static String nameOf(@Nullable Unit unit) {
    return unit == null ? "unknown" : unit.name();
  }

  private static void line(String name, String value) {
    Theme.SMALL.text(Theme.MUTED, name);
    ImGui.sameLine(px(VALUE_COLUMN));
    PanelWidgets.note(value, Theme.TEXT);
  }
}
