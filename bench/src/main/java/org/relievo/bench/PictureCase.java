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
      converter = PointCount.class,
      defaultValue = "0.5M,10M,100M",
      description =
          "Sizes of the cloud (default: ${DEFAULT-VALUE}). A point takes 15 bytes of disk.")
  List<Long> sizes = new ArrayList<>();

  @Option(names = "--keep", description = "Leaves the clouds in the scratch folder.")
  boolean keep;

  @Mixin Contest contest = new Contest();

  @Override
  public Integer call() throws IOException, InterruptedException {
    contest.prepare();
    Prerequisite.require(
        Prerequisite.python("python3-vtk9", "vtkmodules.vtkRenderingOpenGL2"),
        VirtualDisplay.XVFB,
        Measurement.GNU_TIME);
    System.out.println(Report.heading("From file to picture"));
    System.out.printf(
        "Whole-process time (the median of %d runs, taken in turn) and peak resident memory.%n%n",
        contest.runs);
    System.out.println(
        Report.header(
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
    try (VirtualDisplay display = new VirtualDisplay(1920, 1080)) {
      for (long points : sizes) {
        System.out.println(row(points, compare(points, display)));
      }
    }
    System.out.println();
    return 0;
  }

  private Contest.Result compare(long points, VirtualDisplay display)
      throws IOException, InterruptedException {
    Path cloud = contest.scratch.resolve("airborne-" + points + ".ply");
    Path ours = contest.scratch.resolve("relievo-" + points + ".png");
    Path theirs = contest.scratch.resolve("vtk-" + points + ".png");
    ProcessBuilder relievo = Contest.relievo("render", cloud.toString(), "-o", ours.toString());
    ProcessBuilder vtk = Contest.peer("vtk_picture.py", cloud.toString(), theirs.toString());
    AirbornePly.write(points, cloud);
    try {
      return contest.compare(
          cloud,
          new Contest.Entrant(relievo, ours),
          new Contest.Entrant(display.attach(vtk), theirs));
    } finally {
      if (!keep) {
        Files.deleteIfExists(cloud);
      }
    }
  }

  static String row(long points, Contest.Result result) {
    Measurement ours = result.relievo();
    Measurement theirs = result.peer();
    Integer target = SPEED_TARGETS.get(points);
    return Report.row(
        Report.millions(points),
        Report.number(ours.seconds(), 2) + " s",
        Report.number(theirs.seconds(), 2) + " s",
        // Rounded down, so that a near miss does not read as the target.
        Report.number(Math.floor(100 * result.speedUp()) / 100, 2),
        target == null ? "none" : Report.verdict("at least " + target, result.speedUp() >= target),
        Report.number(1e9 * ours.seconds() / points, 0),
        Report.number(1e9 * theirs.seconds() / points, 0),
        Report.megabytes(ours.peakResidentBytes()),
        Report.megabytes(theirs.peakResidentBytes()),
        points == MEMORY_TARGET_POINTS
            ? Report.verdict("under 1 GB", ours.peakResidentBytes() < MEMORY_TARGET_BYTES)
            : "none");
  }
}
