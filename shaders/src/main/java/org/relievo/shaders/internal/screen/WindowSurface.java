package org.relievo.shaders.internal.screen;

import java.nio.ByteBuffer;
import org.lwjgl.opengl.GL11C;
import org.lwjgl.opengl.GL12C;
import org.lwjgl.opengl.GL14C;
import org.lwjgl.opengl.GL15C;
import org.lwjgl.opengl.GL20C;
import org.lwjgl.opengl.GL30C;
import org.lwjgl.opengl.GL32C;
import org.lwjgl.opengl.GL33C;
import org.relievo.shaders.internal.gl.Gpu;
import org.relievo.shaders.internal.gl.Texture;

/**
 * Draws into the window's back buffer, between {@link #begin} and {@link #end}. It never clears all
 * of it, since on software OpenGL each pass over the window costs milliseconds.
 */
public final class WindowSurface {
  /** Two floats of position, two in the atlas, and four bytes of colour. */
  private static final int VERTEX_BYTES = 20;

  private final Gpu gpu;
  private final int readFramebuffer = GL30C.glGenFramebuffers();
  private final BgraTexture copy = new BgraTexture();
  private final int fontAtlas = GL11C.glGenTextures();
  private final int smoothSampler = GL33C.glGenSamplers();
  private final int vertexArray = GL30C.glGenVertexArrays();
  private final int vertices = GL15C.glGenBuffers();
  private int width;
  private int height;

  public WindowSurface(Gpu gpu) {
    this.gpu = gpu;
    GL30C.glBindVertexArray(vertexArray);
    GL15C.glBindBuffer(GL15C.GL_ARRAY_BUFFER, vertices);
    GL15C.glBindBuffer(GL15C.GL_ELEMENT_ARRAY_BUFFER, GL15C.glGenBuffers());
    GL20C.glVertexAttribPointer(0, 2, GL11C.GL_FLOAT, false, VERTEX_BYTES, 0);
    GL20C.glVertexAttribPointer(1, 2, GL11C.GL_FLOAT, false, VERTEX_BYTES, 8);
    GL20C.glVertexAttribPointer(2, 4, GL11C.GL_UNSIGNED_BYTE, true, VERTEX_BYTES, 16);
    for (int attribute = 0; attribute < 3; attribute++) {
      GL20C.glEnableVertexAttribArray(attribute);
    }
    GL30C.glBindVertexArray(0);
    GL33C.glSamplerParameteri(smoothSampler, GL11C.GL_TEXTURE_MIN_FILTER, GL11C.GL_LINEAR);
    GL33C.glSamplerParameteri(smoothSampler, GL11C.GL_TEXTURE_WRAP_S, GL12C.GL_CLAMP_TO_EDGE);
    GL33C.glSamplerParameteri(smoothSampler, GL11C.GL_TEXTURE_WRAP_T, GL12C.GL_CLAMP_TO_EDGE);
  }

  /** Replaces the font atlas: one byte of coverage a texel, in rows of a multiple of four. */
  public void setFontAtlas(ByteBuffer coverage, int columns, int rows) {
    int type = GL11C.GL_UNSIGNED_BYTE;
    GL11C.glBindTexture(GL11C.GL_TEXTURE_2D, fontAtlas);
    GL11C.glTexImage2D(
        GL11C.GL_TEXTURE_2D, 0, GL30C.GL_R8, columns, rows, 0, GL11C.GL_RED, type, coverage);
    // Glyphs are drawn at their own size, on whole pixels.
    GL11C.glTexParameteri(GL11C.GL_TEXTURE_2D, GL11C.GL_TEXTURE_MIN_FILTER, GL11C.GL_NEAREST);
    GL11C.glTexParameteri(GL11C.GL_TEXTURE_2D, GL11C.GL_TEXTURE_MAG_FILTER, GL11C.GL_NEAREST);
  }

  public void begin(int windowWidth, int windowHeight) {
    width = windowWidth;
    height = windowHeight;
    GL30C.glBindFramebuffer(GL30C.GL_FRAMEBUFFER, 0);
    GL11C.glViewport(0, 0, width, height);
    GL11C.glDisable(GL11C.GL_DEPTH_TEST);
    GL11C.glDisable(GL11C.GL_BLEND);
    GL11C.glEnable(GL11C.GL_SCISSOR_TEST);
  }

  /** Fills a rectangle with an opaque colour whose lowest byte is red. */
  public void fill(ScreenRect rect, int color) {
    clip(rect);
    GL11C.glClearColor(
        (color & 255) / 255f, ((color >> 8) & 255) / 255f, ((color >> 16) & 255) / 255f, 1);
    GL11C.glClear(GL11C.GL_COLOR_BUFFER_BIT);
  }

