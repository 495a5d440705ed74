package org.relievo.shaders.internal.gl;

import java.nio.ByteBuffer;
import java.util.Arrays;
import org.lwjgl.opengl.GL11C;
import org.lwjgl.opengl.GL15C;
import org.lwjgl.opengl.GL20C;
import org.lwjgl.opengl.GL30C;

/** A vertex buffer with its attribute layout. Its vertices stay on the GPU until it is closed. */
public final class VertexBuffer implements AutoCloseable {
  private final int array = GL30C.glGenVertexArrays();
  private final int buffer = GL15C.glGenBuffers();
  private final int stride;
  private int count;
  private long bytes;

  /** An empty buffer whose attributes, from location 0 on, have these many floats each. */
  public VertexBuffer(int... attributeSizes) {
    GL30C.glBindVertexArray(array);
    GL15C.glBindBuffer(GL15C.GL_ARRAY_BUFFER, buffer);
    stride = Arrays.stream(attributeSizes).sum() * Float.BYTES;
    long offset = 0;
    for (int location = 0; location < attributeSizes.length; location++) {
      int size = attributeSizes[location];
      GL20C.glEnableVertexAttribArray(location);
      GL20C.glVertexAttribPointer(location, size, GL11C.GL_FLOAT, false, stride, offset);
      offset += (long) size * Float.BYTES;
    }
  }

  /** Uploads interleaved vertices whose attributes, from location 0 on, are one int each. */
  public static VertexBuffer ofInts(int[] vertices, int attributes) {
    VertexBuffer result = new VertexBuffer();
    GL15C.glBufferData(GL15C.GL_ARRAY_BUFFER, vertices, GL15C.GL_STATIC_DRAW);
    for (int location = 0; location < attributes; location++) {
      GL20C.glEnableVertexAttribArray(location);
      GL30C.glVertexAttribIPointer(
          location, 1, GL11C.GL_INT, attributes * Integer.BYTES, (long) location * Integer.BYTES);
    }
    result.count = vertices.length / attributes;
    result.resized((long) vertices.length * Integer.BYTES);
    return result;
  }

  /** Uploads what remains of a direct buffer, with attributes of these many floats each. */
  public static VertexBuffer ofFloats(ByteBuffer vertices, int... attributeSizes) {
    VertexBuffer result = new VertexBuffer(attributeSizes);
    result.upload(vertices, GL15C.GL_STATIC_DRAW);
    return result;
  }

  private void upload(ByteBuffer vertices, int usage) {
    GL15C.glBindBuffer(GL15C.GL_ARRAY_BUFFER, buffer);
    GL15C.glBufferData(GL15C.GL_ARRAY_BUFFER, vertices, usage);
    count = vertices.remaining() / stride;
    resized(vertices.remaining());
  }

  private void resized(long size) {
    GpuUsage.countAllocation(size - bytes);
    bytes = size;
  }

  /** The number of vertices. */
  public int count() {
    return count;
  }

  /** Replaces the vertices with what remains of a direct buffer, and draws them once. */
  public void draw(int primitive, ByteBuffer vertices) {
    upload(vertices, GL15C.GL_STREAM_DRAW);
    draw(primitive);
  }

  public void draw(int primitive) {
    GL30C.glBindVertexArray(array);
    GL11C.glDrawArrays(primitive, 0, count);
  }

  @Override
  public void close() {
    resized(0);
    GL15C.glDeleteBuffers(buffer);
    GL30C.glDeleteVertexArrays(array);
  }
}
