package org.relievo.viewer.internal.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvFileSource;
import org.relievo.viewer.internal.GdalRaster;

/**
 * Compares what each command of {@code baselines/outputs.txt} prints and writes with a stored
 * report. That also holds the keys of every JSON output. After an intended change, run {@code
 * scripts/renew-baselines} and read what it changed.
 *
 * <p>A report has a small text file in full, and a larger file as its SHA-256 with statistics that
 * show what kind of change broke it. Warnings are only counted, so that they can be reworded.
 */
class BaselineOutputsTest {
  private static final int MAX_QUOTED_BYTES = 8_000;
  private static final Pattern DECIMAL = Pattern.compile("-?\\d+\\.\\d+([eE][-+]?\\d+)?");

  private static BaselineScans scans;

  @BeforeAll
  static void writeScans(@TempDir Path folder) throws IOException {
    scans = new BaselineScans(folder);
  }

  @ParameterizedTest(name = "{0}")
  @CsvFileSource(files = "src/test/resources/baselines/outputs.txt", delimiter = '|')
  void outputIsUnchanged(String name, String command) throws IOException {
    String actual = report(name, command);
    Path expectedFile = BaselineScans.EXPECTED.resolve("outputs/" + name + ".txt");
    if (BaselineScans.RENEW) {
      Files.createDirectories(expectedFile.getParent());
      Files.writeString(expectedFile, actual);
    }
    assertTrue(Files.exists(expectedFile), "no " + expectedFile + "; run scripts/renew-baselines");
    String expected = Files.readString(expectedFile);
    if (!equalButForRounding(expected, actual)) {
      Path copy = Files.createDirectories(BaselineScans.FAILURES).resolve(name + ".txt");
      Files.writeString(copy, actual);
      assertEquals(
          expected,
          actual,
          "compare " + expectedFile.toAbsolutePath() + " with " + copy.toAbsolutePath());
    }
  }

  /** A name with an extension is that of the file to write. Any other case only prints. */
  private static String report(String name, String command) throws IOException {
    boolean writesFile = name.contains(".");
    Run run = scans.run(writesFile ? command + " -o @" + name : command);
    StringBuilder report = new StringBuilder();
    report.append("warnings: ").append(run.err().lines().count()).append('\n');
    if (!writesFile) {
      report.append(run.out());
    } else if (name.endsWith(".tif")) {
      report.append(describeRaster(GdalRaster.read(scans.file(name))));
    } else {
      report.append(describeFile(name, command));
    }
    return scans.maskPaths(report.toString()).replace("\r\n", "\n");
  }

  private static String describeFile(String name, String command) throws IOException {
    byte[] bytes = Files.readAllBytes(scans.file(name));
    if (name.endsWith(".las")) {
      // The header's generating software, day and year.
      Arrays.fill(bytes, 58, 94, (byte) 0);
    }
    String checksum = "bytes: " + bytes.length + "\nsha-256: " + sha256(bytes) + "\n";
    if (command.startsWith("convert ") || command.startsWith("mesh ")) {
      return checksum + scans.run("info --json @" + name).out().replace("}, ", "},\n ");
    }
    String text = new String(bytes, StandardCharsets.UTF_8);
    return bytes.length <= MAX_QUOTED_BYTES
        ? text
        : checksum + "lines: " + text.lines().count() + "\n";
  }

  /** Hashes the pixels as GDAL decodes them, since compressed bytes depend on the zlib in use. */
  private static String describeRaster(GdalRaster raster) {
    float[] values = raster.values();
    ByteBuffer bytes = ByteBuffer.allocate(Float.BYTES * values.length);
    bytes.asFloatBuffer().put(values);
    double noData = raster.info().contains("NoData Value=-9999") ? -9999 : 0;
    DoubleSummaryStatistics statistics =
        IntStream.range(0, values.length)
            .mapToDouble(i -> values[i])
            .filter(value -> value != noData)
            .summaryStatistics();
    assertTrue(statistics.getMin() < statistics.getMax(), "the raster is blank");
    return String.join(
        "\n",
        "size: " + raster.width() + " x " + raster.height(),
        Arrays.stream(raster.transform())
            .mapToObj(value -> String.format(Locale.ROOT, "%.4f", value))
            .collect(Collectors.joining(" ", "west, north, resolution: ", "")),
        "in EPSG:32630: " + raster.info().contains("ID[\"EPSG\",32630]"),
        "pixels with data: " + statistics.getCount(),
        "min: " + statistics.getMin(),
        "max: " + statistics.getMax(),
        "mean: " + statistics.getAverage(),
        "sha-256: " + sha256(bytes.array()) + "\n");
  }

  private static String sha256(byte[] bytes) {
    try {
      return HexFormat.of().formatHex(MessageDigest.getInstance("SHA-256").digest(bytes));
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException(e);
    }
  }

  /** The last digits of a sum depend on the order of its terms, and so on the threads. */
  private static boolean equalButForRounding(String expected, String actual) {
    if (!DECIMAL
        .matcher(expected)
        .replaceAll("#")
        .equals(DECIMAL.matcher(actual).replaceAll("#"))) {
      return false;
    }
    List<Double> before = decimals(expected);
    List<Double> after = decimals(actual);
    return IntStream.range(0, before.size())
        .allMatch(
            i -> Math.abs(before.get(i) - after.get(i)) <= 1e-8 + 1e-12 * Math.abs(before.get(i)));
  }

  private static List<Double> decimals(String text) {
    return DECIMAL.matcher(text).results().map(MatchResult::group).map(Double::valueOf).toList();
  }
}
