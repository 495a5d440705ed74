package org.relievo.viewer.internal.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.relievo.io.internal.json.JsonTree;

/** What a command printed, and its status. */
record Run(int status, String out, String err) {
  static Run of(Object... arguments) {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    ByteArrayOutputStream err = new ByteArrayOutputStream();
    Console console =
        new Console(
            new PrintStream(out, true, StandardCharsets.UTF_8),
            new PrintStream(err, true, StandardCharsets.UTF_8),
            false);
    int status =
        Cli.run(Arrays.stream(arguments).map(String::valueOf).toArray(String[]::new), console);
    return new Run(
        status, out.toString(StandardCharsets.UTF_8), err.toString(StandardCharsets.UTF_8));
  }

  /** Runs in a new Java with no display, behind a prefix such as {@code env A=b}. */
  static Run inNewProcess(List<String> prefix, List<String> javaOptions, Object... arguments)
      throws IOException, InterruptedException {
    List<String> command = new ArrayList<>(prefix);
    command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    command.addAll(javaOptions);
    command.addAll(List.of("-cp", System.getProperty("java.class.path"), Main.class.getName()));
    Arrays.stream(arguments).map(String::valueOf).forEach(command::add);
    ProcessBuilder builder = new ProcessBuilder(command);
    builder
        .environment()
        .keySet()
        .removeAll(List.of("DISPLAY", "WAYLAND_DISPLAY", "JAVA_TOOL_OPTIONS"));
    Process process = builder.start();
    String out = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
    String err = new String(process.getErrorStream().readAllBytes(), StandardCharsets.UTF_8);
    return new Run(process.waitFor(), out, err);
  }

  Run assertDone() {
    assertEquals(0, status, err);
    return this;
  }

  void assertRefused(int expectedStatus, String... arguments) {
    assertEquals(expectedStatus, status, err);
    assertEquals(1, err.lines().count(), err);
    assertTrue(err.startsWith("error: ") && !err.contains("Exception"), err);
    for (String word : arguments) {
      assertTrue(err.contains(word), err);
    }
  }

  /** One line of the output, parsed. */
  Map<?, ?> json(int line) throws IOException {
    Path file = Files.createTempFile("relievo", ".json");
    try {
      return (Map<?, ?>) JsonTree.read(Files.writeString(file, out.lines().toList().get(line)));
    } finally {
      Files.delete(file);
    }
  }
}
