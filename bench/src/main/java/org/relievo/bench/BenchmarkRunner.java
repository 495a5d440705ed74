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

/** Times Relievo and another program, its peer, in alternation. It is a mixin for its options. */
final class BenchmarkRunner {
  /** The root of the checkout, which {@code bench/run} passes in. */
  static final Path ROOT = Path.of(System.getProperty("relievo.root", "")).toAbsolutePath();

  static final Path LAUNCHER = ROOT.resolve("relievo");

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

  /** The timings of Relievo and its peer on one input. */
  record TimingPair(ProcessTiming relievo, ProcessTiming peer) {
    static String header(String peerName) {
      return MarkdownReport.header(
          "Points",
          "Relievo",
          peerName,
          "Times as fast",
          "Relievo's memory",
          peerName + "'s memory");
    }

    String row(long points) {
      return MarkdownReport.row(
          MarkdownReport.millions(points),
          MarkdownReport.seconds(relievo.seconds()),
          MarkdownReport.seconds(peer.seconds()),
          MarkdownReport.number(peer.seconds() / relievo.seconds(), 2),
          MarkdownReport.megabytes(relievo.peakResidentBytes()),
          MarkdownReport.megabytes(peer.peakResidentBytes()));
    }
  }

  /** Returns a command for this checkout's launcher. */
  static ProcessBuilder relievo(String... arguments) {
    return launch(LAUNCHER, arguments);
  }

  /** Returns a command for a Relievo launcher, with no display, as on a server. */
  static ProcessBuilder launch(Path launcher, String... arguments) {
    ProcessBuilder command = new ProcessBuilder(launcher.toString());
    command.command().addAll(List.of(arguments));
    command.environment().keySet().removeAll(List.of("DISPLAY", "WAYLAND_DISPLAY"));
    return command;
  }

  /** Returns a command for one of the scripts in {@code bench/peers}. */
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

  /** Times Relievo with an empty cache, and without touching the user's own preferences. */
  ProcessTiming timeWithEmptyCache(ProcessBuilder command)
      throws IOException, InterruptedException {
    Path home = Files.createTempDirectory(scratch, "home-").toAbsolutePath();
    command.environment().put("RELIEVO_CACHE", home.resolve("cache").toString());
    command.environment().put("RELIEVO_CONFIG", home.resolve("config").toString());
    try {
      return ProcessTiming.of(command, scratch);
    } finally {
      deleteTree(home);
    }
  }

  /** Returns what the last timed command printed. */
  String lastOutput() throws IOException {
    return Files.readString(ProcessTiming.log(scratch));
  }

  TimingPair compare(Path input, TimedCommand relievo, TimedCommand peer)
      throws IOException, InterruptedException {
    if (!isWarm) {
      // Warm up: the launcher may build, and both programs' libraries must be read from disk.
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

  private ProcessTiming measure(Path input, TimedCommand timed)
      throws IOException, InterruptedException {
    // A new modification time invalidates anything that was cached about the file.
    Files.setLastModifiedTime(input, FileTime.from(Instant.now()));
    Files.deleteIfExists(timed.output());
    ProcessTiming timing = ProcessTiming.of(timed.command(), scratch);
    if (!Files.exists(timed.output()) || Files.size(timed.output()) == 0) {
      throw new RelievoException(
          String.join(" ", timed.command().command()) + " did not write " + timed.output());
    }
    return timing;
  }
}
