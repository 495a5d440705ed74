package org.relievo.viewer.internal.ui.panel;

import static org.relievo.viewer.internal.ui.widget.Theme.px;

import imgui.ImGui;
import imgui.flag.ImGuiColorEditFlags;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.relievo.io.internal.json.JsonNumber;
import org.relievo.viewer.internal.options.Option;
import org.relievo.viewer.internal.options.OptionKind;
import org.relievo.viewer.internal.options.Options;
import org.relievo.viewer.internal.options.StructuredOptionTypes;
import org.relievo.viewer.internal.ui.dialog.FileChooser;
import org.relievo.viewer.internal.ui.session.Session;
import org.relievo.viewer.internal.ui.widget.Theme;
import org.relievo.viewer.internal.ui.widget.WidgetProbe;
import org.relievo.viewer.internal.ui.widget.Widgets;

/**
 * Makes the row for any setting from its {@link OptionKind}. It reads only text, and so stays
 * cheap.
 */
class SettingControls {
  private static final int NUMBER_WIDTH = 54;

  private final Session session;
  private final FileChooser fileChooser;
  private final TextFields fields = new TextFields();

  SettingControls(Session session, FileChooser fileChooser) {
    this.session = session;
    this.fileChooser = fileChooser;
  }

  Session session() {
    return session;
  }

  FileChooser dialogs() {
    return fileChooser;
  }

  TextFields fields() {
    return fields;
  }

  /** Every control of a setting comes through here, so a test can see that none is left out. */
  String text(Option<?> option) {
    return session.settings().text(option);
  }

  /** The rows of a group, but for the settings that a page shows in its own way. */
  void rows(Option.OptionGroup group, Option<?>... apart) {
    for (Option<?> option : Options.all()) {
      if (option.group() == group && !List.of(apart).contains(option)) {
        row(option);
      }
    }
  }

  void row(Option<?> option) {
    if (option.type().kind() instanceof OptionKind.Repeated) {
      label(option, SettingLabels.of(option));
      ImGui.newLine();
      items(option);
    } else {
      label(option, SettingLabels.of(option));
      control(option);
    }
  }

  /** A row's name and its reset button, with the cursor left where its control goes. */
  void label(Option<?> option, String title) {
    float width =
        px(PanelWidgets.CONTROL_COLUMN - PanelWidgets.ICON_WIDTH - 2) - ImGui.getCursorPosX();
    ImGui.dummy(Math.max(1, width), ImGui.getFrameHeight());
    boolean adjusted = session.settings().isAdjusted(option);
    PanelWidgets.drawText(title, WidgetRect.ofItem(), adjusted ? Theme.ACCENT_BRIGHT : Theme.MUTED);
    Widgets.tooltip(SettingLabels.tooltip(option));
    if (adjusted) {
      ImGui.sameLine(0, 0);
      resetButton(option);
    }
    ImGui.sameLine(px(PanelWidgets.CONTROL_COLUMN));
  }

  /** A heading for a setting that has a part of a page to itself. */
  void heading(Option<?> option, String title) {
    PanelWidgets.heading(title);
    Widgets.tooltip(SettingLabels.tooltip(option));
    if (session.settings().isAdjusted(option)) {
      PanelWidgets.sameLine();
      resetButton(option);
    }
  }

  void resetButton(Option<?> option) {
    String usual = session.settings().get(Options.LOOK).preset().text(option);
    if (PanelIcon.RESET.button(
        "reset " + option.name(), usual.isEmpty() ? "Clear" : "Reset to " + usual)) {
      session.reset(option);
    }
  }

  /** The control alone, over the rest of the line. */
  void control(Option<?> option) {
    OptionKind kind = option.type().kind();
    String word = kind instanceof OptionKind.OrKeyword optional ? optional.word() : "";
    OptionKind inner = kind instanceof OptionKind.OrKeyword optional ? optional.inner() : kind;
    if (kind instanceof OptionKind.Toggle) {
      boolean on = word(option).equals("on");
      if (PanelWidgets.toggle(option.name(), on)) {
        session.set(option, on ? "off" : "on");
      }
    } else if (inner instanceof OptionKind.Toggle) {
      choice(option, List.of(word, "on", "off"));
    } else if (inner instanceof OptionKind.Choice choice) {
      choice(
          option,
          Stream.concat(Stream.of(word), choice.words().stream())
              .filter(each -> !each.isEmpty())
              .toList());
    } else if (inner instanceof OptionKind.NumberRange range) {
      slider(option, range);
      PanelWidgets.sameLine();
      field(option, word);
    } else if (inner instanceof OptionKind.HexColor color) {
      color(option, color.mayBeTransparent());
    } else if (option.type().label().equals("FILE")) {
      if (PanelWidgets.optionButton("choose " + option.name(), "Choose…", px(66), false)) {
        fileChooser.openFiles(
            "Choose " + option.type().allowed().split(",", 2)[0],
            List.of(),
            paths -> session.set(option, paths.get(0).toString()));
      }
      PanelWidgets.sameLine();
      field(option, word);
    } else {
      field(option, word);
    }
  }

  /** The value of a switch or a choice, in its usual spelling. */
  String word(Option<?> option) {
    String word = text(option).strip().toLowerCase(Locale.ROOT);
    return word.equals("true") ? "on" : word.equals("false") ? "off" : word;
  }

  private void choice(Option<?> option, List<String> words) {
    choice(option, words, word -> session.set(option, word));
  }

