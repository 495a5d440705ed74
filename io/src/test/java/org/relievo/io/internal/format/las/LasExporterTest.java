package org.relievo.io.internal.format.las;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.github.mreutegg.laszip4j.LASPoint;
import com.github.mreutegg.laszip4j.LASReader;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Random;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfEnvironmentVariable;
import org.junit.jupiter.api.io.TempDir;
import org.relievo.io.Attribute;
import org.relievo.io.Column;
import org.relievo.io.Corpus;
import org.relievo.io.Crs;
import org.relievo.io.PointBatch;
import org.relievo.io.PointSource;
import org.relievo.io.Sources;
import org.relievo.io.Unit;
import org.relievo.io.internal.crs.CrsResolver;
import org.relievo.io.internal.format.export.TestExports;
import org.relievo.io.internal.source.MemorySource;

class LasExporterTest {
  private static final int[] LENGTHS = {20, 28, 26, 34, 57, 63, 30, 36, 38, 59, 67};
  private static final int POINTS = 500;

  @TempDir Path folder;

  private Path out() {
    return folder.resolve("out.las");
  }

  private static ByteBuffer bytesOf(Path path) throws IOException {
    return ByteBuffer.wrap(Files.readAllBytes(path)).order(ByteOrder.LITTLE_ENDIAN);
  }

  private static PointBatch read(Path path) {
    try (PointSource source = Sources.open(path)) {
      return Corpus.readAll(source);
    }
  }

  private List<String> convert(Path... inputs) {
    PointSource[] sources = Stream.of(inputs).map(Sources::open).toArray(PointSource[]::new);
    try {
      return TestExports.write(out(), LasExporter::new, sources);
    } finally {
      Stream.of(sources).forEach(PointSource::close);
    }
  }

  /** A LAS 1.2 file of random bytes, laid out by hand. */
  private Path randomFile(int format, int extra, double scale, double offset) throws IOException {
    int length = LENGTHS[format] + extra;
    byte[] array = new byte[227 + POINTS * length];
    Random random = new Random(format);
    random.nextBytes(array);
    Arrays.fill(array, 0, 227, (byte) 0);
    ByteBuffer bytes = ByteBuffer.wrap(array).order(ByteOrder.LITTLE_ENDIAN);
    bytes
        .put("LASF".getBytes(StandardCharsets.US_ASCII))
        .putShort((short) 77)
        .put(24, (byte) 1)
        .put(25, (byte) 2);
    bytes
        .putShort(94, (short) 227)
        .putInt(96, 227)
        .put(104, (byte) format)
        .putShort(105, (short) length)
        .putInt(107, POINTS);
    for (int axis = 0; axis < 3; axis++) {
      bytes.putDouble(131 + 8 * axis, scale).putDouble(155 + 8 * axis, offset);
      for (int i = 0; i < POINTS; i++) {
        bytes.putInt(227 + i * length + 4 * axis, random.nextInt(2_000_000) - 1_000_000);
      }
    }
    return Files.write(Files.createTempFile(folder, "in", ".las"), array);
  }

  private static PointBatch cloud(Attribute... attributes) {
    PointBatch points = new PointBatch(List.of(attributes), POINTS);
    Random random = new Random(5);
    for (int i = 0; i < POINTS; i++) {
      points.x()[i] = (500_000_000 + random.nextInt(900_000)) / 1000.0;
      points.y()[i] = (5_400_000_000L + random.nextInt(900_000)) / 1000.0;
      points.z()[i] = random.nextInt(9000) / 100.0;
      for (Column column : points.columns()) {
        column.set(i, column.isInts() ? 1 + random.nextInt(3) : random.nextFloat());
      }
    }
    points.setSize(POINTS);
    return points;
  }

