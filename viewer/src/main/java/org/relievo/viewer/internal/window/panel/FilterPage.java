package org.relievo.viewer.internal.window.panel;

import static org.relievo.viewer.internal.window.kit.Theme.px;

import imgui.ImGui;
import imgui.flag.ImGuiStyleVar;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.relievo.io.Attributes;
import org.relievo.viewer.internal.color.Categories;
import org.relievo.viewer.internal.color.Categories.Category;
import org.relievo.viewer.internal.live.Facts;
import org.relievo.viewer.internal.settings.Setting;
import org.relievo.viewer.internal.settings.Table;
import org.relievo.viewer.internal.window.kit.Theme;
import org.relievo.viewer.internal.window.kit.Widgets;
import org.relievo.viewer.internal.window.state.Session;

/** Which points show: by class, by return and by place. */
final class FilterPage implements Page {
  private final Controls controls;
  private final Session session;
  private final Folds folds;
  private final ClipBox clipBox;

  /** Kept while the filters pass nothing, so that their controls stay to undo that. */
  private SortedMap<Integer, Long> classes = new TreeMap<>();

  private double @Nullable [] box;

  FilterPage(Controls controls, Folds folds) {
    this.controls = controls;
    this.folds = folds;
    session = controls.session();
    clipBox = new ClipBox(controls);
  }

  @Override
  public String title() {
    return "Filter";
  }

  @Override
  public Icon icon() {
    return Icon.FILTER;
  }

  @Override
  public void draw() {
    Facts facts = session.stage().facts();
    if (facts != null) {
      classes = facts.classes();
      box = facts.box();
    }
    classes();
    if (allHave(Attributes.RETURN_NUMBER) || session.settings().isAdjusted(Table.RETURNS)) {
      controls.label(Table.RETURNS, "Returns");
      controls.choice(
          Table.RETURNS, List.of("all", "first", "last"), word -> filter(Table.RETURNS, word));
    }
    controls.heading(Table.CROP, "Clip box");
    if (box == null) {
      Layout.note("Open a scan to clip it.");
    } else {
      clipBox.draw(box);
    }
    if (folds.section("More filters")) {
      controls.rows(Setting.Group.FILTERS, Table.CLASS, Table.RETURNS, Table.CROP);
    }
  }

  private boolean allHave(String attribute) {
    List<String> name = List.of(attribute);
    return session.stage().layers().stream()
        .allMatch(layer -> !layer.visible() || !layer.source().attributesNamed(name).isEmpty());
  }

  private void classes() {
    controls.heading(Table.CLASS, "Classes");
    boolean classified = allHave(Attributes.CLASSIFICATION);
    if (classes.isEmpty() || !classified) {
      String lack =
          classes.isEmpty()
              ? "These points have no classes."
              : "To switch classes, hide the layers that have none.";
      Layout.note(classified ? "The classes show here once they are counted." : lack);
      return;
    }
    ClassChoice choice = new ClassChoice(session.settings(), classes.keySet());
    Layout.fromRight(px(96 + Layout.GAP));
    if (Layout.option("class all", "All", px(48), false)) {
      filter(Table.CLASS, choice.all());
    }
    Layout.beside();
    if (Layout.option("class none", "None", px(48), controls.word(Table.CLASS).equals("none"))) {
      filter(Table.CLASS, "none");
    }
    ImGui.pushStyleVar(ImGuiStyleVar.ItemSpacing, px(8), px(2));
    classes.forEach(
        (code, count) -> {
          if (ClassChoice.isCode(code)) {
            row(code, count, choice);
          }
        });
    ImGui.popStyleVar();
    Widgets.gap(0);
  }

  private void row(int code, long count, ClassChoice choice) {
    boolean shown = choice.shows(code);
    if (Layout.strip("class " + code, Layout.width() - px(44 + Layout.GAP), false)) {
      filter(Table.CLASS, choice.toggled(code));
    }
    Area line = Area.ofItem();
    Category category = Categories.CLASSES.of(code);
    Layout.tick(line.left() + px(12), line.middleY(), Theme.rgb(category.color()), shown);
    Area rest =
        Layout.trailing(
            Figures.brief(count),
            line.across(line.left() + px(28), line.right() - px(4)),
            Theme.MUTED);
    Layout.write(category.name(), rest, shown ? Theme.TEXT : Theme.FAINT);
    if (ImGui.isItemHovered()) {
      Widgets.tip(Figures.count(count) + " points");
    }
    Layout.beside();
    if (Layout.strip("only class " + code, px(44), false)) {
      filter(Table.CLASS, Integer.toString(code));
    }
    Area only = Area.ofItem();
    Layout.centred(
        "Only", only.middleX(), only.middleY(), ImGui.isItemHovered() ? Theme.TEXT : Theme.ACCENT);
  }

  private void filter(Setting<?> setting, String text) {
    session.change(session.pinned().with(setting, text));
  }
}
