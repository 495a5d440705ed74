package org.relievo.bench;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** Times a whole process from a LAZ file to a picture, beside laz-rs, which only decodes it. */
@Command(
    name = "laz-picture",
    description = "From a LAZ file to a 1080p EDL picture, beside laz-rs only decoding it.")
final class LazPictureCase implements Callable<Integer> {
  @Option(
      names = "--copies",
      split = ",",
      paramLabel = "N",
      defaultValue = "4,9",
      description = "Copies of the scan along each side (default: ${DEFAULT-VALUE}).")
  List<Integer> copies = new ArrayList<>();

  @Option(
      names = "--formats",
      split = ",",
      paramLabel = "N",
      defaultValue = "1,6",
      description = "LAS point formats (default: ${DEFAULT-VALUE}).")
  List<Integer> formats = new ArrayList<>();

  @Mixin RepeatedLaz input = new RepeatedLaz();
  @Mixin BenchmarkRunner runner = new BenchmarkRunner();

  @Override
  public Integer call() throws IOException, InterruptedException {
    runner.prepare();
    Prerequisite.require(ProcessTiming.GNU_TIME);
    System.out.println(MarkdownReport.heading("From LAZ to picture"));
    System.out.printf(
        "Whole-process time (the median of %d runs, alternating) and peak resident memory.%n%n",
        runner.runs);
    System.out.println(
        MarkdownReport.header(
            "Points",
            "Format",
            "Relievo",
            "laz-rs",
            "Times as long",
            "Relievo's memory",
            "laz-rs's memory"));
    for (int side : copies) {
      for (int format : formats) {
        Path file = input.write(side, format, runner.scratch);
        try {
          System.out.println(row(file, format));
        } finally {
          Files.deleteIfExists(file);
        }
      }
    }
    System.out.println();
    return 0;
  }

  private String row(Path file, int format) throws IOException, InterruptedException {
    Path picture = runner.scratch.resolve("relievo-laz.png");
    Path count = runner.scratch.resolve("lazrs-count.txt");
    BenchmarkRunner.TimingPair times =
        runner.compare(
            file,
            new BenchmarkRunner.TimedCommand(
                BenchmarkRunner.relievo("render", file.toString(), "-o", picture.toString()),
                picture),
            new BenchmarkRunner.TimedCommand(
                input.script("lazrs_decode.py", file.toString(), count.toString()), count));
    return MarkdownReport.row(
        MarkdownReport.millions(Long.parseLong(Files.readString(count).strip())),
        String.valueOf(format),
        MarkdownReport.seconds(times.relievo().seconds()),
        MarkdownReport.seconds(times.peer().seconds()),
        MarkdownReport.number(times.relievo().seconds() / times.peer().seconds(), 2),
        MarkdownReport.megabytes(times.relievo().peakResidentBytes()),
        MarkdownReport.megabytes(times.peer().peakResidentBytes()));
  }
}
