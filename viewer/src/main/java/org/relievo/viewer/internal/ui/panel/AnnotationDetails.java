package org.relievo.viewer.internal.ui.panel;

import static org.relievo.viewer.internal.ui.panel.PanelWidgets.dividedWidth;
import static org.relievo.viewer.internal.ui.panel.PanelWidgets.optionButton;
import static org.relievo.viewer.internal.ui.panel.PanelWidgets.remainingWidth;
import static org.relievo.viewer.internal.ui.widget.Theme.px;

import imgui.ImGui;
import java.util.List;
import java.util.function.Consumer;
import org.joml.Vector3d;
import org.jspecify.annotations.Nullable;
import org.relievo.io.internal.util.UsageException;
import org.relievo.processing.internal.measure.Annotation;
import org.relievo.processing.internal.measure.AnnotationKind;
import org.relievo.processing.internal.measure.FileCoordinates;
import org.relievo.processing.internal.measure.FittedPlane;
import org.relievo.processing.internal.measure.Measurement;
import org.relievo.processing.internal.measure.Measurements;
import org.relievo.processing.internal.measure.UnitFormatter;
import org.relievo.processing.internal.scene.WorkingFrame;
import org.relievo.viewer.internal.interactive.SceneInfo;
import org.relievo.viewer.internal.options.CameraSettings;
import org.relievo.viewer.internal.options.Options;
import org.relievo.viewer.internal.options.SceneSettings;
import org.relievo.viewer.internal.options.Settings;
import org.relievo.viewer.internal.ui.session.AnnotationStore;
import org.relievo.viewer.internal.ui.session.Session;
import org.relievo.viewer.internal.ui.widget.SettingLabels;
import org.relievo.viewer.internal.ui.widget.Theme;
import org.relievo.viewer.internal.ui.widget.WidgetProbe;
import org.relievo.viewer.internal.ui.widget.Widgets;

/** The editor of the selected annotation: its text, measured values and parameters. */
final class AnnotationDetails {
  private final SettingControls controls;
  private final TextFields fields;
  private final CollapsibleSections sections;
  private final Session session;
  private final AnnotationStore annotations;

  AnnotationDetails(SettingControls controls, CollapsibleSections sections) {
    this.controls = controls;
    this.sections = sections;
    session = controls.session();
    fields = controls.fields();
    annotations = session.annotations();
  }

  void draw(int index, Annotation annotation) {
    SceneInfo info = session.engine().sceneInfo();
    if (info == null) {
      return;
    }
    UnitFormatter units = new UnitFormatter(info.scene().frame());
    Measurement measurement = annotations.measurement(index);
    PanelWidgets.heading(annotation.kind().title() + " " + (index + 1));
    Consumer<String> rename = typed -> set(Annotation.TEXT, typed.isBlank() ? null : typed);
    if (annotation.kind() == AnnotationKind.NOTE) {
      if (session.editor().takeTextFocusRequest()) {
        ImGui.setKeyboardFocusHere();
      }
      fields.drawMultiline("annotation text", annotation.text(), rename);
      PanelWidgets.note("Enter finishes the note, and Ctrl+Enter starts a new line.");
    } else {
      fields.draw("annotation text", annotation.text(), "Name", remainingWidth(), rename);
    }
    if (annotation.kind() == AnnotationKind.SECTION) {
      sectionControls(annotation, units);
    } else if (annotation.kind() == AnnotationKind.VOLUME) {
      volumeControls(annotation, units);
    } else if (annotation.kind() == AnnotationKind.PLANE) {
      planeControls(index, annotation, measurement, units);
    }
    drawResults(measurement);
    String measuredOn = info.scene().measuredOnRemark();
    if (measuredOn != null && annotation.kind() != AnnotationKind.NOTE) {
      PanelWidgets.note(measuredOn);
    }
    drawVertices(annotation, measurement, units.frame());
  }

  private void set(String key, @Nullable Object value) {
    Annotation selection = annotations.selection();
    if (selection != null) {
      annotations.replace(annotations.selected(), selection.with(key, value));
    }
  }

  private static void drawResults(@Nullable Measurement measurement) {
    if (measurement == null || measurement.isPending()) {
      PanelWidgets.note("Measuring…");
    } else if (measurement.error() != null) {
      PanelWidgets.note(SettingLabels.capitalized(measurement.error()) + ".", Theme.WARNING);
      WidgetProbe.note("problem", measurement.error());
    } else {
      ValueTable lines = new ValueTable();
      lines.addAll(measurement.values());
      lines.draw();
      measurement
          .warnings()
          .forEach(text -> PanelWidgets.note(SettingLabels.capitalized(text) + ".", Theme.WARNING));
      measurement.remarks().forEach(remark -> PanelWidgets.note(remark, Theme.WARNING));
    }
  }

  private void drawVertices(
      Annotation annotation, @Nullable Measurement measurement, WorkingFrame frame) {
    List<FileCoordinates> vertices = annotation.positions();
    if (vertices.isEmpty()
        || (vertices.size() > 1
            && !sections.header("vertices", "Vertices", remainingWidth(), Theme.MUTED))) {
      return;
    }
    for (int i = 0; i < vertices.size(); i++) {
      ValueTable lines = new ValueTable();
      if (vertices.size() > 1) {
        lines.add("Point", String.valueOf(i + 1));
      }
      lines.addCoordinates(vertices.get(i), frame);
      if (measurement != null && i > 0 && i <= measurement.legs().size()) {
        lines.addAll(measurement.legs().get(i - 1));
      }
      lines.draw();
    }
  }

