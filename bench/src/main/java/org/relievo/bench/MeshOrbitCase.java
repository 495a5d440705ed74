package org.relievo.bench;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import org.relievo.bench.MeshSamples.MeshKind;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** Times orbiting a mesh in the window, beside orbiting a cloud. */
@Command(name = "mesh-orbit", description = "Orbiting a mesh at 1080p, beside orbiting a cloud.")
final class MeshOrbitCase implements Callable<Integer> {
  @Option(
      names = "--triangles",
      paramLabel = "N",
      converter = PointCountConverter.class,
      defaultValue = "5M",
      description = "The size of the simulated mesh (default: ${DEFAULT-VALUE}).")
  long triangles;

  @Option(
      names = "--points",
      paramLabel = "N",
      converter = PointCountConverter.class,
      defaultValue = "10M",
      description = "The size of the simulated cloud (default: ${DEFAULT-VALUE}).")
  long points;

  @Mixin BenchmarkRunner runner = new BenchmarkRunner();

  @Override
  public Integer call() throws IOException, InterruptedException {
    runner.prepare();
    Prerequisite.require(XvfbServer.XVFB, ProcessTiming.GNU_TIME);
    System.out.println(MarkdownReport.heading("Orbiting a mesh"));
    System.out.printf("Binary PLY; medians of %d runs, alternating.%n%n", runner.runs);
    Path folder = runner.scratch.resolve("mesh-orbit");
    List<WindowRun> meshRuns = new ArrayList<>();
    List<WindowRun> cloudRuns = new ArrayList<>();
    try (XvfbServer display = XvfbServer.forWindow()) {
      Path mesh = MeshSamples.of(triangles).write(MeshKind.PLY, folder);
      Path cloud = folder.resolve("airborne.ply");
      AirbornePly.write(points, cloud);
      for (int run = 0; run < runner.runs; run++) {
        meshRuns.add(view(mesh, display));
        cloudRuns.add(view(cloud, display));
      }
    } finally {
      BenchmarkRunner.deleteTree(folder);
    }
    WindowRun cloud = WindowRun.summarize(cloudRuns);
    System.out.println(
        MarkdownReport.header(
            "Scene",
            "First frame",
            "Orbit frame",
            "Times the cloud's",
            "Resolution scale",
            "Settled",
            "Peak memory"));
    System.out.println(
        row(
            MarkdownReport.millions(triangles) + " triangles",
            WindowRun.summarize(meshRuns),
            cloud));
    System.out.println(row(MarkdownReport.millions(points) + " points", cloud, cloud));
    System.out.println();
    return 0;
  }

  private WindowRun view(Path file, XvfbServer display) throws IOException, InterruptedException {
    ProcessBuilder command =
        BenchmarkRunner.relievo("view", file.toString(), "--benchmark", "--size", "1920x1080");
    ProcessTiming process = runner.timeWithEmptyCache(display.attach(command));
    return WindowRun.parse(runner.lastOutput(), process.peakResidentBytes());
  }

  private static String row(String title, WindowRun run, WindowRun cloud) {
    return MarkdownReport.row(
        title,
        MarkdownReport.seconds(run.firstFrame()),
        MarkdownReport.number(1e3 * run.orbitFrame(), 1) + " ms",
        MarkdownReport.number(run.orbitFrame() / cloud.orbitFrame(), 2),
        MarkdownReport.number(run.orbitScale(), 2),
        MarkdownReport.seconds(run.settled()),
        MarkdownReport.megabytes(run.peakResidentBytes()));
  }
}
