package org.relievo.bench;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.Callable;
import org.relievo.io.RelievoException;
import org.relievo.io.internal.util.StringUtils;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** Times reading each format, beside VTK and Open3D for the text formats. */
@Command(name = "decode", description = "Reading PLY and LAS; text and OBJ beside VTK and Open3D.")
final class DecodeCase implements Callable<Integer> {

  @Option(
      names = "--points",
      paramLabel = "N",
      converter = PointCountConverter.class,
      description =
          "Points of the binary files. Text has a quarter, and OBJ a tenth (default: 40M).")
  long points = 40_000_000;

  @Mixin BenchmarkRunner runner = new BenchmarkRunner();

  @Override
  public Integer call() throws IOException, InterruptedException {
    runner.prepare();
    Prerequisite.require(
        Prerequisite.python("python3-vtk9", "vtkmodules.vtkIOGeometry"),
        Prerequisite.python("python3-open3d", "open3d"));
    System.out.println(MarkdownReport.heading("Decoding"));
    System.out.printf(
        "The read alone, from the page cache, in a fresh process (the median of %d runs).%n%n",
        runner.runs);
    System.out.println(
        MarkdownReport.header(
            "Format", "Points", "Relievo", "M points/s", "VTK", "Open3D", "Times as fast"));
    Path ply = runner.scratch.resolve("decode.ply");
    Path las = runner.scratch.resolve("decode.las");
    Path xyz = runner.scratch.resolve("decode.xyz");
    Path obj = runner.scratch.resolve("decode.obj");
    try {
      AirbornePly.write(points, ply);
      System.out.println(rowWithoutPeers("Binary PLY", ply));
      output(BenchmarkRunner.relievo("convert", ply.toString(), "-o", las.toString()));
      System.out.println(rowWithoutPeers("LAS", las));
      TextSamples.writeXyz(points / 4, xyz);
      System.out.println(rowWithPeers("Text", xyz, points / 4));
      TextSamples.writeObj(points / 10, obj);
      System.out.println(rowWithPeers("OBJ", obj, points / 10));
    } finally {
      for (Path file : List.of(ply, las, xyz, obj)) {
        Files.deleteIfExists(file);
      }
    }
    System.out.println();
    return 0;
  }

  private String rowWithoutPeers(String format, Path file)
      throws IOException, InterruptedException {
    double ours = seconds(relievo(file), points);

    return MarkdownReport.row(
        format,
        MarkdownReport.millions(points),
        MarkdownReport.seconds(ours),
        MarkdownReport.number(points / ours / 1e6, 1),
        "",
        "",
        "");
  }

  private String rowWithPeers(String format, Path file, long count)
      throws IOException, InterruptedException {
    double ours = seconds(relievo(file), count);
    double vtk = seconds(BenchmarkRunner.peer("read_time.py", "vtk", file.toString()), count);
    double open3d = seconds(BenchmarkRunner.peer("read_time.py", "open3d", file.toString()), count);
    double speedUp = Math.min(vtk, open3d) / ours;
    return MarkdownReport.row(
        format,
        MarkdownReport.millions(count),
        MarkdownReport.seconds(ours),
        MarkdownReport.number(count / ours / 1e6, 1),
        MarkdownReport.seconds(vtk),
        MarkdownReport.seconds(open3d),
        MarkdownReport.number(speedUp, 2));
  }

  private static ProcessBuilder relievo(Path file) {
    return new ProcessBuilder(
        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
        "@" + BenchmarkRunner.ROOT.resolve("dist/src/jvm.options"),
        "-cp",
        System.getProperty("java.class.path"),
        ReadTimer.class.getName(),
        file.toString());
  }

  /** Returns the median of the times that a reader prints, and fails if it reads too few points. */
  private double seconds(ProcessBuilder reader, long expectedPoints)
      throws IOException, InterruptedException {
    double[] seconds = new double[runner.runs];
    for (int run = 0; run < seconds.length; run++) {
      List<String> words = StringUtils.splitWords(output(reader));
      if (Long.parseLong(words.get(words.size() - 1)) < 0.99 * expectedPoints) {
        throw new RelievoException(String.join(" ", reader.command()) + " read too few points");
      }
      seconds[run] = Double.parseDouble(words.get(words.size() - 2));
    }
    Arrays.sort(seconds);
    return (seconds[(seconds.length - 1) / 2] + seconds[seconds.length / 2]) / 2;
  }

  private static String output(ProcessBuilder command) throws IOException, InterruptedException {
    Process process = command.redirectError(ProcessBuilder.Redirect.INHERIT).start();
    String output = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
    if (process.waitFor() != 0) {
      throw new RelievoException(String.join(" ", command.command()) + " failed");
    }
    return output;
  }
}
