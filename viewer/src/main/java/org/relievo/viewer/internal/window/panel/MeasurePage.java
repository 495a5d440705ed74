package org.relievo.viewer.internal.window.panel;

import static org.relievo.viewer.internal.window.kit.Theme.px;

import imgui.ImGui;
import java.io.File;
import java.util.List;
import java.util.stream.Stream;
import org.relievo.io.Attributes;
import org.relievo.viewer.internal.annotation.Annotation;
import org.relievo.viewer.internal.annotation.Mark;
import org.relievo.viewer.internal.color.Categories;
import org.relievo.viewer.internal.live.Facts;
import org.relievo.viewer.internal.live.Picked;
import org.relievo.viewer.internal.measure.Finding;
import org.relievo.viewer.internal.measure.Units;
import org.relievo.viewer.internal.overlay.Tracing;
import org.relievo.viewer.internal.scene.Scene;
import org.relievo.viewer.internal.settings.Table;
import org.relievo.viewer.internal.window.kit.Probe;
import org.relievo.viewer.internal.window.kit.Theme;
import org.relievo.viewer.internal.window.kit.Widgets;
import org.relievo.viewer.internal.window.state.Instrument;
import org.relievo.viewer.internal.window.state.Notebook;
import org.relievo.viewer.internal.window.state.Session;
import org.relievo.viewer.internal.window.state.Sketch;

/** The tools of measuring, what they have found, and the list of annotations. */
final class MeasurePage implements Page {
  private static final int TOOLS_ACROSS = 4;

  private final Controls controls;
  private final Session session;
  private final Notebook notebook;
  private final Sketch sketch;
  private final Exchanges exchanges;
  private final AnnotationDetails details;

  MeasurePage(Controls controls, Folds folds) {
    this.controls = controls;
    session = controls.session();
    notebook = session.notebook();
    sketch = session.sketch();
    exchanges = new Exchanges(session, controls.dialogs());
    details = new AnnotationDetails(controls, folds);
  }

  @Override
  public String title() {
    return "Measure";
  }

  @Override
  public Icon icon() {
    return Icon.MEASURE;
  }

  @Override
  public void draw() {
    tools();
    Picked picked = sketch.picked();
    Facts facts = session.stage().facts();
    if (picked != null && facts != null) {
      point(picked, facts.scene());
    }
    Annotation selection = notebook.selection();
    if (selection != null) {
      details.draw(notebook.selected(), selection);
    }
    list();
    Layout.heading("Contour lines");
    controls.label(
        Table.CONTOURS,
        facts == null ? "Interval" : "Interval (" + new Units(facts.scene().frame()).up() + ")");
    controls.field(Table.CONTOURS, "none");
  }

  private void tools() {
    float width = Layout.share(TOOLS_ACROSS);
    for (Instrument tool : Instrument.values()) {
      if (List.of(Instrument.values()).indexOf(tool) % TOOLS_ACROSS != 0) {
        Layout.beside();
      }
      if (Layout.option("tool " + tool.title(), tool.title(), width, tool.isHeld(sketch))) {
        sketch.toggle(tool.kind());
      }
      Widgets.tip(tool.hint() + "\nKey: " + Character.toUpperCase(tool.key()));
    }
    Stream.of(Instrument.values())
        .filter(tool -> tool.isHeld(sketch))
        .forEach(tool -> Layout.note(tool.hint()));
    Probe.note("sketched", sketch.places().size());
    if (sketch.kind() == Mark.PLANE
        && sketch.places().isEmpty()
        && Layout.option("fit all", "Or fit all that is shown", Layout.width(), false)) {
      sketch.fitAll();
    }
    if (!sketch.places().isEmpty()) {
      Layout.note("Backspace takes back a point, and Esc gives up. Dragging still moves the view.");
    }
  }

