package org.relievo.viewer.internal.window.panel;

import static org.relievo.viewer.internal.window.kit.Theme.px;

import imgui.ImGui;
import java.util.List;
import java.util.function.Consumer;
import org.joml.Vector3d;
import org.jspecify.annotations.Nullable;
import org.relievo.processing.internal.measure.Plane;
import org.relievo.viewer.internal.annotation.Annotation;
import org.relievo.viewer.internal.annotation.Mark;
import org.relievo.viewer.internal.annotation.Place;
import org.relievo.viewer.internal.camera.Navigator;
import org.relievo.viewer.internal.live.Facts;
import org.relievo.viewer.internal.measure.Finding;
import org.relievo.viewer.internal.measure.Findings;
import org.relievo.viewer.internal.measure.Units;
import org.relievo.viewer.internal.scene.WorkingFrame;
import org.relievo.viewer.internal.settings.Settings;
import org.relievo.viewer.internal.settings.Table;
import org.relievo.viewer.internal.settings.UsageException;
import org.relievo.viewer.internal.window.kit.Probe;
import org.relievo.viewer.internal.window.kit.Theme;
import org.relievo.viewer.internal.window.kit.Widgets;
import org.relievo.viewer.internal.window.state.Notebook;
import org.relievo.viewer.internal.window.state.Session;

/** The selected annotation: its text, its values, and how it is measured. */
final class AnnotationDetails {
  private final Controls controls;
  private final Folds folds;
  private final Session session;
  private final Notebook notebook;

  AnnotationDetails(Controls controls, Folds folds) {
    this.controls = controls;
    this.folds = folds;
    session = controls.session();
    notebook = session.notebook();
  }

  void draw(int index, Annotation annotation) {
    Facts facts = session.stage().facts();
    if (facts == null) {
      return;
    }
    Units units = new Units(facts.scene().frame());
    Finding finding = notebook.finding(index);
    Layout.heading(annotation.kind().title() + " " + (index + 1));
    Consumer<String> rename = typed -> set(Annotation.TEXT, typed.isBlank() ? null : typed);
    if (annotation.kind() == Mark.NOTE) {
      if (session.sketch().takeWishForText()) {
        ImGui.setKeyboardFocusHere();
      }
      controls.fields().drawLines("annotation text", annotation.text(), rename);
      Layout.note("Enter ends the note, and Ctrl+Enter starts a new line.");
    } else {
      controls.fields().draw("annotation text", annotation.text(), "Name", Layout.width(), rename);
    }
    if (annotation.kind() == Mark.SECTION) {
      section(annotation, units);
    } else if (annotation.kind() == Mark.VOLUME) {
      base(annotation, units);
    } else if (annotation.kind() == Mark.PLANE) {
      plane(index, annotation, finding, units);
    }
    results(finding);
    places(annotation, finding, units.frame());
  }

  private void set(String key, @Nullable Object value) {
    Annotation selection = notebook.selection();
    if (selection != null) {
      notebook.replace(notebook.selected(), selection.with(key, value));
    }
  }

  private static void results(@Nullable Finding finding) {
    if (finding == null || finding.isPending()) {
      Layout.note("Measuring…");
    } else if (finding.trouble() != null) {
      Layout.note(Titles.capitalised(finding.trouble()) + ".", Theme.WARNING);
      Probe.note("trouble", finding.trouble());
    } else {
      FigureLines lines = new FigureLines();
      lines.addAll(finding.figures());
      lines.draw();
      finding.remarks().forEach(remark -> Layout.note(remark, Theme.WARNING));
    }
  }

  private void places(Annotation annotation, @Nullable Finding finding, WorkingFrame frame) {
    List<Place> places = annotation.places();
    if (places.isEmpty()
        || (places.size() > 1
            && !folds.handle("vertices", "Each point", Layout.width(), Theme.MUTED))) {
      return;
    }
    for (int i = 0; i < places.size(); i++) {
      FigureLines lines = new FigureLines();
      if (places.size() > 1) {
        lines.add("Point", String.valueOf(i + 1));
      }
      lines.addPlace(places.get(i), frame);
      if (finding != null && i > 0 && i <= finding.legs().size()) {
        lines.addAll(finding.legs().get(i - 1));
      }
      lines.draw();
    }
  }

  private static void label(String title, String tip) {
    ImGui.dummy(px(Layout.COLUMN - Layout.GAP), ImGui.getFrameHeight());
    Layout.write(title, Area.ofItem(), Theme.MUTED);
    Widgets.tip(tip);
    ImGui.sameLine(px(Layout.COLUMN));
  }

