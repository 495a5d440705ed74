package org.relievo.bench;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import org.relievo.bench.BenchmarkRunner.TimedCommand;
import org.relievo.bench.BenchmarkRunner.TimingPair;
import org.relievo.io.PointSource;
import org.relievo.io.RelievoException;
import org.relievo.io.Sources;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** Times writing LAZ and COPC, beside PDAL. */
@Command(name = "compress", description = "From LAS to LAZ and from LAZ to COPC, beside PDAL.")
final class CompressCase implements Callable<Integer> {
  @Option(
      names = "--copies",
      paramLabel = "N",
      description = "Copies of the scan along each side (default: ${DEFAULT-VALUE}).")
  int copies = 4;

  @Option(
      names = "--formats",
      split = ",",
      paramLabel = "N",
      description = "The LAS point formats of the input (default: 1,6).")
  List<Integer> formats = List.of(1, 6);

  @Option(
      names = "--pdal",
      paramLabel = "COMMAND",
      description = "PDAL (default: ${DEFAULT-VALUE}).")
  String pdal = "pdal";

  @Option(
      names = "--alone",
      description = "Leaves out PDAL, which needs the whole cloud in memory for COPC.")
  boolean alone;

  @Mixin RepeatedLaz repeated = new RepeatedLaz();
  @Mixin BenchmarkRunner runner = new BenchmarkRunner();

  @Override
  public Integer call() throws IOException, InterruptedException {
    runner.prepare();
    Prerequisite.require(ProcessTiming.GNU_TIME);
    if (!alone && !new Prerequisite("pdal", List.of(pdal, "--version")).isInstalled()) {
      throw new RelievoException("this case needs PDAL; install it, and give --pdal or --alone");
    }
    System.out.println(MarkdownReport.heading("Writing LAZ and COPC"));
    System.out.printf(
        "Whole-process time (the median of %d runs, alternating), peak resident memory and file size.%n%n",
        alone ? 1 : runner.runs);
    System.out.println(
        MarkdownReport.header(
            "Conversion",
            "Points",
            "Relievo",
            "Memory",
            "Size",
            "PDAL",
            "Memory",
            "Size",
            "Times as fast"));
    for (int format : formats) {
      Path laz = repeated.write(copies, format, runner.scratch);
      Path las = runner.scratch.resolve("compress.las");
      try {
        runner.timeWithEmptyCache(
            BenchmarkRunner.relievo("convert", laz.toString(), "-o", las.toString()));
        AirbornePly.flush(las);
        System.out.println(row("LAS to LAZ, format " + format, las, ".laz", "las"));
        System.out.println(row("LAZ to COPC, format " + format, laz, ".copc.laz", "copc"));
      } finally {
        Files.deleteIfExists(las);
        Files.deleteIfExists(laz);
      }
    }
    System.out.println();
    return 0;
  }

  private String row(String title, Path input, String extension, String pdalWriter)
      throws IOException, InterruptedException {
    Path ours = runner.scratch.resolve("compress-relievo" + extension);
    Path theirs = runner.scratch.resolve("compress-pdal" + extension);
    ProcessBuilder relievo =
        BenchmarkRunner.relievo("convert", input.toString(), "-o", ours.toString());
    ProcessBuilder peer =
        new ProcessBuilder(
            pdal,
            "translate",
            input.toString(),
            theirs.toString(),
            "--writer=" + pdalWriter,
            "--writers." + pdalWriter + ".forward=all");
    try (PointSource source = Sources.open(input)) {
      String points = MarkdownReport.millions(source.estimatedPoints());
      if (alone) {
        return MarkdownReport.row(
            title, points, cells(runner.timeWithEmptyCache(relievo), ours), "", "", "", "");
      }
      TimingPair pair =
          runner.compare(input, new TimedCommand(relievo, ours), new TimedCommand(peer, theirs));
      String ratio = MarkdownReport.number(pair.peer().seconds() / pair.relievo().seconds(), 2);
      return MarkdownReport.row(
          title, points, cells(pair.relievo(), ours), cells(pair.peer(), theirs), ratio);
    } finally {
      Files.deleteIfExists(ours);
      Files.deleteIfExists(theirs);
    }
  }

  private static String cells(ProcessTiming timing, Path output) throws IOException {
    return String.join(
        " | ",
        MarkdownReport.seconds(timing.seconds()),
        MarkdownReport.megabytes(timing.peakResidentBytes()),
        MarkdownReport.megabytes(Files.size(output)));
  }
}
