package org.relievo.viewer.internal.cli;

import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.relievo.datasets.Datasets;
import org.relievo.io.Attribute;
import org.relievo.io.Column;
import org.relievo.io.Mesh;
import org.relievo.io.PointBatch;
import org.relievo.io.PointSource;

/**
 * A folder of small simulated scans, and a way to run commands on them, for the baseline tests. It
 * uses only the command line and the supported library, so that no refactoring has to edit it.
 */
final class BaselineScans {
  /** Where the expected pictures and outputs are. */
  static final Path EXPECTED = Path.of("src/test/resources/baselines");

  /** Where a failing test leaves what it got. */
  static final Path FAILURES = Path.of("target/baseline-failures");

  /** Set by {@code scripts/renew-baselines} alone, and never by {@code ./check --fix}. */
  static final boolean RENEW = Boolean.getBoolean("relievo.renewBaselines");

  private final Path folder;

  BaselineScans(Path folder) throws IOException {
    this.folder = folder;
    // Over 60,000 ground points, so that meshing takes more than one tile.
    writeLas("airborne", Datasets.airborne(120_000, 1));
    writeLas("wall", Datasets.masonryWall(40_000, 1));
    writeLas("yard", Datasets.stockyard(30_000, 1));
    writeObj("tablet.obj", Objects.requireNonNull(Datasets.carvedRelief(40_000, 1).mesh()));
    run("convert @airborne.las --crop 578150,5742170,0,578350,5742330,999 -o @village.las");
    run("convert @airborne.las --crop 577000,5741000,0,578300,5743000,999 -o @west.las");
    run("convert @airborne.las --crop 578300.0005,5741000,0,579000,5743000,999 -o @east.las");
    run("convert @village.las -o @village.csv");
    Files.write(
        file("unclassified.csv"),
        Files.readAllLines(file("village.csv")).stream()
            .map(line -> String.join(",", Arrays.copyOf(line.split(",", -1), 3)))
            .toList());
    Files.copy(EXPECTED.resolve("yard-view.json"), file("yard-view.json"));
  }

  Path file(String name) {
    return folder.resolve(name);
  }

  /** Runs a command that must succeed. A word such as {@code @a.las} names a file in the folder. */
  Run run(String line) {
    return Run.of(
            Arrays.stream(line.split(" +", -1))
                .map(word -> word.startsWith("@") ? file(word.substring(1)) : word)
                .toArray())
        .assertDone();
  }

  /** Replaces the folder's path with {@code @}, as it is or as JSON escapes it. */
  String maskPaths(String text) {
    String prefix = folder + folder.getFileSystem().getSeparator();
    return text.replace(prefix, "@").replace(prefix.replace("\\", "\\\\"), "@");
  }

  /** Writes NAME.csv and converts it to NAME.las. */
  private void writeLas(String name, PointSource source) throws IOException {
    List<String> attributes = source.attributes().stream().map(Attribute::name).toList();
    StringBuilder text = new StringBuilder("x,y,z," + String.join(",", attributes) + "\n");
    PointSource.Reader reader = source.reader(attributes);
    for (int part = 0; part < source.partCount(); part++) {
      reader.read(
          part,
          batch -> {
            for (int i = 0; i < batch.size(); i++) {
              text.append(position(batch, i, ",", 4));
              for (Column column : batch.columns()) {
                int decimals = column.attribute().type().isFloat() ? 4 : 0;
                text.append(',').append(rounded(column.get(i), decimals));
              }
              text.append('\n');
            }
          });
    }
    Files.writeString(file(name + ".csv"), text);
    run("convert @" + name + ".csv --crs EPSG:32630 -o @" + name + ".las");
  }

  private void writeObj(String name, Mesh mesh) throws IOException {
    StringBuilder text = new StringBuilder();
    for (int i = 0; i < mesh.vertices().size(); i++) {
      text.append("v ").append(position(mesh.vertices(), i, " ", 6)).append('\n');
    }
    int[] corners = mesh.triangles();
    for (int i = 0; i < 3 * mesh.triangleCount(); i++) {
      text.append(i % 3 == 0 ? "f " : " ").append(corners[i] + 1).append(i % 3 == 2 ? "\n" : "");
    }
    Files.writeString(file(name), text);
  }

  private static String position(PointBatch batch, int i, String separator, int decimals) {
    return String.join(
        separator,
        rounded(batch.x()[i], decimals),
        rounded(batch.y()[i], decimals),
        rounded(batch.z()[i], decimals));
  }

  /** Rounding drops the last bits of the simulation, which may differ between processors. */
  private static String rounded(double value, int decimals) {
    return BigDecimal.valueOf(Math.round(value * Math.pow(10, decimals)), decimals).toPlainString();
  }
}
