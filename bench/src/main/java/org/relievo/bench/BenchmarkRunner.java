package org.relievo.bench;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.relievo.io.RelievoException;
import picocli.CommandLine.Option;

/** Runs Relievo and a peer in turn on one file. Cases mix it in, and so gain its options. */
final class BenchmarkRunner {
  /** The top of the source tree, which {@code bench/run} passes in. */
  static final Path ROOT = Path.of(System.getProperty("relievo.root", "")).toAbsolutePath();

  @Option(
      names = "--runs",
      paramLabel = "N",
      description = "Timed runs of each program (default: ${DEFAULT-VALUE}).")
  int runs = 5;

  @Option(
      names = "--scratch",
      paramLabel = "DIR",
      description = "Where inputs and outputs go (default: bench/target/scratch).")
  Path scratch = ROOT.resolve("bench/target/scratch");

  private boolean isWarm;

  /** A command, and the file that it must write. */
  record TimedCommand(ProcessBuilder command, Path output) {}

  record TimingPair(ProcessTiming relievo, ProcessTiming peer) {
    double speedUp() {
      return peer.seconds() / relievo.seconds();
    }
  }

  /** The launcher with these arguments, and with no display, as on a server. */
  static ProcessBuilder relievo(String... arguments) {
    ProcessBuilder command = new ProcessBuilder(ROOT.resolve("relievo").toString());
    command.command().addAll(List.of(arguments));
    command.environment().keySet().removeAll(List.of("DISPLAY", "WAYLAND_DISPLAY"));
    return command;
  }

  /** One of the scripts in {@code bench/peers} with these arguments. */
  static ProcessBuilder peer(String script, String... arguments) {
    Path path = ROOT.resolve("bench/peers").resolve(script);
    ProcessBuilder command = new ProcessBuilder(Prerequisite.PYTHON, path.toString());
    command.command().addAll(List.of(arguments));
    return command;
  }

  static void deleteTree(Path folder) throws IOException {
    if (Files.notExists(folder)) {
      return;
    }
    try (Stream<Path> tree = Files.walk(folder)) {
      for (Path path : tree.sorted(Comparator.reverseOrder()).toList()) {
        Files.delete(path);
      }
    }
  }

  /** Checks the options and makes the scratch folder. */
  void prepare() throws IOException {
    if (runs < 1) {
      throw new RelievoException("--runs must be at least 1, not " + runs);
    }
    Files.createDirectories(scratch);
  }

  TimingPair compare(Path input, TimedCommand relievo, TimedCommand peer)
      throws IOException, InterruptedException {
    if (!isWarm) {
      // The launcher may build on first use, and both programs' libraries have to come off disk.
      measure(input, relievo);
      measure(input, peer);
      isWarm = true;
    }
    List<ProcessTiming> ours = new ArrayList<>();
    List<ProcessTiming> theirs = new ArrayList<>();
    for (int run = 0; run < runs; run++) {
      ours.add(measure(input, relievo));
      theirs.add(measure(input, peer));
    }
    return new TimingPair(ProcessTiming.summarize(ours), ProcessTiming.summarize(theirs));
  }

  private ProcessTiming measure(Path input, TimedCommand timedCommand)
      throws IOException, InterruptedException {
    // Each run is a first opening: a new date voids whatever was cached about the file.
    Files.setLastModifiedTime(input, FileTime.from(Instant.now()));
    Files.deleteIfExists(timedCommand.output());
    ProcessTiming processTiming = ProcessTiming.of(timedCommand.command(), scratch);
    if (!Files.exists(timedCommand.output()) || Files.size(timedCommand.output()) == 0) {
      throw new RelievoException(
          String.join(" ", timedCommand.command().command())
              + " did not write "
              + timedCommand.output());
    }
    return processTiming;
  }
}
