package org.relievo.viewer.internal.ui.panel;

import static org.relievo.viewer.internal.ui.panel.PanelWidgets.dividedWidth;
import static org.relievo.viewer.internal.ui.panel.PanelWidgets.optionButton;
import static org.relievo.viewer.internal.ui.panel.PanelWidgets.remainingWidth;
import static org.relievo.viewer.internal.ui.panel.PanelWidgets.rowButton;
import static org.relievo.viewer.internal.ui.widget.Theme.px;

import imgui.ImGui;
import imgui.flag.ImGuiStyleVar;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.relievo.io.Attribute;
import org.relievo.io.Crs;
import org.relievo.io.Mesh;
import org.relievo.io.PointSource;
import org.relievo.io.Unit;
import org.relievo.io.internal.util.BoundingBox;
import org.relievo.processing.internal.surface.MeshingMethod;
import org.relievo.viewer.internal.interactive.LayerStatus;
import org.relievo.viewer.internal.options.Option;
import org.relievo.viewer.internal.ui.dialog.FileChooser;
import org.relievo.viewer.internal.ui.dialog.FileChooser.FileTypeFilter;
import org.relievo.viewer.internal.ui.session.FileJobs;
import org.relievo.viewer.internal.ui.widget.SettingLabels;
import org.relievo.viewer.internal.ui.widget.Theme;
import org.relievo.viewer.internal.ui.widget.Widgets;

/** The Layers page: the list of layers, their details, and buttons to make meshes and normals. */
final class LayersPage extends PanelPage {
  private static final int MAX_ROWS = 8;
  private static final int VALUE_COLUMN = 84;

  private final FileChooser fileChooser;
  private final FileJobs exports;
  private int selected = -1;
  private @Nullable MeshingMethod method;

  LayersPage(SettingControls controls, CollapsibleSections sections) {
    super("Layers", PanelIcon.LAYERS, controls, sections);
    fileChooser = controls.fileChooser();
    exports = new FileJobs(session);
  }

  @Override
  void draw() {
    List<LayerStatus> layers = List.copyOf(session.engine().layers());
    PanelWidgets.heading(layers.size() > 1 ? layers.size() + " layers" : "Layers");
    if (layers.size() > 1) {
      allOrNoneButtons(layers);
    }
    LayerStatus chosen =
        layers.stream()
            .filter(layer -> layer.id() == selected)
            .findAny()
            .orElse(layers.isEmpty() ? null : layers.get(0));
    if (chosen == null) {
      PanelWidgets.note("Nothing is open.");
    } else {
      list(layers, chosen);
    }
    float half = dividedWidth(2);
    if (Widgets.button("Add files…", half)) {
      fileChooser.openFiles(
          "Add layers", List.of(FileChooser.SCAN_FILES), paths -> session.open(paths, false));
    }
    PanelWidgets.sameLine();
    if (Widgets.button("Add a folder…", half)) {
      fileChooser.openFolder("Add a folder of scans", path -> session.open(List.of(path), false));
    }
    if (chosen != null) {
      details(chosen);
      processingButtons(layers);
    }
    if (sections.section("Input options")) {
      controls.rows(Option.OptionGroup.INPUT);
      PanelWidgets.note("Changing these reloads the layers.");
    }
  }

  private void allOrNoneButtons(List<LayerStatus> layers) {
    PanelWidgets.alignRight(px(96 + PanelWidgets.GAP));
    boolean all = optionButton("layers all", "All", px(48), false);
    PanelWidgets.sameLine();
    if (optionButton("layers none", "None", px(48), false) || all) {
      layers.forEach(layer -> session.engine().setVisible(layer.id(), all));
    }
  }

  /** Draws only the rows in view, as a survey may have thousands of tiles. */
  private void list(List<LayerStatus> layers, LayerStatus chosen) {
    float rowHeight = ImGui.getFrameHeight() + px(2);
    boolean scrolls = layers.size() > MAX_ROWS;
    float height = rowHeight * (scrolls ? MAX_ROWS + 0.5f : layers.size());
    float width = remainingWidth() + (scrolls ? 0 : px(PanelWidgets.SCROLLBAR_WIDTH));
    if (ImGui.beginChild("layers", width, height)) {
      int first = (int) (ImGui.getScrollY() / rowHeight);
      for (int i = first; i < Math.min(layers.size(), first + MAX_ROWS + 2); i++) {
        ImGui.setCursorPosY(i * rowHeight);
        row(i, layers.get(i), layers.size() > 1 && layers.get(i).id() == chosen.id());
      }
      ImGui.setCursorPosY(layers.size() * rowHeight - px(2));
      ImGui.dummy(0, 0);
    }
    ImGui.endChild();
  }

