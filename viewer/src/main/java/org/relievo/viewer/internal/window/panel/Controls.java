package org.relievo.viewer.internal.window.panel;

import static org.relievo.viewer.internal.window.kit.Theme.px;

import imgui.ImGui;
import imgui.flag.ImGuiColorEditFlags;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.relievo.io.internal.json.Numeral;
import org.relievo.viewer.internal.settings.Forms;
import org.relievo.viewer.internal.settings.Kind;
import org.relievo.viewer.internal.settings.Setting;
import org.relievo.viewer.internal.settings.Table;
import org.relievo.viewer.internal.window.kit.Dialogs;
import org.relievo.viewer.internal.window.kit.Probe;
import org.relievo.viewer.internal.window.kit.Theme;
import org.relievo.viewer.internal.window.kit.Widgets;
import org.relievo.viewer.internal.window.state.Session;

/** Makes the row for any setting from its {@link Kind}. It reads only text, and so stays cheap. */
class Controls {
  private static final int NUMBER_WIDTH = 54;

  private final Session session;
  private final Dialogs dialogs;
  private final TextFields fields = new TextFields();

  Controls(Session session, Dialogs dialogs) {
    this.session = session;
    this.dialogs = dialogs;
  }

  Session session() {
    return session;
  }

  Dialogs dialogs() {
    return dialogs;
  }

  TextFields fields() {
    return fields;
  }

  /** Every control of a setting comes through here, so a test can see that none is left out. */
  String text(Setting<?> setting) {
    return session.settings().text(setting);
  }

  /** The rows of a group, but for the settings that a page shows in its own way. */
  void rows(Setting.Group group, Setting<?>... apart) {
    for (Setting<?> setting : Table.all()) {
      if (setting.group() == group && !List.of(apart).contains(setting)) {
        row(setting);
      }
    }
  }

  void row(Setting<?> setting) {
    if (setting.type().kind() instanceof Kind.Repeated) {
      label(setting, Titles.of(setting));
      ImGui.newLine();
      items(setting);
    } else {
      label(setting, Titles.of(setting));
      control(setting);
    }
  }

  /** A row's name and its reset button, with the cursor left where its control goes. */
  void label(Setting<?> setting, String title) {
    float width = px(Layout.COLUMN - Layout.ICON - 2) - ImGui.getCursorPosX();
    ImGui.dummy(Math.max(1, width), ImGui.getFrameHeight());
    boolean adjusted = session.settings().isAdjusted(setting);
    Layout.write(title, Area.ofItem(), adjusted ? Theme.ACCENT_BRIGHT : Theme.MUTED);
    Widgets.tip(Titles.tip(setting));
    if (adjusted) {
      ImGui.sameLine(0, 0);
      resetButton(setting);
    }
    ImGui.sameLine(px(Layout.COLUMN));
  }

  /** A heading for a setting that has a part of a page to itself. */
  void heading(Setting<?> setting, String title) {
    Layout.heading(title);
    Widgets.tip(Titles.tip(setting));
    if (session.settings().isAdjusted(setting)) {
      Layout.beside();
      resetButton(setting);
    }
  }

  void resetButton(Setting<?> setting) {
    String usual = session.settings().get(Table.LOOK).preset().text(setting);
    if (Icon.RESET.button(
        "reset " + setting.name(), usual.isEmpty() ? "Clear" : "Reset to " + usual)) {
      session.reset(setting);
    }
  }

  /** The control alone, over the rest of the line. */
  void control(Setting<?> setting) {
    Kind kind = setting.type().kind();
    String word = kind instanceof Kind.OrWord optional ? optional.word() : "";
    Kind inner = kind instanceof Kind.OrWord optional ? optional.inner() : kind;
    if (kind instanceof Kind.Toggle) {
      boolean on = word(setting).equals("on");
      if (Layout.toggle(setting.name(), on)) {
        session.set(setting, on ? "off" : "on");
      }
    } else if (inner instanceof Kind.Toggle) {
      choice(setting, List.of(word, "on", "off"));
    } else if (inner instanceof Kind.Choice choice) {
      choice(
          setting,
          Stream.concat(Stream.of(word), choice.words().stream())
              .filter(each -> !each.isEmpty())
              .toList());
    } else if (inner instanceof Kind.Quantity range) {
      slider(setting, range);
      Layout.beside();
      field(setting, word);
    } else if (inner instanceof Kind.Color color) {
      color(setting, color.mayBeTransparent());
    } else if (setting.type().label().equals("FILE")) {
      if (Layout.option("choose " + setting.name(), "Choose…", px(66), false)) {
        dialogs.openFiles(
            "Choose " + setting.type().allowed().split(",", 2)[0],
            List.of(),
            paths -> session.set(setting, paths.get(0).toString()));
      }
      Layout.beside();
      field(setting, word);
    } else {
      field(setting, word);
    }
  }

  /** The value of a switch or a choice, in its usual spelling. */
  String word(Setting<?> setting) {
    String word = text(setting).strip().toLowerCase(Locale.ROOT);
    return word.equals("true") ? "on" : word.equals("false") ? "off" : word;
  }

  private void choice(Setting<?> setting, List<String> words) {
    choice(setting, words, word -> session.set(setting, word));
  }

