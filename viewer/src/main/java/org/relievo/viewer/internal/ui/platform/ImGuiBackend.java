package org.relievo.viewer.internal.ui.platform;

import imgui.ImDrawData;
import imgui.ImGui;
import imgui.ImGuiIO;
import imgui.ImVec4;
import imgui.assertion.ImAssertCallback;
import imgui.callback.ImStrConsumer;
import imgui.callback.ImStrSupplier;
import imgui.flag.ImGuiBackendFlags;
import imgui.flag.ImGuiKey;
import imgui.flag.ImGuiMouseCursor;
import imgui.flag.ImGuiPopupFlags;
import imgui.type.ImInt;
import java.nio.ByteBuffer;
import java.util.function.Consumer;
import java.util.zip.CRC32;
import org.lwjgl.glfw.GLFW;
import org.relievo.io.RelievoException;
import org.relievo.shaders.internal.screen.ScreenRect;
import org.relievo.shaders.internal.screen.WindowSurface;
import org.relievo.viewer.internal.options.PictureSize;
import org.relievo.viewer.internal.ui.widget.FontAtlas;
import org.relievo.viewer.internal.ui.widget.Theme;
import org.relievo.viewer.internal.ui.widget.WidgetProbe;

/** Owns the ImGui context: feeds it input, and draws its triangles. It uses device pixels. */
public final class ImGuiBackend implements AutoCloseable {
  private static final int BUTTONS = 5;

  private final NativeWindow window;
  private final WindowSurface surface;
  private double lastTime;
  private boolean styled;

  /** A failed assertion in ImGui goes to {@code fatal}, and ImGui then ends the process. */
  public ImGuiBackend(
      NativeWindow window, WindowSurface surface, Consumer<RuntimeException> fatal) {
    this.window = window;
    this.surface = surface;
    try {
      start();
    } catch (LinkageError e) {
      String system = System.getProperty("os.name") + " " + System.getProperty("os.arch");
      String message =
          "the window's ImGui library does not load on %s; use relievo render, which needs none";
      throw new RelievoException(message.formatted(system), e);
    }
    ImGui.setAssertCallback(
        new ImAssertCallback() {
          @Override
          public void imAssertCallback(String assertion, int line, String file) {
            fatal.accept(new IllegalStateException("ImGui's assertion " + assertion));
          }
        });
  }

  private void start() {
    ImGui.createContext();
    ImGuiIO io = ImGui.getIO();
    io.setIniFilename(null);
    io.setLogFilename(null);
    io.addBackendFlags(ImGuiBackendFlags.RendererHasVtxOffset);
    // Each pass gets one batch of events, and a blinking caret would keep the window awake.
    io.setConfigInputTrickleEventQueue(false);
    io.setConfigInputTextCursorBlink(false);
    io.setConfigMacOSXBehaviors(WindowSystem.isMac());
    io.setGetClipboardTextFn(
        new ImStrSupplier() {
          @Override
          public String get() {
            return window.clipboard();
          }
        });
    io.setSetClipboardTextFn(
        new ImStrConsumer() {
          @Override
          public void accept(String text) {
            window.setClipboard(text);
          }
        });
    // Textured lines need a filtered atlas.
    ImGui.getStyle().setAntiAliasedLinesUseTex(false);
    styled = false;
  }

  /** Recreates the context after a pass that threw, and so left ImGui's stacks unbalanced. */
  public void reset() {
    ImGui.destroyContext();
    start();
  }

  /** Whether a text field has the keyboard. */
  public static boolean isTyping() {
    return ImGui.getIO().getWantTextInput() && ImGui.isAnyItemActive();
  }

  /** Whether a menu or a drop-down list is open. */
  public static boolean hasPopup() {
    return ImGui.isPopupOpen("", ImGuiPopupFlags.AnyPopup);
  }

  /** Whether the cursor is over a widget, or is dragging one. */
  public static boolean hasMouse() {
    return ImGui.getIO().getWantCaptureMouse();
  }

