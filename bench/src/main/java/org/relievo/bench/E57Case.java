package org.relievo.bench;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import org.relievo.bench.BenchmarkRunner.TimedCommand;
import org.relievo.bench.BenchmarkRunner.TimingPair;
import org.relievo.io.RelievoException;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** Times reading an E57 scan, beside PDAL. */
@Command(name = "e57", description = "Reading an E57 scan, beside PDAL.")
final class E57Case implements Callable<Integer> {
  @Option(
      names = "--points",
      paramLabel = "N",
      split = ",",
      converter = PointCountConverter.class,
      description = "The sizes of the scans (default: 10M,100M).")
  List<Long> sizes = List.of(10_000_000L, 100_000_000L);

  @Option(
      names = "--pdal",
      paramLabel = "COMMAND",
      description = "PDAL, with its E57 plugin (default: ${DEFAULT-VALUE}).")
  String pdal = "pdal";

  @Mixin BenchmarkRunner runner = new BenchmarkRunner();

  @Override
  public Integer call() throws IOException, InterruptedException {
    runner.prepare();
    Prerequisite.require(ProcessTiming.GNU_TIME);
    if (!new Prerequisite("pdal", List.of(pdal, "--options", "readers.e57")).isInstalled()) {
      throw new RelievoException(
          "this case needs PDAL; install conda-forge's pdal and libpdal-e57, and give --pdal");
    }
    System.out.println(MarkdownReport.heading("Reading E57"));
    System.out.printf(
        "Whole processes that decode every field (the median of %d runs): `relievo info`, which"
            + " also sums the values, and PDAL streaming them to its null writer.%n%n",
        runner.runs);
    System.out.println(TimingPair.header("PDAL"));
    Path scan = runner.scratch.resolve("scan.e57");
    Path log = ProcessTiming.log(runner.scratch);
    try {
      for (long points : sizes) {
        AirborneE57.write(points, scan);
        ProcessBuilder ours = BenchmarkRunner.relievo("info", scan.toString());
        // Verbose, since a timed command must leave some output.
        ProcessBuilder theirs =
            new ProcessBuilder(
                pdal, "-v", "4", "translate", scan.toString(), "null", "--writer=null", "--stream");
        System.out.println(
            runner
                .compare(scan, new TimedCommand(ours, log), new TimedCommand(theirs, log))
                .row(points));
      }
    } finally {
      Files.deleteIfExists(scan);
    }
    System.out.println();
    return 0;
  }
}
