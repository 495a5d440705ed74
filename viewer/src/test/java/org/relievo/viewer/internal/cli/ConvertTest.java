package org.relievo.viewer.internal.cli;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.relievo.io.Attribute;
import org.relievo.io.Image;
import org.relievo.io.Mesh;
import org.relievo.io.PointBatch;
import org.relievo.io.PointSource;
import org.relievo.io.Sources;
import org.relievo.io.internal.format.export.AttributeUnion;
import org.relievo.io.internal.format.ply.PlyWriter;
import org.relievo.io.internal.image.ImageFormat;
import org.relievo.io.internal.util.OutputFile;
import org.relievo.io.internal.util.Workers;

class ConvertTest {
  private static final String SQUARE = "v 0 0 0\nv 9 9 9\nv 1 0 0\nv 1 1 0\nv 0 1 0\n";

  @TempDir Path folder;

  private Path file(String name, String text) throws IOException {
    return Files.writeString(folder.resolve(name), text);
  }

  private Path ply(String name, String properties, String... rows) throws IOException {
    String header = "ply\nformat ascii 1.0\nelement vertex " + rows.length + "\n";
    String all = "double x,double y,double z," + properties;
    return file(
        name,
        header
            + "property "
            + all.replace(",", "\nproperty ")
            + "\nend_header\n"
            + String.join("\n", rows)
            + "\n");
  }

  /**
   * Map coordinates to the millimetre, with colours, a class, and each point's index as its time.
   */
  private Path survey(int count) {
    List<Attribute> attributes = new ArrayList<>();
    for (String name : List.of("red", "green", "blue", "classification")) {
      attributes.add(new Attribute(name, Attribute.Type.UINT8));
    }
    attributes.add(new Attribute("gps_time", Attribute.Type.FLOAT64));
    PointBatch points = new PointBatch(attributes, count);
    Random random = new Random(count);
    for (int i = 0; i < count; i++) {
      points.x()[i] = (500_000_000 + random.nextInt(50_000)) / 1000.0;
      points.y()[i] = (5_400_000_000L + random.nextInt(50_000)) / 1000.0;
      points.z()[i] = random.nextInt(3000) / 1000.0;
      for (int channel = 0; channel < 3; channel++) {
        points.columns().get(channel).set(i, random.nextInt(256));
      }
      points.column("classification").set(i, i % 2 == 0 ? 2 : 7);
      points.column("gps_time").set(i, i);
    }
    points.setSize(count);
    try (OutputFile file = OutputFile.create(folder.resolve("survey.ply"))) {
      PlyWriter writer = new PlyWriter(file, attributes);
      writer.write(points);
      writer.finish();
      file.commit();
      return file.path();
    }
  }

  private static PointBatch read(Path path) {
    try (PointSource source = Sources.open(path)) {
      PointBatch all = new PointBatch(source.attributes(), 0);
      PointSource.Reader reader = source.reader(AttributeUnion.names(source.attributes()));
      for (int part = 0; part < source.partCount(); part++) {
        reader.read(part, batch -> all.append(batch, 0, batch.size()));
      }
      return all.copy();
    }
  }

  private static Mesh mesh(Path path) {
    try (PointSource source = Sources.open(path)) {
      assertEquals(List.of(), source.warnings());
      return Objects.requireNonNull(source.mesh());
    }
  }

  private long fileCount() throws IOException {
    try (Stream<Path> files = Files.list(folder)) {
      return files.count();
    }
  }

  @Test
  void everyFormatReadsBackTheSame() {
    Path input = survey(3000);
    PointBatch expected = read(input);
    Map<String, Double> whites =
        Map.of("las", 65535.0, "ply", 255.0, "obj", 1.0, "csv", 255.0, "xyz", 255.0);
    whites.forEach(
        (extension, white) -> {
          Path output = folder.resolve("out." + extension);
          Run run = Run.of("convert", input, "-o", output).assertDone();
          assertEquals("Wrote 3000 points to " + output, run.out().strip());
          assertEquals(extension.equals("obj"), run.err().contains("warning"), run.err());
          PointBatch actual = read(output);
          double tolerance = extension.equals("las") ? 2e-9 : 0;
          assertArrayEquals(expected.x(), actual.x(), tolerance);
          assertArrayEquals(expected.y(), actual.y(), tolerance);
          assertArrayEquals(expected.z(), actual.z(), tolerance);
          for (int i = 0; i < expected.size(); i++) {
            assertEquals(
                expected.column("blue").get(i) / 255, actual.column("blue").get(i) / white, 1e-6);
          }
          if (!extension.equals("obj")) {
            assertEquals(2999, actual.column("gps_time").get(2999));
          }
        });
  }

