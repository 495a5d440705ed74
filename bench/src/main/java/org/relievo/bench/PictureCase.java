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

/** Times a whole process from a PLY file to a picture, beside VTK. */
@Command(name = "picture", description = "From a PLY file to a 1080p EDL picture, beside VTK.")
final class PictureCase implements Callable<Integer> {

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

  @Mixin BenchmarkRunner runner = new BenchmarkRunner();

  @Override
  public Integer call() throws IOException, InterruptedException {
    runner.prepare();
    Prerequisite.require(
        Prerequisite.python("python3-vtk9", "vtkmodules.vtkRenderingOpenGL2"),
        XvfbServer.XVFB,
        ProcessTiming.GNU_TIME);
    System.out.println(MarkdownReport.heading("From file to picture"));
    System.out.printf(
        "Whole-process time (the median of %d runs, alternating) and peak resident memory.%n%n",
        runner.runs);
    System.out.println(BenchmarkRunner.TimingPair.header("VTK"));
    try (XvfbServer display = new XvfbServer(1920, 1080)) {
      for (long points : sizes) {
        System.out.println(compare(points, display).row(points));
      }
    }
    System.out.println();
    return 0;
  }

  private BenchmarkRunner.TimingPair compare(long points, XvfbServer display)
      throws IOException, InterruptedException {
    Path cloud = runner.scratch.resolve("airborne-" + points + ".ply");
    Path ours = runner.scratch.resolve("relievo-" + points + ".png");
    Path theirs = runner.scratch.resolve("vtk-" + points + ".png");
    ProcessBuilder relievo =
        BenchmarkRunner.relievo("render", cloud.toString(), "-o", ours.toString());
    ProcessBuilder vtk =
        BenchmarkRunner.peer("vtk_picture.py", cloud.toString(), theirs.toString());
    AirbornePly.write(points, cloud);
    try {
      return runner.compare(
          cloud,
          new BenchmarkRunner.TimedCommand(relievo, ours),
          new BenchmarkRunner.TimedCommand(display.attach(vtk), theirs));
    } finally {
      if (!keep) {
        Files.deleteIfExists(cloud);
      }
    }
  }
}
