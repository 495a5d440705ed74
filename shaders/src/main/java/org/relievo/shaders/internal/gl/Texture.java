package org.relievo.shaders.internal.gl;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import org.lwjgl.opengl.GL11C;
import org.lwjgl.opengl.GL12C;
import org.lwjgl.opengl.GL21C;
import org.lwjgl.opengl.GL30C;

/** A 2D texture. Row 0 is the top of the picture, in every pass. */
public record Texture(int id, TextureFormat format, int width, int height) {
  /** How texels are stored, and how they are laid out in a buffer on the way in. */
  public enum TextureFormat {
    RGBA8(4, GL11C.GL_RGBA8, GL11C.GL_RGBA, GL11C.GL_UNSIGNED_BYTE),
    /** Decoded to linear when sampled; written as given, so shaders encode for themselves. */
    SRGB8(4, GL21C.GL_SRGB8_ALPHA8, GL11C.GL_RGBA, GL11C.GL_UNSIGNED_BYTE),
    RGBA16F(8, GL30C.GL_RGBA16F, GL11C.GL_RGBA, GL11C.GL_FLOAT),
    RGBA32F(16, GL30C.GL_RGBA32F, GL11C.GL_RGBA, GL11C.GL_FLOAT),
    RG32F(8, GL30C.GL_RG32F, GL30C.GL_RG, GL11C.GL_FLOAT),
    R32F(4, GL30C.GL_R32F, GL11C.GL_RED, GL11C.GL_FLOAT),
    DEPTH(4, GL30C.GL_DEPTH_COMPONENT32F, GL11C.GL_DEPTH_COMPONENT, GL11C.GL_FLOAT);

    private final int bytes;
    private final int internalFormat;
    private final int pixelFormat;
    private final int type;

    TextureFormat(int bytes, int internalFormat, int pixelFormat, int type) {
      this.bytes = bytes;
      this.internalFormat = internalFormat;
      this.pixelFormat = pixelFormat;
      this.type = type;
    }
  }

  static Texture create(TextureFormat format, int width, int height) {
    Texture texture = new Texture(GL11C.glGenTextures(), format, width, height);
    texture.bind();
    int stored = format.internalFormat;
    GL11C.glTexImage2D(
        GL11C.GL_TEXTURE_2D, 0, stored, width, height, 0, format.pixelFormat, format.type, 0L);
    parameter(GL11C.GL_TEXTURE_MIN_FILTER, GL11C.GL_NEAREST);
    parameter(GL11C.GL_TEXTURE_MAG_FILTER, GL11C.GL_NEAREST);
    parameter(GL11C.GL_TEXTURE_WRAP_S, GL12C.GL_CLAMP_TO_EDGE);
    parameter(GL11C.GL_TEXTURE_WRAP_T, GL12C.GL_CLAMP_TO_EDGE);
    GpuUsage.countAllocation(texture.bytes());
    return texture;
  }

  private long bytes() {
    return (long) format.bytes * width * height;
  }

  void delete() {
    GL11C.glDeleteTextures(id);
    GpuUsage.countAllocation(-bytes());
  }

  /** Fills the texture from a direct buffer. */
  public void upload(ByteBuffer texels) {
    GpuUsage.countTextureUpload(bytes());
    bind();
    GL11C.glTexSubImage2D(
        GL11C.GL_TEXTURE_2D, 0, 0, 0, width, height, format.pixelFormat, format.type, texels);
  }

  /** Fills the texture with floats, or with 8-bit texels whose lowest byte is red. */
  public void upload(int[] texels) {
    GpuUsage.countTextureUpload(bytes());
    bind();
    int type =
        format.type == GL11C.GL_UNSIGNED_BYTE ? GL12C.GL_UNSIGNED_INT_8_8_8_8_REV : format.type;
    GL11C.glTexSubImage2D(
        GL11C.GL_TEXTURE_2D, 0, 0, 0, width, height, format.pixelFormat, type, texels);
  }

  /** Fills an 8-bit texture from four bytes a texel, red first. */
  public void upload(byte[] rgba) {
    int[] texels = new int[rgba.length / 4];
    ByteBuffer.wrap(rgba).order(ByteOrder.LITTLE_ENDIAN).asIntBuffer().get(texels);
    upload(texels);
  }

  public void upload(float[] texels) {
    GpuUsage.countTextureUpload(bytes());
    bind();
    GL11C.glTexSubImage2D(
        GL11C.GL_TEXTURE_2D, 0, 0, 0, width, height, format.pixelFormat, GL11C.GL_FLOAT, texels);
  }

  /** Four floats for each texel, as stored. */
  public float[] download() {
    float[] texels = new float[4 * width * height];
    bind();
    GL11C.glGetTexImage(GL11C.GL_TEXTURE_2D, 0, GL11C.GL_RGBA, GL11C.GL_FLOAT, texels);
    return texels;
  }

  /** Sets up an uploaded image for texturing a mesh. */
  public void enableMipmapsAndRepeat() {
    bind();
    GL30C.glGenerateMipmap(GL11C.GL_TEXTURE_2D);
    parameter(GL11C.GL_TEXTURE_MIN_FILTER, GL11C.GL_LINEAR_MIPMAP_LINEAR);
    parameter(GL11C.GL_TEXTURE_MAG_FILTER, GL11C.GL_LINEAR);
    parameter(GL11C.GL_TEXTURE_WRAP_S, GL11C.GL_REPEAT);
    parameter(GL11C.GL_TEXTURE_WRAP_T, GL11C.GL_REPEAT);
  }

  void bind() {
    GL11C.glBindTexture(GL11C.GL_TEXTURE_2D, id);
  }

  private static void parameter(int name, int value) {
    GL11C.glTexParameteri(GL11C.GL_TEXTURE_2D, name, value);
  }
}
