package org.relievo.shaders.internal.gl;

import java.nio.ByteBuffer;
import org.lwjgl.opengl.GL11C;
import org.lwjgl.opengl.GL15C;
import org.lwjgl.opengl.GL20C;
import org.lwjgl.opengl.GL30C;

/** Vertices that are sent once, and stay on the GPU until they are closed. */
public final class StaticVertexBuffer implements AutoCloseable {
  private final int array = GL30C.glGenVertexArrays();
  private final int buffer = GL15C.glGenBuffers();
  private int count;

  private StaticVertexBuffer() {
    GL30C.glBindVertexArray(array);
    GL15C.glBindBuffer(GL15C.GL_ARRAY_BUFFER, buffer);
  }

  /** Vertices of one attribute, which is four ints. */
  public static StaticVertexBuffer ofInts(int[] vertices) {
    StaticVertexBuffer store = new StaticVertexBuffer();
    GL15C.glBufferData(GL15C.GL_ARRAY_BUFFER, vertices, GL15C.GL_STATIC_DRAW);
    GL20C.glEnableVertexAttribArray(0);
    GL30C.glVertexAttribIPointer(0, 4, GL11C.GL_INT, 0, 0L);
    store.count = vertices.length / 4;
    return store;
  }

  /** What remains of a direct buffer, with attributes of these many floats each. */
  public static StaticVertexBuffer ofFloats(ByteBuffer vertices, int... widths) {
    StaticVertexBuffer store = new StaticVertexBuffer();
    GL15C.glBufferData(GL15C.GL_ARRAY_BUFFER, vertices, GL15C.GL_STATIC_DRAW);
    store.count = vertices.remaining() / StreamingVertexBuffer.declareAttributes(widths);
    return store;
  }

  public void draw(int primitive) {
    GL30C.glBindVertexArray(array);
    GL11C.glDrawArrays(primitive, 0, count);
  }

  @Override
  public void close() {
    GL15C.glDeleteBuffers(buffer);
    GL30C.glDeleteVertexArrays(array);
  }
}
