package org.relievo.viewer.internal.ui.platform;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import org.lwjgl.glfw.GLFW;
import org.lwjgl.glfw.GLFWDropCallback;
import org.relievo.viewer.internal.options.PictureSize;
import org.relievo.viewer.internal.ui.platform.InputEvent.MouseMove;
import org.relievo.viewer.internal.ui.platform.InputEvent.MouseWheel;

/** The queue of the window's input events. None is lost, however long a frame takes. */
public final class InputQueue {
  private static final double DOUBLE_CLICK_SECONDS = 0.4;
  private static final double DOUBLE_CLICK_DISTANCE = 5;

  /** The most that one frame adds to the {@link #time()}. */
  private static final double MAX_FRAME_SECONDS = 0.08;

  private final NativeWindow window;
  private final Deque<InputEvent> queue = new ArrayDeque<>();
  private PictureSize size;
  private double density;
  private boolean minimized;
  private boolean damaged;
  private double skippedSeconds;
  private double lastPollTime = GLFW.glfwGetTime();
  private MouseMove cursor = new MouseMove(0, 0);
  private MouseMove clickPosition = cursor;
  private double clickTime = Double.NEGATIVE_INFINITY;

  public InputQueue(NativeWindow window) {
    this.window = window;
    size = window.size();
    density = window.density();
    long handle = window.handle();
    GLFW.glfwSetCursorPosCallback(handle, (w, x, y) -> onCursorMove(x, y));
    GLFW.glfwSetCursorEnterCallback(
        handle, (w, inside) -> add(inside ? cursor : new InputEvent.MouseLeave()));
    GLFW.glfwSetMouseButtonCallback(
        handle, (w, button, action, mods) -> onMouseButton(button, action, mods));
    GLFW.glfwSetScrollCallback(handle, (w, x, y) -> add(new MouseWheel(x, y)));
    GLFW.glfwSetKeyCallback(handle, (w, code, scan, action, mods) -> onKey(code, action, mods));
    GLFW.glfwSetCharCallback(
        handle, (w, character) -> add(new InputEvent.CharacterTyped(character)));
    GLFW.glfwSetDropCallback(handle, (w, count, names) -> onDrop(count, names));
    GLFW.glfwSetWindowFocusCallback(handle, (w, focused) -> onFocus(focused));
    GLFW.glfwSetWindowCloseCallback(handle, w -> add(new InputEvent.CloseRequest()));
    GLFW.glfwSetWindowRefreshCallback(handle, w -> damaged = true);
    GLFW.glfwSetWindowIconifyCallback(handle, (w, iconified) -> minimized = iconified);
    GLFW.glfwSetFramebufferSizeCallback(handle, (w, width, height) -> onResize(width, height));
  }

  /** Wakes a waiting {@link #poll}. Any thread may call this. */
  public static void wake() {
    GLFW.glfwPostEmptyEvent();
  }

  /** Queues new events, waiting for one for up to this many seconds, which may be infinite. */
  public void poll(double seconds) {
    skippedSeconds += Math.max(0, GLFW.glfwGetTime() - lastPollTime - MAX_FRAME_SECONDS);
    if (seconds <= 0 || !queue.isEmpty()) {
      GLFW.glfwPollEvents();
    } else if (Double.isInfinite(seconds)) {
      GLFW.glfwWaitEvents();
    } else {
      GLFW.glfwWaitEventsTimeout(seconds);
    }
    lastPollTime = GLFW.glfwGetTime();
  }

  /**
   * The input time in seconds. It leaves out most of a slow frame, which would otherwise split a
   * double-click or make a tapped key repeat.
   */
  public double time() {
    return Math.min(GLFW.glfwGetTime(), lastPollTime + MAX_FRAME_SECONDS) - skippedSeconds;
  }

  public void add(InputEvent event) {
    queue.add(event);
  }

  /**
   * Removes the events for one ImGui pass: a run of moves or of wheel steps, or one other event.
   * ImGui thus sees the cursor's position before a click. Empty if the queue is.
   */
  public List<InputEvent> nextBatch() {
    List<InputEvent> batch = new ArrayList<>();
    InputEvent first = queue.peek();
    boolean mergeable = first instanceof MouseMove || first instanceof MouseWheel;
    while (first != null && !queue.isEmpty() && queue.element().getClass() == first.getClass()) {
      batch.add(queue.remove());
      if (!mergeable) {
        break;
      }
    }
    return batch;
  }

  /** The window's size in device pixels. */
  public PictureSize size() {
    return size;
  }

  public boolean isHidden() {
    return minimized || size.width() == 0 || size.height() == 0;
  }

  /** Whether the system has asked for a repaint since the last call. */
  public boolean takeDamage() {
    boolean wasDamaged = damaged;
    damaged = false;
    return wasDamaged;
  }

  private void onResize(int width, int height) {
    size = new PictureSize(width, height);
    density = window.density();
  }

  private void onCursorMove(double x, double y) {
    cursor = new MouseMove(x * density, y * density);
    add(cursor);
  }

  private void onFocus(boolean focused) {
    if (!focused) {
      add(new InputEvent.FocusLost());
    }
  }

  private void onMouseButton(int button, int action, int modifiers) {
    boolean down = action == GLFW.GLFW_PRESS;
    boolean doubled = false;
    if (down && button == GLFW.GLFW_MOUSE_BUTTON_LEFT) {
      double now = GLFW.glfwGetTime() - skippedSeconds;
      double distance = Math.hypot(cursor.x() - clickPosition.x(), cursor.y() - clickPosition.y());
      doubled =
          now - clickTime < DOUBLE_CLICK_SECONDS
              && distance <= DOUBLE_CLICK_DISTANCE * window.scale();
      clickTime = doubled ? Double.NEGATIVE_INFINITY : now;
      clickPosition = cursor;
    }
    add(new InputEvent.MouseButton(button, down, modifiers, doubled));
  }

  private void onKey(int code, int action, int modifiers) {
    if (action != GLFW.GLFW_REPEAT && code != GLFW.GLFW_KEY_UNKNOWN) {
      boolean down = action == GLFW.GLFW_PRESS;
      // X11 reports the modifiers as they were before the key.
      int keyModifier = KeyCodes.modifierOf(code);
      int held = down ? modifiers | keyModifier : modifiers & ~keyModifier;
      add(new InputEvent.KeyEvent(code, KeyCodes.letterOf(code), down, held));
    }
  }

  private void onDrop(int count, long names) {
    List<String> paths = new ArrayList<>();
    for (int i = 0; i < count; i++) {
      paths.add(GLFWDropCallback.getName(names, i));
    }
    add(new InputEvent.FileDrop(paths));
  }
}
