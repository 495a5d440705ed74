package org.relievo.viewer.internal.ui.panel;

import imgui.ImGui;
import imgui.flag.ImGuiInputTextFlags;
import imgui.type.ImString;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.relievo.io.RelievoException;
import org.relievo.viewer.internal.ui.widget.FontAtlas;
import org.relievo.viewer.internal.ui.widget.Theme;
import org.relievo.viewer.internal.ui.widget.WidgetProbe;

/** Fields whose text counts once it is entered or left. A refusal is kept, to be shown beneath. */
final class TextFields {
  private final Map<String, EditBuffer> fields = new HashMap<>();
  private String invalidField = "";
  private String valueAtError = "";
  private String errorMessage = "";

  /** What has been typed, which ImGui wants to find again on the next frame. */
  private static final class EditBuffer {
    final ImString text = new ImString(64);
    boolean editing;

    EditBuffer() {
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
  void drawMultiline(String name, String value, Consumer<String> entered) {
    edit(
        name,
        value,
        text ->
            ImGui.inputTextMultiline(
                "##" + name,
                text,
                PanelWidgets.remainingWidth(),
                Theme.px(62),
                ImGuiInputTextFlags.CtrlEnterForNewLine),
        entered);
  }

  private boolean edit(
      String name, String value, Consumer<ImString> widget, Consumer<String> entered) {
    EditBuffer editBuffer = fields.computeIfAbsent(name, unused -> new EditBuffer());
    if (!editBuffer.editing && !editBuffer.text.get().equals(value)) {
      editBuffer.text.set(value, true);
    }
    // This has the font atlas take in the characters of the text.
    FontAtlas.displayable(editBuffer.text.get());
    widget.accept(editBuffer.text);
    WidgetProbe.item(name);
    editBuffer.editing = ImGui.isItemActive();
    if (name.equals(invalidField) && (ImGui.isItemActivated() || !value.equals(valueAtError))) {
      invalidField = "";
    }
    if (ImGui.isItemDeactivatedAfterEdit() && !editBuffer.text.get().equals(value)) {
      try {
        entered.accept(editBuffer.text.get());
      } catch (RelievoException e) {
        invalidField = name;
        valueAtError = value;
        // The flag's name would mean little beside a labelled field.
        errorMessage = String.valueOf(e.getMessage()).replaceFirst("^--[\\w.-]+: ", "");
      }
    }
    return ImGui.isItemDeactivated();
  }

  /** Says why the text of one of these fields was refused, if it was. */
  void drawError(String... names) {
    if (List.of(names).contains(invalidField)) {
      PanelWidgets.note(errorMessage, Theme.ERROR);
      WidgetProbe.note("refusal", errorMessage);
    }
  }
}
