package org.relievo.bench;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Callable;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;
import org.relievo.io.PointSource;
import org.relievo.io.RelievoException;
import org.relievo.io.Sources;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** Times this checkout and another Relievo on the same inputs, to find performance regressions. */
@Command(name = "release", description = "The main commands, beside another build of Relievo.")
final class ReleaseCase implements Callable<Integer> {
  private static final int SURVEY_FILES = 10;

  /** A command to time. It runs in the folder of inputs, and writes into its subfolder "out". */
  enum Workload {
    PLY("Picture from PLY", "render scan.ply -o out/picture.png"),
    LAZ("Picture from LAZ", "render laz -o out/picture.png"),
    LIT("Picture with raking light", "render scan.ply --look raking -o out/picture.png"),
    NORMALS("Normals", "convert scan.ply --normals -o out/normals.ply"),
    DEM("DEM", "relief scan.las --product dem --resolution 0.5 -o out/dem.tif"),
    TILES("Tiles", "tiles survey --resolution 0.5 -o out/tiles"),
    MESH("Ground mesh", "mesh scan.las --method ground -o out/mesh.ply"),
    WINDOW("Window", "view scan.las --benchmark --size 1920x1080");

    private final String title;
    private final String arguments;

    Workload(String title, String arguments) {
      this.title = title;
      this.arguments = arguments;
    }
  }

  /** One run of a workload, and what it printed. */
  record WorkloadRun(ProcessTiming timing, String output) {}

  @Option(
      names = "--baseline",
      required = true,
      paramLabel = "LAUNCHER",
      description = "The relievo script of the other build.")
  Path baseline = Path.of("");

  @Option(
      names = "--points",
      paramLabel = "N",
      converter = PointCountConverter.class,
      description = "Points in each input (default: 10M). A point takes up to 200 bytes of disk.")
  long points = 10_000_000;

  @Option(
      names = "--laz",
      paramLabel = "FILE",
      description = "A LAZ file, copied as often as --points needs. Without it, LAZ is not timed.")
  @Nullable Path laz;

  @Option(
      names = "--only",
      split = ",",
      paramLabel = "NAME",
      description = "Any of ${COMPLETION-CANDIDATES} (default: all).")
  List<Workload> workloads = new ArrayList<>(List.of(Workload.values()));

  @Mixin BenchmarkRunner runner = new BenchmarkRunner();

  @Override
  public Integer call() throws IOException, InterruptedException {
    if (!Files.isRegularFile(baseline) || !Files.isExecutable(baseline)) {
      throw new RelievoException(baseline + ": not a program; name the other build's launcher");
    }
    runner.prepare();
    Prerequisite.require(XvfbServer.XVFB, ProcessTiming.GNU_TIME);
    System.out.println(MarkdownReport.heading("Compared with another build"));
    System.out.printf(
        "%s points. The median and the range of %d runs, alternating, each with an empty cache."
            + " A ratio of times above 1 means that this checkout is slower.%n%n",
        MarkdownReport.millions(points), runner.runs);
    System.out.println(
        MarkdownReport.header(
            "Benchmark", "This checkout", "Baseline", "Ratio", "Peak memory", "Baseline's"));
    Path folder = Files.createTempDirectory(runner.scratch, "release-").toAbsolutePath();
    try (XvfbServer display = XvfbServer.forWindow()) {
      writeInputs(folder);
      for (Workload workload : workloads) {
        if (workload != Workload.LAZ || laz != null) {
          compare(workload, folder, display).forEach(System.out::println);
        }
      }
    } finally {
      BenchmarkRunner.deleteTree(folder);
    }
    System.out.println();
    return 0;
  }

