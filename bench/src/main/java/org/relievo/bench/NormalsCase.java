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
      converter = PointCount.class,
      defaultValue = "1M,10M",
      description =
          "Sizes of the cloud (default: ${DEFAULT-VALUE}). A point takes 145 bytes of disk.")
  List<Long> sizes = new ArrayList<>();

  @Mixin Contest contest = new Contest();

  @Override
  public Integer call() throws IOException, InterruptedException {
    contest.prepare();
    Prerequisite.require(Prerequisite.python("python3-open3d", "open3d"), Measurement.GNU_TIME);
    System.out.println(Report.heading("Normals from 16 neighbours, file to file"));
    System.out.printf(
        "Whole-process time (the median of %d runs, taken in turn) and peak resident memory.%n%n",
        contest.runs);
    System.out.println(
        Report.header(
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
    Map<Long, Measurement> earlier = new HashMap<>();
    for (long points : sizes) {
      Contest.Result result = compare(points);
      System.out.println(row(points, result, earlier.get(points)));
      earlier.put(10 * points, result.relievo());
    }
    System.out.println();
    return 0;
  }

  private Contest.Result compare(long points) throws IOException, InterruptedException {
    Path cloud = contest.scratch.resolve("normals-input.ply");
    Path ours = contest.scratch.resolve("normals-relievo.ply");
    Path theirs = contest.scratch.resolve("normals-open3d.ply");
    ProcessBuilder relievo =
        Contest.relievo("convert", cloud.toString(), "--normals", "-o", ours.toString());
    ProcessBuilder open3d = Contest.peer("open3d_normals.py", cloud.toString(), theirs.toString());
    AirbornePly.write(points, cloud);
    try {
      return contest.compare(
          cloud, new Contest.Entrant(relievo, ours), new Contest.Entrant(open3d, theirs));
    } finally {
      for (Path path : List.of(cloud, ours, theirs)) {
        Files.deleteIfExists(path);
      }
    }
  }

  /** The tenth is Relievo's run on a tenth of the points, or null if there was none. */
  static String row(long points, Contest.Result result, @Nullable Measurement tenth) {
    Measurement ours = result.relievo();
    Measurement theirs = result.peer();
    boolean hasTargets = points == TARGET_POINTS;
    boolean isFast = result.speedUp() >= TARGET_SPEED_UP;
    boolean isSmall = ours.peakResidentBytes() < theirs.peakResidentBytes();
    double growth = tenth == null ? 0 : ours.seconds() / tenth.seconds();
    return Report.row(
        Report.millions(points),
        Report.number(ours.seconds(), 2) + " s",
        Report.number(theirs.seconds(), 2) + " s",
        // Rounded against Relievo, so that a near miss does not read as the target.
        Report.number(Math.floor(100 * result.speedUp()) / 100, 2),
        hasTargets ? Report.verdict("at least " + TARGET_SPEED_UP, isFast) : "none",
        Report.megabytes(ours.peakResidentBytes()),
        Report.megabytes(theirs.peakResidentBytes()),
        hasTargets ? Report.verdict("less", isSmall) : "none",
        tenth == null ? "" : Report.number(Math.ceil(10 * growth) / 10, 1),
        tenth == null
            ? "none"
            : Report.verdict("at most " + TARGET_GROWTH, growth <= TARGET_GROWTH));
  }
}