  private void point(Picked picked, Scene scene) {
    Layout.heading(picked.triangle() < 0 ? "Point" : "Spot on triangle " + picked.triangle());
    Layout.fromRight(px(96));
    if (Layout.option("pin picked", "Pin a note", px(96), false)) {
      sketch.pinPicked();
    }
    FigureLines lines = new FigureLines();
    lines.add(
        "Layer", picked.layer().substring(picked.layer().lastIndexOf(File.separatorChar) + 1));
    lines.addPlace(picked.place(), scene.frame());
    picked.attributes().forEach((name, value) -> lines.add(name, valueOf(name, value)));
    lines.draw();
  }

  private static String valueOf(String attribute, double value) {
    if (!Double.isFinite(value)) {
      return "none";
    }
    // The shortest digits of a float, rather than those of the double that holds it.
    boolean single = (float) value == value && value != Math.rint(value);
    String number =
        single
            ? Figures.exact(Double.parseDouble(Float.toString((float) value)))
            : Figures.significant(value, 15);
    return attribute.equals(Attributes.CLASSIFICATION)
        ? Categories.CLASSES.of((long) value).name()
        : number;
  }

  private void list() {
    List<Annotation> all = notebook.all();
    Layout.heading("Annotations");
    controls.text(Table.ANNOTATION);
    Layout.fromRight(2 * px(Layout.ICON) + px(Layout.GAP));
    step(Icon.RESET, "undo", notebook.canUndo(), notebook::undo);
    Layout.beside();
    step(Icon.REDO, "redo", notebook.canRedo(), notebook::redo);
    if (all.isEmpty()) {
      Layout.note("Notes and measurements are listed here, and saved with the view.");
    }
    for (int i = 0; i < notebook.all().size(); i++) {
      if (ImGui.isRectVisible(1, ImGui.getFrameHeight())) {
        row(i, notebook.all().get(i));
      } else {
        ImGui.dummy(1, ImGui.getFrameHeight());
      }
    }
    float half = Layout.share(2);
    if (Layout.option("import annotations", "Import…", half, false)) {
      exchanges.importAnnotations();
    }
    Layout.beside();
    ImGui.beginDisabled(all.isEmpty());
    if (Layout.option("export annotations", "Export…", half, false)) {
      exchanges.exportAnnotations();
    }
    ImGui.endDisabled();
  }

  private static void step(Icon icon, String name, boolean possible, Runnable action) {
    if (!possible) {
      ImGui.dummy(px(Layout.ICON), ImGui.getFrameHeight());
      icon.draw(Area.ofItem().middleX(), Area.ofItem().middleY(), Theme.LINE);
    } else if (icon.button(name, Titles.capitalised(name))) {
      action.run();
    }
  }

  private void row(int index, Annotation annotation) {
    if (Layout.strip("show annotation " + index, px(24), false)) {
      notebook.replace(
          index, annotation.with(Annotation.VISIBLE, annotation.isVisible() ? false : null));
    }
    Area box = Area.ofItem();
    Layout.tick(
        box.middleX(),
        box.middleY(),
        Theme.rgb(Tracing.colorOf(annotation.kind())),
        annotation.isVisible());
    Layout.beside();
    boolean selected = index == notebook.selected();
    if (Layout.strip(
        "annotation " + index, Layout.width() - px(Layout.ICON + Layout.GAP), selected)) {
      sketch.putDown();
      notebook.select(selected ? Notebook.NONE : index);
    }
    Area area = Area.ofItem().inset(px(6), 0);
    Finding finding = notebook.finding(index);
    if (finding != null) {
      String value = finding.caption().lines().findFirst().orElse("");
      area = Layout.trailing(value, area, finding.trouble() == null ? Theme.MUTED : Theme.WARNING);
    }
    Layout.write(
        annotation.text().isBlank()
            ? annotation.kind().title() + " " + (index + 1)
            : annotation.text(),
        area,
        Theme.TEXT);
    Layout.beside();
    if (Icon.CROSS.button("remove annotation " + index, "Delete")) {
      notebook.remove(index);
    }
  }
}
