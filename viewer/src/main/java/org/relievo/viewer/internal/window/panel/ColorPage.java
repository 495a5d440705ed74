package org.relievo.viewer.internal.window.panel;

import static org.relievo.viewer.internal.window.kit.Theme.px;

import imgui.ImGui;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;
import org.relievo.io.Attributes;
import org.relievo.processing.internal.features.Feature;
import org.relievo.viewer.internal.color.Categories.Category;
import org.relievo.viewer.internal.color.ColorMap;
import org.relievo.viewer.internal.color.Key;
import org.relievo.viewer.internal.live.Facts;
import org.relievo.viewer.internal.measure.Findings;
import org.relievo.viewer.internal.settings.Choices.MapName;
import org.relievo.viewer.internal.settings.Setting;
import org.relievo.viewer.internal.settings.Settings;
import org.relievo.viewer.internal.settings.Table;
import org.relievo.viewer.internal.window.kit.Probe;
import org.relievo.viewer.internal.window.kit.Theme;
import org.relievo.viewer.internal.window.kit.Widgets;
import org.relievo.viewer.internal.window.state.Session;

/** What the points are coloured by, and with which map and range. */
final class ColorPage implements Page {
  private static final String FLAT = "#c8c8c8";
  private static final List<String> USUAL =
      List.of("rgb", "elevation", "intensity", "classification", "return_number");
  private static final int MAPS_ACROSS = 3;

  private final Controls controls;
  private final Session session;
  private final Folds folds;
  private final ColorRange range;
  private final Map<MapName, ColorMap> maps = new EnumMap<>(MapName.class);

  ColorPage(Controls controls, Folds folds) {
    this.controls = controls;
    this.folds = folds;
    session = controls.session();
    range = new ColorRange(controls);
  }

  @Override
  public String title() {
    return "Colour";
  }

  @Override
  public Icon icon() {
    return Icon.COLOR;
  }

  @Override
  public void draw() {
    Facts facts = session.stage().facts();
    String before = controls.text(Table.COLOR);
    controls.heading(Table.COLOR, "Colour by");
    String source = controls.text(Table.COLOR);
    if (!source.equals(before)) {
      session.reset(Table.COLOR_RANGE);
    }
    if (Layout.dropDown("color", titleOf(source))) {
      sources(facts == null ? List.of("elevation") : facts.colorings(), source);
      ImGui.endCombo();
    }
    Key key = facts == null ? null : facts.key();
    if (source.startsWith("#")) {
      controls.label(Table.COLOR, "Colour");
      ImGui.pushID("flat");
      controls.color(Table.COLOR, false);
      ImGui.popID();
    } else if (facts != null && key instanceof Key.Ramp ramp) {
      range.draw(ramp, facts.values());
      maps(ramp.map());
    } else if (source.equalsIgnoreCase(Findings.FLATNESS)) {
      Layout.note(
          "The distance from the plane that was fitted in the Measure tab, or else from one through all that is shown.");
      controls.row(Table.COLOR_RANGE);
    } else if (key instanceof Key.Swatches swatches) {
      swatches.categories().forEach(ColorPage::swatch);
    } else if (facts != null) {
      Layout.note("These are the files' own colours. Choose a value above to colour by a map.");
    }
    if (folds.section("More")) {
      controls.rows(Setting.Group.COLOR, Table.COLOR, Table.COLOR_MAP, Table.COLOR_RANGE);
    }
  }

  /** The usual ones first, since a LAS file has a dozen that few people want. */
  private void sources(List<String> colorings, String now) {
    List<String> listed = new ArrayList<>();
    List<String> usual = new ArrayList<>(List.of("auto"));
    USUAL.stream().filter(colorings::contains).forEach(usual::add);
    usual.add(now.startsWith("#") ? now : FLAT);
    group("", usual, listed, now);
    group(
        "Worked out from the points",
        Stream.concat(Stream.of(Findings.FLATNESS), Feature.names().stream()).toList(),
        listed,
        now);
    group("Other attributes", colorings, listed, now);
  }

  private void group(String title, List<String> sources, List<String> listed, String now) {
    if (!title.isEmpty() && !listed.containsAll(sources)) {
      ImGui.separator();
      Widgets.text(Theme.small(), Theme.MUTED, title);
    }
    for (String source : sources) {
      if (!listed.contains(source)) {
        entry(listed.size(), source, now);
        listed.add(source);
      }
    }
  }

  private void entry(int number, String source, String now) {
    if (Layout.entry(number, "color " + source, titleOf(source), source.equalsIgnoreCase(now))
        && !source.equals(now)) {
      // A range is in the units of what it was set for, and a map would turn codes into a ramp.
      boolean coded = source.equals(Attributes.CLASSIFICATION) || source.startsWith("return");
      Settings next = session.settings().without(Table.COLOR_RANGE).with(Table.COLOR, source);
      session.change(coded ? next.without(Table.COLOR_MAP) : next);
    }
  }

  private static String titleOf(String source) {
    Feature feature = Feature.named(source);
    if (feature != null) {
      return feature.title();
    }
    return switch (source) {
      case "auto" -> "Automatic";
      case "gps_time" -> "GPS time";
      case "rgb" -> "The file's own colours";
      default ->
          source.startsWith("#") ? "One colour" : Titles.capitalised(source.replace('_', ' '));
    };
  }

  private void maps(ColorMap inUse) {
    controls.heading(Table.COLOR_MAP, "Map");
    String chosen = controls.word(Table.COLOR_MAP);
    float width = Layout.share(MAPS_ACROSS);
    int count = 0;
    for (MapName name : MapName.values()) {
      if (count++ % MAPS_ACROSS != 0) {
        Layout.beside();
      }
      String word = name.name().toLowerCase(Locale.ROOT).replace('_', '-');
      if (ImGui.invisibleButton(word, width, px(44))) {
        session.set(Table.COLOR_MAP, word);
      }
      Probe.item("color.map " + word);
      ColorMap map = maps.computeIfAbsent(name, ColorMap::named);
      boolean used = chosen.equals("auto") ? map.at(0) == inUse.at(0) : chosen.equals(word);
      Area area = Area.ofItem();
      area.fill(
          used ? Theme.ACCENT_DEEP : ImGui.isItemHovered() ? Theme.FIELD_HOVERED : Theme.FIELD,
          px(5));
      ColorRange.gradient(
          area.inset(px(6), 0).down(area.top() + px(6), area.top() + px(21)), map::at);
      Layout.centred(Titles.ofWord(word), area.middleX(), area.top() + px(32), Theme.TEXT);
    }
  }

  private static void swatch(Category category) {
    ImGui.dummy(Layout.width(), px(18));
    Area line = Area.ofItem();
    Area.around(line.left() + px(8), line.middleY(), px(6), px(6))
        .fill(Theme.rgb(category.color()), px(3));
    Layout.write(category.name(), line.across(line.left() + px(22), line.right()), Theme.TEXT);
  }
}
