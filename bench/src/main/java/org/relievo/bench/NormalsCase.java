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

/** Times normal estimation from file to file, beside Open3D. */
@Command(name = "normals", description = "From a PLY file to one with normals, beside Open3D.")
final class NormalsCase implements Callable<Integer> {

  @Option(
      names = "--points",
      split = ",",
      paramLabel = "N",
      converter = PointCountConverter.class,
      defaultValue = "1M,10M",
      description =
          "Sizes of the cloud (default: ${DEFAULT-VALUE}). A point takes 145 bytes of disk.")
  List<Long> sizes = new ArrayList<>();

  @Mixin BenchmarkRunner runner = new BenchmarkRunner();

  @Override
  public Integer call() throws IOException, InterruptedException {
    runner.prepare();
    Prerequisite.require(Prerequisite.python("python3-open3d", "open3d"), ProcessTiming.GNU_TIME);
    System.out.println(MarkdownReport.heading("Normals from 16 neighbours, file to file"));
    System.out.printf(
        "Whole-process time (the median of %d runs, alternating) and peak resident memory.%n%n",
        runner.runs);
    System.out.println(BenchmarkRunner.TimingPair.header("Open3D"));
    for (long points : sizes) {
      System.out.println(compare(points).row(points));
    }
    System.out.println();
    return 0;
  }

  private BenchmarkRunner.TimingPair compare(long points) throws IOException, InterruptedException {
    Path cloud = runner.scratch.resolve("normals-input.ply");
    Path ours = runner.scratch.resolve("normals-relievo.ply");
    Path theirs = runner.scratch.resolve("normals-open3d.ply");
    ProcessBuilder relievo =
        BenchmarkRunner.relievo("convert", cloud.toString(), "--normals", "-o", ours.toString());
    ProcessBuilder open3d =
        BenchmarkRunner.peer("open3d_normals.py", cloud.toString(), theirs.toString());
    AirbornePly.write(points, cloud);
    try {
      return runner.compare(
          cloud,
          new BenchmarkRunner.TimedCommand(relievo, ours),
          new BenchmarkRunner.TimedCommand(open3d, theirs));
    } finally {
      for (Path path : List.of(cloud, ours, theirs)) {
        Files.deleteIfExists(path);
      }
    }
  }
}
