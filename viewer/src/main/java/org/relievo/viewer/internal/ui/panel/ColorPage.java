package org.relievo.viewer.internal.ui.panel;

import static org.relievo.viewer.internal.ui.panel.PanelWidgets.dividedWidth;
import static org.relievo.viewer.internal.ui.panel.PanelWidgets.remainingWidth;
import static org.relievo.viewer.internal.ui.widget.Theme.px;

import imgui.ImGui;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.relievo.io.Attributes;
import org.relievo.processing.internal.features.PointFeature;
import org.relievo.processing.internal.scene.LayerStyle.ColorMapName;
import org.relievo.viewer.internal.interactive.SceneInfo;
import org.relievo.viewer.internal.options.Option;
import org.relievo.viewer.internal.options.Options;
import org.relievo.viewer.internal.options.Settings;
import org.relievo.viewer.internal.render.color.CategoryPalette.Category;
import org.relievo.viewer.internal.render.color.ColorMap;
import org.relievo.viewer.internal.render.color.LegendKey;
import org.relievo.viewer.internal.ui.widget.SettingLabels;
import org.relievo.viewer.internal.ui.widget.Theme;
import org.relievo.viewer.internal.ui.widget.WidgetProbe;

/** The Colour page: the colour source, the colour map and its range. */
final class ColorPage extends PanelPage {
  private static final String DEFAULT_SOLID_COLOR = "#c8c8c8";
  private static final List<String> COMMON_SOURCES =
      List.of("rgb", "elevation", "intensity", "classification", "return_number");
  private static final int MAPS_PER_ROW = 3;

  private final ColorRangeEditor range;
  private final Map<ColorMapName, ColorMap> maps = new EnumMap<>(ColorMapName.class);

  ColorPage(SettingControls controls, CollapsibleSections sections) {
    super("Colour", PanelIcon.COLOR, controls, sections);
    range = new ColorRangeEditor(controls);
  }

  @Override
  void draw() {
    SceneInfo info = session.engine().sceneInfo();
    String before = controls.text(Options.COLOR);
    controls.heading(Options.COLOR, "Colour by");
    String source = controls.text(Options.COLOR);
    if (!source.equals(before)) {
      session.reset(Options.COLOR_RANGE);
    }
    if (PanelWidgets.beginDropDown("color", titleOf(source))) {
      sources(info == null ? List.of("elevation") : info.colorNames(), source);
      ImGui.endCombo();
    }
    LegendKey key = info == null ? null : info.key();
    if (source.startsWith("#")) {
      controls.label(Options.COLOR, "Colour");
      ImGui.pushID("flat");
      controls.color(Options.COLOR, false);
      ImGui.popID();
    } else if (info != null && key instanceof LegendKey.RampKey ramp) {
      range.draw(ramp, info.values());
      maps(ramp.map());
    } else if (source.equalsIgnoreCase("flatness")) {
      PanelWidgets.note(
          "The distance from the plane fitted in the Measure tab, or else from one fitted to all visible points.");
      controls.row(Options.COLOR_RANGE);
    } else if (key instanceof LegendKey.CategoryKey classes) {
      classes.categories().forEach(ColorPage::swatch);
    } else if (info != null) {
      PanelWidgets.note(
          "These are the files' own colours. Choose an attribute above to use a colour map.");
    }
    if (sections.section("More")) {
      controls.rows(
          Option.OptionGroup.COLOR, Options.COLOR, Options.COLOR_MAP, Options.COLOR_RANGE);
    }
  }

  /** Lists the colour sources, common ones first: LAS has a dozen that few people want. */
  private void sources(List<String> colorings, String current) {
    List<String> listed = new ArrayList<>();
    List<String> common = new ArrayList<>(List.of("auto"));
    COMMON_SOURCES.stream().filter(colorings::contains).forEach(common::add);
    common.add(current.startsWith("#") ? current : DEFAULT_SOLID_COLOR);
    group("", common, listed, current);
    List<String> computed = new ArrayList<>(List.of("flatness"));
    computed.addAll(PointFeature.names());
    group("Computed from the points", computed, listed, current);
    group("Other attributes", colorings, listed, current);
  }

  private void group(String title, List<String> sources, List<String> listed, String current) {
    if (!title.isEmpty() && !listed.containsAll(sources)) {
      ImGui.separator();
      Theme.SMALL.text(Theme.MUTED, title);
    }
    for (String source : sources) {
      if (!listed.contains(source)) {
        entry(listed.size(), source, current);
        listed.add(source);
      }
    }
  }

  private void entry(int number, String source, String current) {
    if (PanelWidgets.dropDownItem(
            number, "color " + source, titleOf(source), source.equalsIgnoreCase(current))
        && !source.equals(current)) {
      // The old range is in another attribute's units, and a map would turn codes into a ramp.
      boolean categorical = source.equals(Attributes.CLASSIFICATION) || source.startsWith("return");
      Settings next = session.settings().without(Options.COLOR_RANGE).with(Options.COLOR, source);
      session.change(categorical ? next.without(Options.COLOR_MAP) : next);
    }
  }

  private static String titleOf(String source) {
    PointFeature feature = PointFeature.named(source);
    if (feature != null) {
      return feature.title();
    }
    return switch (source) {
      case "auto" -> "Automatic";
      case "gps_time" -> "GPS time";
      case "rgb" -> "The file's own colours";
      default ->
          source.startsWith("#")
              ? "Solid colour"
              : SettingLabels.capitalized(source.replace('_', ' '));
    };
  }

  private void maps(ColorMap inUse) {
    controls.heading(Options.COLOR_MAP, "Colour map");
    String chosen = controls.choiceValue(Options.COLOR_MAP);
    float width = dividedWidth(MAPS_PER_ROW);
    int count = 0;
    for (ColorMapName name : ColorMapName.values()) {
      PanelWidgets.gridCell(count++, MAPS_PER_ROW);
      String word = name.name().toLowerCase(Locale.ROOT).replace('_', '-');
      if (ImGui.invisibleButton(word, width, px(44))) {
        session.set(Options.COLOR_MAP, word);
      }
      WidgetProbe.item("color.map " + word);
      ColorMap map = maps.computeIfAbsent(name, ColorMap::named);
      boolean used = chosen.equals("auto") ? map.at(0) == inUse.at(0) : chosen.equals(word);
      WidgetRect rect = WidgetRect.ofItem();
      PanelWidgets.fillButton(rect, used);
      ColorRangeEditor.gradient(
          rect.inset(px(6), 0).withYRange(rect.top() + px(6), rect.top() + px(21)), map::at);
      PanelWidgets.drawCentered(
          SettingLabels.ofWord(word), rect.centerX(), rect.top() + px(32), Theme.TEXT);
    }
  }

  private static void swatch(Category category) {
    ImGui.dummy(remainingWidth(), px(18));
    WidgetRect line = WidgetRect.ofItem();
    WidgetRect.around(line.left() + px(8), line.centerY(), px(6), px(6))
        .fill(Theme.rgb(category.color()), px(3));
    line.withXRange(line.left() + px(22), line.right()).drawText(category.name(), Theme.TEXT);
  }
}
