package org.relievo.viewer.internal.window.platform;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import org.lwjgl.glfw.GLFW;
import org.lwjgl.glfw.GLFWDropCallback;
import org.relievo.viewer.internal.settings.Size;

/** The window's events, in order. None is lost however long a frame takes. */
public final class Events {
  private static final double DOUBLE_CLICK_SECONDS = 0.4;
  private static final double DOUBLE_CLICK_REACH = 5;

  /** The most that one frame adds to the {@link #time()}. */
  private static final double LONGEST_FRAME = 0.08;

  private final NativeWindow window;
  private final Deque<Event> queue = new ArrayDeque<>();
  private Size size;
  private double density;
  private boolean minimised;
  private boolean damaged;
  private double skipped;
  private double lastGathered = GLFW.glfwGetTime();
  private Event.Move cursor = new Event.Move(0, 0);
  private Event.Move clickPlace = cursor;
  private double clickTime = Double.NEGATIVE_INFINITY;

  public Events(NativeWindow window) {
    this.window = window;
    size = window.size();
    density = window.density();
    long handle = window.handle();
    GLFW.glfwSetCursorPosCallback(handle, (w, x, y) -> moved(x, y));
    GLFW.glfwSetCursorEnterCallback(handle, (w, inside) -> crossed(inside));
    GLFW.glfwSetMouseButtonCallback(
        handle, (w, button, action, mods) -> clicked(button, action == GLFW.GLFW_PRESS, mods));
    GLFW.glfwSetScrollCallback(handle, (w, x, y) -> add(new Event.Wheel(x, y)));
    GLFW.glfwSetKeyCallback(handle, (w, code, scan, action, mods) -> keyed(code, action, mods));
    GLFW.glfwSetCharCallback(handle, (w, character) -> add(new Event.Typed(character)));
    GLFW.glfwSetDropCallback(handle, (w, count, names) -> dropped(count, names));
    GLFW.glfwSetWindowFocusCallback(handle, (w, focused) -> focused(focused));
    GLFW.glfwSetWindowCloseCallback(handle, w -> add(new Event.Close()));
    GLFW.glfwSetWindowRefreshCallback(handle, w -> damaged = true);
    GLFW.glfwSetWindowIconifyCallback(handle, (w, iconified) -> minimised = iconified);
    GLFW.glfwSetFramebufferSizeCallback(handle, (w, width, height) -> resized(width, height));
  }

  /** Ends a {@link #gather}, from any thread. */
  public static void wake() {
    GLFW.glfwPostEmptyEvent();
  }

  /** Takes in what has happened, waiting up to so many seconds, which may be infinite. */
  public void gather(double seconds) {
    skipped += Math.max(0, GLFW.glfwGetTime() - lastGathered - LONGEST_FRAME);
    if (seconds <= 0 || !queue.isEmpty()) {
      GLFW.glfwPollEvents();
    } else if (Double.isInfinite(seconds)) {
      GLFW.glfwWaitEvents();
    } else {
      GLFW.glfwWaitEventsTimeout(seconds);
    }
    lastGathered = GLFW.glfwGetTime();
  }

  /**
   * Seconds on a clock that a slow frame hardly moves, so that it neither splits a double-click nor
   * makes a tapped key repeat.
   */
  public double time() {
    return Math.min(GLFW.glfwGetTime(), lastGathered + LONGEST_FRAME) - skipped;
  }

  public void add(Event event) {
    queue.add(event);
  }

  /**
   * The next events that ImGui can take in one pass: a run of moves or of wheel steps, or else one
   * alone. It thus sees where the cursor is before it sees a click. Empty if none is left.
   */
  public List<Event> nextStep() {
    List<Event> step = new ArrayList<>();
    Event first = queue.peek();
    boolean runs = first instanceof Event.Move || first instanceof Event.Wheel;
    while (first != null && !queue.isEmpty() && queue.element().getClass() == first.getClass()) {
      step.add(queue.remove());
      if (!runs) {
        break;
      }
    }
    return step;
  }

  /** The window's size in device pixels. */
  public Size size() {
    return size;
  }

  public boolean isHidden() {
    return minimised || size.width() == 0 || size.height() == 0;
  }

  /** Whether the system has lost the window's pixels since this was last asked. */
  public boolean takeDamage() {
    boolean was = damaged;
    damaged = false;
    return was;
  }

  private void resized(int width, int height) {
    size = new Size(width, height);
    density = window.density();
  }

  private void moved(double x, double y) {
    cursor = new Event.Move(x * density, y * density);
    add(cursor);
  }

  private void crossed(boolean inside) {
    add(inside ? cursor : new Event.Leave());
  }

  private void focused(boolean focused) {
    if (!focused) {
      add(new Event.Blur());
    }
  }

  private void clicked(int button, boolean down, int modifiers) {
    boolean doubled = false;
    if (down && button == GLFW.GLFW_MOUSE_BUTTON_LEFT) {
      double now = GLFW.glfwGetTime() - skipped;
      double apart = Math.hypot(cursor.x() - clickPlace.x(), cursor.y() - clickPlace.y());
      doubled =
          now - clickTime < DOUBLE_CLICK_SECONDS && apart <= DOUBLE_CLICK_REACH * window.scale();
      clickTime = doubled ? Double.NEGATIVE_INFINITY : now;
      clickPlace = cursor;
    }
    add(new Event.Button(button, down, modifiers, doubled));
  }

  private void keyed(int code, int action, int modifiers) {
    if (action != GLFW.GLFW_REPEAT && code != GLFW.GLFW_KEY_UNKNOWN) {
      boolean down = action == GLFW.GLFW_PRESS;
      // X11 reports the modifiers as they were before the key.
      int own = Keys.modifierOf(code);
      add(
          new Event.Key(
              code, Keys.letterOf(code), down, down ? modifiers | own : modifiers & ~own));
    }
  }

  private void dropped(int count, long names) {
    List<String> paths = new ArrayList<>();
    for (int i = 0; i < count; i++) {
      paths.add(GLFWDropCallback.getName(names, i));
    }
    add(new Event.Drop(paths));
  }
}
