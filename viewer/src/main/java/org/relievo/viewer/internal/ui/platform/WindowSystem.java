package org.relievo.viewer.internal.ui.platform;

import org.jspecify.annotations.Nullable;
import org.lwjgl.glfw.GLFW;
import org.lwjgl.glfw.GLFWVidMode;
import org.lwjgl.system.Platform;

/** The connection to the window system. On macOS it must be used from the first thread. */
public final class WindowSystem {
  private WindowSystem() {}

  /** Connects to the display. Returns null on success, and otherwise the reason for the failure. */
  public static @Nullable String connect() {
    boolean unix = Platform.get() == Platform.LINUX || Platform.get() == Platform.FREEBSD;
    String x11 = System.getenv().getOrDefault("DISPLAY", "");
    String wayland = System.getenv().getOrDefault("WAYLAND_DISPLAY", "");
    if (unix && x11.isEmpty() && wayland.isEmpty()) {
      return "DISPLAY and WAYLAND_DISPLAY are not set";
    }
    try {
      // Opening a file by a relative path must not depend on a macOS bundle's folder.
      GLFW.glfwInitHint(GLFW.GLFW_COCOA_CHDIR_RESOURCES, GLFW.GLFW_FALSE);
      boolean connected =
          unix
              ? (!wayland.isEmpty() && start(GLFW.GLFW_PLATFORM_WAYLAND))
                  || (!x11.isEmpty() && start(GLFW.GLFW_PLATFORM_X11))
              : start(GLFW.GLFW_ANY_PLATFORM);
      return connected ? null : ("cannot connect to the display " + wayland + x11).strip();
    } catch (LinkageError e) {
      return "the GLFW library did not load";
    }
  }

  private static boolean start(int platform) {
    GLFW.glfwInitHint(GLFW.GLFW_PLATFORM, platform);
    return GLFW.glfwInit();
  }

  /** Describes the connected display in a few words. */
  public static String describe() {
    String system =
        switch (GLFW.glfwGetPlatform()) {
          case GLFW.GLFW_PLATFORM_X11 -> "X11";
          case GLFW.GLFW_PLATFORM_WAYLAND -> "Wayland";
          case GLFW.GLFW_PLATFORM_COCOA -> "macOS";
          default -> "Windows";
        };
    long monitor = GLFW.glfwGetPrimaryMonitor();
    GLFWVidMode mode = monitor == 0 ? null : GLFW.glfwGetVideoMode(monitor);
    if (mode == null) {
      return system + ", with no monitor";
    }
    float[] scale = new float[1];
    GLFW.glfwGetMonitorContentScale(monitor, scale, null);
    return system + ", " + mode.width() + "x" + mode.height() + " at scale " + scale[0];
  }

  public static boolean isMac() {
    return Platform.get() == Platform.MACOSX;
  }
}
