package org.relievo.viewer.internal.ui.panel;

import static org.relievo.viewer.internal.ui.panel.PanelWidgets.dividedWidth;
import static org.relievo.viewer.internal.ui.panel.PanelWidgets.optionButton;
import static org.relievo.viewer.internal.ui.panel.PanelWidgets.remainingWidth;
import static org.relievo.viewer.internal.ui.panel.PanelWidgets.rowButton;
import static org.relievo.viewer.internal.ui.widget.Theme.px;

import imgui.ImGui;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.relievo.processing.internal.surface.MeshingMethod;
import org.relievo.viewer.internal.interactive.LayerStatus;
import org.relievo.viewer.internal.options.Option;
import org.relievo.viewer.internal.ui.dialog.FileChooser;
import org.relievo.viewer.internal.ui.dialog.FileChooser.FileTypeFilter;
import org.relievo.viewer.internal.ui.session.FileJobs;
import org.relievo.viewer.internal.ui.widget.Theme;
import org.relievo.viewer.internal.ui.widget.Widgets;

/** The Layers page: the list of layers, their details, and buttons to make meshes and normals. */
final class LayersPage extends PanelPage {
  private static final int MAX_ROWS = 8;

  private static final int INDENT = 16;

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
    List<LayerRow> rows = LayerRow.allOf(layers);
    LayerRow chosen =
        rows.stream()
            .filter(row -> row.key() == selected)
            .findAny()
            .orElse(rows.isEmpty() ? null : rows.get(0));
    if (chosen == null) {
      PanelWidgets.note("Nothing is open.");
    } else {
      list(rows, chosen);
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
      LayerDetails.draw(chosen, session);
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
  private void list(List<LayerRow> rows, LayerRow chosen) {
    float rowHeight = ImGui.getFrameHeight() + px(2);
    boolean scrolls = rows.size() > MAX_ROWS;
    float height = rowHeight * (scrolls ? MAX_ROWS + 0.5f : rows.size());
    float width = remainingWidth() + (scrolls ? 0 : px(PanelWidgets.SCROLLBAR_WIDTH));
    if (ImGui.beginChild("layers", width, height)) {
      int first = (int) (ImGui.getScrollY() / rowHeight);
      for (int i = first; i < Math.min(rows.size(), first + MAX_ROWS + 2); i++) {
        ImGui.setCursorPosY(i * rowHeight);
        row(i, rows.get(i), rows.size() > 1 && rows.get(i).key() == chosen.key());
      }
      ImGui.setCursorPosY(rows.size() * rowHeight - px(2));
      ImGui.dummy(0, 0);
    }
    ImGui.endChild();
  }

  private void row(int index, LayerRow row, boolean chosen) {
    boolean visible = row.isVisible();
    if (row.isNested()) {
      ImGui.setCursorPosX(ImGui.getCursorPosX() + px(INDENT));
    }
    if (rowButton("show layer " + index, px(24), false)) {
      row.layers().forEach(layer -> session.engine().setVisible(layer.id(), !visible));
    }
    WidgetRect tick = WidgetRect.ofItem();
    boolean partly = visible && !row.layers().stream().allMatch(LayerStatus::visible);
    PanelWidgets.drawCheckbox(
        tick.centerX(), tick.centerY(), partly ? Theme.FAINT : Theme.ACCENT, visible);
    Widgets.tooltip(
        (visible ? "Hide " : "Show ") + (row.isGroup() ? "all its scans" : "this layer"));
    ImGui.sameLine(0, px(2));
    if (rowButton("layer " + index, remainingWidth() - px(PanelWidgets.ICON_WIDTH + 2), chosen)) {
      selected = row.key();
    }
    WidgetRect text = WidgetRect.ofItem().inset(px(6), 0);
    WidgetRect rest = text.drawRightAligned(PanelNumbers.abbreviated(row.points()), Theme.MUTED);
    int color = row.warnings().isEmpty() ? Theme.TEXT : Theme.WARNING;
    rest.drawText(row.name(), visible ? color : Theme.FAINT);
    Widgets.tooltip(row.isNested() ? row.name() : row.source().name());
    if (!row.isNested()) {
      ImGui.sameLine(0, px(2));
      String closes =
          row.isGroup()
              ? "Close all its scans. The file is not changed."
              : "Close this layer. Its file is not changed.";
      if (PanelIcon.CROSS.button("remove layer " + index, closes)) {
        row.layers().forEach(layer -> session.engine().remove(layer.id()));
      }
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
}
