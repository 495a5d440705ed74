package org.relievo.viewer.internal.ui.panel;

import static org.relievo.viewer.internal.ui.widget.Theme.px;

import imgui.ImGui;
import java.util.List;
import java.util.function.Consumer;
import org.joml.Vector3d;
import org.jspecify.annotations.Nullable;
import org.relievo.io.internal.util.UsageException;
import org.relievo.processing.internal.measure.FittedPlane;
import org.relievo.viewer.internal.annotation.Annotation;
import org.relievo.viewer.internal.annotation.AnnotationKind;
import org.relievo.viewer.internal.annotation.FilePosition;
import org.relievo.viewer.internal.interactive.SceneInfo;
import org.relievo.viewer.internal.measure.Measurement;
import org.relievo.viewer.internal.measure.Measurements;
import org.relievo.viewer.internal.measure.UnitFormatter;
import org.relievo.viewer.internal.options.Options;
import org.relievo.viewer.internal.options.Settings;
import org.relievo.viewer.internal.render.camera.CameraNavigator;
import org.relievo.viewer.internal.scene.WorkingFrame;
import org.relievo.viewer.internal.ui.session.AnnotationStore;
import org.relievo.viewer.internal.ui.session.Session;
import org.relievo.viewer.internal.ui.widget.Theme;
import org.relievo.viewer.internal.ui.widget.WidgetProbe;
import org.relievo.viewer.internal.ui.widget.Widgets;

/** The selected annotation: its text, its values, and how it is measured. */
final class AnnotationDetails {
  private final SettingControls controls;
  private final CollapsibleSections sections;
  private final Session session;
  private final AnnotationStore annotationStore;

  AnnotationDetails(SettingControls controls, CollapsibleSections collapsibleSections) {
    this.controls = controls;
    this.sections = collapsibleSections;
    session = controls.session();
    annotationStore = session.annotations();
  }

  void draw(int index, Annotation annotation) {
    SceneInfo info = session.stage().facts();
    if (info == null) {
      return;
    }
    UnitFormatter units = new UnitFormatter(info.scene().frame());
    Measurement measurement = annotationStore.measurement(index);
    PanelWidgets.heading(annotation.kind().title() + " " + (index + 1));
    Consumer<String> rename = typed -> set(Annotation.TEXT, typed.isBlank() ? null : typed);
    if (annotation.kind() == AnnotationKind.NOTE) {
      if (session.editor().takeTextFocusRequest()) {
        ImGui.setKeyboardFocusHere();
      }
      controls.fields().drawMultiline("annotation text", annotation.text(), rename);
      PanelWidgets.note("Enter ends the note, and Ctrl+Enter starts a new line.");
    } else {
      controls
          .fields()
          .draw(
              "annotation text", annotation.text(), "Name", PanelWidgets.remainingWidth(), rename);
    }
    if (annotation.kind() == AnnotationKind.SECTION) {
      sectionControls(annotation, units);
    } else if (annotation.kind() == AnnotationKind.VOLUME) {
      volumeControls(annotation, units);
    } else if (annotation.kind() == AnnotationKind.PLANE) {
      planeControls(index, annotation, measurement, units);
    }
    drawResults(measurement);
    drawVertices(annotation, measurement, units.frame());
  }

  private void set(String key, @Nullable Object value) {
    Annotation selection = annotationStore.selection();
    if (selection != null) {
      annotationStore.replace(annotationStore.selected(), selection.with(key, value));
    }
  }

  private static void drawResults(@Nullable Measurement measurement) {
    if (measurement == null || measurement.isPending()) {
      PanelWidgets.note("Measuring…");
    } else if (measurement.trouble() != null) {
      PanelWidgets.note(SettingLabels.capitalized(measurement.trouble()) + ".", Theme.WARNING);
      WidgetProbe.note("trouble", measurement.trouble());
    } else {
      ValueTable lines = new ValueTable();
      lines.addAll(measurement.figures());
      lines.draw();
      measurement.remarks().forEach(remark -> PanelWidgets.note(remark, Theme.WARNING));
    }
  }

  private void drawVertices(
      Annotation annotation, @Nullable Measurement measurement, WorkingFrame frame) {
    List<FilePosition> places = annotation.places();
    if (places.isEmpty()
        || (places.size() > 1
            && !sections.header(
                "vertices", "Each point", PanelWidgets.remainingWidth(), Theme.MUTED))) {
      return;
    }
    for (int i = 0; i < places.size(); i++) {
      ValueTable lines = new ValueTable();
      if (places.size() > 1) {
        lines.add("Point", String.valueOf(i + 1));
      }
      lines.addCoordinates(places.get(i), frame);
      if (measurement != null && i > 0 && i <= measurement.legs().size()) {
        lines.addAll(measurement.legs().get(i - 1));
      }
      lines.draw();
    }
  }

  private static void label(String title, String tip) {
    ImGui.dummy(px(PanelWidgets.CONTROL_COLUMN - PanelWidgets.GAP), ImGui.getFrameHeight());
    PanelWidgets.drawText(title, WidgetRect.ofItem(), Theme.MUTED);
    Widgets.tooltip(tip);
    ImGui.sameLine(px(PanelWidgets.CONTROL_COLUMN));
  }