  @Test
  void everyFormatIsCopiedByteForByte() throws IOException {
    for (int format = 0; format <= 10; format++) {
      Path input = randomFile(format, 3, 0.01, 100);
      assertEquals(List.of(), convert(input));
      ByteBuffer las = bytesOf(out());
      assertEquals(bytesOf(input).position(227), las.duplicate().position(las.getInt(96)));
      assertEquals(77, las.getShort(4));
      assertEquals(format, las.get(104));
      assertEquals(format < 6 ? POINTS : 0, las.getInt(107));
    }
  }

  @Test
  void bytesFollowTheSpecification() throws IOException {
    PointBatch points =
        cloud(
            new Attribute("red", Attribute.Type.UINT8),
            new Attribute("green", Attribute.Type.UINT8),
            new Attribute("blue", Attribute.Type.UINT8),
            new Attribute("return_number", Attribute.Type.UINT8),
            new Attribute("classification", Attribute.Type.INT32),
            new Attribute("depth", Attribute.Type.FLOAT32));
    Crs crs = CrsResolver.parse("EPSG:25832+5703");
    assertEquals(
        List.of(),
        TestExports.write(
            out(), LasExporter::new, new MemorySource("a", "", points, null, crs, List.of())));
    ByteBuffer las = bytesOf(out());
    assertEquals(
        List.of(16, 0x0401, 375, 2, 7, 40),
        List.of(
            (int) las.getShort(6),
            (int) las.getShort(24),
            (int) las.getShort(94),
            las.getInt(100),
            (int) las.get(104),
            (int) las.getShort(105)));
    assertEquals(POINTS, las.getLong(247));
    assertEquals(las.getInt(96) + 40 * POINTS, las.limit());
    assertEquals(2112, las.getShort(375 + 18));
    assertEquals(9, las.get(las.getInt(96) - 192 + 2));
    assertEquals(0.001, las.getDouble(139));
    assertEquals(0.01, las.getDouble(147));
    assertEquals(Arrays.stream(points.y()).max().orElseThrow(), las.getDouble(195), 1e-8);
    assertEquals(Arrays.stream(points.y()).min().orElseThrow(), las.getDouble(203), 1e-8);
    assertEquals(
        Arrays.stream(points.column("return_number").ints()).filter(n -> n == 2).count(),
        las.getLong(263));
    for (int i = 0, at = las.getInt(96); i < POINTS; i++, at += 40) {
      assertEquals(
          points.y()[i], las.getInt(at + 4) * las.getDouble(139) + las.getDouble(163), 1e-8);
      assertEquals(points.column("return_number").get(i), las.get(at + 14) & 15);
      assertEquals(points.column("classification").get(i), las.get(at + 16));
      assertEquals(257 * points.column("green").get(i), las.getChar(at + 32));
      assertEquals(points.column("depth").get(i), las.getFloat(at + 36));
    }
    try (PointSource source = Sources.open(out())) {
      Crs read = Objects.requireNonNull(source.crs());
      assertEquals(25832, read.epsg());
      assertEquals(Unit.METRE, read.verticalUnit());
    }
    int count = 0;
    for (LASPoint point : new LASReader(out().toFile()).getPoints()) {
      assertEquals(points.z()[count], point.getZ() * 0.01, 1e-9);
      assertEquals(257 * points.column("red").get(count++), point.getRed());
    }
    assertEquals(POINTS, count);
  }

  @Test
  void mergingDifferentFormatsAndGridsKeepsEveryValue() throws IOException {
    Path[] inputs = {randomFile(3, 2, 0.01, 1000.005), randomFile(9, 0, 0.0025, -70)};
    String warnings = String.join("\n", convert(inputs));
    assertTrue(
        warnings.contains("filled in")
            && warnings.contains("scan_angle")
            && !warnings.contains("moved"),
        warnings);
    assertEquals(10, bytesOf(out()).get(104));
    PointBatch merged = read(out());
    for (int file = 0; file < inputs.length; file++) {
      PointBatch own = read(inputs[file]);
      for (int i = 0; i < POINTS; i++) {
        assertEquals(own.x()[i], merged.x()[file * POINTS + i], 1e-10);
        for (Column column : own.columns()) {
          String name = column.attribute().name();
          double code = file == 0 ? own.column("classification").get(i) : 0;
          boolean becomesFlag =
              (code == 8 || code == 12) && name.matches("classification|key_point");
          if (becomesFlag) {
            continue;
          }
          assertEquals(
              column.get(i),
              merged.column(name).get(file * POINTS + i),
              name.equals("scan_angle") ? 0.003 : 0,
              name);
        }
      }
    }
  }

