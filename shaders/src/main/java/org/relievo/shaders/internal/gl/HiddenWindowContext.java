package org.relievo.shaders.internal.gl;

import org.lwjgl.glfw.GLFW;
import org.lwjgl.opengl.GL;
import org.lwjgl.system.Platform;

/** The context of a window that is never shown. On macOS it must be opened on the first thread. */
record HiddenWindowContext(long window) implements GlContext {
  static HiddenWindowContext open() {
    if (Platform.get() == Platform.LINUX && System.getenv("WAYLAND_DISPLAY") == null) {
      // Trying Wayland where there is none makes its library print to stderr.
      GLFW.glfwInitHint(GLFW.GLFW_PLATFORM, GLFW.GLFW_PLATFORM_X11);
    }
    GLFW.glfwInitHint(GLFW.GLFW_COCOA_MENUBAR, GLFW.GLFW_FALSE);
    if (!GLFW.glfwInit()) {
      throw new GlException("no display");
    }
    GLFW.glfwWindowHint(GLFW.GLFW_VISIBLE, GLFW.GLFW_FALSE);
    GLFW.glfwWindowHint(GLFW.GLFW_CONTEXT_VERSION_MAJOR, 4);
    GLFW.glfwWindowHint(GLFW.GLFW_CONTEXT_VERSION_MINOR, 1);
    GLFW.glfwWindowHint(GLFW.GLFW_OPENGL_PROFILE, GLFW.GLFW_OPENGL_CORE_PROFILE);
    GLFW.glfwWindowHint(GLFW.GLFW_OPENGL_FORWARD_COMPAT, GLFW.GLFW_TRUE);
    long window = GLFW.glfwCreateWindow(16, 16, "Relievo", 0, 0);
    if (window == 0) {
      throw new GlException("the display's driver is too old");
    }
    GLFW.glfwMakeContextCurrent(window);
    if (GL.getFunctionProvider() == null) {
      GL.create();
    }
    return new HiddenWindowContext(window);
  }

  @Override
  public String api() {
    return "a hidden window";
  }

  @Override
  public void close() {
    GL.setCapabilities(null);
    GLFW.glfwDestroyWindow(window);
  }
}
