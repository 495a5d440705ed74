package org.relievo.viewer.internal.window.dialog;

import imgui.ImGui;
import imgui.flag.ImGuiCol;
import imgui.type.ImInt;
import java.math.BigDecimal;
import java.util.List;
import java.util.TreeSet;
import java.util.function.Consumer;
import org.relievo.viewer.internal.settings.Settings;
import org.relievo.viewer.internal.settings.Size;
import org.relievo.viewer.internal.settings.Table;
import org.relievo.viewer.internal.settings.UsageException;
import org.relievo.viewer.internal.window.kit.Probe;
import org.relievo.viewer.internal.window.kit.Theme;
import org.relievo.viewer.internal.window.kit.Widgets;

/** Asks how large a picture to export. It starts as the picture on the screen. */
public final class ExportDialog {
  private static final double LABEL_WIDTH = 84;

  private final Modal modal;
  private final Settings onScreen;
  private final Consumer<Settings> chosen;
  private final ImInt width;
  private final ImInt height;
  private final TreeSet<Double> scales = new TreeSet<>(List.of(1.0, 2.0, 3.0, 4.0));
  private double scale;
  private boolean transparent;

  public ExportDialog(Modal modal, Settings onScreen, Consumer<Settings> chosen) {
    this.modal = modal;
    this.onScreen = onScreen;
    this.chosen = chosen;
    Size size = onScreen.get(Table.SIZE);
    width = new ImInt(size.width());
    height = new ImInt(size.height());
    scale = onScreen.get(Table.SCALE);
    scales.add(scale);
    transparent = onScreen.get(Table.BACKGROUND) == 0;
  }

  public void show() {
    modal.show("Export picture", 440, this::draw);
  }

  private void draw() {
    label("Size");
    side("width", width);
    ImGui.sameLine();
    Widgets.text(Theme.regular(), Theme.MUTED, "×");
    ImGui.sameLine();
    side("height", height);
    label("Scale");
    drawScales();
    label("");
    ImGui.beginDisabled(onScreen.get(Table.BACKGROUND) == 0);
    transparent ^= ImGui.checkbox("Transparent background", transparent);
    Probe.item("transparent");
    ImGui.endDisabled();
    Widgets.gap(2);
    Settings settings = onScreen;
    boolean allowed = true;
    try {
      settings = settings();
      String pixels = Math.round(width.get() * scale) + " × " + Math.round(height.get() * scale);
      String more = " pixels. A larger scale gives the same picture, with finer detail and text.";
      Widgets.wrapped(Theme.small(), Theme.MUTED, pixels + more, 0);
      Probe.note("pixels", pixels);
    } catch (UsageException e) {
      allowed = false;
      Widgets.wrapped(Theme.small(), Theme.ERROR, "Give " + Table.SIZE.type().allowed() + ".", 0);
    }
    if (modal.buttons("Export…") && allowed) {
      Settings result = settings;
      modal.closeAnd(() -> chosen.accept(result));
    }
  }

  private Settings settings() {
    Settings sized =
        onScreen.with(Table.SIZE, width.get() + "x" + height.get()).with(Table.SCALE, text(scale));
    return transparent ? sized.with(Table.BACKGROUND, "transparent") : sized;
  }

  private void drawScales() {
    for (double choice : scales) {
      if (choice > scales.first()) {
        ImGui.sameLine(0, Theme.px(4));
      }
      boolean current = choice == scale;
      ImGui.pushStyleColor(ImGuiCol.Button, current ? Theme.ACCENT_DEEP : Theme.FIELD);
      ImGui.pushStyleColor(
          ImGuiCol.ButtonHovered, current ? Theme.ACCENT_DEEP : Theme.FIELD_HOVERED);
      if (Widgets.button(text(choice) + "×", Theme.px(54))) {
        scale = choice;
      }
      ImGui.popStyleColor(2);
    }
  }

  private static void label(String text) {
    float x = ImGui.getCursorPosX();
    ImGui.alignTextToFramePadding();
    Widgets.text(Theme.regular(), Theme.MUTED, text);
    ImGui.sameLine(x + Theme.px(LABEL_WIDTH));
  }

  private static void side(String name, ImInt value) {
    ImGui.setNextItemWidth(Theme.px(102));
    ImGui.inputInt("##" + name, value, 0, 0);
    Probe.item(name);
  }

  private static String text(double number) {
    return BigDecimal.valueOf(number).stripTrailingZeros().toPlainString();
  }
}