  @Test
  void thinningFollowsTheFiltersForAnyThreadCount() throws IOException {
    Path las = folder.resolve("survey.las");
    Run.of("convert", survey(200_000), "-o", las).assertDone();
    Path one = folder.resolve("one.las");
    Path many = folder.resolve("many.las");
    Run.of("convert", las, "--noise", "off", "--every", 7, "--threads", 4, "-o", many).assertDone();
    assertArrayEquals(
        IntStream.range(0, 14_286).mapToDouble(i -> 14 * i).toArray(),
        read(many).column("gps_time").doubles());
    Run.of("convert", las, las, "--spacing", 1, "--threads", 1, "-o", one).assertDone();
    Run.of("convert", las, las, "--spacing", 1, "--threads", 5, "-o", many).assertDone();
    assertEquals(-1, Files.mismatch(one, many));
    assertEquals(50 * 50 * 3, read(many).size());
  }

  @Test
  void csvHasTheDecimalsOfALasScale() throws IOException {
    Path las = folder.resolve("a.las");
    Path csv = folder.resolve("a.csv");
    Run.of(
            "convert",
            ply("a.ply", "uchar intensity", "0.3 0.7 -1.1 5"),
            "--crs",
            "EPSG:25832",
            "--strict",
            "-o",
            las)
        .assertDone();
    assertTrue(Run.of("convert", las, "-o", csv).assertDone().err().contains("EPSG:25832"));
    assertTrue(Files.readAllLines(csv).get(1).startsWith("0.3,0.7,-1.1,5,1,1,"));
  }

  @Test
  void attributeNamesAreEscapedInCsv() throws IOException {
    Path csv = folder.resolve("a.csv");
    Run.of("convert", ply("a.ply", "float =1+1,float a\"b;c", "1 2 3 0.1 4"), "-o", csv)
        .assertDone();
    assertEquals("x,y,z,'=1+1,\"a\"\"b;c\"\n1,2,3,0.1,4\n", Files.readString(csv));
  }

  @Test
  void mergedColoursShareOneDepth() throws IOException {
    Path unit = ply("a.ply", "float red,float green,float blue", "0 0 0 1 0.2 0");
    Path shallow = ply("b.ply", "ushort red,ushort green,ushort blue,int mark", "1 1 1 255 51 0 9");
    Path deep = ply("c.ply", "ushort red,ushort green,ushort blue", "2 2 2 65535 13107 300");
    for (String extension : List.of("las", "ply", "csv")) {
      Path output = folder.resolve("out." + extension);
      String warnings = Run.of("convert", unit, shallow, deep, "-o", output).assertDone().err();
      assertTrue(warnings.contains("filled in mark with 0"), warnings);
      assertEquals(extension.equals("ply"), warnings.contains("8 bits"), warnings);
      for (int i = 0; i < 3; i++) {
        assertEquals(extension.equals("ply") ? 51 : 13_107, read(output).column("green").get(i));
      }
    }
  }

  @Test
  void nonFinitePointsAreDroppedWithAWarning() throws IOException {
    Path input = ply("a.ply", "int mark", "1 2 3 1", "nan 2 3 2", "4 5 6 3");
    Path las = folder.resolve("a.las");
    assertTrue(Run.of("convert", input, "-o", las).assertDone().err().contains("left out 1 point"));
    assertArrayEquals(new int[] {1, 3}, read(las).column("mark").ints());
  }

  @Test
  void farOutlierWarnsOfLostPrecisionUnlessCropped() throws IOException {
    Path input = ply("a.ply", "int mark", "1.25 2 3 1", "1e30 2 3 2", "4.5 5 6 3");
    Path las = folder.resolve("a.las");
    assertTrue(Run.of("convert", input, "-o", las).assertDone().err().contains("moved by up to"));
    Run.of("convert", input, "--crop", "0,0,0,9,9,9", "--strict", "-o", las).assertDone();
    assertArrayEquals(new double[] {1.25, 4.5}, read(las).x(), 1e-12);
  }

  @Test
  void trianglesStayIfAllTheirCornersDo() throws IOException {
    Path input = file("in.obj", SQUARE + "f 1 2 3\nf 1 3 4\nf 1 4 5\n");
    for (String name : List.of("out.obj", "out.ply")) {
      Path output = folder.resolve(name);
      Run.of("convert", input, input, "--crop", "0,0,0,1,1,1", "--strict", "-o", output)
          .assertDone();
      assertArrayEquals(new int[] {0, 1, 2, 0, 2, 3, 4, 5, 6, 4, 6, 7}, mesh(output).triangles());
    }
    assertTrue(
        Run.of("convert", input, "-o", folder.resolve("a.las")).err().contains("3 triangles"));
  }

