package org.relievo.shaders.internal.gl;

import java.nio.ByteBuffer;
import org.lwjgl.opengl.GL11C;
import org.lwjgl.opengl.GL15C;
import org.lwjgl.opengl.GL20C;
import org.lwjgl.opengl.GL30C;

/** Draws vertices that are sent once and not kept. Each is a run of floats. */
public final class StreamingVertexBuffer implements AutoCloseable {
  private final int array = GL30C.glGenVertexArrays();
  private final int buffer = GL15C.glGenBuffers();
  private final int stride;

  /** A stream whose attributes, from location 0, have these many floats each. */
  public StreamingVertexBuffer(int... widths) {
    GL30C.glBindVertexArray(array);
    GL15C.glBindBuffer(GL15C.GL_ARRAY_BUFFER, buffer);
    stride = declareAttributes(widths);
  }

  /** Declares the attributes of the bound array and buffer, and returns the bytes of a vertex. */
  static int declareAttributes(int... widths) {
    int stride = 0;
    for (int width : widths) {
      stride += width * Float.BYTES;
    }
    long offset = 0;
    for (int location = 0; location < widths.length; location++) {
      GL20C.glEnableVertexAttribArray(location);
      GL20C.glVertexAttribPointer(
          location, widths[location], GL11C.GL_FLOAT, false, stride, offset);
      offset += (long) widths[location] * Float.BYTES;
    }
    return stride;
  }

  /** Draws what remains of a direct buffer. */
  public void draw(int primitive, ByteBuffer vertices) {
    GL30C.glBindVertexArray(array);
    GL15C.glBindBuffer(GL15C.GL_ARRAY_BUFFER, buffer);
    GL15C.glBufferData(GL15C.GL_ARRAY_BUFFER, vertices, GL15C.GL_STREAM_DRAW);
    GL11C.glDrawArrays(primitive, 0, vertices.remaining() / stride);
  }

  @Override
  public void close() {
    GL15C.glDeleteBuffers(buffer);
    GL30C.glDeleteVertexArrays(array);
  }
}
