package org.relievo.viewer.internal.ui.dialog;

import imgui.ImGui;
import imgui.flag.ImGuiCol;
import imgui.flag.ImGuiCond;
import imgui.flag.ImGuiKey;
import imgui.flag.ImGuiStyleVar;
import imgui.flag.ImGuiWindowFlags;
import org.jspecify.annotations.Nullable;
import org.relievo.viewer.internal.ui.widget.Theme;
import org.relievo.viewer.internal.ui.widget.UiTaskQueue;
import org.relievo.viewer.internal.ui.widget.WidgetProbe;
import org.relievo.viewer.internal.ui.widget.Widgets;

/** Shows one modal dialog at a time, in the middle of the window. Escape closes it. */
public final class ModalDialog {
  private static final String ID = "##modal";
  private static final int FLAGS =
      ImGuiWindowFlags.NoTitleBar | ImGuiWindowFlags.NoMove | ImGuiWindowFlags.AlwaysAutoResize;

  private final UiTaskQueue tasks;
  private @Nullable DialogContent content;
  private int passes;

  private record DialogContent(String title, double width, Runnable body) {}

  /** A button of a question, and what it does. */
  public record Answer(String label, Runnable action) {}

  public ModalDialog(UiTaskQueue tasks) {
    this.tasks = tasks;
  }

  /** Replaces any open dialog. The body is drawn on every pass; the width is in logical pixels. */
  public void show(String title, double width, Runnable body) {
    content = new DialogContent(title, width, body);
    passes = 0;
  }

  /** Asks a question that has Cancel and one other answer. */
  public void confirm(String title, String message, String label, Runnable action) {
    confirm(title, message, new Answer(label, action), null);
  }

  /** Asks a question that may have a third answer, whose button is at the left. */
  public void confirm(String title, String message, Answer primary, @Nullable Answer other) {
    Runnable body =
        () -> {
          Theme.REGULAR.wrapped(Theme.MUTED, message, 0);
          if (buttons(primary.label(), other)) {
            closeAnd(primary.action());
          }
        };
    show(title, 440, body);
  }

  public boolean isOpen() {
    return content != null;
  }

  public void close() {
    content = null;
  }

  /** Closes the dialog, and runs the action after the current ImGui pass. */
  public void closeAnd(Runnable action) {
    close();
    tasks.post(action);
  }

  /** Whether this is the dialog's first pass, in which a field may take the keyboard focus. */
  public boolean isNew() {
    return passes == 0;
  }

  /** Whether Enter was pressed, not counting the press that opened this dialog. */
  public boolean isConfirmed() {
    return !isNew() && ImGui.isKeyPressed(ImGuiKey.Enter, false);
  }

  /** Draws the row of buttons, and returns whether the primary one or Enter was pressed. */
  boolean buttons(String label, @Nullable Answer other) {
    Widgets.gap(6);
    if (other != null) {
      if (Widgets.button(other.label(), 0)) {
        closeAnd(other.action());
      }
      ImGui.sameLine();
    }
    float width = Theme.px(96);
    float spare = ImGui.getContentRegionAvailX() - 2 * width - ImGui.getStyle().getItemSpacingX();
    ImGui.setCursorPosX(ImGui.getCursorPosX() + spare);
    if (Widgets.button("Cancel", width)) {
      close();
    }
    ImGui.sameLine();
    return Widgets.primaryButton(label, width) || isConfirmed();
  }

  public void draw() {
    DialogContent shown = content;
    float width = ImGui.getIO().getDisplaySizeX();
    float height = ImGui.getIO().getDisplaySizeY();
    if (shown != null) {
      dim(width, height);
      if (!ImGui.isPopupOpen(ID)) {
        ImGui.openPopup(ID);
      }
    }
    float dialogWidth = Math.min(width, Theme.px(shown == null ? 400 : shown.width()));
    ImGui.setNextWindowPos(width / 2, height * 0.47f, ImGuiCond.Always, 0.5f, 0.5f);
    ImGui.setNextWindowSizeConstraints(dialogWidth, 0, dialogWidth, height * 0.94f);
    ImGui.pushStyleVar(ImGuiStyleVar.WindowPadding, Theme.px(22), Theme.px(18));
    ImGui.pushStyleVar(ImGuiStyleVar.WindowBorderSize, 1);
    boolean open = ImGui.beginPopupModal(ID, FLAGS);
    ImGui.popStyleVar(2);
    if (open) {
      if (shown != null) {
        drawContent(shown);
      }
      if (content == null) {
        ImGui.closeCurrentPopup();
      }
      ImGui.endPopup();
    }
  }

  private static void dim(float width, float height) {
    ImGui.setNextWindowPos(0, 0);
    ImGui.setNextWindowSize(width, height);
    ImGui.pushStyleVar(ImGuiStyleVar.WindowRounding, 0);
    ImGui.pushStyleColor(ImGuiCol.WindowBg, Theme.fade(Theme.rgb(0x0b0d11), 0.5));
    ImGui.begin("##dim", ImGuiWindowFlags.NoDecoration | ImGuiWindowFlags.NoInputs);
    ImGui.end();
    ImGui.popStyleColor();
    ImGui.popStyleVar();
  }

  private void drawContent(DialogContent shown) {
    WidgetProbe.note("dialog", shown.title());
    ImGui.pushStyleVar(ImGuiStyleVar.FramePadding, Theme.px(10), Theme.px(6));
    Theme.HEADING.wrapped(Theme.TEXT, shown.title(), 0);
    Widgets.gap(2);
    shown.body().run();
    ImGui.popStyleVar();
    if (ImGui.isKeyPressed(ImGuiKey.Escape, false)) {
      close();
    }
    passes += shown.equals(content) ? 1 : 0;
  }
}
