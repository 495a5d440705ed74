package org.relievo.bench;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.relievo.io.RelievoException;
import picocli.CommandLine.Option;

/** Makes a large LAZ file of real points by repeating a scan. It is a mixin for its options. */
final class RepeatedLaz {
  @Option(
      names = "--scan",
      paramLabel = "FILE",
      required = true,
      description = "A real LAZ scan, which is repeated side by side.")
  Path scan = Path.of("");

  @Option(
      names = "--python",
      paramLabel = "PROGRAM",
      defaultValue = "python3",
      description = "A Python that has laspy and lazrs (default: ${DEFAULT-VALUE}).")
  String python = "python3";

  /** Returns a command for one of the scripts in {@code bench/peers}, run by that Python. */
  ProcessBuilder script(String name, String... arguments) {
    ProcessBuilder command = BenchmarkRunner.peer(name, arguments);
    command.command().set(0, python);
    return command;
  }

  /** Writes a square of copies into the scratch folder, and returns the file. */
  Path write(int copiesPerSide, int pointFormat, Path scratch)
      throws IOException, InterruptedException {
    if (!Files.isRegularFile(scan)) {
      throw new RelievoException(scan + ": no such file");
    }
    if (!new Prerequisite("laspy", List.of(python, "-c", "import laspy, lazrs")).isInstalled()) {
      throw new RelievoException(
          python + " lacks laspy or lazrs; install both, or give another one with --python");
    }
    Path file = scratch.resolve("repeated-" + copiesPerSide + "-" + pointFormat + ".laz");
    ProcessTiming.of(
        script(
            "repeat_laz.py",
            scan.toString(),
            String.valueOf(copiesPerSide),
            String.valueOf(pointFormat),
            file.toString()),
        scratch);
    AirbornePly.flush(file);
    return file;
  }
}