  /** Buttons side by side where the words fit, and otherwise a list. */
  void choice(Setting<?> setting, List<String> words, Consumer<String> chosen) {
    String now = word(setting);
    float width = Layout.share(words.size());
    if (words.stream()
        .allMatch(word -> Widgets.width(Theme.small(), Titles.ofWord(word)) + px(6) < width)) {
      for (String word : words) {
        if (!word.equals(words.get(0))) {
          Layout.beside();
        }
        if (Layout.option(
            setting.name() + " " + word, Titles.ofWord(word), width, word.equals(now))) {
          chosen.accept(word);
        }
      }
    } else if (Layout.dropDown(setting.name(), Titles.ofWord(now))) {
      for (String word : words) {
        if (Layout.entry(
            words.indexOf(word),
            setting.name() + " " + word,
            Titles.ofWord(word),
            word.equals(now))) {
          chosen.accept(word);
        }
      }
      ImGui.endCombo();
    }
  }

  private void slider(Setting<?> setting, Kind.Quantity range) {
    boolean angle = setting.type().label().equals("DEGREES");
    SliderScale scale = SliderScale.of(range, numberIn(setting.fallback()), angle);
    float width = Math.max(1, Layout.width() - px(NUMBER_WIDTH + Layout.GAP));
    ImGui.invisibleButton(setting.name(), width, ImGui.getFrameHeight());
    Probe.item(setting.name());
    Area track = Area.ofItem().inset(px(6), ImGui.getFrameHeight() / 2 - px(2));
    if (ImGui.isItemActive()) {
      session.set(setting, scale.textAt(track.shareAt(ImGui.getMousePosX())));
    }
    track.fill(Theme.FIELD_HOVERED, px(2));
    double value = numberIn(text(setting));
    if (!Double.isNaN(value)) {
      float x = track.at(scale.placeOf(angle && value < 0 ? value + 360 : value));
      track.across(track.left(), x).fill(Theme.ACCENT, px(2));
      boolean lit = ImGui.isItemHovered() || ImGui.isItemActive();
      ImGui.getWindowDrawList()
          .addCircleFilled(x, track.middleY(), px(6), lit ? Theme.ACCENT_BRIGHT : Theme.TEXT, 20);
    }
  }

  /** NaN for a word. */
  static double numberIn(String text) {
    Numeral numeral =
        text.isEmpty() || Character.isLetter(text.charAt(0)) ? null : Numeral.of(text);
    return numeral == null ? Double.NaN : Double.parseDouble(numeral.text());
  }

  /** The word for no value shows as a hint, and emptying the field brings it back. */
  void field(Setting<?> setting, String word) {
    boolean absent = !word.isEmpty() && word(setting).equals(word);
    String name = "text " + setting.name();
    fields.draw(
        name,
        absent ? "" : text(setting),
        word,
        Layout.width(),
        typed -> session.change(session.settings().with(setting, typed.isBlank() ? word : typed)));
    Widgets.tip("Give " + setting.type().allowed() + ".");
    fields.explain(name);
  }

  /** A swatch that opens a picker, and a field. */
  void color(Setting<?> setting, boolean mayBeTransparent) {
    Integer color = Forms.parseColor(text(setting));
    int rgb = color == null ? 0 : color;
    float[] parts = {
      (rgb >> 16 & 255) / 255f, (rgb >> 8 & 255) / 255f, (rgb & 255) / 255f, color == null ? 0 : 1
    };
    String picker = "picker " + setting.name();
    if (ImGui.colorButton(
        "##" + setting.name(),
        parts[0],
        parts[1],
        parts[2],
        parts[3],
        ImGuiColorEditFlags.NoTooltip
            | ImGuiColorEditFlags.AlphaPreview
            | ImGuiColorEditFlags.NoDragDrop,
        px(40),
        ImGui.getFrameHeight())) {
      ImGui.openPopup(picker);
    }
    Probe.item(setting.name());
    if (Layout.popup(picker)) {
      ImGui.setNextItemWidth(px(200));
      int bare =
          ImGuiColorEditFlags.NoSidePreview
              | ImGuiColorEditFlags.NoInputs
              | ImGuiColorEditFlags.NoOptions;
      if (ImGui.colorPicker3("##picker", parts, bare)) {
        session.set(
            setting,
            String.format(
                "#%02x%02x%02x",
                Math.round(255 * parts[0]),
                Math.round(255 * parts[1]),
                Math.round(255 * parts[2])));
      }
      if (mayBeTransparent && Widgets.button("Transparent", px(200))) {
        session.set(setting, "transparent");
        ImGui.closeCurrentPopup();
      }
      ImGui.endPopup();
    }
    Layout.beside();
    field(setting, "");
  }

  /** A field for each item of a setting that repeats, and an empty one to add another. */
  void items(Setting<?> setting) {
    List<String> items = text(setting).isEmpty() ? List.of() : session.settings().items(setting);
    for (int i = 0; i <= items.size(); i++) {
      int index = i;
      boolean last = i == items.size();
      String name = last ? "add " + setting.name() : setting.name() + " " + i;
      fields.draw(
          name,
          last ? "" : items.get(i),
          "Add: " + Titles.form(setting),
          Layout.width() - (last ? 0 : px(Layout.ICON + Layout.GAP)),
          typed -> replace(setting, index, typed));
      Widgets.tip("Give " + setting.type().allowed() + ".");
      if (!last) {
        Layout.beside();
        if (Icon.CROSS.button("remove " + name, "Remove")) {
          replace(setting, index, "");
        }
      }
      fields.explain(name);
    }
  }

  private void replace(Setting<?> setting, int index, String text) {
    List<String> items = new ArrayList<>(session.settings().items(setting));
    if (index < items.size()) {
      items.remove(index);
    }
    if (!text.isBlank()) {
      items.add(Math.min(index, items.size()), text);
    }
    session.change(session.settings().withItems(setting, items));
  }
}
