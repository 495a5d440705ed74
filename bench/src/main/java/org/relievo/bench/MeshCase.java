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

/** Times a whole process from a mesh file to a picture, beside F3D. */
@Command(name = "mesh", description = "From a mesh file to a 1080p picture, beside F3D.")
final class MeshCase implements Callable<Integer> {
  private static final Prerequisite F3D = new Prerequisite("f3d", List.of("f3d", "--version"));

  @Option(
      names = "--triangles",
      paramLabel = "N",
      converter = PointCountConverter.class,
      defaultValue = "5M",
      description = "The size of the simulated mesh (default: ${DEFAULT-VALUE}).")
  long triangles;

  @Option(
      names = "--kinds",
      split = ",",
      paramLabel = "KIND",
      defaultValue = "PLY,COLOR_PLY,OBJ,TEXTURED_OBJ,STL",
      description = "The files to write it as (default: ${DEFAULT-VALUE}).")
  List<MeshKind> kinds = new ArrayList<>();

  @Option(
      names = "--file",
      paramLabel = "MESH",
      description =
          "A mesh of your own, in place of the simulated one. Its modification time changes. May be repeated.")
  List<Path> files = new ArrayList<>();

  @Mixin BenchmarkRunner runner = new BenchmarkRunner();

  @Override
  public Integer call() throws IOException, InterruptedException {
    runner.prepare();
    Prerequisite.require(F3D, XvfbServer.XVFB, ProcessTiming.GNU_TIME);
    System.out.println(MarkdownReport.heading("From mesh to picture"));
    System.out.printf(
        "Whole-process time (the median of %d runs, alternating) and peak resident memory.%n%n",
        runner.runs);
    System.out.println(
        MarkdownReport.header(
            "Mesh", "Relievo", "F3D", "Times as fast", "Relievo's memory", "F3D's memory"));
    try (XvfbServer display = new XvfbServer(1920, 1080)) {
      for (Path file : files) {
        System.out.println(compare(file, String.valueOf(file.getFileName()), display));
      }
      if (files.isEmpty()) {
        compareSimulated(display);
      }
    }
    System.out.println();
    return 0;
  }

  private void compareSimulated(XvfbServer display) throws IOException, InterruptedException {
    MeshSamples samples = MeshSamples.of(triangles);
    Path folder = runner.scratch.resolve("mesh");
    for (MeshKind kind : kinds) {
      try {
        String title = kind.title + ", " + MarkdownReport.millions(triangles) + " triangles";
        System.out.println(compare(samples.write(kind, folder), title, display));
      } finally {
        BenchmarkRunner.deleteTree(folder);
      }
    }
  }

  private String compare(Path mesh, String title, XvfbServer display)
      throws IOException, InterruptedException {
    Path ours = runner.scratch.resolve("relievo-mesh.png");
    Path theirs = runner.scratch.resolve("f3d-mesh.png");
    ProcessBuilder relievo =
        BenchmarkRunner.relievo("render", mesh.toString(), "-o", ours.toString());
    ProcessBuilder f3d =
        new ProcessBuilder(
            "f3d", mesh.toString(), "--resolution", "1920,1080", "--output=" + theirs);
    BenchmarkRunner.TimingPair pair =
        runner.compare(
            mesh,
            new BenchmarkRunner.TimedCommand(relievo, ours),
            new BenchmarkRunner.TimedCommand(display.attach(f3d), theirs));
    return MarkdownReport.row(
        title,
        MarkdownReport.seconds(pair.relievo().seconds()),
        MarkdownReport.seconds(pair.peer().seconds()),
        MarkdownReport.number(pair.peer().seconds() / pair.relievo().seconds(), 2),
        MarkdownReport.megabytes(pair.relievo().peakResidentBytes()),
        MarkdownReport.megabytes(pair.peer().peakResidentBytes()));
  }
}
