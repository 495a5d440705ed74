package org.relievo.viewer.internal.window.panel;

import static org.relievo.viewer.internal.window.kit.Theme.px;

import imgui.ImGui;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.relievo.processing.internal.surface.Method;
import org.relievo.viewer.internal.live.Layer;
import org.relievo.viewer.internal.settings.Setting;
import org.relievo.viewer.internal.window.kit.Dialogs;
import org.relievo.viewer.internal.window.kit.Theme;
import org.relievo.viewer.internal.window.kit.Widgets;
import org.relievo.viewer.internal.window.state.Products;
import org.relievo.viewer.internal.window.state.Session;

/** What is open, what is known of it, and what can be made from it. */
final class LayersPage implements Page {
  private static final int MOST_ROWS = 8;
  private static final Dialogs.Kind SCANS =
      new Dialogs.Kind(
          "Scans and meshes",
          List.of("las", "laz", "ply", "obj", "stl", "xyz", "pts", "asc", "txt", "csv", "tsv"));

  private final Controls controls;
  private final Session session;
  private final Folds folds;
  private final Products products;
  private int selected = -1;
  private @Nullable Method method;

  LayersPage(Controls controls, Folds folds) {
    this.controls = controls;
    this.folds = folds;
    session = controls.session();
    products = new Products(session);
  }

  @Override
  public String title() {
    return "Layers";
  }

  @Override
  public Icon icon() {
    return Icon.LAYERS;
  }

  @Override
  public void draw() {
    List<Layer> layers = List.copyOf(session.stage().layers());
    Layout.heading(layers.size() > 1 ? layers.size() + " layers" : "Layers");
    if (layers.size() > 1) {
      allOrNone(layers);
    }
    Layer chosen =
        layers.stream()
            .filter(layer -> layer.id() == selected)
            .findAny()
            .orElse(layers.isEmpty() ? null : layers.get(0));
    if (chosen == null) {
      Layout.note("Nothing is open.");
    } else {
      list(layers, chosen);
    }
    float half = Layout.share(2);
    if (Widgets.button("Add files…", half)) {
      controls
          .dialogs()
          .openFiles("Add layers", List.of(SCANS), paths -> session.open(paths, false));
    }
    Layout.beside();
    if (Widgets.button("Add a folder…", half)) {
      controls
          .dialogs()
          .openFolder("Add a folder of scans", path -> session.open(List.of(path), false));
    }
    if (chosen != null) {
      LayerFacts.draw(chosen);
      making(layers);
    }
    if (folds.section("How files are read")) {
      controls.rows(Setting.Group.INPUT);
      Layout.note("Changing these reads the layers again.");
    }
  }

  private void allOrNone(List<Layer> layers) {
    Layout.fromRight(px(96 + Layout.GAP));
    boolean all = Layout.option("layers all", "All", px(48), false);
    Layout.beside();
    if (Layout.option("layers none", "None", px(48), false) || all) {
      layers.forEach(layer -> session.stage().setVisible(layer.id(), all));
    }
  }

  /** Only the rows in sight are drawn, as a survey may have thousands of tiles. */
  private void list(List<Layer> layers, Layer chosen) {
    float pitch = ImGui.getFrameHeight() + px(2);
    boolean scrolls = layers.size() > MOST_ROWS;
    float height = pitch * (scrolls ? MOST_ROWS + 0.5f : layers.size());
    if (ImGui.beginChild("layers", Layout.width() + (scrolls ? 0 : px(Layout.GUTTER)), height)) {
      int first = (int) (ImGui.getScrollY() / pitch);
      for (int i = first; i < Math.min(layers.size(), first + MOST_ROWS + 2); i++) {
        ImGui.setCursorPosY(i * pitch);
        row(i, layers.get(i), layers.size() > 1 && layers.get(i).id() == chosen.id());
      }
      ImGui.setCursorPosY(layers.size() * pitch - px(2));
      ImGui.dummy(0, 0);
    }
    ImGui.endChild();
  }

  private void row(int index, Layer layer, boolean chosen) {
    if (Layout.strip("show layer " + index, px(24), false)) {
      session.stage().setVisible(layer.id(), !layer.visible());
    }
    Area tick = Area.ofItem();
    Layout.tick(tick.middleX(), tick.middleY(), Theme.ACCENT, layer.visible());
    Widgets.tip(layer.visible() ? "Hide this layer" : "Show this layer");
    ImGui.sameLine(0, px(2));
    if (Layout.strip("layer " + index, Layout.width() - px(Layout.ICON + 2), chosen)) {
      selected = layer.id();
    }
    Area rest =
        Layout.trailing(Figures.brief(layer.points()), Area.ofItem().inset(px(6), 0), Theme.MUTED);
    int color = layer.warnings().isEmpty() ? Theme.TEXT : Theme.WARNING;
    Layout.write(layer.input().name(), rest, layer.visible() ? color : Theme.FAINT);
    Widgets.tip(layer.source().name());
    ImGui.sameLine(0, px(2));
    if (Icon.CROSS.button(
        "remove layer " + index, "Close this layer. Its file is left as it is.")) {
      session.stage().remove(layer.id());
    }
  }

  private void making(List<Layer> layers) {
    Layout.heading("Make from what is shown");
    ImGui.beginDisabled(layers.stream().noneMatch(Layer::visible));
    float half = Layout.share(2);
    if (Widgets.button("Build mesh…", half)) {
      Method chosen = method;
      controls
          .dialogs()
          .saveFile(
              "Save the mesh",
              List.of(new Dialogs.Kind("Meshes", List.of("ply", "obj"))),
              products.suggestion("mesh.ply"),
              path -> products.buildMesh(chosen, path));
    }
    Widgets.tip(
        "Builds a surface through the points that pass the filters, saves it, and shows it as a new layer in their place.");
    Layout.beside();
    if (Layout.dropDown("mesh method", titleOf(method))) {
      List<@Nullable Method> methods = new ArrayList<>(Arrays.asList(Method.values()));
      methods.add(0, null);
      for (Method each : methods) {
        if (Layout.entry(methods.indexOf(each), titleOf(each), titleOf(each), each == method)) {
          method = each;
        }
      }
      ImGui.endCombo();
    }
    if (Widgets.button("Save with normals…", Layout.width())) {
      controls
          .dialogs()
          .saveFile(
              "Save the points with normals",
              List.of(new Dialogs.Kind("Points", List.of("ply", "las", "obj", "csv"))),
              products.suggestion("normals.ply"),
              products::saveWithNormals);
    }
    Widgets.tip("Saves the points that pass the filters in one file, each with its normal.");
    ImGui.endDisabled();
  }

  private static String titleOf(@Nullable Method method) {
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
