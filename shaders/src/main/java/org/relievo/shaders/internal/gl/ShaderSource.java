package org.relievo.shaders.internal.gl;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.HashSet;
import java.util.Set;

/** Loads GLSL from the resources. A line {@code #include name} inserts that file, at most once. */
final class ShaderSource {
  private static final String INCLUDE = "#include ";

  private ShaderSource() {}

  static String load(String name) {
    StringBuilder text = new StringBuilder("#version 410 core\n");
    append(name, text, new HashSet<>());
    return text.toString();
  }

  private static void append(String name, StringBuilder text, Set<String> included) {
    if (!included.add(name)) {
      return;
    }
    try (InputStream in = ShaderSource.class.getResourceAsStream("/org/relievo/shaders/" + name)) {
      if (in == null) {
        throw new IllegalArgumentException("no shader " + name);
      }
      for (String line : new String(in.readAllBytes(), StandardCharsets.UTF_8).split("\n", -1)) {
        if (line.startsWith(INCLUDE)) {
          append(line.substring(INCLUDE.length()).strip(), text, included);
        } else {
          text.append(line).append('\n');
        }
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