  @Test
  void inputsWithoutACommonGridWarnOfTheRoundingError() throws IOException {
    List<String> warnings = convert(randomFile(0, 0, 0.01, Math.PI), randomFile(0, 0, 0.01, 0));
    assertTrue(warnings.toString().contains("moved by up to"), warnings.toString());
  }

  @Test
  void valuesThatDoNotFitTheirFieldAreKeptInExtraBytes() {
    PointBatch points =
        cloud(
            new Attribute("intensity", Attribute.Type.FLOAT32),
            new Attribute("é".repeat(20), Attribute.Type.INT8));
    assertEquals(
        2, TestExports.write(out(), LasExporter::new, MemorySource.ofCloud("a", points)).size());
    PointBatch read = read(out());
    for (int i = 0; i < POINTS; i++) {
      assertEquals(points.column("intensity").get(i), read.column("original_intensity").get(i));
      assertEquals(
          points.column("intensity").get(i), read.column("intensity").get(i) / 65535, 0.02);
      assertEquals(points.columns().get(1).get(i), read.column("é".repeat(16)).get(i));
    }
  }

  @Test
  @EnabledIfEnvironmentVariable(named = "RELIEVO_CORPUS", matches = ".+")
  void everyCorpusFileKeepsItsValuesAndRecords() {
    for (Corpus.Row row : Corpus.rows("las", "laz")) {
      if (row.expect() != Corpus.Expect.ERROR) {
        convert(row.path());
        try (LasSource before = (LasSource) Sources.open(row.path());
            LasSource after = (LasSource) Sources.open(out())) {
          assertSame(before, after, row.toString());
        }
      }
    }
  }

  private static void assertSame(LasSource before, LasSource after, String name) {
    PointBatch expected = Corpus.readAll(before).copy();
    PointBatch actual = Corpus.readAll(after).copy();
    List<Attribute> kept = new ArrayList<>(actual.attributes());
    if (before.header.minorVersion() == 0) {
      kept.removeIf(flag -> List.of("synthetic", "key_point", "withheld").contains(flag.name()));
    }
    assertEquals(expected.attributes(), kept, name);
    assertArrayEquals(expected.x(), actual.x(), name);
    assertArrayEquals(expected.y(), actual.y(), name);
    assertArrayEquals(expected.z(), actual.z(), name);
    for (Column column : expected.columns()) {
      Column copy = actual.column(column.attribute().name());
      assertTrue(
          column.isInts()
              ? Arrays.equals(column.ints(), copy.ints())
              : Arrays.equals(column.doubles(), copy.doubles()),
          name);
    }
    if (before.header.pointFormat() < 6 || before.header.prefersWkt()) {
      assertEquals(before.crs(), after.crs(), name);
      assertEquals(before.header.bytes()[6] & 31, after.header.bytes()[6], name);
      assertEquals(records(before), records(after), name);
    }
    assertFalse(
        after.warnings().toString().matches(".*(bounds|header).*"), name + after.warnings());
  }

  private static List<String> records(LasSource source) {
    return source.vlrs.stream()
        .filter(
            vlr ->
                !Set.of("laszip encoded", "copc").contains(vlr.userId()) && !vlr.is("LAStools", 30))
        .map(
            vlr ->
                vlr.userId()
                    + vlr.recordId()
                    + vlr.description()
                    + vlr.extended()
                    + Arrays.hashCode(vlr.payload(source.file())))
        .sorted()
        .toList();
  }
}
