package org.relievo.bench;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.relievo.io.PointSource;
import org.relievo.io.RelievoException;
import org.relievo.io.internal.format.FormatRegistry;
import picocli.CommandLine.ArgGroup;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** Times the window's indexing of one file out of core, beside its indexing in memory. */
@Command(
    name = "index",
    description = "Indexing a file into the cache, beside indexing it in memory.")
final class IndexCase implements Callable<Integer> {
  @Option(
      names = "--points",
      split = ",",
      paramLabel = "N",
      converter = PointCountConverter.class,
      defaultValue = "30M",
      description =
          "Sizes of the LAS file (default: ${DEFAULT-VALUE}). A point takes 55 bytes of disk.")
  List<Long> sizes = new ArrayList<>();

  @Option(
      names = "--copies",
      paramLabel = "N",
      description = "Copies of --scan along each side, for a LAZ row (default: ${DEFAULT-VALUE}).")
  int copies = 6;

  @Option(
      names = "--large-memory",
      paramLabel = "SIZE",
      description = "A --memory that holds the index (default: ${DEFAULT-VALUE}).")
  String largeMemory = "8G";

  @Option(
      names = "--small-memory",
      paramLabel = "SIZE",
      description = "One that does not (default: ${DEFAULT-VALUE}).")
  String smallMemory = "256M";

  @ArgGroup(exclusive = false)
  @Nullable RepeatedLaz laz;

  @Mixin BenchmarkRunner runner = new BenchmarkRunner();

  @Override
  public Integer call() throws IOException, InterruptedException {
    runner.prepare();
    Prerequisite.require(XvfbServer.XVFB, ProcessTiming.GNU_TIME);
    System.out.println(MarkdownReport.heading("Indexing out of core"));
    System.out.printf(
        "From the start of the process to a finished index, with an empty cache and `--memory %s`"
            + " or `%s`; medians of %d runs, alternating.%n%n",
        largeMemory, smallMemory, runner.runs);
    System.out.println(
        MarkdownReport.header(
            "Points",
            "Format",
            "In memory",
            "Out of core",
            "Share of the rate",
            "Peak in memory",
            "Peak out of core"));
    try (XvfbServer display = XvfbServer.forWindow()) {
      for (long points : sizes) {
        Path las = runner.scratch.resolve("index-" + points + ".las");
        AirborneLas.write(points, las);
        System.out.println(compareAndDelete(las, "LAS", display));
      }
      if (laz != null) {
        System.out.println(compareAndDelete(laz.write(copies, 6, runner.scratch), "LAZ", display));
      }
    }
    System.out.println();
    return 0;
  }

  private String compareAndDelete(Path file, String format, XvfbServer display)
      throws IOException, InterruptedException {
    List<WindowRun> inMemory = new ArrayList<>();
    List<WindowRun> outOfCore = new ArrayList<>();
    try (PointSource source = FormatRegistry.open(file, null)) {
      for (int run = 0; run < runner.runs; run++) {
        inMemory.add(view(file, false, display));
        outOfCore.add(view(file, true, display));
      }
      WindowRun large = WindowRun.summarize(inMemory);
      WindowRun small = WindowRun.summarize(outOfCore);
      return MarkdownReport.row(
          MarkdownReport.millions(source.estimatedPoints()),
          format,
          MarkdownReport.seconds(large.indexed()),
          MarkdownReport.seconds(small.indexed()),
          MarkdownReport.number(large.indexed() / small.indexed(), 2),
          MarkdownReport.megabytes(large.peakResidentBytes()),
          MarkdownReport.megabytes(small.peakResidentBytes()));
    } finally {
      Files.deleteIfExists(file);
    }
  }

  /** Opens the file, and checks from the cache folder that it was indexed in the way intended. */
  private WindowRun view(Path file, boolean outOfCore, XvfbServer display)
      throws IOException, InterruptedException {
    String memory = outOfCore ? smallMemory : largeMemory;
    ProcessBuilder command =
        BenchmarkRunner.relievo(
            "view", file.toString(), "--benchmark", "--size", "1280x720", "--memory", memory);
    Path home = Files.createTempDirectory(runner.scratch, "home-").toAbsolutePath();
    command.environment().put("RELIEVO_CACHE", home.resolve("cache").toString());
    command.environment().put("RELIEVO_CONFIG", home.resolve("config").toString());
    try {
      ProcessTiming process = ProcessTiming.of(display.attach(command), runner.scratch);
      try (Stream<Path> written = Files.walk(home)) {
        if (written.anyMatch(path -> path.toString().endsWith(".index")) != outOfCore) {
          throw new RelievoException(
              "%s: was indexed %s with --memory %s; give another size"
                  .formatted(file, outOfCore ? "in memory" : "out of core", memory));
        }
      }
      return WindowRun.parse(runner.lastOutput(), process.peakResidentBytes());
    } finally {
      BenchmarkRunner.deleteTree(home);
    }
  }
}
