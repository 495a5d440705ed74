package org.relievo.viewer.internal;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;

/** Runs the independent programs that check our files. */
public final class ExternalTools {
  private ExternalTools() {}

  /** Runs a program, which must succeed, and returns its output. */
  public static String run(Object... words) {
    try {
      Process process =
          new ProcessBuilder(Arrays.stream(words).map(String::valueOf).toList())
              .redirectErrorStream(true)
              .start();
      String out = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
      assertEquals(0, process.onExit().join().exitValue(), out);
      return out;
    } catch (IOException e) {
      throw new UncheckedIOException(words[0] + " is needed; ./check installs it", e);
    }
  }

  public static void assertHas(String text, String... parts) {
    for (String part : parts) {
      assertTrue(text.contains(part), "no '" + part + "' in:\n" + text);
    }
  }
}
