package org.relievo.bench;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import org.relievo.io.PointSource;
import org.relievo.io.internal.format.FormatRegistry;
import picocli.CommandLine.ArgGroup;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** Times making a DEM from ground points beside GDAL, or from LAZ beside a picture of it. */
@Command(
    name = "dem",
    description =
        "From ground points to a DEM, beside gdal_grid -a linear; with --scan, from LAZ, beside its picture.")
final class DemCase implements Callable<Integer> {

  @Option(
      names = "--points",
      split = ",",
      paramLabel = "N",
      converter = PointCountConverter.class,
      defaultValue = "3M",
      description = "Sizes of the scan, of which 62%% is ground (default: ${DEFAULT-VALUE}).")
  List<Long> sizes = new ArrayList<>();

  @Option(
      names = "--copies",
      paramLabel = "N",
      description = "Copies of --scan along each side (default: ${DEFAULT-VALUE}).")
  int copies = 4;

  @ArgGroup(exclusive = false)
  @Nullable RepeatedLaz laz;

  @Mixin BenchmarkRunner runner = new BenchmarkRunner();

  @Override
  public Integer call() throws IOException, InterruptedException {
    runner.prepare();
    if (laz == null) {
      printBesideGdal();
    } else {
      printBesidePicture(laz);
    }
    System.out.println();
    return 0;
  }

  private void printBesidePicture(RepeatedLaz input) throws IOException, InterruptedException {
    Prerequisite.require(ProcessTiming.GNU_TIME);
    System.out.println(MarkdownReport.heading("A DEM at 0.5 m from LAZ"));
    System.out.printf("Whole-process time (the median of %d runs, alternating).%n%n", runner.runs);
    System.out.println(
        MarkdownReport.header(
            "Points", "Format", "DEM", "Picture", "Times as long", "The DEM's memory"));
    for (int format : new int[] {1, 6}) {
      Path file = input.write(copies, format, runner.scratch);
      try (PointSource source = FormatRegistry.open(file, null)) {
        BenchmarkRunner.TimingPair times =
            runner.compare(
                file,
                writing(
                    "dem.tif",
                    "relief",
                    file.toString(),
                    "--product",
                    "dem",
                    "--resolution",
                    "0.5"),
                writing("dem-picture.png", "render", file.toString()));
        System.out.println(
            MarkdownReport.row(
                MarkdownReport.millions(source.estimatedPoints()),
                String.valueOf(format),
                MarkdownReport.seconds(times.relievo().seconds()),
                MarkdownReport.seconds(times.peer().seconds()),
                MarkdownReport.number(times.relievo().seconds() / times.peer().seconds(), 2),
                MarkdownReport.megabytes(times.relievo().peakResidentBytes())));
      } finally {
        Files.deleteIfExists(file);
      }
    }
  }

  private BenchmarkRunner.TimedCommand writing(String name, String... arguments) {
    Path output = runner.scratch.resolve(name);
    ProcessBuilder command = BenchmarkRunner.relievo(arguments);
    command.command().addAll(List.of("-o", output.toString()));
    return new BenchmarkRunner.TimedCommand(command, output);
  }

  private void printBesideGdal() throws IOException, InterruptedException {
    Prerequisite.require(
        new Prerequisite("gdal-bin", List.of("gdal_grid", "--version")), ProcessTiming.GNU_TIME);
    System.out.println(MarkdownReport.heading("A DEM at 0.5 m"));
    System.out.printf(
        "Whole-process time (the median of %d runs, alternating). GDAL is given just the ground points, as FlatGeobuf, and all cores.%n%n",
        runner.runs);
    System.out.println(BenchmarkRunner.TimingPair.header("gdal_grid"));
    for (long points : sizes) {
      System.out.println(compare(points).row(points));
    }
  }

  private BenchmarkRunner.TimingPair compare(long points) throws IOException, InterruptedException {
    Path folder = Files.createTempDirectory(runner.scratch, "dem-").toAbsolutePath();
    try {
      AirborneLas.write(points, folder.resolve("scan.las"));
      run(
          inFolder(
              folder,
              BenchmarkRunner.relievo("convert scan.las --class 2 -o ground.csv".split(" ", -1))));
      run(
          inFolder(
              folder,
              commandOf(
                  "ogr2ogr -oo X_POSSIBLE_NAMES=x -oo Y_POSSIBLE_NAMES=y -oo Z_POSSIBLE_NAMES=z -select z -lco SPATIAL_INDEX=NO ground.fgb ground.csv")));
      ProcessBuilder ours =
          BenchmarkRunner.relievo(
              "relief scan.las --product dem --resolution 0.5 -o ours.tif".split(" ", -1));
      ProcessBuilder theirs =
          commandOf(
              "gdal_grid -q --config GDAL_NUM_THREADS ALL_CPUS -a linear:radius=0:nodata=-9999 -txe 578000 578600 -tye 5742500 5742000 -outsize 1200 1000 -ot Float32 ground.fgb theirs.tif");
      return runner.compare(
          folder.resolve("scan.las"),
          new BenchmarkRunner.TimedCommand(inFolder(folder, ours), folder.resolve("ours.tif")),
          new BenchmarkRunner.TimedCommand(inFolder(folder, theirs), folder.resolve("theirs.tif")));
    } finally {
      BenchmarkRunner.deleteTree(folder);
    }
  }

  private void run(ProcessBuilder command) throws IOException, InterruptedException {
    ProcessTiming.of(command, runner.scratch);
  }

  private static ProcessBuilder commandOf(String line) {
    return new ProcessBuilder(line.split(" ", -1));
  }

  private static ProcessBuilder inFolder(Path folder, ProcessBuilder command) {
    return command.directory(folder.toFile());
  }
}
