package org.relievo.io.internal.format.ply;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.relievo.io.internal.format.ply.PlyBuilder.XYZ;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.relievo.io.Corpus;
import org.relievo.io.PointBatch;
import org.relievo.io.PointSource;
import org.relievo.io.Sources;
import org.relievo.io.internal.format.ReadResult;
import org.relievo.io.internal.util.StringUtils;

class PlyCloudTest {
  @TempDir Path folder;

  static List<String> formats() {
    return PlyBuilder.FORMATS;
  }

  @ParameterizedTest
  @MethodSource("formats")
  void readsEveryTypeInAnyOrder(String format) {
    String header =
        """
        element vertex 1
        property char a
        property uint8 c
        property double z
        property ushort d
        property short y
        property int32 e
        property uint f
        property float x
        property int64 h
        property uint64 i
        """;
    new PlyBuilder(format, header)
        .add("bbdssiifll", -128, 255, 1234567890.12345, 65535, -7, -9, 4e9, 0.5, -1e15, 1e18)
        .open(folder)
        .assertWarnings()
        .assertPositions(0.5, -7, 1234567890.12345)
        .assertValues("a", -128)
        .assertValues("c", 255)
        .assertValues("d", 65535)
        .assertValues("e", -9)
        .assertValues("f", 4e9)
        .assertValues("h", -1e15)
        .assertValues("i", 1e18);
  }

  @ParameterizedTest
  @CsvSource({
    "r g b, red green blue",
    "r theta, r theta",
    "diffuse_red Green, red green",
    "normal_x normal_y NZ, nx ny nz",
    "scalar_Intensity scalar_Classification scalar_Gps_Time, intensity classification gps_time",
    "scalar_ReturnNumber scalar_Roughness, return_number scalar_Roughness",
    "diffuse_red red, diffuse_red red",
    "a a x, a a_2 x_2"
  })
  void mapsTheUsualSpellings(String properties, String attributes) {
    StringBuilder header = new StringBuilder("element vertex 0\n" + XYZ);
    StringUtils.splitWords(properties)
        .forEach(name -> header.append("property float " + name + "\n"));
    ReadResult result = new PlyBuilder("ascii", header.toString()).open(folder);
    assertEquals(
        StringUtils.splitWords(attributes), result.assertWarnings("no vertices").attributeNames());
  }

  @ParameterizedTest
  @MethodSource("formats")
  void classesStoredAsFloatsBecomeWholeNumbers(String format) {
    ReadResult result =
        new PlyBuilder(
                format, "element vertex 2\n" + XYZ + "property float scalar_Classification\n")
            .add("ffff", 0, 0, 0, 6, 0, 0, 0, 2.25)
            .open(folder)
            .assertWarnings("rounded or clamped 1 value");
    assertArrayEquals(new int[] {6, 2}, result.points().column("classification").ints());
  }

  @ParameterizedTest
  @MethodSource("formats")
  void gaussianSplatsGetColors(String format) {
    String harmonics = "property float f_dc_0\nproperty float f_dc_1\nproperty float f_dc_2\n";
    new PlyBuilder(format, "element vertex 1\n" + XYZ + harmonics)
        .add("ffffff", 0, 0, 0, 1, -9, 9)
        .open(folder)
        .assertWarnings()
        .assertValues("red", 199)
        .assertValues("green", 0)
        .assertValues("blue", 255)
        .assertValues("f_dc_0", 1);
  }

  @ParameterizedTest
  @MethodSource("formats")
  void partsReadInAnyOrderPastListsAndOtherElements(String format) {
    int count = 140_000;
    String list = "property list uchar short views\n";
    String vertices = "element vertex " + count + "\n" + XYZ + list + "property int id\n";
    PlyBuilder sample =
        new PlyBuilder(format, "element camera 1\n" + list + vertices + "element end 1\n" + list);
    sample.add("bss", 2, 7, 7);
    for (int i = 0; i < count; i += 2) {
      sample.add("fffbi", i, 0, 0, 0, -i).add("fffbsi", i + 1, 0, 0, 1, 9, -i - 1);
    }
    try (PointSource source = Sources.open(sample.add("b", 0).write(folder))) {
      assertTrue(source.partCount() > 1);
      PointSource.Reader reader = source.reader(List.of("id"));
      int end = count;
      for (int part = source.partCount() - 1; part >= 0; part--) {
        PointBatch points = new PointBatch(source.attributes(), 0);
        reader.read(part, batch -> points.append(batch, 0, batch.size()));
        end -= points.size();
        for (int i = 0; i < points.size(); i++) {
          assertEquals(end + i, points.x()[i]);
          assertEquals(-end - i, points.column("id").ints()[i]);
        }
      }
      assertEquals(0, end);
      assertEquals(List.of(), source.warnings());
    }
  }