  /** Gives ImGui an event. Without {@code keyboard}, the only key press that it gets is Escape. */
  public void feed(InputEvent event, boolean keyboard) {
    ImGuiIO io = ImGui.getIO();
    if (event instanceof InputEvent.MouseMove move) {
      io.addMousePosEvent((float) move.x(), (float) move.y());
    } else if (event instanceof InputEvent.MouseLeave && !ImGui.isAnyMouseDown()) {
      io.addMousePosEvent(-Float.MAX_VALUE, -Float.MAX_VALUE);
    } else if (event instanceof InputEvent.MouseButton button && button.button() < BUTTONS) {
      setModifiers(button.modifiers());
      io.addMouseButtonEvent(button.button(), button.down());
    } else if (event instanceof InputEvent.MouseWheel wheel) {
      io.addMouseWheelEvent((float) wheel.sideways(), (float) wheel.steps());
    } else if (event instanceof InputEvent.KeyEvent key) {
      setModifiers(key.modifiers());
      boolean forward = keyboard || !key.down() || key.code() == GLFW.GLFW_KEY_ESCAPE;
      if (forward && KeyCodes.forImGui(key) != ImGuiKey.None) {
        io.addKeyEvent(KeyCodes.forImGui(key), key.down());
      }
    } else if (event instanceof InputEvent.CharacterTyped typed && keyboard) {
      FontAtlas.displayable(Character.toString(typed.character()));
      io.addInputCharacter(typed.character());
    }
  }

  private static void setModifiers(int modifiers) {
    ImGuiIO io = ImGui.getIO();
    io.addKeyEvent(ImGuiKey.ModShift, (modifiers & GLFW.GLFW_MOD_SHIFT) != 0);
    io.addKeyEvent(ImGuiKey.ModCtrl, (modifiers & GLFW.GLFW_MOD_CONTROL) != 0);
    io.addKeyEvent(ImGuiKey.ModAlt, (modifiers & GLFW.GLFW_MOD_ALT) != 0);
    io.addKeyEvent(ImGuiKey.ModSuper, (modifiers & GLFW.GLFW_MOD_SUPER) != 0);
  }

  /** Brings the theme and the fonts up to date. Call it between passes. */
  public void prepare(double scale) {
    boolean restyle = !styled || Theme.scale() != (float) scale;
    if (restyle) {
      Theme.apply((float) scale);
      ImGui.getIO().setMouseDragThreshold(Theme.px(4));
      styled = true;
    }
    if (restyle || FontAtlas.isStale()) {
      FontAtlas.build();
      ImInt width = new ImInt();
      ImInt height = new ImInt();
      ByteBuffer coverage = ImGui.getIO().getFonts().getTexDataAsAlpha8(width, height);
      surface.setFontAtlas(coverage, width.get(), height.get());
    }
  }

  /** Lays out the widgets once. Nothing is drawn until {@link #draw}. */
  public void runPass(PictureSize size, double time, Runnable widgets) {
    ImGuiIO io = ImGui.getIO();
    io.setDisplaySize(Math.max(1, size.width()), Math.max(1, size.height()));
    io.setDeltaTime((float) Math.max(1e-5, time - lastTime));
    lastTime = time;
    WidgetProbe.clear();
    ImGui.newFrame();
    widgets.run();
    ImGui.render();
    window.setCursor(
        switch (ImGui.getMouseCursor()) {
          case ImGuiMouseCursor.TextInput -> GLFW.GLFW_IBEAM_CURSOR;
          case ImGuiMouseCursor.ResizeEW -> GLFW.GLFW_RESIZE_EW_CURSOR;
          case ImGuiMouseCursor.ResizeNS -> GLFW.GLFW_RESIZE_NS_CURSOR;
          case ImGuiMouseCursor.Hand -> GLFW.GLFW_POINTING_HAND_CURSOR;
          default -> GLFW.GLFW_ARROW_CURSOR;
        });
  }

  /** Returns a checksum of the last pass's vertices, which changes when the widgets do. */
  public long checksum() {
    ImDrawData data = ImGui.getDrawData();
    CRC32 sum = new CRC32();
    for (int list = 0; list < data.getCmdListsCount(); list++) {
      sum.update(data.getCmdListVtxBufferData(list));
    }
    return sum.getValue();
  }

  /** Draws the last pass. */
  public void draw() {
    ImDrawData data = ImGui.getDrawData();
    ImVec4 clip = new ImVec4();
    surface.beginTriangles();
    for (int list = 0; list < data.getCmdListsCount(); list++) {
      // The binding reuses one buffer for both, so upload each before asking for the next.
      surface.setVertices(data.getCmdListVtxBufferData(list));
      surface.setIndices(data.getCmdListIdxBufferData(list));
      for (int i = 0; i < data.getCmdListCmdBufferSize(list); i++) {
        data.getCmdListCmdBufferClipRect(clip, list, i);
        surface.drawTriangles(
            new ScreenRect(
                (int) clip.x, (int) clip.y, (int) (clip.z - clip.x), (int) (clip.w - clip.y)),
            data.getCmdListCmdBufferIdxOffset(list, i),
            data.getCmdListCmdBufferElemCount(list, i),
            data.getCmdListCmdBufferVtxOffset(list, i));
      }
    }
  }

  @Override
  public void close() {
    ImGui.destroyContext();
  }
}