  @Test
  void objKeepsMaterialsAndTexturesOrLeavesNothing() throws IOException {
    Image image = new Image(2, 1, new byte[] {1, 2, 3, -1, 4, 5, 6, -1});
    try (OutputFile png = OutputFile.create(folder.resolve("skin.png"))) {
      ImageFormat.PNG.write(image, false, png, new Workers(1));
      png.commit();
    }
    file("out.mtl", "newmtl a\nKd 1 0.2 0\nnewmtl b\nmap_Kd skin.png\n");
    Path input =
        file(
            "in.obj",
            "mtllib out.mtl\n"
                + SQUARE
                + "vt 0 0\nvt 1 0.1\nusemtl a\nf 1/1 2/1 3/1\nf 1/1 3/1 4/1\nusemtl b\nf 1/2 4/1 5/2\n");
    Path output = folder.resolve("out.obj");
    Run.of("convert", input, "--crs", "25832", "--strict", "-o", output)
        .assertRefused(1, "coordinate system");
    assertEquals(3, fileCount());
    Run.of("convert", input, "--crop", "0,0,0,1,1,1", "--strict", "-o", output).assertDone();
    Mesh mesh = mesh(output);
    assertEquals(0xff3300, mesh.patches().get(0).color());
    assertArrayEquals(image.rgba(), Objects.requireNonNull(mesh.patches().get(1).texture()).rgba());
    assertArrayEquals(
        new float[] {0, 0, 0, 0, 0, 0, 1, 0.1f, 0, 0, 1, 0.1f}, mesh.textureCoordinates());
    assertTrue(Files.readString(folder.resolve("out.mtl")).contains("skin.png"));
    assertTrue(Run.of("convert", input, "-o", folder.resolve("a.ply")).err().contains("materials"));
  }

  @Test
  void refusalsLeaveNothingBehind() throws IOException {
    Path input = survey(100_000);
    Path las = folder.resolve("a.las");
    Run.of("convert", input, "-o", input).assertRefused(2, "also an input");
    Run.of("convert", input, "-o", folder.resolve("a.zlas")).assertRefused(2, ".laz", ".copc.laz");
    Run.of("convert", input, "--every", 0, "-o", las).assertRefused(2, "--every");
    Run.of("convert", input, "--spacing", -1, "-o", las).assertRefused(2, "--spacing");
    Run.of("convert", input, "--spacing", "1e-30", "--threads", 4, "-o", las)
        .assertRefused(1, "too fine");
    assertEquals(1, fileCount());
  }

  @Test
  void runningOutOfMemoryNamesTheSpacing() throws IOException, InterruptedException {
    Run.inNewProcess(
            List.of(),
            List.of("-Xmx32m"),
            "convert",
            survey(700_000),
            "--spacing",
            0.001,
            "--threads",
            2,
            "-o",
            folder.resolve("a.ply"))
        .assertRefused(1, "out of memory", "--spacing");
    assertEquals(1, fileCount());
  }

  @Test
  void compressedFilesAreTheSameForAnyThreadsAndMemory() throws IOException {
    Path ply = survey(120_000);
    for (String extension : List.of(".laz", ".COPC.laz")) {
      Path one = folder.resolve("one" + extension);
      Path many = folder.resolve("many" + extension);
      Run.of(
              "convert",
              ply,
              ply,
              "--class",
              2,
              "--threads",
              1,
              "--memory",
              "1M",
              "--strict",
              "-o",
              one)
          .assertDone();
      Run.of("convert", ply, ply, "--class", 2, "--threads", 5, "-o", many).assertDone();
      // The header's date may differ.
      byte[] bytes = Files.readAllBytes(one);
      System.arraycopy(Files.readAllBytes(many), 90, bytes, 90, 4);
      assertArrayEquals(bytes, Files.readAllBytes(many));
      assertEquals(!extension.equals(".laz"), Run.of("info", many).out().contains("(COPC)"));
      assertArrayEquals(
          IntStream.range(0, 120_000).mapToDouble(i -> i & ~1).toArray(),
          Arrays.stream(read(many).column("gps_time").doubles()).sorted().toArray());
    }
    assertEquals(5, fileCount());
  }
}
