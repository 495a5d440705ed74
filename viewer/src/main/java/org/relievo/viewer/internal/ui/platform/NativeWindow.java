package org.relievo.viewer.internal.ui.platform;

import java.nio.ByteBuffer;
import java.util.HashMap;
import java.util.Map;
import org.lwjgl.glfw.GLFW;
import org.lwjgl.system.MemoryUtil;
import org.relievo.io.RelievoException;
import org.relievo.shaders.internal.gl.GlContext;
import org.relievo.shaders.internal.screen.WindowContext;
import org.relievo.viewer.internal.options.PictureSize;

/**
 * The GLFW window, and a hidden one whose OpenGL context is for background rendering. Sizes here
 * are in device pixels; GLFW's own units are coarser on macOS and Wayland.
 */
public final class NativeWindow implements AutoCloseable {
  private static final String NAME = "Relievo";

  private final long handle = create();
  private final long hidden = create();
  private final Map<Integer, Long> cursors = new HashMap<>();
  private String title = NAME;
  private int cursor = GLFW.GLFW_ARROW_CURSOR;

  private static long create() {
    GLFW.glfwDefaultWindowHints();
    GLFW.glfwWindowHint(GLFW.GLFW_VISIBLE, GLFW.GLFW_FALSE);
    GLFW.glfwWindowHint(GLFW.GLFW_CONTEXT_VERSION_MAJOR, 4);
    GLFW.glfwWindowHint(GLFW.GLFW_CONTEXT_VERSION_MINOR, 1);
    GLFW.glfwWindowHint(GLFW.GLFW_OPENGL_PROFILE, GLFW.GLFW_OPENGL_CORE_PROFILE);
    GLFW.glfwWindowHint(GLFW.GLFW_OPENGL_FORWARD_COMPAT, GLFW.GLFW_TRUE);
    GLFW.glfwWindowHint(GLFW.GLFW_DEPTH_BITS, 0);
    GLFW.glfwWindowHint(GLFW.GLFW_STENCIL_BITS, 0);
    GLFW.glfwWindowHintString(GLFW.GLFW_X11_CLASS_NAME, NAME);
    GLFW.glfwWindowHintString(GLFW.GLFW_X11_INSTANCE_NAME, "relievo");
    GLFW.glfwWindowHintString(GLFW.GLFW_WAYLAND_APP_ID, "relievo");
    // Such a context reports a reset of the GPU. Any other would go on drawing nothing, or crash.
    GLFW.glfwWindowHint(GLFW.GLFW_CONTEXT_ROBUSTNESS, GLFW.GLFW_LOSE_CONTEXT_ON_RESET);
    long window = GLFW.glfwCreateWindow(64, 64, NAME, 0, 0);
    if (window == 0) {
      GLFW.glfwWindowHint(GLFW.GLFW_CONTEXT_ROBUSTNESS, GLFW.GLFW_NO_ROBUSTNESS);
      window = GLFW.glfwCreateWindow(64, 64, NAME, 0, 0);
    }
    if (window == 0) {
      throw new RelievoException(
          "the display offers no OpenGL 4.1; install or update the graphics driver (on Debian or"
              + " Ubuntu: sudo apt-get install libgl1 libglx-mesa0), or use relievo render");
    }
    return window;
  }

  public long handle() {
    return handle;
  }

  /** Makes the window's context current on this thread. */
  public GlContext makeCurrent(boolean vsync) {
    GlContext context = WindowContext.makeCurrent(handle);
    GLFW.glfwSwapInterval(vsync ? 1 : 0);
    return context;
  }

  /** Makes the hidden window's context current on this thread. */
  public GlContext makeBackgroundCurrent() {
    return WindowContext.makeCurrent(hidden);
  }

  /** The part of the main monitor that windows may use. */
  public PictureSize workAreaSize() {
    int[] area = workArea();
    return new PictureSize((int) (area[2] * density()), (int) (area[3] * density()));
  }

  private static int[] workArea() {
    int[][] area = new int[4][1];
    long monitor = GLFW.glfwGetPrimaryMonitor();
    if (monitor != 0) {
      GLFW.glfwGetMonitorWorkarea(monitor, area[0], area[1], area[2], area[3]);
    }
    return area[2][0] == 0
        ? new int[] {0, 0, 1600, 1000}
        : new int[] {area[0][0], area[1][0], area[2][0], area[3][0]};
  }

  /** Shows the window in the middle of the main monitor. */
  public void show(PictureSize size, PictureSize minSize) {
    double density = density();
    int width = (int) Math.round(size.width() / density);
    int height = (int) Math.round(size.height() / density);
    GLFW.glfwSetWindowSize(handle, width, height);
    GLFW.glfwSetWindowSizeLimits(
        handle,
        Math.min(width, (int) (minSize.width() / density)),
        Math.min(height, (int) (minSize.height() / density)),
        GLFW.GLFW_DONT_CARE,
        GLFW.GLFW_DONT_CARE);
    int[] area = workArea();
    if (GLFW.glfwGetPlatform() != GLFW.GLFW_PLATFORM_WAYLAND) {
      GLFW.glfwSetWindowPos(
          handle,
          area[0] + Math.max(0, area[2] - width) / 2,
          area[1] + Math.max(0, area[3] - height) / 2);
    }
    WindowIcon.install(handle);
    GLFW.glfwShowWindow(handle);
  }

  public PictureSize size() {
    int[] width = new int[1];
    int[] height = new int[1];
    GLFW.glfwGetFramebufferSize(handle, width, height);
    return new PictureSize(width[0], height[0]);
  }

  /** Device pixels for each of GLFW's units. */
  double density() {
    int[] width = new int[1];
    GLFW.glfwGetWindowSize(handle, width, null);
    return width[0] == 0 ? 1 : size().width() / (double) width[0];
  }

  /** The system's scale for this window, to a hundredth. */
  public double scale() {
    float[] scale = new float[1];
    GLFW.glfwGetWindowContentScale(handle, scale, null);
    return Math.max(0.5, Math.min(4, Math.round(100 * scale[0]) / 100.0));
  }

  public void setTitle(String newTitle) {
    if (!newTitle.equals(title)) {
      title = newTitle;
      GLFW.glfwSetWindowTitle(handle, title);
    }
  }

  /** Sets the cursor to one of GLFW's standard shapes. */
  void setCursor(int shape) {
    if (shape != cursor) {
      cursor = shape;
      GLFW.glfwSetCursor(handle, cursors.computeIfAbsent(shape, GLFW::glfwCreateStandardCursor));
    }
  }

  public void setClipboard(String text) {
    // The String overload encodes on a stack, which the names of many tiles would overflow.
    ByteBuffer encoded = MemoryUtil.memUTF8(text);
    GLFW.glfwSetClipboardString(handle, encoded);
    MemoryUtil.memFree(encoded);
  }

  String clipboard() {
    String text = GLFW.glfwGetClipboardString(handle);
    return text == null ? "" : text;
  }

  public void swap() {
    GLFW.glfwSwapBuffers(handle);
  }

  /** Restores the window if it is minimised, so that a dialog can be seen. */
  public void restore() {
    if (GLFW.glfwGetWindowAttrib(handle, GLFW.GLFW_ICONIFIED) == GLFW.GLFW_TRUE) {
      GLFW.glfwRestoreWindow(handle);
    }
  }

  public void hide() {
    GLFW.glfwHideWindow(handle);
  }

  /** Both contexts must have been released. */
  @Override
  public void close() {
    GLFW.glfwDestroyWindow(hidden);
    GLFW.glfwDestroyWindow(handle);
  }
}
