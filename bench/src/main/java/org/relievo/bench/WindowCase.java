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
import org.relievo.viewer.internal.options.Options;
import org.relievo.viewer.internal.options.Settings;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** Times opening and orbiting a cloud in the window, beside VTK. */
@Command(name = "window", description = "Opening a LAS file and orbiting it at 1080p, beside VTK.")
final class WindowCase implements Callable<Integer> {
  /** VTK takes seconds for each frame, and its frames differ little. */
  private static final int PEER_FRAMES = 9;

  private static final long MAX_PEER_POINTS = 10_000_000;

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
      description = "The rasterisers to run (default: ${DEFAULT-VALUE}).")
  List<String> rasterizers = new ArrayList<>();

  @Option(
      names = "--ply",
      description = "Opens the cloud as PLY, which takes 15 bytes of disk a point.")
  boolean asPly;

  @Option(names = "--memory", paramLabel = "SIZE", description = "Passed on to Relievo.")
  @Nullable String memory;

  @Option(names = "--no-peer", description = "Leaves out VTK, which otherwise runs up to 10M.")
  boolean noPeer;

  @Option(names = "--keep", description = "Leaves the clouds in the scratch folder.")
  boolean keep;

  @Mixin BenchmarkRunner runner = new BenchmarkRunner();

  private final List<String> uploadRows = new ArrayList<>();

  @Override
  public Integer call() throws IOException, InterruptedException {
    prepare();
    System.out.println(MarkdownReport.heading("The window"));
    System.out.printf(
        "%s, with an empty cache%s; medians of %d runs, alternating. The first"
            + " frame, the index and its rate count from the start of the process.%n%n",
        asPly ? "Binary PLY with colours" : "LAS point format 2",
        memory == null ? "" : " and `--memory " + memory + "`",
        runner.runs);
    System.out.println(
        MarkdownReport.header(
            "Points",
            "Rasteriser",
            "First frame",
            "Indexed",
            "M points/s",
            "Orbit frame",
            "Points in it",
            "Resolution scale",
            "Settled",
            "Peak memory",
            "Orbit frame as a still",
            "VTK's orbit frame",
            "A still's times as fast",
            "A preview's"));
    try (XvfbServer display = XvfbServer.forWindow()) {
      for (long points : sizes) {
        measure(points, display).forEach(System.out::println);
      }
    }
    System.out.println();
    if (!uploadRows.isEmpty()) {
      System.out.printf("With OpenGL drawing the points:%n%n");
      System.out.println(WindowRun.UploadBytes.header());
      uploadRows.forEach(System.out::println);
      System.out.println();
    }
    return 0;
  }

  /** Checks the options and packages before any cloud is written, which may take minutes. */
  private void prepare() throws IOException, InterruptedException {
    runner.prepare();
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
    return !noPeer && points <= MAX_PEER_POINTS;
  }

  private List<String> measure(long points, XvfbServer display)
      throws IOException, InterruptedException {
    Path las = runner.scratch.resolve("window-" + points + ".las");
    Path ply = runner.scratch.resolve("window-" + points + ".ply");
    Map<String, List<WindowRun>> ours = new LinkedHashMap<>();
    List<Double> theirs = new ArrayList<>();
    try {
      if (!asPly) {
        AirborneLas.write(points, las);
      }
      if (asPly || hasPeer(points)) {
        AirbornePly.write(points, ply);
      }
      for (int run = 0; run < runner.runs; run++) {
        for (String rasterizer : rasterizers) {
          ours.computeIfAbsent(rasterizer, name -> new ArrayList<>())
              .add(view(asPly ? ply : las, rasterizer, display));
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
    List<String> rows = new ArrayList<>();
    ours.forEach(
        (rasterizer, runs) -> {
          WindowRun summary = WindowRun.summarize(runs);
          rows.add(summary.row(points, rasterizer, peer));
          WindowRun.UploadBytes uploads = summary.uploads();
          if (uploads != null) {
            uploadRows.add(uploads.row(points));
          }
        });
    return rows;
  }

  private WindowRun view(Path cloud, String rasterizer, XvfbServer display)
      throws IOException, InterruptedException {
    ProcessBuilder command =
        BenchmarkRunner.relievo(
            "view",
            cloud.toString(),
            "--benchmark",
            "--size",
            "1920x1080",
            "--rasterizer",
            rasterizer);
    if (memory != null) {
      command.command().addAll(List.of("--memory", memory));
    }
    ProcessTiming process = runner.timeWithEmptyCache(display.attach(command));
    return WindowRun.parse(runner.lastOutput(), process.peakResidentBytes());
  }

  private double peerFrame(Path ply, XvfbServer display) throws IOException, InterruptedException {
    ProcessBuilder vtk =
        BenchmarkRunner.peer("vtk_orbit.py", ply.toString(), String.valueOf(PEER_FRAMES));
    ProcessTiming.of(display.attach(vtk), runner.scratch);
    return WindowRun.figure(runner.lastOutput(), "orbit_frame");
  }
}
