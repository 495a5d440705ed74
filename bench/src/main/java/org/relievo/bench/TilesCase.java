package org.relievo.bench;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(name = "tiles", description = "Mapping surveys of 10 and of 100 files.")
final class TilesCase implements Callable<Integer> {
  private static final int[] OFFSETS_AT = {155, 179, 187};
  private static final double[] SCAN_SIDES = {600, 500};

  @Option(
      names = "--files",
      split = ",",
      paramLabel = "N",
      defaultValue = "10,100",
      description = "Sizes of the survey (default: ${DEFAULT-VALUE}).")
  List<Integer> sizes = new ArrayList<>();

  @Option(
      names = "--points",
      paramLabel = "N",
      converter = PointCountConverter.class,
      defaultValue = "2M",
      description = "In each file (default: ${DEFAULT-VALUE}). A point takes 26 bytes of disk.")
  long points;

  @Option(
      names = "--product",
      split = ",",
      paramLabel = "P",
      defaultValue = "view,dem",
      description = "Those to make (default: ${DEFAULT-VALUE}).")
  List<String> products = new ArrayList<>();

  @Mixin BenchmarkRunner benchmarkRunner = new BenchmarkRunner();

  @Override
  public Integer call() throws IOException, InterruptedException {
    benchmarkRunner.prepare();
    Prerequisite.require(ProcessTiming.GNU_TIME);
    System.out.println(MarkdownReport.heading("Whole surveys"));
    System.out.printf(
        "LAS files of 600 x 500 m and %s points, at 0.5 m, into an empty folder; medians of %d runs.%n%n",
        MarkdownReport.millions(points), benchmarkRunner.runs);
    System.out.println(
        MarkdownReport.header("Product", "Files", "Time", "M points/s", "Peak memory"));
    Path survey = benchmarkRunner.scratch.resolve("survey");
    Path output = benchmarkRunner.scratch.resolve("survey-tiles");
    try {
      for (int files : sizes) {
        writeSurvey(survey, files);
        for (String product : products) {
          List<ProcessTiming> runs = new ArrayList<>();
          for (int run = 0; run < benchmarkRunner.runs; run++) {
            BenchmarkRunner.deleteTree(output);
            runs.add(
                ProcessTiming.of(
                    BenchmarkRunner.relievo(
                        "tiles",
                        survey.toString(),
                        "--product",
                        product,
                        "--resolution",
                        "0.5",
                        "-o",
                        output.toString()),
                    benchmarkRunner.scratch));
          }
          ProcessTiming all = ProcessTiming.summarize(runs);
          System.out.println(
              MarkdownReport.row(
                  product,
                  String.valueOf(files),
                  MarkdownReport.number(all.seconds(), 1) + " s",
                  MarkdownReport.number((double) files * points / 1e6 / all.seconds(), 2),
                  MarkdownReport.megabytes(all.peakResidentBytes())));
        }
      }
    } finally {
      BenchmarkRunner.deleteTree(survey);
      BenchmarkRunner.deleteTree(output);
    }
    System.out.println();
    return 0;
  }

  /** Copies of one scan, moved side by side through their headers. */
  private void writeSurvey(Path survey, int files) throws IOException {
    BenchmarkRunner.deleteTree(survey);
    Path first = Files.createDirectories(survey).resolve("0.las");
    AirborneLas.write(points, first);
    ByteBuffer bytes = ByteBuffer.wrap(Files.readAllBytes(first)).order(ByteOrder.LITTLE_ENDIAN);
    ByteBuffer header =
        ByteBuffer.wrap(Arrays.copyOf(bytes.array(), 256)).order(ByteOrder.LITTLE_ENDIAN);
    int across = files <= 10 ? 5 : (int) Math.ceil(Math.sqrt(files));
    for (int file = 1; file < files; file++) {
      int[] steps = {file % across, file / across};
      for (int axis = 0; axis < 2; axis++) {
        for (int field : OFFSETS_AT) {
          int at = field + axis * (field == OFFSETS_AT[0] ? 8 : 16);
          bytes.putDouble(at, header.getDouble(at) + steps[axis] * SCAN_SIDES[axis]);
        }
      }
      AirbornePly.flush(Files.write(survey.resolve(file + ".las"), bytes.array()));
    }
  }
}
