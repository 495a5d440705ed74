package org.relievo.shaders.internal.gl;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.lwjgl.opengl.GL11C;
import org.lwjgl.opengl.GL20C;

/** Compiles every shader, since some are otherwise loaded only by the window or a rare setting. */
class ShaderSourceTest {
  @Test
  void everyShaderCompilesWithItsIncludes() throws IOException {
    List<String> names;
    try (Stream<Path> files = Files.list(Path.of("src/main/resources/org/relievo/shaders"))) {
      names =
          files
              .map(file -> String.valueOf(file.getFileName()))
              .filter(name -> !name.endsWith(".glsl"))
              .toList();
    }
    assertFalse(names.isEmpty());
    try (GlContext context = GlContext.offscreen()) {
      for (String name : names) {
        int shader =
            GL20C.glCreateShader(
                name.endsWith(".vert") ? GL20C.GL_VERTEX_SHADER : GL20C.GL_FRAGMENT_SHADER);
        GL20C.glShaderSource(shader, ShaderSource.load(name));
        GL20C.glCompileShader(shader);
        String log = name + " on " + context.api() + ": " + GL20C.glGetShaderInfoLog(shader);
        assertEquals(GL11C.GL_TRUE, GL20C.glGetShaderi(shader, GL20C.GL_COMPILE_STATUS), log);
      }
    }
  }
}
