package org.relievo.bench;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(name = "normals", description = "From a PLY file to one with normals, beside Open3D.")
final class NormalsCase implements Callable<Integer> {
  private static final long TARGET_POINTS = 10_000_000;
  private static final int TARGET_SPEED_UP = 3;

  /** The most time that ten times the points may take. */
  private static final int TARGET_GROWTH = 13;

  @Option(
      names = "--points",
      split = ",",
      paramLabel = "N",
      converter = PointCountConverter.class,
      defaultValue = "1M,10M",
      description =
          "Sizes of the cloud (default: ${DEFAULT-VALUE}). A point takes 145 bytes of disk.")
  List<Long> sizes = new ArrayList<>();

  @Mixin BenchmarkRunner benchmarkRunner = new BenchmarkRunner();

  @Override
  public Integer call() throws IOException, InterruptedException {
    benchmarkRunner.prepare();
    Prerequisite.require(Prerequisite.python("python3-open3d", "open3d"), ProcessTiming.GNU_TIME);
    System.out.println(MarkdownReport.heading("Normals from 16 neighbours, file to file"));
    System.out.printf(
        "Whole-process time (the median of %d runs, taken in turn) and peak resident memory.%n%n",
        benchmarkRunner.runs);
    System.out.println(
        MarkdownReport.header(
            "Points",
            "Relievo",
            "Open3D",
            "Times as fast",
            "Target",
            "Relievo's memory",
            "Open3D's memory",
            "Target",
            "Times the time of a tenth",
            "Target"));
    Map<Long, ProcessTiming> earlier = new HashMap<>();
    for (long points : sizes) {
      BenchmarkRunner.TimingPair timingPair = compare(points);
      System.out.println(row(points, timingPair, earlier.get(points)));
      earlier.put(10 * points, timingPair.relievo());
    }
    System.out.println();
    return 0;
  }

  private BenchmarkRunner.TimingPair compare(long points) throws IOException, InterruptedException {
    Path cloud = benchmarkRunner.scratch.resolve("normals-input.ply");
    Path ours = benchmarkRunner.scratch.resolve("normals-relievo.ply");
    Path theirs = benchmarkRunner.scratch.resolve("normals-open3d.ply");
    ProcessBuilder relievo =
        BenchmarkRunner.relievo("convert", cloud.toString(), "--normals", "-o", ours.toString());
    ProcessBuilder open3d =
        BenchmarkRunner.peer("open3d_normals.py", cloud.toString(), theirs.toString());
    AirbornePly.write(points, cloud);
    try {
      return benchmarkRunner.compare(
          cloud,
          new BenchmarkRunner.TimedCommand(relievo, ours),
          new BenchmarkRunner.TimedCommand(open3d, theirs));
    } finally {
      for (Path path : List.of(cloud, ours, theirs)) {
        Files.deleteIfExists(path);
      }
    }
  }

  /** The tenth is Relievo's run on a tenth of the points, or null if there was none. */
  static String row(
      long points, BenchmarkRunner.TimingPair timingPair, @Nullable ProcessTiming tenth) {
    ProcessTiming ours = timingPair.relievo();
    ProcessTiming theirs = timingPair.peer();
    boolean hasTargets = points == TARGET_POINTS;
    boolean isFast = timingPair.speedUp() >= TARGET_SPEED_UP;
    boolean isSmall = ours.peakResidentBytes() < theirs.peakResidentBytes();
    double growth = tenth == null ? 0 : ours.seconds() / tenth.seconds();
    return MarkdownReport.row(
        MarkdownReport.millions(points),
        MarkdownReport.number(ours.seconds(), 2) + " s",
        MarkdownReport.number(theirs.seconds(), 2) + " s",
        // Rounded against Relievo, so that a near miss does not read as the target.
        MarkdownReport.number(Math.floor(100 * timingPair.speedUp()) / 100, 2),
        hasTargets ? MarkdownReport.verdict("at least " + TARGET_SPEED_UP, isFast) : "none",
        MarkdownReport.megabytes(ours.peakResidentBytes()),
        MarkdownReport.megabytes(theirs.peakResidentBytes()),
        hasTargets ? MarkdownReport.verdict("less", isSmall) : "none",
        tenth == null ? "" : MarkdownReport.number(Math.ceil(10 * growth) / 10, 1),
        tenth == null
            ? "none"
            : MarkdownReport.verdict("at most " + TARGET_GROWTH, growth <= TARGET_GROWTH));
  }
}
