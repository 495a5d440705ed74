package org.relievo.viewer.internal.ui.panel;

import static org.relievo.viewer.internal.ui.panel.PanelWidgets.dividedWidth;
import static org.relievo.viewer.internal.ui.panel.PanelWidgets.optionButton;
import static org.relievo.viewer.internal.ui.panel.PanelWidgets.remainingWidth;
import static org.relievo.viewer.internal.ui.panel.PanelWidgets.rowButton;
import static org.relievo.viewer.internal.ui.widget.Theme.px;

import imgui.ImGui;
import java.io.File;
import java.util.List;
import java.util.stream.Stream;
import org.relievo.io.Attributes;
import org.relievo.processing.internal.measure.Annotation;
import org.relievo.processing.internal.measure.AnnotationKind;
import org.relievo.processing.internal.measure.Measurement;
import org.relievo.processing.internal.measure.UnitFormatter;
import org.relievo.processing.internal.scene.Scene;
import org.relievo.viewer.internal.interactive.PickedPoint;
import org.relievo.viewer.internal.interactive.SceneInfo;
import org.relievo.viewer.internal.options.Options;
import org.relievo.viewer.internal.render.color.CategoryPalette;
import org.relievo.viewer.internal.render.overlay.AnnotationStrokes;
import org.relievo.viewer.internal.ui.dialog.AnnotationFileDialogs;
import org.relievo.viewer.internal.ui.session.AnnotationEditor;
import org.relievo.viewer.internal.ui.session.AnnotationStore;
import org.relievo.viewer.internal.ui.session.MeasureTool;
import org.relievo.viewer.internal.ui.widget.SettingLabels;
import org.relievo.viewer.internal.ui.widget.Theme;
import org.relievo.viewer.internal.ui.widget.WidgetProbe;
import org.relievo.viewer.internal.ui.widget.Widgets;

/** The Measure page: the tools, the selected annotation, and the list of annotations. */
final class MeasurePage extends PanelPage {
  private static final int TOOLS_PER_ROW = 4;

  private final AnnotationStore annotations;
  private final AnnotationEditor editor;
  private final AnnotationFileDialogs fileDialogs;
  private final AnnotationDetails details;

  MeasurePage(SettingControls controls, CollapsibleSections sections) {
    super("Measure", PanelIcon.MEASURE, controls, sections);
    annotations = session.annotations();
    editor = session.editor();
    fileDialogs = new AnnotationFileDialogs(session, controls.fileChooser());
    details = new AnnotationDetails(controls, sections);
  }

  @Override
  void draw() {
    tools();
    PickedPoint picked = editor.picked();
    SceneInfo info = session.engine().sceneInfo();
    if (picked != null && info != null) {
      drawPickedPoint(picked, info.scene());
    }
    Annotation selection = annotations.selection();
    if (selection != null) {
      details.draw(annotations.selected(), selection);
    }
    list();
    PanelWidgets.heading("Contour lines");
    String unit =
        info == null ? "" : " (" + new UnitFormatter(info.scene().frame()).heightUnit() + ")";
    controls.label(Options.CONTOURS, "Interval" + unit);
    controls.field(Options.CONTOURS, "none");
  }

  private void tools() {
    float width = dividedWidth(TOOLS_PER_ROW);
    for (MeasureTool tool : MeasureTool.values()) {
      PanelWidgets.gridCell(List.of(MeasureTool.values()).indexOf(tool), TOOLS_PER_ROW);
      if (optionButton("tool " + tool.title(), tool.title(), width, tool.isActive(editor))) {
        editor.toggle(tool.kind());
      }
      Widgets.tooltip(tool.hint() + "\nKey: " + Character.toUpperCase(tool.shortcutKey()));
    }
    Stream.of(MeasureTool.values())
        .filter(tool -> tool.isActive(editor))
        .forEach(tool -> PanelWidgets.note(tool.hint()));
    WidgetProbe.note("vertices", editor.vertices().size());
    if (editor.kind() == AnnotationKind.PLANE
        && editor.vertices().isEmpty()
        && optionButton("fit all", "Or fit all visible points", remainingWidth(), false)) {
      editor.fitPlaneToAllPoints();
    }
    if (!editor.vertices().isEmpty()) {
      PanelWidgets.note(
          "Backspace removes the last vertex, and Esc cancels. Dragging still moves the view.");
    }
  }

