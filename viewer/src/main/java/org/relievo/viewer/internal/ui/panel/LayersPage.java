package org.relievo.viewer.internal.ui.panel;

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
import org.relievo.viewer.internal.ui.session.ExportActions;
import org.relievo.viewer.internal.ui.session.Session;
import org.relievo.viewer.internal.ui.widget.Theme;
import org.relievo.viewer.internal.ui.widget.Widgets;

/** What is open, what is known of it, and what can be made from it. */
final class LayersPage implements PanelPage {
  private static final int MAX_ROWS = 8;
  private static final FileChooser.FileTypeFilter SCANS =
      new FileChooser.FileTypeFilter(
          "Scans and meshes",
          List.of("las", "laz", "ply", "obj", "stl", "xyz", "pts", "asc", "txt", "csv", "tsv"));

  private final SettingControls controls;
  private final Session session;
  private final CollapsibleSections sections;
  private final ExportActions exports;
  private int selected = -1;
  private @Nullable MeshingMethod method;

  LayersPage(SettingControls controls, CollapsibleSections collapsibleSections) {
    this.controls = controls;
    this.sections = collapsibleSections;
    session = controls.session();
    exports = new ExportActions(session);
  }

  @Override
  public String title() {
    return "Layers";
  }

  @Override
  public PanelIcon icon() {
    return PanelIcon.LAYERS;
  }

  @Override
  public void draw() {
    List<LayerStatus> layers = List.copyOf(session.stage().layers());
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
    float half = PanelWidgets.dividedWidth(2);
    if (Widgets.button("Add files…", half)) {
      controls
          .dialogs()
          .openFiles("Add layers", List.of(SCANS), paths -> session.open(paths, false));
    }
    PanelWidgets.sameLine();
    if (Widgets.button("Add a folder…", half)) {
      controls
          .dialogs()
          .openFolder("Add a folder of scans", path -> session.open(List.of(path), false));
    }
    if (chosen != null) {
      LayerDetails.draw(chosen);
      processingButtons(layers);
    }
    if (sections.section("How files are read")) {
      controls.rows(Option.OptionGroup.INPUT);
      PanelWidgets.note("Changing these reads the layers again.");
    }
  }

  private void allOrNoneButtons(List<LayerStatus> layers) {
    PanelWidgets.alignRight(px(96 + PanelWidgets.GAP));
    boolean all = PanelWidgets.optionButton("layers all", "All", px(48), false);
    PanelWidgets.sameLine();
    if (PanelWidgets.optionButton("layers none", "None", px(48), false) || all) {
      layers.forEach(layer -> session.stage().setVisible(layer.id(), all));
    }
  }

  /** Only the rows in sight are drawn, as a survey may have thousands of tiles. */
  private void list(List<LayerStatus> layers, LayerStatus chosen) {
    float pitch = ImGui.getFrameHeight() + px(2);
    boolean scrolls = layers.size() > MAX_ROWS;
    float height = pitch * (scrolls ? MAX_ROWS + 0.5f : layers.size());
    if (ImGui.beginChild(
        "layers",
        PanelWidgets.remainingWidth() + (scrolls ? 0 : px(PanelWidgets.SCROLLBAR_WIDTH)),
        height)) {
      int first = (int) (ImGui.getScrollY() / pitch);
      for (int i = first; i < Math.min(layers.size(), first + MAX_ROWS + 2); i++) {
        ImGui.setCursorPosY(i * pitch);
        row(i, layers.get(i), layers.size() > 1 && layers.get(i).id() == chosen.id());
      }
      ImGui.setCursorPosY(layers.size() * pitch - px(2));
      ImGui.dummy(0, 0);
    }
    ImGui.endChild();
  }

  private void row(int index, LayerStatus layer, boolean chosen) {
    if (PanelWidgets.rowButton("show layer " + index, px(24), false)) {
      session.stage().setVisible(layer.id(), !layer.visible());
    }
    WidgetRect tick = WidgetRect.ofItem();
    PanelWidgets.drawCheckbox(tick.centerX(), tick.centerY(), Theme.ACCENT, layer.visible());
    Widgets.tooltip(layer.visible() ? "Hide this layer" : "Show this layer");
    ImGui.sameLine(0, px(2));
    if (PanelWidgets.rowButton(
        "layer " + index,
        PanelWidgets.remainingWidth() - px(PanelWidgets.ICON_WIDTH + 2),
        chosen)) {
      selected = layer.id();
    }
    WidgetRect rest =
        PanelWidgets.drawRightAligned(
            PanelNumbers.abbreviated(layer.points()),
            WidgetRect.ofItem().inset(px(6), 0),
            Theme.MUTED);
    int color = layer.warnings().isEmpty() ? Theme.TEXT : Theme.WARNING;
    PanelWidgets.drawText(layer.input().name(), rest, layer.visible() ? color : Theme.FAINT);
    Widgets.tooltip(layer.source().name());
    ImGui.sameLine(0, px(2));
    if (PanelIcon.CROSS.button(
        "remove layer " + index, "Close this layer. Its file is left as it is.")) {
      session.stage().remove(layer.id());
    }
  }

  private void processingButtons(List<LayerStatus> layers) {
    PanelWidgets.heading("Make from what is shown");
    ImGui.beginDisabled(layers.stream().noneMatch(LayerStatus::visible));
    float half = PanelWidgets.dividedWidth(2);
    if (Widgets.button("Build mesh…", half)) {
      MeshingMethod chosen = method;
      controls
          .dialogs()
          .saveFile(
              "Save the mesh",
              List.of(new FileChooser.FileTypeFilter("Meshes", List.of("ply", "obj"))),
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
        if (PanelWidgets.dropDownItem(
            methods.indexOf(each), titleOf(each), titleOf(each), each == method)) {
          method = each;
        }
      }
      ImGui.endCombo();
    }
    if (Widgets.button("Save with normals…", PanelWidgets.remainingWidth())) {
      controls
          .dialogs()
          .saveFile(
              "Save the points with normals",
              List.of(
                  new FileChooser.FileTypeFilter("Points", List.of("ply", "las", "obj", "csv"))),
              exports.suggestedPath("normals.ply"),
              exports::saveWithNormals);
    }
    Widgets.tooltip("Saves the points that pass the filters in one file, each with its normal.");
    ImGui.endDisabled();
  }

  private static String titleOf(@Nullable MeshingMethod method) {
    if (method == null) {
      return "automatically";
    }
    return switch (method) {
      case GROUND -> "of the ground";
      case PLANE -> "of a wall or face";
      case SOLID -> "of an object";
    };
  }
}