  private static void label(String title, String tip) {
    ImGui.dummy(px(PanelWidgets.CONTROL_COLUMN - PanelWidgets.GAP), ImGui.getFrameHeight());
    WidgetRect.ofItem().drawText(title, Theme.MUTED);
    Widgets.tooltip(tip);
    ImGui.sameLine(px(PanelWidgets.CONTROL_COLUMN));
  }

  /** Draws a field for a positive length. If it has a hint, emptying it restores the default. */
  private void lengthField(Annotation annotation, String key, String hint) {
    Consumer<String> onCommit =
        typed -> {
          Double length = typed.isBlank() && !hint.isEmpty() ? null : PanelNumbers.parse(typed);
          if (length != null && (length <= 0 || length > 1e9)) {
            throw new UsageException("'" + typed + "' is not allowed; give a length above 0");
          }
          set(key, length);
        };
    numberField("annotation " + key, annotation.number(key), hint, onCommit);
  }

  /** Draws a field that is empty for NaN, and its error. */
  private void numberField(String name, double value, String hint, Consumer<String> onCommit) {
    String text = Double.isNaN(value) ? "" : PanelNumbers.exact(value);
    fields.draw(name, text, hint, remainingWidth(), onCommit);
    fields.drawError(name);
  }

  private void sectionControls(Annotation annotation, UnitFormatter units) {
    label(
        "Width (" + units.lengthUnit() + ")",
        "The full width of the strip of points that is plotted.");
    lengthField(annotation, Annotation.WIDTH, "");
    label("Step", "Moves the line sideways by its width. Keys: , and .");
    float half = dividedWidth(2);
    if (optionButton("step left", "Left", half, false)) {
      annotations.stepSection(-1);
    }
    PanelWidgets.sameLine();
    if (optionButton("step right", "Right", half, false)) {
      annotations.stepSection(1);
    }
    controls.label(Options.PROFILE_STRETCH, "Stretch");
    controls.field(Options.PROFILE_STRETCH, "auto");
  }

  private void volumeControls(Annotation annotation, UnitFormatter units) {
    double level = annotation.number(Annotation.BASE);
    boolean lowest = Annotation.LOWEST.equals(annotation.properties().get(Annotation.BASE));
    label(
        "Base",
        "Outline is a surface through the vertices. Lowest is level with the lowest vertex.");
    float half = dividedWidth(2);
    if (optionButton("base outline", "Outline", half, !lowest && Double.isNaN(level))) {
      set(Annotation.BASE, null);
    }
    PanelWidgets.sameLine();
    if (optionButton("base lowest", "Lowest", half, lowest)) {
      set(Annotation.BASE, Annotation.LOWEST);
    }
    label(
        "Base level (" + units.heightUnit() + ")",
        "The height of a horizontal base, used instead of Outline or Lowest.");
    Consumer<String> onCommit =
        typed -> set(Annotation.BASE, typed.isBlank() ? null : PanelNumbers.parse(typed));
    numberField("base level", level, "", onCommit);
  }

  private void planeControls(
      int index, Annotation annotation, @Nullable Measurement measurement, UnitFormatter units) {
    Measurement.ReferencePlane fit = measurement == null ? null : measurement.plane();
    label("Robust", "Leaves outliers, such as joints and fittings, out of the fit and the RMS.");
    if (PanelWidgets.toggle("robust", annotation.isEnabled(Annotation.ROBUST))) {
      set(Annotation.ROBUST, annotation.isEnabled(Annotation.ROBUST) ? null : true);
    }
    PanelWidgets.alignRight(px(96));
    if (optionButton("flip", "Flip sign", px(96), false) && fit != null) {
      FittedPlane plane = fit.fit().plane();
      Vector3d behind = plane.centroid().fma(-10, plane.normal(), new Vector3d());
      set(Annotation.TOWARD, FileCoordinates.of(units.frame().toFile(behind)).toList());
    }
    Widgets.tooltip(
        "Deviations are positive toward the scanner if its station is known, and otherwise toward where the camera was when the outline was drawn.");
    if (!annotation.positions().isEmpty()) {
      label(
          "Reach (" + units.lengthUnit() + ")",
          "Points up to this far in front of or behind the outline are included.");
      String hint = fit == null ? "auto" : "auto: " + PanelNumbers.significant(fit.reach(), 2);
      lengthField(annotation, Annotation.REACH, hint);
    }
    controls.label(Options.TOLERANCE, "Tolerance (" + units.lengthUnit() + ")");
    controls.field(Options.TOLERANCE, "none");
    boolean isReference = Measurements.referenceIndex(annotations.all()) == index;
    boolean colored = isReference && SceneSettings.of(session.settings()).colorsByFlatness();
    float half = dividedWidth(2);
    if (optionButton("deviation", "Colour by deviation", half, colored)) {
      annotations.setReferencePlane(index);
      Settings plain = session.settings().without(Options.COLOR_RANGE).without(Options.COLOR_MAP);
      session.change(plain.with(Options.COLOR, colored ? Options.COLOR.defaultText() : "flatness"));
    }
    PanelWidgets.sameLine();
    if (optionButton("square-on", "View square-on", half, false)) {
      annotations.setReferencePlane(index);
      Settings noCamera = session.settings().only(option -> !CameraSettings.isCameraOption(option));
      session.change(noCamera.without(Options.EXAGGERATION).with(Options.CAMERA, "plane"));
    }
    Widgets.tooltip("Shows a true-scale elevation of the plane, ready for File > Export.");
  }
}
