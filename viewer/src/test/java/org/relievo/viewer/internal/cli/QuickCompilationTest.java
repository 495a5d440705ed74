package org.relievo.viewer.internal.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.relievo.viewer.internal.Pictures;
import org.relievo.viewer.internal.render.RenderSettings;

/** The compiler directives fail in silence, so this notices when a Java no longer takes them. */
class QuickCompilationTest {
  /** Runs in a child process, so that the tests' own compiler is left alone. */
  public static void main(String[] arguments) {
    for (String words : List.of("scale=4", "size=1920x1080")) {
      System.out.print(
          QuickCompilation.applyFor(
                  RenderSettings.forOutput(Pictures.settings("size=1920x1080 " + words)))
              + " ");
    }
  }

  @Test
  void theLaunchersJavaTakesThemForASmallPictureOnly(@TempDir Path folder)
      throws IOException, InterruptedException {
    Path temporary = Files.createDirectory(folder.resolve("a folder"));
    Process child =
        new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "@" + Path.of("../dist/src/jvm.options").toAbsolutePath(),
                "-Djava.io.tmpdir=" + temporary,
                "-cp",
                System.getProperty("java.class.path"),
                QuickCompilationTest.class.getName())
            .redirectError(ProcessBuilder.Redirect.DISCARD)
            .start();
    assertEquals(
        "false true ", new String(child.getInputStream().readAllBytes(), StandardCharsets.UTF_8));
    assertEquals(0, child.waitFor());
    assertEquals(0, temporary.toFile().list().length);
  }

  @Test
  void anyOtherJavaIsLeftAsItIs() {
    assertFalse(QuickCompilation.applyFor(RenderSettings.forOutput(Pictures.settings(""))));
  }
}