  /** Scales an opaque picture to the rectangle {@code whole}, clipped to {@code part}. */
  public void show(Texture picture, ScreenRect whole, ScreenRect part) {
    GL30C.glBindFramebuffer(GL30C.GL_READ_FRAMEBUFFER, readFramebuffer);
    readFrom(picture.id());
    int texture = gpu.driver().isSoftware() ? copy.copyFrom(picture) : picture.id();
    if (fits(picture, whole)) {
      readFrom(texture);
      blit(whole, part);
    } else {
      gpu.useProgram("screen-picture.vert", "screen-picture.frag").setInt("picture", 0);
      stretch(texture, true, whole, part);
    }
    // An attached texture would outlive its deletion.
    readFrom(0);
    GL30C.glBindFramebuffer(GL30C.GL_READ_FRAMEBUFFER, 0);
  }

  /** Shows opaque pixels that fill a rectangle, top row first, with red in the lowest byte. */
  public void show(int[] pixels, ScreenRect rect) {
    Texture texture = gpu.texture(Texture.TextureFormat.RGBA8, rect.width(), rect.height());
    texture.upload(pixels);
    show(texture, rect, rect);
    gpu.free(texture);
  }

  /** As {@link #show}, over a chequerboard whose squares have that size in pixels. */
  public void showTransparent(Texture picture, ScreenRect whole, ScreenRect part, double square) {
    gpu.useProgram("screen-picture.vert", "screen-checker.frag")
        .setInt("picture", 0)
        .set("squares", whole.width() / square, whole.height() / square);
    stretch(picture.id(), !fits(picture, whole), whole, part);
  }

  private void blit(ScreenRect whole, ScreenRect part) {
    GL11C.glDisable(GL11C.GL_SCISSOR_TEST);
    GL30C.glBlitFramebuffer(
        part.x() - whole.x(),
        part.y() - whole.y(),
        part.right() - whole.x(),
        part.bottom() - whole.y(),
        part.x(),
        height - part.y(),
        part.right(),
        height - part.bottom(),
        GL11C.GL_COLOR_BUFFER_BIT,
        GL11C.GL_NEAREST);
    GL11C.glEnable(GL11C.GL_SCISSOR_TEST);
  }

  private void stretch(int texture, boolean smooth, ScreenRect whole, ScreenRect part) {
    clip(part);
    GL11C.glViewport(whole.x(), height - whole.bottom(), whole.width(), whole.height());
    GL11C.glBindTexture(GL11C.GL_TEXTURE_2D, texture);
    GL33C.glBindSampler(0, smooth ? smoothSampler : 0);
    gpu.draw(GL11C.GL_TRIANGLES, 6);
    GL33C.glBindSampler(0, 0);
    GL11C.glViewport(0, 0, width, height);
  }

  /** Prepares for {@link #drawTriangles}, which come after all else. */
  public void beginTriangles() {
    gpu.useProgram("screen-ui.vert", "screen-ui.frag")
        .set("windowSize", width, height)
        .setInt("atlas", 0);
    GL11C.glBindTexture(GL11C.GL_TEXTURE_2D, fontAtlas);
    GL11C.glEnable(GL11C.GL_BLEND);
    GL14C.glBlendEquation(GL14C.GL_FUNC_ADD);
    GL11C.glBlendFunc(GL11C.GL_ONE, GL11C.GL_ONE_MINUS_SRC_ALPHA);
    GL30C.glBindVertexArray(vertexArray);
    GL15C.glBindBuffer(GL15C.GL_ARRAY_BUFFER, vertices);
  }

  public void setVertices(ByteBuffer data) {
    GL15C.glBufferData(GL15C.GL_ARRAY_BUFFER, data, GL15C.GL_STREAM_DRAW);
  }

  /** Takes 16-bit indices. */
  public void setIndices(ByteBuffer data) {
    GL15C.glBufferData(GL15C.GL_ELEMENT_ARRAY_BUFFER, data, GL15C.GL_STREAM_DRAW);
  }

  public void drawTriangles(ScreenRect clip, int firstIndex, int indices, int firstVertex) {
    clip(clip);
    GL32C.glDrawElementsBaseVertex(
        GL11C.GL_TRIANGLES, indices, GL11C.GL_UNSIGNED_SHORT, 2L * firstIndex, firstVertex);
  }

  /** Restores the state that other passes assume. */
  public void end() {
    GL11C.glDisable(GL11C.GL_SCISSOR_TEST);
    GL30C.glBindVertexArray(0);
  }

  private void clip(ScreenRect rect) {
    GL11C.glScissor(
        rect.x(), height - rect.bottom(), Math.max(0, rect.width()), Math.max(0, rect.height()));
  }

  private static boolean fits(Texture picture, ScreenRect rect) {
    return picture.width() == rect.width() && picture.height() == rect.height();
  }

  private static void readFrom(int texture) {
    GL30C.glFramebufferTexture2D(
        GL30C.GL_READ_FRAMEBUFFER, GL30C.GL_COLOR_ATTACHMENT0, GL11C.GL_TEXTURE_2D, texture, 0);
  }
}
