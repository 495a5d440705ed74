package org.relievo.viewer.internal.ui.panel;

import static org.relievo.viewer.internal.ui.panel.PanelWidgets.dividedWidth;
import static org.relievo.viewer.internal.ui.panel.PanelWidgets.optionButton;
import static org.relievo.viewer.internal.ui.panel.PanelWidgets.remainingWidth;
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
import org.relievo.viewer.internal.options.OptionKind.NumberRange;
import org.relievo.viewer.internal.options.OptionKind.OrKeyword;
import org.relievo.viewer.internal.options.Options;
import org.relievo.viewer.internal.options.StructuredOptionTypes;
import org.relievo.viewer.internal.ui.dialog.FileChooser;
import org.relievo.viewer.internal.ui.session.Session;
import org.relievo.viewer.internal.ui.widget.SettingLabels;
import org.relievo.viewer.internal.ui.widget.Theme;
import org.relievo.viewer.internal.ui.widget.WidgetProbe;
import org.relievo.viewer.internal.ui.widget.Widgets;

/** Draws the control for any setting, chosen by its type. It reads only text, which is cheap. */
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

  FileChooser fileChooser() {
    return fileChooser;
  }

  TextFields fields() {
    return fields;
  }

  /** Returns a setting's text. Every control calls this, so a test can find any that is missing. */
  String text(Option<?> option) {
    return session.settings().text(option);
  }

  /** Draws the rows of a group, except for the settings that a page draws itself. */
  void rows(Option.OptionGroup group, Option<?>... excluded) {
    for (Option<?> option : Options.all()) {
      if (option.group() == group && !List.of(excluded).contains(option)) {
        row(option);
      }
    }
  }

  void row(Option<?> option) {
    label(option, SettingLabels.of(option));
    if (option.type().kind() instanceof OptionKind.Repeated) {
      ImGui.newLine();
      items(option);
    } else {
      control(option);
    }
  }

  /** Draws a row's label and reset button, and leaves the cursor where the control goes. */
  void label(Option<?> option, String title) {
    float width =
        px(PanelWidgets.CONTROL_COLUMN - PanelWidgets.ICON_WIDTH - 2) - ImGui.getCursorPosX();
    ImGui.dummy(Math.max(1, width), ImGui.getFrameHeight());
    boolean adjusted = session.settings().isAdjusted(option);
    WidgetRect.ofItem().drawText(title, adjusted ? Theme.ACCENT_BRIGHT : Theme.MUTED);
    Widgets.tooltip(SettingLabels.tooltip(option));
    if (adjusted) {
      ImGui.sameLine(0, 0);
      resetButton(option);
    }
    ImGui.sameLine(px(PanelWidgets.CONTROL_COLUMN));
  }

  /** Draws the heading of a setting that has a whole section of a page. */
  void heading(Option<?> option, String title) {
    PanelWidgets.heading(title);
    Widgets.tooltip(SettingLabels.tooltip(option));
    if (session.settings().isAdjusted(option)) {
      PanelWidgets.sameLine();
      resetButton(option);
    }
  }

  void resetButton(Option<?> option) {
    String preset = session.settings().get(Options.LOOK).preset().text(option);
    if (PanelIcon.RESET.button(
        "reset " + option.name(), preset.isEmpty() ? "Clear" : "Reset to " + preset)) {
      session.reset(option);
    }
  }

  /** Draws the control without its label, across the rest of the line. */
  void control(Option<?> option) {
    OptionKind kind = option.type().kind();
    String word = kind instanceof OrKeyword optional ? optional.keyword() : "";
    OptionKind inner = kind instanceof OrKeyword optional ? optional.inner() : kind;
    if (kind instanceof OptionKind.Toggle) {
      boolean on = choiceValue(option).equals("on");
      if (PanelWidgets.toggle(option.name(), on)) {
        session.set(option, on ? "off" : "on");
      }
    } else if (inner instanceof OptionKind.Toggle) {
      choice(option, List.of(word, "on", "off"));
    } else if (inner instanceof OptionKind.Choice choice) {
      Stream<String> words = Stream.concat(Stream.of(word), choice.names().stream());
      choice(option, words.filter(each -> !each.isEmpty()).toList());
    } else if (inner instanceof NumberRange range) {
      slider(option, range);
      PanelWidgets.sameLine();
      field(option, word);
    } else if (inner instanceof OptionKind.HexColor color) {
      color(option, color.mayBeTransparent());
    } else if (option.type().placeholder().equals("FILE")) {
      if (optionButton("choose " + option.name(), "Choose…", px(66), false)) {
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

  /** Returns the value of a switch or a choice, in its canonical spelling. */
  String choiceValue(Option<?> option) {
    String word = text(option).strip().toLowerCase(Locale.ROOT);
    return word.equals("true") ? "on" : word.equals("false") ? "off" : word;
  }

  private void choice(Option<?> option, List<String> words) {
    choice(option, words, word -> session.set(option, word));
  }

  /** Draws a choice as a row of buttons if the labels fit, and otherwise as a drop-down list. */
  void choice(Option<?> option, List<String> words, Consumer<String> chosen) {
    String current = choiceValue(option);
    float width = dividedWidth(words.size());
    Stream<String> labels = words.stream().map(SettingLabels::ofWord);
    if (labels.allMatch(label -> Theme.SMALL.width(label) + px(6) < width)) {
      for (String word : words) {
        PanelWidgets.gridCell(words.indexOf(word), words.size());
        if (optionButton(
            option.name() + " " + word, SettingLabels.ofWord(word), width, word.equals(current))) {
          chosen.accept(word);
        }
      }
    } else if (PanelWidgets.beginDropDown(option.name(), SettingLabels.ofWord(current))) {
      for (String word : words) {
        String name = option.name() + " " + word;
        String label = SettingLabels.ofWord(word);
        if (PanelWidgets.dropDownItem(words.indexOf(word), name, label, word.equals(current))) {
          chosen.accept(word);
        }
      }
      ImGui.endCombo();
    }
  }

  private void slider(Option<?> option, NumberRange range) {
    boolean angle = option.type().placeholder().equals("DEGREES");
    SliderScale scale = SliderScale.of(range, parseNumberOrNaN(option.defaultText()), angle);
    float width = Math.max(1, remainingWidth() - px(NUMBER_WIDTH + PanelWidgets.GAP));
    Widgets.invisibleButton(option.name(), width, ImGui.getFrameHeight());
    WidgetRect track = WidgetRect.ofItem().inset(px(6), ImGui.getFrameHeight() / 2 - px(2));
    if (ImGui.isItemActive()) {
      session.set(option, scale.textAt(track.fractionAt(ImGui.getMousePosX())));
    }
    track.fill(Theme.FIELD_HOVERED, px(2));
    double value = parseNumberOrNaN(text(option));
    if (!Double.isNaN(value)) {
      float x = track.xAt(scale.positionOf(angle && value < 0 ? value + 360 : value));
      track.withXRange(track.left(), x).fill(Theme.ACCENT, px(2));
      boolean highlighted = ImGui.isItemHovered() || ImGui.isItemActive();
      int color = highlighted ? Theme.ACCENT_BRIGHT : Theme.TEXT;
      ImGui.getWindowDrawList().addCircleFilled(x, track.centerY(), px(6), color, 20);
    }
  }

  static double parseNumberOrNaN(String text) {
    JsonNumber jsonNumber =
        text.isEmpty() || Character.isLetter(text.charAt(0)) ? null : JsonNumber.of(text);
    return jsonNumber == null ? Double.NaN : Double.parseDouble(jsonNumber.text());
  }

  /** Draws a text field. {@code word}, such as "auto", is the hint, and the value when empty. */
  void field(Option<?> option, String word) {
    boolean absent = !word.isEmpty() && choiceValue(option).equals(word);
    String name = "text " + option.name();
    Consumer<String> onCommit =
        typed -> session.change(session.settings().with(option, typed.isBlank() ? word : typed));
    fields.draw(name, absent ? "" : text(option), word, remainingWidth(), onCommit);
    Widgets.tooltip("Enter " + option.type().allowed() + ".");
    fields.drawError(name);
  }

  /** Draws a swatch that opens a colour picker, and a text field. */
  void color(Option<?> option, boolean mayBeTransparent) {
    Integer color = StructuredOptionTypes.parseColor(text(option));
    int rgb = color == null ? 0 : color;
    float[] rgba = {
      (rgb >> 16 & 255) / 255f, (rgb >> 8 & 255) / 255f, (rgb & 255) / 255f, color == null ? 0 : 1
    };
    String picker = "picker " + option.name();
    int flags =
        ImGuiColorEditFlags.NoTooltip
            | ImGuiColorEditFlags.AlphaPreview
            | ImGuiColorEditFlags.NoDragDrop;
    String id = "##" + option.name();
    if (ImGui.colorButton(
        id, rgba[0], rgba[1], rgba[2], rgba[3], flags, px(40), ImGui.getFrameHeight())) {
      ImGui.openPopup(picker);
    }
    WidgetProbe.item(option.name());
    if (PanelWidgets.beginPopup(picker)) {
      ImGui.setNextItemWidth(px(200));
      int pickerFlags =
          ImGuiColorEditFlags.NoSidePreview
              | ImGuiColorEditFlags.NoInputs
              | ImGuiColorEditFlags.NoOptions;
      if (ImGui.colorPicker3("##picker", rgba, pickerFlags)) {
        session.set(
            option,
            String.format(
                "#%02x%02x%02x",
                Math.round(255 * rgba[0]), Math.round(255 * rgba[1]), Math.round(255 * rgba[2])));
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

  /** Draws a field for each item of a repeatable setting, and an empty one to add another. */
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
          remainingWidth() - (last ? 0 : px(PanelWidgets.ICON_WIDTH + PanelWidgets.GAP)),
          typed -> replace(option, index, typed));
      Widgets.tooltip("Enter " + option.type().allowed() + ".");
      if (!last) {
        PanelWidgets.sameLine();
        if (PanelIcon.CROSS.button("remove " + name, "Remove")) {
          replace(option, index, "");
        }
      }
      fields.drawError(name);
    }
  }

  /** Replaces or appends an item of a repeatable setting. Blank text removes it. */
  void replace(Option<?> option, int index, String text) {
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