  /** A field for a length above 0. Where it has a hint, emptying it takes the key out. */
  private void lengthField(Annotation annotation, String key, String hint) {
    double value = annotation.number(key);
    controls
        .fields()
        .draw(
            "annotation " + key,
            Double.isNaN(value) ? "" : PanelNumbers.exact(value),
            hint,
            PanelWidgets.remainingWidth(),
            typed -> {
              Double length = typed.isBlank() && !hint.isEmpty() ? null : PanelNumbers.parse(typed);
              if (length != null && (length <= 0 || length > 1e9)) {
                throw new UsageException("'" + typed + "' is not allowed; give a length above 0");
              }
              set(key, length);
            });
    controls.fields().drawError("annotation " + key);
  }

  private void sectionControls(Annotation annotation, UnitFormatter units) {
    label(
        "Width (" + units.across() + ")", "The whole width of the strip whose points are plotted.");
    lengthField(annotation, Annotation.WIDTH, "");
    label("Step", "Moves the line sideways by its width. Keys: , and .");
    float half = PanelWidgets.dividedWidth(2);
    if (PanelWidgets.optionButton("step left", "Left", half, false)) {
      annotationStore.stepSection(-1);
    }
    PanelWidgets.sameLine();
    if (PanelWidgets.optionButton("step right", "Right", half, false)) {
      annotationStore.stepSection(1);
    }
    controls.label(Options.STRETCH, "Stretch");
    controls.field(Options.STRETCH, "auto");
  }

  private void volumeControls(Annotation annotation, UnitFormatter units) {
    double level = annotation.number(Annotation.BASE);
    boolean lowest = Annotation.LOWEST.equals(annotation.keys().get(Annotation.BASE));
    label(
        "Base",
        "Outline is a surface stretched across the corners. Lowest is level with the lowest of them.");
    float half = PanelWidgets.dividedWidth(2);
    if (PanelWidgets.optionButton(
        "base outline", "Outline", half, !lowest && Double.isNaN(level))) {
      set(Annotation.BASE, null);
    }
    PanelWidgets.sameLine();
    if (PanelWidgets.optionButton("base lowest", "Lowest", half, lowest)) {
      set(Annotation.BASE, Annotation.LOWEST);
    }
    label("Or a level (" + units.up() + ")", "The height of a level base.");
    controls
        .fields()
        .draw(
            "base level",
            Double.isNaN(level) ? "" : PanelNumbers.exact(level),
            "",
            PanelWidgets.remainingWidth(),
            typed -> set(Annotation.BASE, typed.isBlank() ? null : PanelNumbers.parse(typed)));
    controls.fields().drawError("base level");
  }

  private void planeControls(
      int index, Annotation annotation, @Nullable Measurement measurement, UnitFormatter units) {
    Measurement.ReferencePlane fit = measurement == null ? null : measurement.plane();
    label("Robust", "Leaves outliers, such as joints and fittings, out of the fit and the RMS.");
    if (PanelWidgets.toggle("robust", annotation.is(Annotation.ROBUST))) {
      set(Annotation.ROBUST, annotation.is(Annotation.ROBUST) ? null : true);
    }
    PanelWidgets.alignRight(px(96));
    if (PanelWidgets.optionButton("flip", "Flip sign", px(96), false) && fit != null) {
      FittedPlane plane = fit.planeFitResult().plane();
      set(
          Annotation.TOWARD,
          FilePosition.of(
                  units.frame().toFile(plane.centroid().fma(-10, plane.normal(), new Vector3d())))
              .list());
    }
    Widgets.tooltip(
        "Deviations are positive toward where the camera was when the outline was drawn.");
    if (!annotation.places().isEmpty()) {
      label(
          "Reach (" + units.across() + ")",
          "How far before and behind the outline points are taken in.");
      lengthField(
          annotation,
          Annotation.REACH,
          fit == null ? "auto" : "auto: " + PanelNumbers.significant(fit.reach(), 2));
    }
    controls.label(Options.TOLERANCE, "Tolerance (" + units.across() + ")");
    controls.field(Options.TOLERANCE, "none");
    boolean refers = Measurements.referenceIn(annotationStore.all()) == index;
    boolean colours = refers && Measurements.colorsByFlatness(session.settings());
    float half = PanelWidgets.dividedWidth(2);
    if (PanelWidgets.optionButton("deviation", "Colour by deviation", half, colours)) {
      annotationStore.setReferencePlane(index);
      Settings plain = session.settings().without(Options.COLOR_RANGE).without(Options.COLOR_MAP);
      session.change(
          plain.with(Options.COLOR, colours ? Options.COLOR.fallback() : Measurements.FLATNESS));
    }
    PanelWidgets.sameLine();
    if (PanelWidgets.optionButton("square-on", "View square-on", half, false)) {
      annotationStore.setReferencePlane(index);
      session.change(
          session
              .settings()
              .only(option -> !CameraNavigator.isCamera(option))
              .without(Options.EXAGGERATION)
              .with(Options.CAMERA, "plane"));
    }
    Widgets.tooltip("A true-scale elevation, which File > Export then writes.");
  }
}
