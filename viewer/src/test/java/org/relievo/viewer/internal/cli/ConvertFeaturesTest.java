package org.relievo.viewer.internal.cli;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.DoubleBinaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.relievo.io.PointBatch;
import org.relievo.io.PointSource;
import org.relievo.io.Sources;
import org.relievo.io.internal.format.export.AttributeUnion;

class ConvertFeaturesTest {
  private static final int SIDE = 100;

  @TempDir Path folder;

  /** Writes a square grid of class 2 points, with heights from a function of column and row. */
  private Path grid(double step, double start, DoubleBinaryOperator height) throws IOException {
    StringBuilder text = new StringBuilder("ply\nformat ascii 1.0\nelement vertex " + SIDE * SIDE);
    text.append("\nproperty double x\nproperty double y\nproperty double z\n");
    text.append("property uchar classification\nproperty float slope\nend_header\n");
    for (int row = 0; row < SIDE; row++) {
      for (int column = 0; column < SIDE; column++) {
        text.append(start + step * column).append(' ').append(start + step * row).append(' ');
        text.append(height.applyAsDouble(column, row)).append(" 2 -1\n");
      }
    }
    return Files.writeString(folder.resolve("grid.ply"), text);
  }

  private PointBatch convert(Path input, String output, String flags) {
    List<Object> arguments =
        new ArrayList<>(List.of("convert", input, "-o", folder.resolve(output)));
    arguments.addAll(List.of(flags.split(" ", -1)));
    Run.of(arguments.toArray()).assertDone();
    try (PointSource source = Sources.open(folder.resolve(output))) {
      PointBatch all = new PointBatch(source.attributes(), 0);
      PointSource.Reader reader = source.reader(AttributeUnion.names(source.attributes()));
      for (int part = 0; part < source.partCount(); part++) {
        reader.read(part, batch -> all.append(batch, 0, batch.size()));
      }
      return all.copy();
    }
  }

  private static void assertAll(double expected, PointBatch points, String name, double within) {
    double[] same = new double[points.size()];
    Arrays.fill(same, expected);
    assertArrayEquals(same, points.column(name).doubles(), within, name);
  }

  @ParameterizedTest
  @ValueSource(strings = {"out.ply", "out.las"})
  void newAttributesReplaceThoseOfTheSameName(String output) throws IOException {
    PointBatch points =
        convert(grid(1, 500_000, (x, y) -> x), output, "--normals --features slope --memory 1M");
    assertEquals(SIDE * SIDE, points.size());
    assertEquals(500_007, points.x()[7]);
    assertAll(-Math.sqrt(0.5), points, "nx", 1e-6);
    assertAll(45, points, "slope", 1e-4);
  }

  @Test
  void lasRecordsKeepTheirBytesBeforeTheNewOnes() throws IOException {
    convert(grid(1, 0, (x, y) -> y), "plain.las", "--every 1");
    convert(folder.resolve("plain.las"), "more.las", "--normals");
    List<List<ByteBuffer>> files = new ArrayList<>();
    for (String name : List.of("plain.las", "more.las")) {
      ByteBuffer file = ByteBuffer.wrap(Files.readAllBytes(folder.resolve(name)));
      int first = file.order(ByteOrder.LITTLE_ENDIAN).getInt(96);
      int length = file.getShort(105);
      files.add(
          IntStream.range(0, SIDE * SIDE)
              .mapToObj(i -> file.slice(first + i * length, 34))
              .toList());
    }
    assertEquals(files.get(0), files.get(1));
  }

  @Test
  void outliersAreRemovedBeforeFeaturesAreComputed() throws IOException {
    Path input = grid(1, 0, (x, y) -> x == 50 && y == 90 ? 30 : 0);
    PointBatch points = convert(input, "out.ply", "--outliers 20 --features roughness");
    assertEquals(SIDE * SIDE - 1, points.size());
    assertAll(0, points, "roughness", 1e-7);
    convert(input, "all.las", "--every 1");
    PointBatch copied = convert(folder.resolve("all.las"), "out.las", "--outliers 20");
    assertArrayEquals(new double[SIDE * SIDE - 1], copied.z());
  }

  @ParameterizedTest
  @ValueSource(strings = {"--features slope --crs EPSG:4326", "--features slope"})
  void slopesInDegreesOfLongitudeAreTrue(String flags) throws IOException {
    assertAll(45, convert(grid(1e-5, 0, (x, y) -> 1.1131949 * x), "out.ply", flags), "slope", 0.01);
  }

  @Test
  void withYUpNormalsStayAlongTheFilesAxes() throws IOException {
    Path input = grid(1, 0, (x, y) -> 0);
    PointBatch points =
        convert(input, "out.ply", "--up y --normals --orient 0,0,-9 --features verticality");
    assertAll(-1, points, "nz", 1e-6);
    assertAll(1, points, "verticality", 1e-6);
  }

  @Test
  void aMeshKeepsItsFacesAndGetsTheirNormals() throws IOException {
    Path input = Files.writeString(folder.resolve("a.obj"), "v 0 0 0\nv 0 1 0\nv 1 0 0\nf 1 2 3\n");
    assertAll(-1, convert(input, "out.ply", "--normals --up y"), "nz", 0);
    try (PointSource source = Sources.open(folder.resolve("out.ply"))) {
      assertEquals(1, Objects.requireNonNull(source.mesh()).triangleCount());
    }
  }

  @Test
  void temporaryFileIsDeletedAndABadFolderIsReported() throws IOException, InterruptedException {
    Path scratch = folder.resolve("scratch");
    List<String> prefix = List.of("env", "TMPDIR=" + scratch);
    Object[] arguments = {
      "convert",
      grid(1, 0, (x, y) -> 0),
      "--normals",
      "--memory",
      "1M",
      "-o",
      folder.resolve("o.ply")
    };
    Run.inNewProcess(prefix, List.of(), arguments).assertRefused(1, scratch.toString(), "TMPDIR");
    Files.createDirectory(scratch);
    Run.inNewProcess(prefix, List.of(), arguments).assertDone();
    try (Stream<Path> left = Files.list(scratch)) {
      assertEquals(List.of(), left.toList());
    }
  }

  @Test
  void wrongValuesAreRefusedWithWhatIsAllowed() {
    String[][] cases = {
      {"--features", "slope,ruffness", "roughness, curvature, planarity"},
      {"--neighbors", "1", "from 3 to 256"},
      {"--orient", "1,2", "auto, up, outward"},
      {"--orient", "up", "needs --normals"},
      {"--outliers", "-1", "above 0"}
    };
    for (String[] wrong : cases) {
      Run.of("convert", "in.ply", wrong[0], wrong[1], "-o", folder.resolve("out.ply"))
          .assertRefused(2, wrong[2]);
    }
  }
}
