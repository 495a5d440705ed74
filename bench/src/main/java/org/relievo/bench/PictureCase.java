package org.relievo.bench;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(name = "picture", description = "From a PLY file to a 1080p EDL picture, beside VTK.")
final class PictureCase implements Callable<Integer> {
  /** How many times as fast as VTK Relievo should be, by number of points. */
  private static final Map<Long, Integer> SPEED_TARGETS =
      Map.of(500_000L, 1, 10_000_000L, 3, 100_000_000L, 8);

  private static final long MEMORY_TARGET_POINTS = 100_000_000;
  private static final long MEMORY_TARGET_BYTES = 1_000_000_000;

  @Option(
      names = "--points",
      split = ",",
      paramLabel = "N",
      converter = PointCountConverter.class,
      defaultValue = "0.5M,10M,100M",
      description =
          "Sizes of the cloud (default: ${DEFAULT-VALUE}). A point takes 15 bytes of disk.")
  List<Long> sizes = new ArrayList<>();

  @Option(names = "--keep", description = "Leaves the clouds in the scratch folder.")
  boolean keep;

  @Mixin BenchmarkRunner benchmarkRunner = new BenchmarkRunner();

  @Override
  public Integer call() throws IOException, InterruptedException {
    benchmarkRunner.prepare();
    Prerequisite.require(
        Prerequisite.python("python3-vtk9", "vtkmodules.vtkRenderingOpenGL2"),
        XvfbServer.XVFB,
        ProcessTiming.GNU_TIME);
    System.out.println(MarkdownReport.heading("From file to picture"));
    System.out.printf(
        "Whole-process time (the median of %d runs, taken in turn) and peak resident memory.%n%n",
        benchmarkRunner.runs);
    System.out.println(
        MarkdownReport.header(
            "Points",
            "Relievo",
            "VTK",
            "Times as fast",
            "Target",
            "Relievo, ns a point",
            "VTK, ns a point",
            "Relievo's memory",
            "VTK's memory",
            "Target"));
    try (XvfbServer display = new XvfbServer(1920, 1080)) {
      for (long points : sizes) {
        System.out.println(row(points, compare(points, display)));
      }
    }
    System.out.println();
    return 0;
  }

  private BenchmarkRunner.TimingPair compare(long points, XvfbServer display)
      throws IOException, InterruptedException {
    Path cloud = benchmarkRunner.scratch.resolve("airborne-" + points + ".ply");
    Path ours = benchmarkRunner.scratch.resolve("relievo-" + points + ".png");
    Path theirs = benchmarkRunner.scratch.resolve("vtk-" + points + ".png");
    ProcessBuilder relievo =
        BenchmarkRunner.relievo("render", cloud.toString(), "-o", ours.toString());
    ProcessBuilder vtk =
        BenchmarkRunner.peer("vtk_picture.py", cloud.toString(), theirs.toString());
    AirbornePly.write(points, cloud);
    try {
      return benchmarkRunner.compare(
          cloud,
          new BenchmarkRunner.TimedCommand(relievo, ours),
          new BenchmarkRunner.TimedCommand(display.attach(vtk), theirs));
    } finally {
      if (!keep) {
        Files.deleteIfExists(cloud);
      }
    }
  }

  static String row(long points, BenchmarkRunner.TimingPair timingPair) {
    ProcessTiming ours = timingPair.relievo();
    ProcessTiming theirs = timingPair.peer();
    Integer target = SPEED_TARGETS.get(points);
    return MarkdownReport.row(
        MarkdownReport.millions(points),
        MarkdownReport.number(ours.seconds(), 2) + " s",
        MarkdownReport.number(theirs.seconds(), 2) + " s",
        // Rounded down, so that a near miss does not read as the target.
        MarkdownReport.number(Math.floor(100 * timingPair.speedUp()) / 100, 2),
        target == null
            ? "none"
            : MarkdownReport.verdict("at least " + target, timingPair.speedUp() >= target),
        MarkdownReport.number(1e9 * ours.seconds() / points, 0),
        MarkdownReport.number(1e9 * theirs.seconds() / points, 0),
        MarkdownReport.megabytes(ours.peakResidentBytes()),
        MarkdownReport.megabytes(theirs.peakResidentBytes()),
        points == MEMORY_TARGET_POINTS
            ? MarkdownReport.verdict("under 1 GB", ours.peakResidentBytes() < MEMORY_TARGET_BYTES)
            : "none");
  }
}
