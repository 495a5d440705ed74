package org.relievo.shaders.internal.screen;

import org.lwjgl.glfw.GLFW;
import org.lwjgl.opengl.ARBRobustness;
import org.lwjgl.opengl.GL;
import org.lwjgl.opengl.GL11C;
import org.lwjgl.system.Configuration;
import org.relievo.shaders.internal.gl.GlContext;

/** The OpenGL context of a GLFW window. Closing releases it, but does not destroy the window. */
public final class WindowContext implements GlContext {
  private boolean reset;

  private WindowContext() {}

  /** Makes a window's context current on this thread. */
  public static synchronized GlContext makeCurrent(long window) {
    Configuration.OPENGL_EXPLICIT_INIT.set(true);
    GLFW.glfwMakeContextCurrent(window);
    if (GL.getFunctionProvider() == null) {
      // Only GLFW knows whether it went through GLX or EGL.
      GL.create(name -> GLFW.glfwGetProcAddress(name));
    }
    GL.createCapabilities();
    return new WindowContext();
  }

  @Override
  public String api() {
    return "a window";
  }

  @Override
  public boolean wasReset() {
    // The driver reports a reset only until it has recovered.
    reset =
        reset
            || (GL.getCapabilities().GL_ARB_robustness
                && ARBRobustness.glGetGraphicsResetStatusARB() != GL11C.GL_NO_ERROR);
    return reset;
  }

  @Override
  public void close() {
    GL.setCapabilities(null);
    GLFW.glfwMakeContextCurrent(0);
  }
}
