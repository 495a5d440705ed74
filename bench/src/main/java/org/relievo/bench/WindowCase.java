package org.relievo.bench;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import org.relievo.bench.WindowReport.Line;
import org.relievo.viewer.internal.options.Options;
import org.relievo.viewer.internal.options.Settings;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(name = "window", description = "Opening a LAS file and orbiting it at 1080p, beside VTK.")
final class WindowCase implements Callable<Integer> {
  /** VTK takes seconds for each, and they differ little. */
  private static final int PEER_FRAMES = 9;

  @Option(
      names = "--points",
      split = ",",
      paramLabel = "N",
      converter = PointCountConverter.class,
      defaultValue = "10M,100M",
      description =
          "Sizes of the cloud (default: ${DEFAULT-VALUE}). A point takes 26 bytes of disk, and more"
              + " while it is indexed.")
  List<Long> sizes = new ArrayList<>();

  @Option(
      names = "--rasterizer",
      split = ",",
      paramLabel = "NAME",
      defaultValue = "auto,gl",
      description = "Those to run (default: ${DEFAULT-VALUE}).")
  List<String> rasterizers = new ArrayList<>();

  @Option(names = "--memory", paramLabel = "SIZE", description = "Passed on to Relievo.")
  @Nullable String memory;

  @Option(names = "--no-peer", description = "Leaves out VTK, which otherwise runs up to 10M.")
  boolean noPeer;

  @Option(names = "--keep", description = "Leaves the clouds in the scratch folder.")
  boolean keep;

  @Mixin BenchmarkRunner benchmarkRunner = new BenchmarkRunner();

  @Override
  public Integer call() throws IOException, InterruptedException {
    prepare();
    System.out.println(MarkdownReport.heading("The window"));
    System.out.printf(
        "LAS point format 2, with an empty cache%s; medians of %d runs, taken in turn. The first"
            + " frame, the index and its rate count from the start of the process.%n%n",
        memory == null ? "" : " and `--memory " + memory + "`", benchmarkRunner.runs);
    System.out.println(WindowReport.header());
    List<Line> lines = new ArrayList<>();
    // Room for the panels beside the picture.
    try (XvfbServer display = new XvfbServer(2400, 1300)) {
      for (long points : sizes) {
        for (Line line : measure(points, display)) {
          System.out.println(WindowReport.row(line));
          lines.add(line);
        }
      }
    }
    System.out.println();
    WindowReport.targets(lines).forEach(System.out::println);
    System.out.println();
    return 0;
  }

  /** Finds every mistake that it can before a cloud is written, which may take minutes. */
  private void prepare() throws IOException, InterruptedException {
    benchmarkRunner.prepare();
    rasterizers.forEach(name -> Settings.defaults().with(Options.RASTERIZER, name));
    if (memory != null) {
      Settings.defaults().with(Options.MEMORY, memory);
    }
    List<Prerequisite> needed = new ArrayList<>(List.of(XvfbServer.XVFB, ProcessTiming.GNU_TIME));
    if (sizes.stream().anyMatch(this::hasPeer)) {
      needed.add(Prerequisite.python("python3-vtk9", "vtkmodules.vtkRenderingOpenGL2"));
    }
    Prerequisite.require(needed.toArray(Prerequisite[]::new));
  }

  private boolean hasPeer(long points) {
    return !noPeer && points <= WindowReport.USUAL;
  }

  private List<Line> measure(long points, XvfbServer display)
      throws IOException, InterruptedException {
    Path las = benchmarkRunner.scratch.resolve("window-" + points + ".las");
    Path ply = benchmarkRunner.scratch.resolve("window-" + points + ".ply");
    Map<String, List<WindowRun>> ours = new LinkedHashMap<>();
    List<Double> theirs = new ArrayList<>();
    try {
      AirborneLas.write(points, las);
      if (hasPeer(points)) {
        AirbornePly.write(points, ply);
      }
      for (int run = 0; run < benchmarkRunner.runs; run++) {
        for (String rasterizer : rasterizers) {
          ours.computeIfAbsent(rasterizer, name -> new ArrayList<>())
              .add(view(las, rasterizer, display));
        }
        if (hasPeer(points)) {
          theirs.add(peerFrame(ply, display));
        }
      }
    } finally {
      if (!keep) {
        Files.deleteIfExists(las);
        Files.deleteIfExists(ply);
      }
    }
    Double peer = theirs.isEmpty() ? null : ProcessTiming.median(theirs, Double::doubleValue);
    List<Line> lines = new ArrayList<>();
    ours.forEach(
        (name, runs) -> lines.add(new Line(points, name, WindowRun.summarize(runs), peer)));
    return lines;
  }

  private WindowRun view(Path las, String rasterizer, XvfbServer display)
      throws IOException, InterruptedException {
    ProcessBuilder command =
        BenchmarkRunner.relievo(
            "view",
            las.toString(),
            "--benchmark",
            "--size",
            "1920x1080",
            "--rasterizer",
            rasterizer);
    if (memory != null) {
      command.command().addAll(List.of("--memory", memory));
    }
    // Each run is a first opening, and neither reads nor changes the user's own preferences.
    Path home = Files.createTempDirectory(benchmarkRunner.scratch, "window-");
    command.environment().put("RELIEVO_CACHE", home.resolve("cache").toString());
    command.environment().put("RELIEVO_CONFIG", home.resolve("config").toString());
    try {
      ProcessTiming process = ProcessTiming.of(display.attach(command), benchmarkRunner.scratch);
      return WindowRun.parse(printed(), process.peakResidentBytes());
    } finally {
      BenchmarkRunner.deleteTree(home);
    }
  }

  private double peerFrame(Path ply, XvfbServer display) throws IOException, InterruptedException {
    ProcessBuilder vtk =
        BenchmarkRunner.peer("vtk_orbit.py", ply.toString(), String.valueOf(PEER_FRAMES));
    ProcessTiming.of(display.attach(vtk), benchmarkRunner.scratch);
    return WindowRun.figure(printed(), "orbit_frame");
  }

  private String printed() throws IOException {
    return Files.readString(ProcessTiming.log(benchmarkRunner.scratch));
  }
}
