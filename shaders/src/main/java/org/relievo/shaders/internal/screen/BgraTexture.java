package org.relievo.shaders.internal.screen;

import java.nio.ByteBuffer;
import org.lwjgl.opengl.GL11C;
import org.lwjgl.opengl.GL12C;
import org.relievo.shaders.internal.gl.Texture;

/**
 * A copy of a picture in the window's own byte order. From it, llvmpipe blits to the window in a
 * thirtieth of the time, and scales in less than half; making it costs a millisecond at 1080p.
 */
final class BgraTexture {
  private final int id = GL11C.glGenTextures();
  private ByteBuffer texels = ByteBuffer.allocateDirect(0);
  private int width;
  private int height;

  /** Copies a picture that is attached to the read framebuffer, and returns the copy's id. */
  int copyFrom(Texture picture) {
    int type = GL11C.GL_UNSIGNED_BYTE;
    GL11C.glBindTexture(GL11C.GL_TEXTURE_2D, id);
    if (picture.width() != width || picture.height() != height) {
      width = picture.width();
      height = picture.height();
      GL11C.glTexParameteri(GL11C.GL_TEXTURE_2D, GL11C.GL_TEXTURE_MIN_FILTER, GL11C.GL_NEAREST);
      // Mesa keeps the given byte order only if the internal format is unsized.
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
