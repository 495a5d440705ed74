package org.relievo.viewer.internal.ui.panel;

import static org.relievo.viewer.internal.ui.panel.PanelWidgets.optionButton;
import static org.relievo.viewer.internal.ui.panel.PanelWidgets.remainingWidth;
import static org.relievo.viewer.internal.ui.panel.PanelWidgets.rowButton;
import static org.relievo.viewer.internal.ui.widget.Theme.px;

import imgui.ImGui;
import imgui.flag.ImGuiStyleVar;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.relievo.io.Attributes;
import org.relievo.io.internal.util.BoundingBox;
import org.relievo.viewer.internal.interactive.SceneInfo;
import org.relievo.viewer.internal.options.Option;
import org.relievo.viewer.internal.options.Options;
import org.relievo.viewer.internal.render.color.CategoryPalette;
import org.relievo.viewer.internal.render.color.CategoryPalette.Category;
import org.relievo.viewer.internal.ui.widget.Theme;
import org.relievo.viewer.internal.ui.widget.Widgets;

/** The Filter page: hides points by class, by return and by position. */
final class FilterPage extends PanelPage {
  private final ClipBoxEditor clipBox;

  /** Kept when the filters hide every point, so that the controls remain to undo that. */
  private SortedMap<Integer, Long> classes = new TreeMap<>();

  private @Nullable BoundingBox box;

  FilterPage(SettingControls controls, CollapsibleSections sections) {
    super("Filter", PanelIcon.FILTER, controls, sections);
    clipBox = new ClipBoxEditor(controls);
  }

  @Override
  void draw() {
    SceneInfo info = session.engine().sceneInfo();
    if (info != null) {
      classes = info.classes();
      box = info.fileBounds();
    }
    classes();
    if (allHave(Attributes.RETURN_NUMBER) || session.settings().isAdjusted(Options.RETURNS)) {
      controls.label(Options.RETURNS, "Returns");
      controls.choice(
          Options.RETURNS, List.of("all", "first", "last"), word -> filter(Options.RETURNS, word));
    }
    controls.heading(Options.CROP, "Clip box");
    if (box == null) {
      PanelWidgets.note("Open a scan to clip it.");
    } else {
      clipBox.draw(box);
    }
    if (sections.section("More filters")) {
      controls.rows(Option.OptionGroup.FILTERS, Options.CLASS, Options.RETURNS, Options.CROP);
    }
  }

  private boolean allHave(String attribute) {
    List<String> name = List.of(attribute);
    return session.engine().layers().stream()
        .allMatch(layer -> !layer.visible() || !layer.source().attributesNamed(name).isEmpty());
  }

  private void classes() {
    controls.heading(Options.CLASS, "Classes");
    boolean classified = allHave(Attributes.CLASSIFICATION);
    if (classes.isEmpty() || !classified) {
      String reason =
          classes.isEmpty()
              ? "These points have no classes."
              : "To filter by class, hide the layers that have no classes.";
      PanelWidgets.note(classified ? "The classes appear here once they are counted." : reason);
      return;
    }
    ClassVisibility choice = new ClassVisibility(session.settings(), classes.keySet());
    PanelWidgets.alignRight(px(96 + PanelWidgets.GAP));
    if (optionButton("class all", "All", px(48), false)) {
      filter(Options.CLASS, choice.all());
    }
    PanelWidgets.sameLine();
    if (optionButton(
        "class none", "None", px(48), controls.choiceValue(Options.CLASS).equals("none"))) {
      filter(Options.CLASS, "none");
    }
    ImGui.pushStyleVar(ImGuiStyleVar.ItemSpacing, px(8), px(2));
    classes.keySet().stream().filter(ClassVisibility::isCode).forEach(code -> row(code, choice));
    ImGui.popStyleVar();
    Widgets.gap(0);
  }

  private void row(int code, ClassVisibility choice) {
    long count = classes.getOrDefault(code, 0L);
    boolean shown = choice.shows(code);
    if (rowButton("class " + code, remainingWidth() - px(44 + PanelWidgets.GAP), false)) {
      filter(Options.CLASS, choice.toggled(code));
    }
    WidgetRect line = WidgetRect.ofItem();
    Category category = CategoryPalette.CLASSES.of(code);
    PanelWidgets.drawCheckbox(
        line.left() + px(12), line.centerY(), Theme.rgb(category.color()), shown);
    WidgetRect text = line.withXRange(line.left() + px(28), line.right() - px(4));
    WidgetRect rest = text.drawRightAligned(PanelNumbers.abbreviated(count), Theme.MUTED);
    rest.drawText(category.name(), shown ? Theme.TEXT : Theme.FAINT);
    if (ImGui.isItemHovered()) {
      Widgets.tooltip(PanelNumbers.count(count) + " points");
    }
    PanelWidgets.sameLine();
    if (rowButton("only class " + code, px(44), false)) {
      filter(Options.CLASS, Integer.toString(code));
    }
    WidgetRect only = WidgetRect.ofItem();
    PanelWidgets.drawCentered(
        "Only", only.centerX(), only.centerY(), ImGui.isItemHovered() ? Theme.TEXT : Theme.ACCENT);
  }

  private void filter(Option<?> option, String text) {
    session.change(session.withFixedCamera().with(option, text));
  }
}
