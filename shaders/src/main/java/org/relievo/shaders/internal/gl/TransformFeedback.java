package org.relievo.shaders.internal.gl;

import java.util.ArrayList;
import java.util.List;
import org.lwjgl.opengl.GL11C;
import org.lwjgl.opengl.GL13C;
import org.lwjgl.opengl.GL15C;
import org.lwjgl.opengl.GL20C;
import org.lwjgl.opengl.GL30C;
import org.lwjgl.opengl.GL31C;

/**
 * Runs a vertex shader once for each entry of an array, by transform feedback. The shader writes
 * {@code o_value}, and fetches its inputs by integer from buffer textures, which are not bound by a
 * texture's width.
 */
public final class TransformFeedback implements AutoCloseable {
  /** Above the units that {@link ShaderProgram} gives to 2D textures. */
  private static final int FIRST_UNIT = 8;

  private final Gpu gpu;
  private final ShaderProgram program;
  private final Texture unusedTarget;
  private final List<BufferTexture> arrays = new ArrayList<>();
  private final List<String> samplers = new ArrayList<>();

  /** An array of floats or ints on the GPU. */
  public record BufferTexture(int buffer, int texture, int length) {}

  public TransformFeedback(Gpu gpu, String vertexShader) {
    this.gpu = gpu;
    unusedTarget = gpu.texture(Texture.TextureFormat.RGBA8, 1, 1);
    program = gpu.useProgram(vertexShader, "empty.frag");
    if (GL20C.glGetProgrami(program.id(), GL30C.GL_TRANSFORM_FEEDBACK_VARYINGS) == 0) {
      GL30C.glTransformFeedbackVaryings(program.id(), "o_value", GL30C.GL_INTERLEAVED_ATTRIBS);
      GL20C.glLinkProgram(program.id());
      GL20C.glUseProgram(program.id());
    }
  }

  /** The most entries that an array may have. */
  public static int maxArrayLength() {
    return GL11C.glGetInteger(GL31C.GL_MAX_TEXTURE_BUFFER_SIZE);
  }

  public ShaderProgram program() {
    return program;
  }

  public BufferTexture array(float[] values) {
    int buffer = bindNewBuffer();
    GL15C.glBufferData(GL31C.GL_TEXTURE_BUFFER, values, GL15C.GL_DYNAMIC_COPY);
    return wrap(buffer, GL30C.GL_R32F, values.length);
  }

  public BufferTexture array(int[] values) {
    int buffer = bindNewBuffer();
    GL15C.glBufferData(GL31C.GL_TEXTURE_BUFFER, values, GL15C.GL_STATIC_DRAW);
    return wrap(buffer, GL30C.GL_R32I, values.length);
  }

  private static int bindNewBuffer() {
    int buffer = GL15C.glGenBuffers();
    GL15C.glBindBuffer(GL31C.GL_TEXTURE_BUFFER, buffer);
    return buffer;
  }

  private BufferTexture wrap(int buffer, int format, int length) {
    BufferTexture array = new BufferTexture(buffer, GL11C.glGenTextures(), length);
    arrays.add(array);
    GL11C.glBindTexture(GL31C.GL_TEXTURE_BUFFER, array.texture);
    GL31C.glTexBuffer(GL31C.GL_TEXTURE_BUFFER, format, buffer);
    return array;
  }

  public TransformFeedback set(String sampler, BufferTexture array) {
    if (!samplers.contains(sampler)) {
      samplers.add(sampler);
    }
    int unit = FIRST_UNIT + samplers.indexOf(sampler);
    GL13C.glActiveTexture(GL13C.GL_TEXTURE0 + unit);
    GL11C.glBindTexture(GL31C.GL_TEXTURE_BUFFER, array.texture);
    GL13C.glActiveTexture(GL13C.GL_TEXTURE0);
    program.setInt(sampler, unit);
    return this;
  }

  /** Fills an array of floats, which the shader must not also read. */
  public void fill(BufferTexture output) {
    gpu.setTarget(Gpu.BlendMode.REPLACE, null, unusedTarget);
    GL30C.glBindBufferBase(GL30C.GL_TRANSFORM_FEEDBACK_BUFFER, 0, output.buffer);
    GL11C.glEnable(GL30C.GL_RASTERIZER_DISCARD);
    // The vertex array must be bound before feedback starts.
    gpu.draw(GL11C.GL_POINTS, 0);
    GL30C.glBeginTransformFeedback(GL11C.GL_POINTS);
    GL11C.glDrawArrays(GL11C.GL_POINTS, 0, output.length);
    GL30C.glEndTransformFeedback();
    GL11C.glDisable(GL30C.GL_RASTERIZER_DISCARD);
    GL30C.glBindBufferBase(GL30C.GL_TRANSFORM_FEEDBACK_BUFFER, 0, 0);
  }

  public float[] read(BufferTexture array) {
    float[] values = new float[array.length];
    GL15C.glBindBuffer(GL31C.GL_TEXTURE_BUFFER, array.buffer);
    GL15C.glGetBufferSubData(GL31C.GL_TEXTURE_BUFFER, 0, values);
    return values;
  }

  @Override
  public void close() {
    for (BufferTexture array : arrays) {
      GL11C.glDeleteTextures(array.texture);
      GL15C.glDeleteBuffers(array.buffer);
    }
    gpu.free(unusedTarget);
  }
}
