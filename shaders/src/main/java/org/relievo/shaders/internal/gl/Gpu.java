package org.relievo.shaders.internal.gl;

import java.nio.ByteBuffer;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.lwjgl.opengl.GL11C;
import org.lwjgl.opengl.GL14C;
import org.lwjgl.opengl.GL20C;
import org.lwjgl.opengl.GL30C;
import org.lwjgl.opengl.GL32C;
import org.lwjgl.system.MemoryUtil;
import org.relievo.shaders.internal.gl.Texture.TextureFormat;

/**
 * The shader programs, textures and draw state of one OpenGL context. A pass binds a program, sets
 * its uniforms, and draws into textures; it sets the state it needs through {@link #setTarget}.
 */
public final class Gpu implements AutoCloseable {
  private static final int MAX_OUTPUTS = 4;

  /** Reading in strips avoids a second copy of the whole picture. */
  private static final int STRIP_ROWS = 128;

  private final GlContext context;
  private final GlDriver driver;
  private final Map<String, ShaderProgram> programs = new HashMap<>();
  private final TexturePool textures = new TexturePool();
  private final int framebuffer = GL30C.glGenFramebuffers();
  private final int emptyVertexArray = GL30C.glGenVertexArrays();

  /** How a fragment combines with what is already there. */
  public enum BlendMode {
    REPLACE,
    ADD,
    MIN,
    /** Premultiplied alpha. */
    OVER
  }

  /** Takes over a context that is current on this thread. */
  public Gpu(GlContext context) {
    this(context, GlDriver.current());
  }

  /** The same, within the limits of another driver, which must be no greater. */
  public Gpu(GlContext context, GlDriver driver) {
    this.driver = driver;
    this.context = context;
    GL11C.glEnable(GL32C.GL_PROGRAM_POINT_SIZE);
    GL11C.glDisable(GL11C.GL_DITHER);
  }

  public GlContext context() {
    return context;
  }

  public GlDriver driver() {
    return driver;
  }

  /** Binds a full-screen program with this fragment shader, compiling it the first time. */
  public ShaderProgram useProgram(String fragment) {
    return useProgram("fullscreen.vert", fragment);
  }

  public ShaderProgram useProgram(String vertex, String fragment) {
    String key = vertex + " " + fragment;
    ShaderProgram program = programs.get(key);
    if (program == null) {
      program = new ShaderProgram(vertex, fragment);
      programs.put(key, program);
    }
    GL20C.glUseProgram(program.id());
    return program;
  }

  /** A texture of undefined contents, which lasts until it is freed or the frame ends. */
  public Texture texture(TextureFormat format, int width, int height) {
    return textures.acquire(format, width, height);
  }

  /** Lets a texture outlast the frame, until it is freed. */
  public Texture retain(Texture texture) {
    textures.retain(texture);
    return texture;
  }

  public void free(Texture... unused) {
    for (Texture texture : unused) {
      textures.free(texture);
    }
  }

  /** Deletes a texture without pooling it, as is needed once it has mipmaps. */
  public void delete(Texture texture) {
    textures.retain(texture);
    texture.delete();
  }

  /** Turns on pooling of freed textures, which costs memory and suits interactive drawing. */
  public void recycleTextures() {
    textures.enableRecycling();
  }

  /** Gives the pooled textures' memory back to the driver. */
  public void deleteIdleTextures() {
    textures.deleteIdle();
  }

  /**
   * Submits the commands so far as one batch. Windows resets a GPU that spends two seconds on a
   * batch, so long drawing is split with this.
   */
  public void flush() {
    GL11C.glFlush();
  }

  /** Waits until all commands so far have finished. */
  public void finish() {
    GL11C.glFinish();
  }

  /** Frees every texture that is not retained, and throws on any error since the last frame. */
  public void endFrame() {
    int error = GL11C.glGetError();
    textures.endFrame();
    checkNotReset();
    if (error == GL11C.GL_OUT_OF_MEMORY) {
      throw outOfMemory();
    }
    if (error != GL11C.GL_NO_ERROR) {
      throw new GlException("OpenGL failed with error " + error + "; update the graphics driver");
    }
  }

  private void checkNotReset() {
    if (context.wasReset()) {
      throw new GlException("the graphics driver has reset the GPU; start Relievo again");
    }
  }