  private void drawPickedPoint(PickedPoint picked, Scene scene) {
    PanelWidgets.heading(
        picked.triangle() < 0 ? "Point" : "Point on triangle " + picked.triangle());
    PanelWidgets.alignRight(px(96));
    if (optionButton("pin picked", "Pin a note", px(96), false)) {
      editor.addNoteAtPickedPoint();
    }
    ValueTable lines = new ValueTable();
    lines.add(
        "Layer", picked.layer().substring(picked.layer().lastIndexOf(File.separatorChar) + 1));
    lines.addCoordinates(picked.position(), scene.frame());
    picked.attributes().forEach((name, value) -> lines.add(name, valueOf(name, value)));
    lines.draw();
  }

  private static String valueOf(String attribute, double value) {
    if (!Double.isFinite(value)) {
      return "none";
    }
    // Print a float's own shortest digits, not those of the double that holds it.
    boolean isFloat = (float) value == value && value != Math.rint(value);
    String number =
        isFloat
            ? PanelNumbers.exact(Double.parseDouble(Float.toString((float) value)))
            : PanelNumbers.significant(value, 15);
    return attribute.equals(Attributes.CLASSIFICATION)
        ? CategoryPalette.CLASSES.of((long) value).name()
        : number;
  }

  private void list() {
    List<Annotation> all = annotations.all();
    PanelWidgets.heading("Annotations");
    controls.text(Options.ANNOTATION);
    PanelWidgets.alignRight(2 * px(PanelWidgets.ICON_WIDTH) + px(PanelWidgets.GAP));
    historyButton(PanelIcon.RESET, "undo", annotations.canUndo(), annotations::undo);
    PanelWidgets.sameLine();
    historyButton(PanelIcon.REDO, "redo", annotations.canRedo(), annotations::redo);
    if (all.isEmpty()) {
      PanelWidgets.note("Notes and measurements are listed here, and saved with the view.");
    }
    for (int i = 0; i < annotations.all().size(); i++) {
      if (ImGui.isRectVisible(1, ImGui.getFrameHeight())) {
        row(i, annotations.all().get(i));
      } else {
        ImGui.dummy(1, ImGui.getFrameHeight());
      }
    }
    float half = dividedWidth(2);
    if (optionButton("import annotations", "Import…", half, false)) {
      fileDialogs.importAnnotations();
    }
    PanelWidgets.sameLine();
    ImGui.beginDisabled(all.isEmpty());
    if (optionButton("export annotations", "Export…", half, false)) {
      fileDialogs.exportAnnotations();
    }
    ImGui.endDisabled();
  }

  private static void historyButton(PanelIcon icon, String name, boolean enabled, Runnable action) {
    if (!enabled) {
      ImGui.dummy(px(PanelWidgets.ICON_WIDTH), ImGui.getFrameHeight());
      icon.draw(WidgetRect.ofItem().centerX(), WidgetRect.ofItem().centerY(), Theme.LINE);
    } else if (icon.button(name, SettingLabels.capitalized(name))) {
      action.run();
    }
  }

  private void row(int index, Annotation annotation) {
    if (rowButton("show annotation " + index, px(24), false)) {
      annotations.replace(
          index, annotation.with(Annotation.VISIBLE, annotation.isVisible() ? false : null));
    }
    WidgetRect box = WidgetRect.ofItem();
    int color = Theme.rgb(AnnotationStrokes.colorOf(annotation.kind()));
    PanelWidgets.drawCheckbox(box.centerX(), box.centerY(), color, annotation.isVisible());
    PanelWidgets.sameLine();
    boolean selected = index == annotations.selected();
    if (rowButton("annotation " + index, PanelWidgets.widthBeforeIcon(), selected)) {
      editor.cancel();
      annotations.select(selected ? AnnotationStore.NONE : index);
    }
    WidgetRect rect = WidgetRect.ofItem().inset(px(6), 0);
    Measurement measurement = annotations.measurement(index);
    if (measurement != null) {
      String value = measurement.caption().lines().findFirst().orElse("");
      rect =
          rect.drawRightAligned(
              value, measurement.problems().isEmpty() ? Theme.MUTED : Theme.WARNING);
    }
    String numbered = annotation.kind().title() + " " + (index + 1);
    rect.drawText(annotation.text().isBlank() ? numbered : annotation.text(), Theme.TEXT);
    PanelWidgets.sameLine();
    if (PanelIcon.CROSS.button("remove annotation " + index, "Delete")) {
      annotations.remove(index);
    }
  }
}