  /** A field for a length above 0. Where it has a hint, emptying it takes the key out. */
  private void length(Annotation annotation, String key, String hint) {
    double value = annotation.number(key);
    controls
        .fields()
        .draw(
            "annotation " + key,
            Double.isNaN(value) ? "" : Figures.exact(value),
            hint,
            Layout.width(),
            typed -> {
              Double length = typed.isBlank() && !hint.isEmpty() ? null : Figures.parse(typed);
              if (length != null && (length <= 0 || length > 1e9)) {
                throw new UsageException("'" + typed + "' is not allowed; give a length above 0");
              }
              set(key, length);
            });
    controls.fields().explain("annotation " + key);
  }

  private void section(Annotation annotation, Units units) {
    label(
        "Width (" + units.across() + ")", "The whole width of the strip whose points are plotted.");
    length(annotation, Annotation.WIDTH, "");
    label("Step", "Moves the line sideways by its width. Keys: , and .");
    float half = Layout.share(2);
    if (Layout.option("step left", "Left", half, false)) {
      notebook.step(-1);
    }
    Layout.beside();
    if (Layout.option("step right", "Right", half, false)) {
      notebook.step(1);
    }
    controls.label(Table.STRETCH, "Stretch");
    controls.field(Table.STRETCH, "auto");
  }

  private void base(Annotation annotation, Units units) {
    double level = annotation.number(Annotation.BASE);
    boolean lowest = Annotation.LOWEST.equals(annotation.keys().get(Annotation.BASE));
    label(
        "Base",
        "Outline is a surface stretched across the corners. Lowest is level with the lowest of them.");
    float half = Layout.share(2);
    if (Layout.option("base outline", "Outline", half, !lowest && Double.isNaN(level))) {
      set(Annotation.BASE, null);
    }
    Layout.beside();
    if (Layout.option("base lowest", "Lowest", half, lowest)) {
      set(Annotation.BASE, Annotation.LOWEST);
    }
    label("Or a level (" + units.up() + ")", "The height of a level base.");
    controls
        .fields()
        .draw(
            "base level",
            Double.isNaN(level) ? "" : Figures.exact(level),
            "",
            Layout.width(),
            typed -> set(Annotation.BASE, typed.isBlank() ? null : Figures.parse(typed)));
    controls.fields().explain("base level");
  }

  private void plane(int index, Annotation annotation, @Nullable Finding finding, Units units) {
    Finding.Fit fit = finding == null ? null : finding.plane();
    label("Robust", "Leaves outliers, such as joints and fittings, out of the fit and the RMS.");
    if (Layout.toggle("robust", annotation.is(Annotation.ROBUST))) {
      set(Annotation.ROBUST, annotation.is(Annotation.ROBUST) ? null : true);
    }
    Layout.fromRight(px(96));
    if (Layout.option("flip", "Flip sign", px(96), false) && fit != null) {
      Plane plane = fit.flatness().plane();
      set(
          Annotation.TOWARD,
          Place.of(units.frame().toFile(plane.centroid().fma(-10, plane.normal(), new Vector3d())))
              .list());
    }
    Widgets.tip("Deviations are positive toward where the camera was when the outline was drawn.");
    if (!annotation.places().isEmpty()) {
      label(
          "Reach (" + units.across() + ")",
          "How far before and behind the outline points are taken in.");
      length(
          annotation,
          Annotation.REACH,
          fit == null ? "auto" : "auto: " + Figures.significant(fit.reach(), 2));
    }
    controls.label(Table.TOLERANCE, "Tolerance (" + units.across() + ")");
    controls.field(Table.TOLERANCE, "none");
    boolean refers = Findings.referenceIn(notebook.all()) == index;
    boolean colours = refers && Findings.colorsByFlatness(session.settings());
    float half = Layout.share(2);
    if (Layout.option("deviation", "Colour by deviation", half, colours)) {
      notebook.refer(index);
      Settings plain = session.settings().without(Table.COLOR_RANGE).without(Table.COLOR_MAP);
      session.change(plain.with(Table.COLOR, colours ? Table.COLOR.fallback() : Findings.FLATNESS));
    }
    Layout.beside();
    if (Layout.option("square-on", "View square-on", half, false)) {
      notebook.refer(index);
      session.change(
          session
              .settings()
              .only(setting -> !Navigator.isCamera(setting))
              .without(Table.EXAGGERATION)
              .with(Table.CAMERA, "plane"));
    }
    Widgets.tip("A true-scale elevation, which File > Export then writes.");
  }
}
