package org.relievo.shaders.internal.gl;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.lwjgl.opengl.GL11C;
import org.lwjgl.opengl.GL13C;
import org.lwjgl.opengl.GL20C;

/** A linked shader program. Set uniforms while it is bound; unknown names are ignored. */
public final class ShaderProgram {
  private final int id = GL20C.glCreateProgram();
  private final List<String> samplers = new ArrayList<>();
  private final Map<String, Integer> locations = new HashMap<>();

  ShaderProgram(String vertex, String fragment) {
    attach(GL20C.GL_VERTEX_SHADER, vertex);
    attach(GL20C.GL_FRAGMENT_SHADER, fragment);
    GL20C.glLinkProgram(id);
    if (GL20C.glGetProgrami(id, GL20C.GL_LINK_STATUS) == GL11C.GL_FALSE) {
      throw rejected(fragment, GL20C.glGetProgramInfoLog(id));
    }
  }

  private void attach(int stage, String name) {
    int shader = GL20C.glCreateShader(stage);
    GL20C.glShaderSource(shader, ShaderSource.load(name));
    GL20C.glCompileShader(shader);
    if (GL20C.glGetShaderi(shader, GL20C.GL_COMPILE_STATUS) == GL11C.GL_FALSE) {
      throw rejected(name, GL20C.glGetShaderInfoLog(shader));
    }
    GL20C.glAttachShader(id, shader);
    GL20C.glDeleteShader(shader);
  }

  private static GlException rejected(String name, String log) {
    String message = "the graphics driver rejected the shader %s (%s); update the driver";
    return new GlException(message.formatted(name, log.strip().replace('\n', ' ')));
  }

  int id() {
    return id;
  }

  /** A uniform's location. The driver is asked once, since asking makes a threaded driver wait. */
  private int location(String name) {
    Integer location = locations.get(name);
    if (location == null) {
      location = GL20C.glGetUniformLocation(id, name);
      locations.put(name, location);
    }
    return location;
  }

  public ShaderProgram set(String name, Texture texture) {
    if (!samplers.contains(name)) {
      samplers.add(name);
    }
    // Unit 0 is left for uploads, which would otherwise unbind a sampler.
    int unit = 1 + samplers.indexOf(name);
    GL13C.glActiveTexture(GL13C.GL_TEXTURE0 + unit);
    texture.bind();
    GL13C.glActiveTexture(GL13C.GL_TEXTURE0);
    return setInt(name, unit);
  }

  /** Sets a float, or a vector of up to four. */
  public ShaderProgram set(String name, double... values) {
    int at = location(name);
    float[] floats = new float[values.length];
    for (int i = 0; i < values.length; i++) {
      floats[i] = (float) values[i];
    }
    switch (values.length) {
      case 1 -> GL20C.glUniform1fv(at, floats);
      case 2 -> GL20C.glUniform2fv(at, floats);
      case 3 -> GL20C.glUniform3fv(at, floats);
      default -> GL20C.glUniform4fv(at, floats);
    }
    return this;
  }

  public ShaderProgram setInt(String name, int value) {
    GL20C.glUniform1i(location(name), value);
    return this;
  }

  public ShaderProgram setInt(String name, int x, int y) {
    GL20C.glUniform2i(location(name), x, y);
    return this;
  }

  public ShaderProgram setInt(String name, int x, int y, int z) {
    GL20C.glUniform3i(location(name), x, y, z);
    return this;
  }

  /** Sets the first elements of an array of ivec4, four values to each. */
  public ShaderProgram setIntVectors(String name, int[] values) {
    GL20C.glUniform4iv(location(name), values);
    return this;
  }

  public ShaderProgram setFlag(String name, boolean value) {
    return setInt(name, value ? 1 : 0);
  }

  /** Converts 0xAARRGGBB to a uniform: red, green, blue and alpha from 0 to 1. */
  public static double[] rgba(int argb) {
    int rgba = Integer.rotateLeft(argb, 8);
    double[] channels = new double[4];
    for (int i = 0; i < 4; i++) {
      channels[i] = (rgba >>> (24 - 8 * i) & 0xff) / 255.0;
    }
    return channels;
  }
}