  @ParameterizedTest
  @MethodSource("formats")
  void givesOnlyTheColumnsAskedFor(String format) {
    String colors = "property uchar red\nproperty uchar green\nproperty char blue\n";
    PlyBuilder sample = new PlyBuilder(format, "element vertex 2\n" + XYZ + colors);
    sample.add("fffbbb", 1, 2, 3, 255, 128, 200, 4, 5, 6, 1, 2, 3);
    sample
        .open(folder)
        .assertWarnings()
        .assertPositions(1, 2, 3, 4, 5, 6)
        .assertValues("red", 255, 1)
        .assertValues("green", 128, 2)
        .assertValues("blue", 200, 3);
    try (PointSource source = Sources.open(sample.write(folder))) {
      source
          .reader(List.of("green", "absent"))
          .read(0, batch -> assertEquals(source.attributes().subList(1, 2), batch.attributes()));
      assertEquals(128, Corpus.readAll(source, List.of("green")).column("green").get(0));
    }
  }

  @ParameterizedTest
  @MethodSource("formats")
  void nonFinitePointsAreReportedOnceHoweverOftenTheyAreRead(String format) {
    PlyBuilder sample = new PlyBuilder(format, "element vertex 3\n" + XYZ);
    sample.add("fff", 3e28, 3e28, 3e28, 0, Double.NaN, 0, 0, 0, Double.NEGATIVE_INFINITY);
    try (PointSource source = Sources.open(sample.write(folder))) {
      Corpus.readAll(source);
      assertEquals(3, Corpus.readAll(source).size());
      assertEquals(
          List.of("the position of 2 of 3 vertices is not a finite number"), source.warnings());
    }
  }

  @Test
  void readsPastFourGibibytes() throws IOException {
    long count = 400_000_000;
    Path path =
        new PlyBuilder("binary_big_endian", "element vertex " + count + "\n" + XYZ).write(folder);
    byte[] header = Files.readAllBytes(path);
    Files.delete(path);
    try (FileChannel sparse =
        FileChannel.open(
            path,
            StandardOpenOption.CREATE_NEW,
            StandardOpenOption.WRITE,
            StandardOpenOption.SPARSE)) {
      sparse.write(ByteBuffer.wrap(header));
      // The last part must hold real positions, as zeros would be taken for missed returns.
      ByteBuffer tail = ByteBuffer.allocate(12 * 200_000);
      while (tail.hasRemaining()) {
        tail.putFloat(1).putFloat(2).putFloat(tail.remaining() == 4 ? 42 : 3);
      }
      sparse.write(tail.flip(), header.length + 12 * count - tail.limit());
    }
    try (PointSource source = Sources.open(path)) {
      double[] last = {0};
      source.reader(List.of()).read(source.partCount() - 1, b -> last[0] = b.z()[b.size() - 1]);
      assertEquals(42, last[0]);
      assertEquals(count, source.estimatedPoints());
      assertEquals(List.of(), source.warnings());
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"\n", "\r\n", "\r"})
  void dataMayStartWithALineFeed(String lineEnd) {
    String header =
        "ply\nformat binary_little_endian 1.0\nelement vertex 1\n"
            + XYZ.replace("float", "uchar")
            + "end_header\n";
    ReadResult.of(folder.resolve("no extension"), header.replace("\n", lineEnd) + "\n\r\n")
        .assertWarnings()
        .assertPositions(10, 13, 10);
  }

  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE"})
  void asciiMayBeSavedByAnEditor(String charset) {
    PlyBuilder sample = new PlyBuilder("ascii", "comment é\n\nelement vertex 2\n" + XYZ);
    sample.text("\n 1\t2  3 \n# note\ncomment too\n4 5 6");
    String text = "\ufeff" + new String(sample.bytes(), StandardCharsets.UTF_8);
    ReadResult.of(
            folder.resolve("a.txt"), text.replace("\n", "\r\n").getBytes(Charset.forName(charset)))
        .assertWarnings()
        .assertPositions(1, 2, 3, 4, 5, 6);
  }

  @ParameterizedTest
  @ValueSource(strings = {"1 2 3 4 5 6", "1\n2\n3\n4\n5\n6\n", "1 2\n3 4\n5 6\n"})
  void asciiRecordsMaySpanLines(String data) {
    new PlyBuilder("ascii", "element vertex 2\n" + XYZ)
        .text(data)
        .open(folder)
        .assertWarnings()
        .assertPositions(1, 2, 3, 4, 5, 6);
  }
}