  /** Directs drawing into these textures, keeping the nearest fragment if there is a z-buffer. */
  public void setTarget(BlendMode blend, @Nullable Texture zBuffer, Texture... outputs) {
    GL30C.glBindFramebuffer(GL30C.GL_FRAMEBUFFER, framebuffer);
    int[] attachments = new int[outputs.length];
    for (int i = 0; i < MAX_OUTPUTS; i++) {
      attach(GL30C.GL_COLOR_ATTACHMENT0 + i, i < outputs.length ? outputs[i] : null);
      if (i < outputs.length) {
        attachments[i] = GL30C.GL_COLOR_ATTACHMENT0 + i;
      }
    }
    attach(GL30C.GL_DEPTH_ATTACHMENT, zBuffer);
    GL20C.glDrawBuffers(attachments);
    if (GL30C.glCheckFramebufferStatus(GL30C.GL_FRAMEBUFFER) != GL30C.GL_FRAMEBUFFER_COMPLETE) {
      checkNotReset();
      throw outOfMemory();
    }
    GL11C.glViewport(0, 0, outputs[0].width(), outputs[0].height());
    enable(GL11C.GL_DEPTH_TEST, zBuffer != null);
    enable(GL11C.GL_BLEND, blend != BlendMode.REPLACE);
    GL14C.glBlendEquation(blend == BlendMode.MIN ? GL14C.GL_MIN : GL14C.GL_FUNC_ADD);
    GL11C.glBlendFunc(
        GL11C.GL_ONE, blend == BlendMode.OVER ? GL11C.GL_ONE_MINUS_SRC_ALPHA : GL11C.GL_ONE);
  }

  /** Sets every channel of one of the target's outputs. */
  public void clear(int output, float value) {
    GL30C.glClearBufferfv(GL11C.GL_COLOR, output, new float[] {value, value, value, value});
  }

  public void clearZBuffer() {
    GL30C.glClearBufferfv(GL11C.GL_DEPTH, 0, new float[] {1});
  }

  /** Runs the bound program for every pixel of the outputs. */
  public void drawFullscreen(Texture... outputs) {
    setTarget(BlendMode.REPLACE, null, outputs);
    draw(GL11C.GL_TRIANGLES, 3);
  }

  /** Runs the bound program for some rows of the outputs. */
  public void drawRows(int first, int count, Texture... outputs) {
    setTarget(BlendMode.REPLACE, null, outputs);
    GL11C.glViewport(0, first, outputs[0].width(), count);
    draw(GL11C.GL_TRIANGLES, 3);
  }

  /** Runs the bound program for every pixel of a new texture, and returns that. */
  public Texture render(TextureFormat format, int width, int height) {
    Texture output = texture(format, width, height);
    drawFullscreen(output);
    return output;
  }

  /** Draws vertices without attributes; the shader uses {@code gl_VertexID}. */
  public void draw(int primitive, int count) {
    draw(primitive, 0, count);
  }

  public void draw(int primitive, int first, int count) {
    GL30C.glBindVertexArray(emptyVertexArray);
    GL11C.glDrawArrays(primitive, first, count);
  }

  /** Reads a rectangle of an 8-bit texture, four bytes a pixel. */
  public byte[] read(Texture texture, int x, int y, int width, int height) {
    setTarget(BlendMode.REPLACE, null, texture);
    byte[] rgba = new byte[4 * width * height];
    ByteBuffer strip = MemoryUtil.memAlloc(4 * width * STRIP_ROWS);
    try {
      for (int row = 0; row < height; row += STRIP_ROWS) {
        int rows = Math.min(STRIP_ROWS, height - row);
        GL11C.glReadPixels(x, y + row, width, rows, GL11C.GL_RGBA, GL11C.GL_UNSIGNED_BYTE, strip);
        strip.get(0, rgba, 4 * width * row, 4 * width * rows);
      }
    } finally {
      MemoryUtil.memFree(strip);
    }
    return rgba;
  }

  /** Reads the first channel of a rectangle of a float texture. */
  public float[] readFloats(Texture texture, int x, int y, int width, int height) {
    setTarget(BlendMode.REPLACE, null, texture);
    float[] values = new float[width * height];
    GL11C.glReadPixels(x, y, width, height, GL11C.GL_RED, GL11C.GL_FLOAT, values);
    return values;
  }

  private static void attach(int attachment, @Nullable Texture texture) {
    int id = texture == null ? 0 : texture.id();
    GL30C.glFramebufferTexture2D(GL30C.GL_FRAMEBUFFER, attachment, GL11C.GL_TEXTURE_2D, id, 0);
  }

  private static void enable(int feature, boolean on) {
    if (on) {
      GL11C.glEnable(feature);
    } else {
      GL11C.glDisable(feature);
    }
  }

  private static GlException outOfMemory() {
    return new GlException("OpenGL ran out of memory; choose a smaller --size or --scale");
  }

  /** Closes the context, and with it everything made in it. */
  @Override
  public void close() {
    context.close();
  }
}
