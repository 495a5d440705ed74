package org.relievo.shaders.internal.screen;

import java.nio.ByteBuffer;
import org.lwjgl.opengl.GL11C;
import org.lwjgl.opengl.GL12C;
import org.relievo.shaders.internal.gl.Texture;

/**
 * A picture in the window's own byte order. From such a texture llvmpipe copies to the window in a
 * thirtieth of the time, and stretches in less than half; making it costs a millisecond at 1080p.
 */
final class BgraTexture {
  private final int id = GL11C.glGenTextures();
  private ByteBuffer texels = ByteBuffer.allocateDirect(0);
  private int width;
  private int height;

  /**
   * Copies a picture, which must be the framebuffer that is being read. Returns the copy's name.
   */
  int copyFrom(Texture picture) {
    int type = GL11C.GL_UNSIGNED_BYTE;
    GL11C.glBindTexture(GL11C.GL_TEXTURE_2D, id);
    if (picture.width() != width || picture.height() != height) {
      width = picture.width();
      height = picture.height();
      GL11C.glTexParameteri(GL11C.GL_TEXTURE_2D, GL11C.GL_TEXTURE_MIN_FILTER, GL11C.GL_NEAREST);
      // Only with no size in its format does Mesa store a texture in the order that it is given.
      GL11C.glTexImage2D(
          GL11C.GL_TEXTURE_2D, 0, GL11C.GL_RGBA, width, height, 0, GL12C.GL_BGRA, type, 0L);
    }
    if (texels.capacity() < 4 * width * height) {
      texels = ByteBuffer.allocateDirect(5 * width * height);
    }
    GL11C.glReadPixels(0, 0, width, height, GL12C.GL_BGRA, type, texels);
    GL11C.glTexSubImage2D(GL11C.GL_TEXTURE_2D, 0, 0, 0, width, height, GL12C.GL_BGRA, type, texels);
    return id;
  }
}
