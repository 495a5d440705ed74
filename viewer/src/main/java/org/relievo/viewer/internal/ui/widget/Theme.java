package org.relievo.viewer.internal.ui.widget;

import imgui.ImGui;
import imgui.ImGuiStyle;
import imgui.flag.ImGuiCol;

/**
 * The window's colours, fonts and sizes. ImGui's coordinates are device pixels, so every length
 * goes through {@link #px}. Colours are packed as ImGui packs them.
 */
public final class Theme {
  public static final int TEXT = rgb(0xe4e7ee);
  public static final int MUTED = rgb(0x9aa3b5);
  public static final int FAINT = rgb(0x6b7488);
  public static final int ACCENT = rgb(0x5aa9f0);
  public static final int ACCENT_BRIGHT = rgb(0x82c0f7);

  /** The background of a selected item, behind {@link #TEXT}. */
  public static final int ACCENT_DEEP = rgb(0x2a5580);

  /** Text on a fill of {@link #ACCENT}. */
  public static final int ON_ACCENT = rgb(0x0c1622);

  public static final int WARNING = rgb(0xf0b85a);
  public static final int ERROR = rgb(0xf27d72);

  /** The default background of pictures. */
  public static final int CANVAS = rgb(0x171a21);

  public static final int PANEL = rgb(0x1f232c);
  public static final int POPUP = rgb(0x262b36);
  public static final int FIELD = rgb(0x303644);
  public static final int FIELD_HOVERED = rgb(0x3a4253);
  public static final int FIELD_ACTIVE = rgb(0x444e62);
  public static final int LINE = rgb(0x333947);
  public static final int CLEAR = 0;

  public static final UiFont REGULAR = new UiFont("Regular", 16);
  public static final UiFont BOLD = new UiFont("SemiBold", 16);
  public static final UiFont SMALL = new UiFont("Regular", 14.5);
  public static final UiFont HEADING = new UiFont("SemiBold", 24);

  private static float scale = 1;

  private Theme() {}

  /** An opaque colour, from 0xrrggbb. */
  public static int rgb(int hex) {
    return 0xff000000 | (Integer.reverseBytes(hex) >>> 8);
  }

  /** A colour with an opacity from 0 to 1. */
  public static int fade(int color, double opacity) {
    return (color & 0xffffff) | ((int) Math.round(255 * opacity) << 24);
  }

  /** Converts a logical length to whole device pixels. */
  public static float px(double logical) {
    return (float) Math.rint(logical * scale);
  }

  /** Device pixels for each logical pixel. */
  public static float scale() {
    return scale;
  }

  /** Styles ImGui for a scale. Call it between frames. */
  public static void apply(float newScale) {
    scale = newScale;
    ImGuiStyle style = ImGui.getStyle();
    style.setWindowPadding(px(14), px(12));
    style.setFramePadding(px(8), px(4));
    style.setItemSpacing(px(8), px(6));
    style.setItemInnerSpacing(px(6), px(4));
    style.setCellPadding(px(4), px(2));
    style.setIndentSpacing(px(14));
    style.setScrollbarSize(px(10));
    style.setGrabMinSize(px(10));
    style.setWindowMinSize(1, 1);
    style.setWindowBorderSize(0);
    style.setPopupBorderSize(1);
    style.setWindowRounding(px(8));
    style.setChildRounding(px(6));
    style.setPopupRounding(px(6));
    style.setFrameRounding(px(5));
    style.setGrabRounding(px(4));
    style.setTabRounding(px(5));
    style.setScrollbarRounding(px(5));
    style.setDisabledAlpha(0.45f);
    setColor(TEXT, ImGuiCol.Text);
    setColor(MUTED, ImGuiCol.TextDisabled);
    setColor(PANEL, ImGuiCol.WindowBg, ImGuiCol.MenuBarBg, ImGuiCol.TableHeaderBg);
    setColor(POPUP, ImGuiCol.PopupBg, ImGuiCol.TitleBg, ImGuiCol.TitleBgActive);
    setColor(CLEAR, ImGuiCol.ChildBg, ImGuiCol.ScrollbarBg, ImGuiCol.Tab, ImGuiCol.TabUnfocused);
    setColor(LINE, ImGuiCol.Separator, ImGuiCol.TableBorderLight, ImGuiCol.TableBorderStrong);
    setColor(FIELD, ImGuiCol.FrameBg, ImGuiCol.Button, ImGuiCol.Header, ImGuiCol.TabActive);
    setColor(FIELD_HOVERED, ImGuiCol.FrameBgHovered, ImGuiCol.ButtonHovered, ImGuiCol.Border);
    setColor(FIELD_HOVERED, ImGuiCol.HeaderHovered, ImGuiCol.TabHovered, ImGuiCol.ScrollbarGrab);
    setColor(FIELD_ACTIVE, ImGuiCol.FrameBgActive, ImGuiCol.ButtonActive, ImGuiCol.HeaderActive);
    setColor(FAINT, ImGuiCol.ScrollbarGrabHovered, ImGuiCol.ScrollbarGrabActive);
    setColor(ACCENT, ImGuiCol.CheckMark, ImGuiCol.SliderGrab, ImGuiCol.NavHighlight);
    setColor(ACCENT, ImGuiCol.PlotHistogram, ImGuiCol.PlotLines);
    setColor(ACCENT_BRIGHT, ImGuiCol.SliderGrabActive, ImGuiCol.PlotHistogramHovered);
    setColor(fade(ACCENT, 0.35), ImGuiCol.TextSelectedBg);
    // ImGui fades this in over several frames, which an idle window does not draw.
    setColor(CLEAR, ImGuiCol.ModalWindowDimBg);
  }

  private static void setColor(int color, int... elements) {
    for (int element : elements) {
      ImGui.getStyle().setColor(element, color);
    }
  }
}
