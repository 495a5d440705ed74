package org.relievo.io.internal.format.ply;

import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.relievo.io.internal.format.ply.PlyBuilder.CORNERS;
import static org.relievo.io.internal.format.ply.PlyBuilder.XYZ;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.relievo.io.internal.format.MutationFuzzer;
import org.relievo.io.internal.format.ReadResult;
import org.relievo.io.internal.format.mesh.PolygonList;

class PlyDamageTest {
  @TempDir Path folder;

  static List<String> formats() {
    return PlyBuilder.FORMATS;
  }

  @ParameterizedTest
  @MethodSource("formats")
  void truncatedCloudGivesItsCompletePoints(String format) {
    byte[] bytes =
        new PlyBuilder(format, "element vertex 9000000000000000000\n" + XYZ)
            .add("fff", 1, 2, 3, 4, 5, 6.125)
            .bytes();
    ReadResult.of(folder.resolve("a.ply"), Arrays.copyOf(bytes, bytes.length - 2))
        .assertWarnings("1 of the 9000000000000000000 vertices")
        .assertPositions(1, 2, 3);
  }

  @ParameterizedTest
  @MethodSource("formats")
  void truncatedMeshGivesItsCompleteFaces(String format) {
    byte[] bytes =
        new PlyBuilder(format, "element vertex 3\n" + XYZ + "element face 2\n" + CORNERS)
            .add("fff", new double[9])
            .add("biii", 3, 0, 1, 2, 3, 2, 1, 0)
            .bytes();
    ReadResult.of(folder.resolve("a.ply"), Arrays.copyOf(bytes, bytes.length - 3))
        .assertWarnings("1 of the 2 faces")
        .assertTriangles(0, 1, 2);
  }

  @ParameterizedTest
  @MethodSource("formats")
  void hugeCountsAllocateNothing(String format) {
    String faces = "element face 2000000000\nproperty list int int vertex_indices\n";
    new PlyBuilder(format, "element vertex 2000000000\n" + XYZ + faces)
        .add("fff", 1, 2, 3)
        .open(folder)
        .assertWarnings("1 of the 2000000000 vertices", "0 of the 2000000000 faces");
    ReadResult result =
        new PlyBuilder(format, "element vertex 1\n" + XYZ + faces)
            .add("fff", 1, 2, 3)
            .add("ii", 2e9, 0)
            .open(folder);
    assertTrue(result.assertTriangles().warnings().get(0).contains("of the 2000000000 faces"));
  }

  @ParameterizedTest
  @MethodSource("formats")
  void undeclaredDataIsReported(String format) {
    new PlyBuilder(format, "element vertex 1\n" + XYZ)
        .add("fff", 1, 2, 3, 4, 5, 6)
        .open(folder)
        .assertWarnings("data after the last record")
        .assertPositions(1, 2, 3);
  }

  @ParameterizedTest
  @MethodSource("formats")
  void refusesFilesWithNothingUsable(String format) {
    PlyBuilder sample = new PlyBuilder(format, "element vertex 1\n" + XYZ);
    ReadResult.assertRefused(sample.write(folder), "0 of the 1 vertices");
    ReadResult.assertRefused(
        sample.add("fff", 0, Double.NaN, 0).write(folder), "no vertex has three");
  }

  @Test
  void badLineAffectsNoOther() {
    double nan = Double.NaN;
    new PlyBuilder("ascii", "element vertex 5\n" + XYZ)
        .text("1 2 3\n\n4 5\n6 7x 8\n1 1 1 1\n1,5 2 3\n")
        .open(folder)
        .assertWarnings(
            "on 2 lines, first on line 10: \"4 5\"",
            "more values than the header declares on line 12",
            "commas",
            "2 of 5 vertices")
        .assertPositions(1, 2, 3, 4, 5, nan, 6, nan, 8, 1, 1, 1, 1.5, 2, 3);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          element face 0 | no vertex element
          element vertex -1 | no valid count
          element vertex 1,000 | no valid count
          element vertex 1 000 | no valid count
          property float x | before any element
          element vertex 1;property real x | unknown type
          element vertex 1;property list uchar x | incomplete
          element vertex 1;property float x;property float y | no z property
          element vertex 1;property uint packed_position | compressed Gaussian splats
          format binary 1.0 | no known format
          """)
  void refusesBadHeaders(String lines, String words) {
    ReadResult.assertRefused(
        new PlyBuilder("ascii", lines.replace(';', '\n') + "\n").write(folder), words);
  }

  @Test
  void refusesIncompleteHeaders() {
    Path path = folder.resolve("a.ply");
    ReadResult.assertRefused(ReadResult.write(path, "ply\nformat ascii 1.0\nelem"), "cut off");
    ReadResult.assertRefused(ReadResult.write(path, "<html>"), "HTML page");
    ReadResult.assertRefused(ReadResult.write(path, ""), "empty");
  }

  @Test
  void refusesFilesBeyondTheLimits() {
    String comments = "comment\n".repeat(PlyHeaderParser.MAX_HEADER_BYTES / 8);
    ReadResult.assertRefused(new PlyBuilder("ascii", comments).write(folder), "within 1 MiB");
    String wide = "element vertex 1\n" + XYZ.repeat(PlyHeaderParser.MAX_PROPERTIES);
    ReadResult.assertRefused(
        new PlyBuilder("ascii", wide).write(folder), "more than 1024 properties");
    PlyBuilder sample =
        new PlyBuilder(
                "binary_big_endian",
                "element vertex 1\n"
                    + XYZ
                    + "element face 1\nproperty list int uchar vertex_index\n")
            .add("fffi", 0, 0, 0, PolygonList.MAX_CORNERS + 1)
            .add("b", new double[PolygonList.MAX_CORNERS + 1]);
    ReadResult.assertRefused(sample.write(folder), "more than 100000 corners");
  }

  @ParameterizedTest
  @MethodSource("formats")
  void corruptedFilesGiveAResultOrACleanError(String format) {
    String vertices = "element vertex 4\n" + XYZ + "property uchar red\n";
    double[] values = {0, 0, 0, 9, 2, 1, 0, 9, 4, 0, 0, 9, 2, 4, 0, 9};
    String faces = "element face 2\n" + CORNERS + "property list uchar float texcoord\n";
    String strips = "element tristrips 1\nproperty list int int vertex_indices\n";
    Path path = folder.resolve("a.ply");
    MutationFuzzer.assertHandlesMutations(
        path, new PlyBuilder(format, vertices).add("fffb", values).bytes());
    MutationFuzzer.assertHandlesMutations(
        path,
        new PlyBuilder(format, "element note 1\n" + CORNERS + vertices + CORNERS)
            .add("bi", 1, 7)
            .add("fffbbi", 0, 0, 0, 9, 1, 5, 1, 1, 1, 9, 1, 5, 2, 2, 2, 9, 1, 5, 3, 3, 3, 9, 1, 5)
            .bytes());
    MutationFuzzer.assertHandlesMutations(
        path,
        new PlyBuilder(format, vertices + faces + strips)
            .add("fffb", values)
            .add("biiiib", 4, 0, 1, 2, 3, 0)
            .add("biiibffffff", 3, 0, 1, 2, 6, 0, 0, 1, 0, 1, 1)
            .add("iiiii", 4, 0, 1, 3, 2)
            .bytes());
  }
}
