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

/** Times {@code relievo tiles} on surveys of several sizes. */
@Command(name = "tiles", description = "Mapping surveys of 10 and of 100 files.")
final class TilesCase implements Callable<Integer> {
  /** Where a LAS header has its x offset, maximum x and minimum x. */
  private static final int[] X_FIELD_POSITIONS = {155, 179, 187};

  private static final double[] SCAN_SIZE = {600, 500};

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
      description = "The products to make (default: ${DEFAULT-VALUE}).")
  List<String> products = new ArrayList<>();

  @Mixin BenchmarkRunner runner = new BenchmarkRunner();

  @Override
  public Integer call() throws IOException, InterruptedException {
    runner.prepare();
    Prerequisite.require(ProcessTiming.GNU_TIME);
    System.out.println(MarkdownReport.heading("Whole surveys"));
    System.out.printf(
        "LAS files of 600 x 500 m and %s points, at 0.5 m, into an empty folder; medians of %d runs.%n%n",
        MarkdownReport.millions(points), runner.runs);
    System.out.println(
        MarkdownReport.header("Product", "Files", "Time", "M points/s", "Peak memory"));
    Path survey = runner.scratch.resolve("survey");
    Path output = runner.scratch.resolve("survey-tiles");
    try {
      for (int files : sizes) {
        writeSurvey(survey, files, points);
        for (String product : products) {
          List<ProcessTiming> runs = new ArrayList<>();
          for (int run = 0; run < runner.runs; run++) {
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
                    runner.scratch));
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

  /** Writes copies of one scan, shifted side by side by changing the offsets in their headers. */
  static void writeSurvey(Path survey, int files, long points) throws IOException {
    BenchmarkRunner.deleteTree(survey);
    Path first = Files.createDirectories(survey).resolve("0.las");
    AirborneLas.write(points, first);
    ByteBuffer bytes = ByteBuffer.wrap(Files.readAllBytes(first)).order(ByteOrder.LITTLE_ENDIAN);
    ByteBuffer header =
        ByteBuffer.wrap(Arrays.copyOf(bytes.array(), 256)).order(ByteOrder.LITTLE_ENDIAN);
    int columns = files <= 10 ? 5 : (int) Math.ceil(Math.sqrt(files));
    for (int file = 1; file < files; file++) {
      int[] steps = {file % columns, file / columns};
      for (int axis = 0; axis < 2; axis++) {
        for (int field : X_FIELD_POSITIONS) {
          int at = field + axis * (field == X_FIELD_POSITIONS[0] ? 8 : 16);
          bytes.putDouble(at, header.getDouble(at) + steps[axis] * SCAN_SIZE[axis]);
        }
      }
      AirbornePly.flush(Files.write(survey.resolve(file + ".las"), bytes.array()));
    }
  }
}