  private void row(int index, LayerStatus layer, boolean chosen) {
    if (rowButton("show layer " + index, px(24), false)) {
      session.engine().setVisible(layer.id(), !layer.visible());
    }
    WidgetRect tick = WidgetRect.ofItem();
    PanelWidgets.drawCheckbox(tick.centerX(), tick.centerY(), Theme.ACCENT, layer.visible());
    Widgets.tooltip(layer.visible() ? "Hide this layer" : "Show this layer");
    ImGui.sameLine(0, px(2));
    if (rowButton("layer " + index, remainingWidth() - px(PanelWidgets.ICON_WIDTH + 2), chosen)) {
      selected = layer.id();
    }
    WidgetRect text = WidgetRect.ofItem().inset(px(6), 0);
    WidgetRect rest = text.drawRightAligned(PanelNumbers.abbreviated(layer.points()), Theme.MUTED);
    int color = layer.warnings().isEmpty() ? Theme.TEXT : Theme.WARNING;
    rest.drawText(layer.input().name(), layer.visible() ? color : Theme.FAINT);
    Widgets.tooltip(layer.source().name());
    ImGui.sameLine(0, px(2));
    if (PanelIcon.CROSS.button(
        "remove layer " + index, "Close this layer. Its file is not changed.")) {
      session.engine().remove(layer.id());
    }
  }

  private void processingButtons(List<LayerStatus> layers) {
    PanelWidgets.heading("Create from the visible points");
    ImGui.beginDisabled(layers.stream().noneMatch(LayerStatus::visible));
    float half = dividedWidth(2);
    if (Widgets.button("Build mesh…", half)) {
      MeshingMethod chosen = method;
      fileChooser.saveFile(
          "Save the mesh",
          List.of(new FileTypeFilter("Meshes", List.of("ply", "obj"))),
          exports.suggestedPath("mesh.ply"),
          path -> exports.buildMesh(chosen, path));
    }
    Widgets.tooltip(
        "Builds a surface through the points that pass the filters, saves it, and shows it as a new layer in their place.");
    PanelWidgets.sameLine();
    if (PanelWidgets.beginDropDown("mesh method", titleOf(method))) {
      List<@Nullable MeshingMethod> methods =
          new ArrayList<>(Arrays.asList(MeshingMethod.values()));
      methods.add(0, null);
      for (MeshingMethod each : methods) {
        String name = titleOf(each);
        if (PanelWidgets.dropDownItem(methods.indexOf(each), name, name, each == method)) {
          method = each;
        }
      }
      ImGui.endCombo();
    }
    saveButtons(half);
    ImGui.endDisabled();
  }

  private void saveButtons(float half) {
    if (Widgets.button("Save points…", half)) {
      fileChooser.saveFile(
          "Save the points",
          List.of(new FileTypeFilter("Points", List.of("laz", "las", "ply", "obj", "csv"))),
          exports.suggestedPath("points.laz"),
          exports::savePoints);
    }
    Widgets.tooltip(
        "Saves the points that pass the filters in one file. The name's ending chooses the format: .laz, .copc.laz, .las, .ply, .obj or .csv.");
    PanelWidgets.sameLine();
    if (Widgets.button("Save with normals…", remainingWidth())) {
      fileChooser.saveFile(
          "Save the points with normals",
          List.of(new FileTypeFilter("Points", List.of("ply", "laz", "las", "obj", "csv"))),
          exports.suggestedPath("normals.ply"),
          exports::saveWithNormals);
    }
    Widgets.tooltip("Saves the points that pass the filters in one file, each with its normal.");
  }

  private static String titleOf(@Nullable MeshingMethod method) {
    if (method == null) {
      return "Automatic method";
    }
    return switch (method) {
      case GROUND -> "Ground";
      case PLANE -> "Wall or rock face";
      case SOLID -> "Solid object";
    };
  }

  /** Lists a layer's format, point count, bounds, CRS, attributes and warnings. */
  private static void details(LayerStatus layer) {
    PointSource source = layer.source();
    PanelWidgets.heading(Theme.BOLD.ellipsize(layer.input().name(), remainingWidth()));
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
