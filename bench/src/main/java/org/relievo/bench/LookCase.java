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

/** Times a whole process from a PLY file to a picture in other looks, beside the default one. */
@Command(name = "looks", description = "From a PLY file to a picture in other looks, beside edl.")
final class LookCase implements Callable<Integer> {
  @Option(
      names = "--points",
      paramLabel = "N",
      converter = PointCountConverter.class,
      defaultValue = "10M",
      description = "The size of the cloud (default: ${DEFAULT-VALUE}).")
  long points;

  @Option(
      names = "--looks",
      split = ",",
      paramLabel = "LOOK",
      defaultValue = "detail",
      description = "The looks (default: ${DEFAULT-VALUE}).")
  List<String> looks = new ArrayList<>();

  @Mixin BenchmarkRunner runner = new BenchmarkRunner();

  @Override
  public Integer call() throws IOException, InterruptedException {
    runner.prepare();
    Prerequisite.require(ProcessTiming.GNU_TIME);
    System.out.println(MarkdownReport.heading("Looks"));
    System.out.printf("Whole-process time (the median of %d runs, alternating).%n%n", runner.runs);
    System.out.println(
        MarkdownReport.header("Look", "Time", "edl", "Times as long", "Peak memory"));
    Path cloud = runner.scratch.resolve("airborne-" + points + ".ply");
    AirbornePly.write(points, cloud);
    try {
      for (String look : looks) {
        BenchmarkRunner.TimingPair times =
            runner.compare(cloud, render(cloud, look), render(cloud, "edl"));
        System.out.println(
            MarkdownReport.row(
                look,
                MarkdownReport.seconds(times.relievo().seconds()),
                MarkdownReport.seconds(times.peer().seconds()),
                MarkdownReport.number(times.relievo().seconds() / times.peer().seconds(), 2),
                MarkdownReport.megabytes(times.relievo().peakResidentBytes())));
      }
    } finally {
      Files.deleteIfExists(cloud);
    }
    System.out.println();
    return 0;
  }

  private BenchmarkRunner.TimedCommand render(Path cloud, String look) {
    Path picture = runner.scratch.resolve("relievo-" + look + ".png");
    return new BenchmarkRunner.TimedCommand(
        BenchmarkRunner.relievo(
            "render", cloud.toString(), "--look", look, "-o", picture.toString()),
        picture);
  }
}
