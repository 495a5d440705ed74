package org.relievo.bench;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.relievo.io.RelievoException;

/** The wall-clock time and peak memory of a whole process. */
record ProcessTiming(double seconds, long peakResidentBytes) {
  private static final String TIME = "/usr/bin/time";
  static final Prerequisite GNU_TIME = new Prerequisite("time", List.of(TIME, "-f", "%M", "true"));

  /** Runs a command, which must succeed. What it prints goes to a log in the scratch folder. */
  static ProcessTiming of(ProcessBuilder command, Path scratch)
      throws IOException, InterruptedException {
    Path log = log(scratch);
    Path kibibytes = scratch.resolve("last-run.memory");
    List<String> arguments =
        new ArrayList<>(List.of(TIME, "-f", "%M", "-o", kibibytes.toAbsolutePath().toString()));
    arguments.addAll(command.command());
    ProcessBuilder timed =
        new ProcessBuilder(arguments).redirectErrorStream(true).redirectOutput(log.toFile());
    timed.directory(command.directory()).environment().clear();
    timed.environment().putAll(command.environment());
    long start = System.nanoTime();
    int status = timed.start().waitFor();
    double seconds = (System.nanoTime() - start) / 1e9;
    if (status != 0) {
      throw new RelievoException(
          String.join(" ", command.command()) + " failed with status " + status + "; see " + log);
    }
    return new ProcessTiming(seconds, 1024 * Long.parseLong(Files.readString(kibibytes).strip()));
  }

  /** The file that holds the last command's output. */
  static Path log(Path scratch) {
    return scratch.resolve("last-run.log");
  }

  static <T> double median(List<T> runs, ToDoubleFunction<T> figure) {
    double[] sorted = runs.stream().mapToDouble(figure).sorted().toArray();
    return (sorted[(sorted.length - 1) / 2] + sorted[sorted.length / 2]) / 2;
  }

  /** Returns the median time and the highest peak memory. */
  static ProcessTiming summarize(List<ProcessTiming> runs) {
    return new ProcessTiming(
        median(runs, ProcessTiming::seconds),
        runs.stream().mapToLong(ProcessTiming::peakResidentBytes).max().orElseThrow());
  }
}
