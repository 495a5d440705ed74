package org.relievo.shaders.internal.gl;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import org.lwjgl.opengl.GL;
import org.lwjgl.system.Configuration;
import org.lwjgl.system.Platform;

/** An OpenGL 4.1 core context, current on the thread that opened it. */
public interface GlContext extends AutoCloseable {
  /** How the context was made, such as "EGL". */
  String api();

  /** Whether the driver has reset the GPU, after which this context draws nothing. */
  default boolean wasReset() {
    return false;
  }

  @Override
  void close();

  /**
   * Opens a context that shows nothing: through EGL, which needs no display, or else through a
   * hidden window.
   *
   * @throws GlException if the machine offers neither
   */
  static GlContext offscreen() {
    Configuration.OPENGL_EXPLICIT_INIT.set(true);
    List<Supplier<GlContext>> openers = new ArrayList<>();
    if (Platform.get() == Platform.LINUX || Platform.get() == Platform.FREEBSD) {
      openers.add(EglContext::open);
    }
    openers.add(HiddenWindowContext::open);
    List<String> reasons = new ArrayList<>();
    Throwable first = null;
    for (Supplier<GlContext> opener : openers) {
      try {
        GlContext context = opener.get();
        GL.createCapabilities();
        return context;
      } catch (GlException | LinkageError | IllegalStateException e) {
        reasons.add(e instanceof GlException ? e.getMessage() : "a library did not load");
        first = first == null ? e : first;
      }
    }
    throw new GlException(
        "OpenGL 4.1 is not available (" + String.join("; ", reasons) + "); " + remedy(), first);
  }

  private static String remedy() {
    return Platform.get() == Platform.LINUX
        ? "install Mesa, on Debian or Ubuntu with: sudo apt-get install libegl1 libgl1-mesa-dri"
        : "install or update the graphics driver";
  }
}