  private void writeInputs(Path folder) throws IOException {
    if (laz != null) {
      Path copies = Files.createDirectory(folder.resolve("laz"));
      try (PointSource source = Sources.open(laz)) {
        long count = Math.max(1, points / Math.max(1, source.estimatedPoints()));
        for (int copy = 0; copy < count; copy++) {
          Files.copy(laz, copies.resolve(copy + ".laz"));
        }
      }
    }
    AirbornePly.write(points, folder.resolve("scan.ply"));
    AirborneLas.write(points, folder.resolve("scan.las"));
    TilesCase.writeSurvey(
        folder.resolve("survey"), SURVEY_FILES, Math.max(1, points / SURVEY_FILES));
  }

  private List<String> compare(Workload workload, Path folder, XvfbServer display)
      throws IOException, InterruptedException {
    List<Path> launchers = List.of(BenchmarkRunner.LAUNCHER, baseline.toAbsolutePath());
    List<List<WorkloadRun>> runs = List.of(new ArrayList<>(), new ArrayList<>());
    // Round 0 is not counted: a launcher may build, and the driver compiles each shader once.
    for (int round = 0; round <= runner.runs; round++) {
      for (int turn = 0; turn < 2; turn++) {
        // The order swaps each round, so that neither build always follows the other.
        int build = (round + turn) % 2;
        ProcessBuilder command =
            BenchmarkRunner.launch(launchers.get(build), workload.arguments.split(" ", -1));
        WorkloadRun run =
            run(workload == Workload.WINDOW ? display.attach(command) : command, folder);
        if (round > 0) {
          runs.get(build).add(run);
        }
      }
    }
    return rows(workload, runs.get(0), runs.get(1));
  }

  private WorkloadRun run(ProcessBuilder command, Path folder)
      throws IOException, InterruptedException {
    Path output = Files.createDirectory(folder.resolve("out"));
    try {
      ProcessTiming timing = runner.timeWithEmptyCache(command.directory(folder.toFile()));
      return new WorkloadRun(timing, runner.lastOutput());
    } finally {
      BenchmarkRunner.deleteTree(output);
    }
  }

  static List<String> rows(Workload workload, List<WorkloadRun> ours, List<WorkloadRun> theirs) {
    if (workload != Workload.WINDOW) {
      return List.of(row(workload.title + ", s", ours, theirs, run -> run.timing().seconds()));
    }
    // The window adapts its points and pixels to its speed, so a frame time means little alone.
    return List.of(
        row("Window: first frame, s", ours, theirs, printed("first_frame", 1)),
        row("Window: indexed, s", ours, theirs, printed("indexed", 1)),
        row("Window: orbit frame, ms", ours, theirs, printed("orbit_frame", 1e3)),
        row("Window: M points in that frame", ours, theirs, printed("orbit_points", 1e-6)),
        row("Window: its resolution scale", ours, theirs, printed("orbit_scale", 1)),
        row("Window: settled, s", ours, theirs, printed("settled", 1)));
  }

  private static ToDoubleFunction<WorkloadRun> printed(String key, double factor) {
    return run -> factor * WindowRun.figure(run.output(), key);
  }

  private static String row(
      String title,
      List<WorkloadRun> ours,
      List<WorkloadRun> theirs,
      ToDoubleFunction<WorkloadRun> figure) {
    double ratio = ProcessTiming.median(ours, figure) / ProcessTiming.median(theirs, figure);
    return MarkdownReport.row(
        title,
        medianAndRange(ours, figure),
        medianAndRange(theirs, figure),
        MarkdownReport.number(ratio, 2),
        peakMemory(ours),
        peakMemory(theirs));
  }

  private static String medianAndRange(
      List<WorkloadRun> runs, ToDoubleFunction<WorkloadRun> figure) {
    DoubleSummaryStatistics range = runs.stream().mapToDouble(figure).summaryStatistics();
    return String.format(
        Locale.ROOT,
        "%.2f (%.2f to %.2f)",
        ProcessTiming.median(runs, figure),
        range.getMin(),
        range.getMax());
  }

  private static String peakMemory(List<WorkloadRun> runs) {
    List<ProcessTiming> timings = runs.stream().map(WorkloadRun::timing).toList();
    return MarkdownReport.megabytes(ProcessTiming.summarize(timings).peakResidentBytes());
  }
}