  /** Buttons side by side where the words fit, and otherwise a list. */
  void choice(Option<?> option, List<String> words, Consumer<String> chosen) {
    String now = word(option);
    float width = PanelWidgets.dividedWidth(words.size());
    if (words.stream()
        .allMatch(
            word -> Widgets.width(Theme.small(), SettingLabels.ofWord(word)) + px(6) < width)) {
      for (String word : words) {
        if (!word.equals(words.get(0))) {
          PanelWidgets.sameLine();
        }
        if (PanelWidgets.optionButton(
            option.name() + " " + word, SettingLabels.ofWord(word), width, word.equals(now))) {
          chosen.accept(word);
        }
      }
    } else if (PanelWidgets.beginDropDown(option.name(), SettingLabels.ofWord(now))) {
      for (String word : words) {
        if (PanelWidgets.dropDownItem(
            words.indexOf(word),
            option.name() + " " + word,
            SettingLabels.ofWord(word),
            word.equals(now))) {
          chosen.accept(word);
        }
      }
      ImGui.endCombo();
    }
  }

  private void slider(Option<?> option, OptionKind.NumberRange range) {
    boolean angle = option.type().label().equals("DEGREES");
    SliderScale scale = SliderScale.of(range, parseNumberOrNaN(option.fallback()), angle);
    float width = Math.max(1, PanelWidgets.remainingWidth() - px(NUMBER_WIDTH + PanelWidgets.GAP));
    ImGui.invisibleButton(option.name(), width, ImGui.getFrameHeight());
    WidgetProbe.item(option.name());
    WidgetRect track = WidgetRect.ofItem().inset(px(6), ImGui.getFrameHeight() / 2 - px(2));
    if (ImGui.isItemActive()) {
      session.set(option, scale.textAt(track.fractionAt(ImGui.getMousePosX())));
    }
    track.fill(Theme.FIELD_HOVERED, px(2));
    double value = parseNumberOrNaN(text(option));
    if (!Double.isNaN(value)) {
      float x = track.xAt(scale.positionOf(angle && value < 0 ? value + 360 : value));
      track.withXRange(track.left(), x).fill(Theme.ACCENT, px(2));
      boolean lit = ImGui.isItemHovered() || ImGui.isItemActive();
      ImGui.getWindowDrawList()
          .addCircleFilled(x, track.centerY(), px(6), lit ? Theme.ACCENT_BRIGHT : Theme.TEXT, 20);
    }
  }

  /** NaN for a word. */
  static double parseNumberOrNaN(String text) {
    JsonNumber jsonNumber =
        text.isEmpty() || Character.isLetter(text.charAt(0)) ? null : JsonNumber.of(text);
    return jsonNumber == null ? Double.NaN : Double.parseDouble(jsonNumber.text());
  }

  /** The word for no value shows as a hint, and emptying the field brings it back. */
  void field(Option<?> option, String word) {
    boolean absent = !word.isEmpty() && word(option).equals(word);
    String name = "text " + option.name();
    fields.draw(
        name,
        absent ? "" : text(option),
        word,
        PanelWidgets.remainingWidth(),
        typed -> session.change(session.settings().with(option, typed.isBlank() ? word : typed)));
    Widgets.tooltip("Give " + option.type().allowed() + ".");
    fields.drawError(name);
  }

  /** A swatch that opens a picker, and a field. */
  void color(Option<?> option, boolean mayBeTransparent) {
    Integer color = StructuredOptionTypes.parseColor(text(option));
    int rgb = color == null ? 0 : color;
    float[] parts = {
      (rgb >> 16 & 255) / 255f, (rgb >> 8 & 255) / 255f, (rgb & 255) / 255f, color == null ? 0 : 1
    };
    String picker = "picker " + option.name();
    if (ImGui.colorButton(
        "##" + option.name(),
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
    WidgetProbe.item(option.name());
    if (PanelWidgets.beginPopup(picker)) {
      ImGui.setNextItemWidth(px(200));
      int bare =
          ImGuiColorEditFlags.NoSidePreview
              | ImGuiColorEditFlags.NoInputs
              | ImGuiColorEditFlags.NoOptions;
      if (ImGui.colorPicker3("##picker", parts, bare)) {
        session.set(
            option,
            String.format(
                "#%02x%02x%02x",
                Math.round(255 * parts[0]),
                Math.round(255 * parts[1]),
                Math.round(255 * parts[2])));
      }
      if (mayBeTransparent && Widgets.button("Transparent", px(200))) {
        session.set(option, "transparent");
        ImGui.closeCurrentPopup();
      }
      ImGui.endPopup();
    }
    PanelWidgets.sameLine();
    field(option, "");
  }

  /** A field for each item of a setting that repeats, and an empty one to add another. */
  void items(Option<?> option) {
    List<String> items = text(option).isEmpty() ? List.of() : session.settings().items(option);
    for (int i = 0; i <= items.size(); i++) {
      int index = i;
      boolean last = i == items.size();
      String name = last ? "add " + option.name() : option.name() + " " + i;
      fields.draw(
          name,
          last ? "" : items.get(i),
          "Add: " + SettingLabels.itemSyntax(option),
          PanelWidgets.remainingWidth()
              - (last ? 0 : px(PanelWidgets.ICON_WIDTH + PanelWidgets.GAP)),
          typed -> replace(option, index, typed));
      Widgets.tooltip("Give " + option.type().allowed() + ".");
      if (!last) {
        PanelWidgets.sameLine();
        if (PanelIcon.CROSS.button("remove " + name, "Remove")) {
          replace(option, index, "");
        }
      }
      fields.drawError(name);
    }
  }

  private void replace(Option<?> option, int index, String text) {
    List<String> items = new ArrayList<>(session.settings().items(option));
    if (index < items.size()) {
      items.remove(index);
    }
    if (!text.isBlank()) {
      items.add(Math.min(index, items.size()), text);
    }
    session.change(session.settings().withItems(option, items));
  }
}
