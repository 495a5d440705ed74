package org.relievo.shaders.internal.gl;

import java.util.List;
import java.util.Locale;
import org.lwjgl.opengl.GL11C;

/**
 * The OpenGL implementation behind the current context.
 *
 * @param maxTextureSize the most pixels that a picture may have in either direction
 */
public record GlDriver(String renderer, String version, int maxTextureSize) {
  private static final List<String> SOFTWARE_NAMES =
      List.of("llvmpipe", "softpipe", "swiftshader", "software", "basic render");

  static GlDriver current() {
    return new GlDriver(
        String.valueOf(GL11C.glGetString(GL11C.GL_RENDERER)),
        String.valueOf(GL11C.glGetString(GL11C.GL_VERSION)),
        GL11C.glGetInteger(GL11C.GL_MAX_TEXTURE_SIZE));
  }

  public boolean isSoftware() {
    return SOFTWARE_NAMES.stream().anyMatch(renderer.toLowerCase(Locale.ROOT)::contains);
  }
}
