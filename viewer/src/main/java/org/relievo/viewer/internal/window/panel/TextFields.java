package org.relievo.viewer.internal.window.panel;

import imgui.ImGui;
import imgui.flag.ImGuiInputTextFlags;
import imgui.type.ImString;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.relievo.io.RelievoException;
import org.relievo.viewer.internal.window.kit.Fonts;
import org.relievo.viewer.internal.window.kit.Probe;
import org.relievo.viewer.internal.window.kit.Theme;

/** Fields whose text counts once it is entered or left. A refusal is kept, to be shown beneath. */
final class TextFields {
  private final Map<String, Field> fields = new HashMap<>();
  private String refusedIn = "";
  private String refusedOver = "";
  private String reason = "";

  /** What has been typed, which ImGui wants to find again on the next frame. */
  private static final class Field {
    final ImString text = new ImString(64);
    boolean editing;

    Field() {
      text.inputData.isResizable = true;
    }
  }

  /**
   * Draws a field, and says whether the user has just left it.
   *
   * @param hint shows while the value is empty
   * @param entered takes new text, and throws a {@link RelievoException} to refuse it
   */
  boolean draw(String name, String value, String hint, float width, Consumer<String> entered) {
    ImGui.setNextItemWidth(Math.max(1, width));
    return edit(
        name,
        value,
        text -> ImGui.inputTextWithHint("##" + name, hint, text, ImGuiInputTextFlags.AutoSelectAll),
        entered);
  }

  /** Draws a field of several lines, across the page. */
  void drawLines(String name, String value, Consumer<String> entered) {
    edit(
        name,
        value,
        text ->
            ImGui.inputTextMultiline(
                "##" + name,
                text,
                Layout.width(),
                Theme.px(62),
                ImGuiInputTextFlags.CtrlEnterForNewLine),
        entered);
  }

  private boolean edit(
      String name, String value, Consumer<ImString> widget, Consumer<String> entered) {
    Field field = fields.computeIfAbsent(name, unused -> new Field());
    if (!field.editing && !field.text.get().equals(value)) {
      field.text.set(value, true);
    }
    // This has the font atlas take in the characters of the text.
    Fonts.showable(field.text.get());
    widget.accept(field.text);
    Probe.item(name);
    field.editing = ImGui.isItemActive();
    if (name.equals(refusedIn) && (ImGui.isItemActivated() || !value.equals(refusedOver))) {
      refusedIn = "";
    }
    if (ImGui.isItemDeactivatedAfterEdit() && !field.text.get().equals(value)) {
      try {
        entered.accept(field.text.get());
      } catch (RelievoException e) {
        refusedIn = name;
        refusedOver = value;
        // The flag's name would mean little beside a labelled field.
        reason = String.valueOf(e.getMessage()).replaceFirst("^--[\\w.-]+: ", "");
      }
    }
    return ImGui.isItemDeactivated();
  }

  /** Says why the text of one of these fields was refused, if it was. */
  void explain(String... names) {
    if (List.of(names).contains(refusedIn)) {
      Layout.note(reason, Theme.ERROR);
      Probe.note("refusal", reason);
    }
  }
}
