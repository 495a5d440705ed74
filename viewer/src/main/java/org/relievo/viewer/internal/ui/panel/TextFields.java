package org.relievo.viewer.internal.ui.panel;

import static org.relievo.viewer.internal.ui.panel.PanelWidgets.remainingWidth;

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

/** Text fields that commit on Enter or on losing focus, and show why a value was rejected. */
final class TextFields {
  private final Map<String, EditBuffer> fields = new HashMap<>();
  private String invalidField = "";
  private String valueAtError = "";
  private String errorMessage = "";

  /** The text being edited, which ImGui expects to find again on the next frame. */
  private static final class EditBuffer {
    final ImString text = new ImString(64);
    boolean editing;

    EditBuffer() {
      text.inputData.isResizable = true;
    }
  }

  /**
   * Draws a field, and returns whether it has just lost the focus.
   *
   * @param hint shown while the value is empty
   * @param onCommit takes the new text, and throws a {@link RelievoException} to reject it
   */
  boolean draw(String name, String value, String hint, float width, Consumer<String> onCommit) {
    ImGui.setNextItemWidth(Math.max(1, width));
    Consumer<ImString> widget =
        text -> ImGui.inputTextWithHint("##" + name, hint, text, ImGuiInputTextFlags.AutoSelectAll);
    return edit(name, value, widget, onCommit);
  }

  /** Draws a field of several lines, across the page. */
  void drawMultiline(String name, String value, Consumer<String> onCommit) {
    int flags = ImGuiInputTextFlags.CtrlEnterForNewLine;
    Consumer<ImString> widget =
        text -> ImGui.inputTextMultiline("##" + name, text, remainingWidth(), Theme.px(62), flags);
    edit(name, value, widget, onCommit);
  }

  private boolean edit(
      String name, String value, Consumer<ImString> widget, Consumer<String> onCommit) {
    EditBuffer buffer = fields.computeIfAbsent(name, unused -> new EditBuffer());
    if (!buffer.editing && !buffer.text.get().equals(value)) {
      buffer.text.set(value, true);
    }
    // Adds the text's characters to the font atlas.
    FontAtlas.displayable(buffer.text.get());
    widget.accept(buffer.text);
    WidgetProbe.item(name);
    buffer.editing = ImGui.isItemActive();
    if (name.equals(invalidField) && (ImGui.isItemActivated() || !value.equals(valueAtError))) {
      invalidField = "";
    }
    if (ImGui.isItemDeactivatedAfterEdit() && !buffer.text.get().equals(value)) {
      try {
        onCommit.accept(buffer.text.get());
      } catch (RelievoException e) {
        invalidField = name;
        valueAtError = value;
        // The flag's name would mean little beside a labelled field.
        errorMessage = String.valueOf(e.getMessage()).replaceFirst("^--[\\w.-]+: ", "");
      }
    }
    return ImGui.isItemDeactivated();
  }

  /** Draws the error message, if the text of one of these fields was rejected. */
  void drawError(String... names) {
    if (List.of(names).contains(invalidField)) {
      PanelWidgets.note(errorMessage, Theme.ERROR);
      WidgetProbe.note("field error", errorMessage);
    }
  }
}
