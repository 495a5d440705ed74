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

@Command(name = "dem", description = "From ground points to a DEM, beside gdal_grid -a linear.")
final class DemCase implements Callable<Integer> {
  private static final int TARGET_SPEED_UP = 5;

  @Option(
      names = "--points",
      split = ",",
      paramLabel = "N",
      converter = PointCount.class,
      defaultValue = "3M",
      description = "Sizes of the scan, of which 62%% is ground (default: ${DEFAULT-VALUE}).")
  List<Long> sizes = new ArrayList<>();

  @Mixin Contest contest = new Contest();

  @Override
  public Integer call() throws IOException, InterruptedException {
    contest.prepare();
    Prerequisite.require(
        new Prerequisite("gdal-bin", List.of("gdal_grid", "--version")), Measurement.GNU_TIME);
    System.out.println(Report.heading("A DEM at 0.5 m"));
    System.out.printf(
        "Whole-process time (the median of %d runs, taken in turn). GDAL is given just the ground points, as FlatGeobuf, and all cores.%n%n",
        contest.runs);
    System.out.println(
        Report.header(
            "Points",
            "Relievo",
            "gdal_grid",
            "Times as fast",
            "Target",
            "Relievo's memory",
            "GDAL's memory"));
    for (long points : sizes) {
      Contest.Result result = compare(points);
      System.out.println(
          Report.row(
              Report.millions(points),
              Report.number(result.relievo().seconds(), 2) + " s",
              Report.number(result.peer().seconds(), 2) + " s",
              Report.number(Math.floor(10 * result.speedUp()) / 10, 1),
              Report.verdict("at least " + TARGET_SPEED_UP, result.speedUp() >= TARGET_SPEED_UP),
              Report.megabytes(result.relievo().peakResidentBytes()),
              Report.megabytes(result.peer().peakResidentBytes())));
    }
    System.out.println();
    return 0;
  }

  private Contest.Result compare(long points) throws IOException, InterruptedException {
    Path folder = Files.createTempDirectory(contest.scratch, "dem-").toAbsolutePath();
    try {
      AirborneLas.write(points, folder.resolve("scan.las"));
      run(in(folder, Contest.relievo("convert scan.las --class 2 -o ground.csv".split(" ", -1))));
      run(
          in(
              folder,
              words(
                  "ogr2ogr -oo X_POSSIBLE_NAMES=x -oo Y_POSSIBLE_NAMES=y -oo Z_POSSIBLE_NAMES=z -select z -lco SPATIAL_INDEX=NO ground.fgb ground.csv")));
      ProcessBuilder ours =
          Contest.relievo(
              "relief scan.las --product dem --resolution 0.5 -o ours.tif".split(" ", -1));
      ProcessBuilder theirs =
          words(
              "gdal_grid -q --config GDAL_NUM_THREADS ALL_CPUS -a linear:radius=0:nodata=-9999 -txe 578000 578600 -tye 5742500 5742000 -outsize 1200 1000 -ot Float32 ground.fgb theirs.tif");
      return contest.compare(
          folder.resolve("scan.las"),
          new Contest.Entrant(in(folder, ours), folder.resolve("ours.tif")),
          new Contest.Entrant(in(folder, theirs), folder.resolve("theirs.tif")));
    } finally {
      Contest.deleteTree(folder);
    }
  }

  private void run(ProcessBuilder command) throws IOException, InterruptedException {
    Measurement.of(command, contest.scratch);
  }

  private static ProcessBuilder words(String line) {
    return new ProcessBuilder(line.split(" ", -1));
  }

  private static ProcessBuilder in(Path folder, ProcessBuilder command) {
    return command.directory(folder.toFile());
  }
}
