package org.relievo.io.internal.format.obj;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNull;

import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.relievo.io.Attribute;
import org.relievo.io.internal.format.MutationFuzzer;
import org.relievo.io.internal.format.ReadResult;
import org.relievo.io.internal.format.mesh.PolygonList;

class ObjGeometryTest {
  private static final String TRIANGLE = "v 0 0 0\nv 1 0 0\nv 0 1 0\n";

  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(
      strings = {
        "f 1 2 3",
        "f 1/1 2/1 3/1",
        "f 1//1 2//1 3//1",
        "f 1/1/1 2/1/1 3/1/1",
        "f 1/1/ 2// 3/\n",
        "f -3 -2 -1",
        "F\t+1  2 \t3 # note",
        "f 1 \\\n2\\ \r\n 3",
        "g a \\\nb\nf 1 2 3",
        "# C:\\\nf 1 2 3",
        "o name\\\nf 1 2 3",
        "l 1 2\np 1\ns off\nf 1 2 00000000003\n"
      })
  void readsEveryFormOfFace(String face) {
    open(TRIANGLE + "vt 0\nvn 0 0 1\n" + face).assertWarnings().assertTriangles(0, 1, 2);
  }

  @Test
  void isDetectedByItsContent() {
    byte[] content = ("# note\r" + TRIANGLE).getBytes(StandardCharsets.UTF_16);
    ReadResult cloud = ReadResult.of(folder.resolve("model.txt"), content).assertWarnings();
    assertNull(cloud.assertPositions(0, 0, 0, 1, 0, 0, 0, 1, 0).mesh());
    byte[] prose = "Dear all,\nv is a letter\nand so on\n".getBytes(StandardCharsets.UTF_8);
    assertFalse(new ObjFormat().recognizes(prose, "txt"));
  }

  @Test
  void indicesAndContinuationsReachAcrossParts() {
    int count = 30_000;
    Random random = new Random(1);
    double[] positions = random.doubles(3 * count, -1e7, 1e7).toArray();
    StringBuilder text = new StringBuilder();
    int[] triangles = new int[3 * count];
    float[] coordinates = new float[6 * count];
    for (int i = 0; i < count; i++) {
      text.append("v " + positions[3 * i] + " \\\r\n" + positions[3 * i + 1]);
      text.append(" " + positions[3 * i + 2] + "\nvt " + i + " 1\nf");
      for (int corner = 3 * i; corner < 3 * i + 3; corner++) {
        triangles[corner] = random.nextInt(i + 1);
        int pair = random.nextInt(i + 1);
        coordinates[2 * corner] = pair;
        coordinates[2 * corner + 1] = 1;
        text.append(" \\\n" + (triangles[corner] + (random.nextBoolean() ? 1 : -i - 1)));
        text.append("/" + (pair + (random.nextBoolean() ? 1 : -i - 1)));
      }
      text.append("\n");
    }
    ReadResult result =
        open(text + "oops\n").assertWarnings("on line " + (7 * count + 1) + ": \"oops\"");
    result.assertPositions(positions).assertTriangles(triangles);
    assertArrayEquals(coordinates, result.mesh().textureCoordinates());
  }

  @Test
  void colorsKeepTheirScaleAndGapsAreGray() {
    open("v 0 0 0\nv 0 0 0 0.25 nan 1 0.5\nv 0 0 0 1\n")
        .assertWarnings()
        .assertValues("red", 0.8, 0.25, 0.8)
        .assertValues("green", 0.8, 0.8, 0.8);
    ReadResult bytes = open("v 0 0 0 255 1 0\nv 0 0 0\n").assertValues("green", 1, 204);
    assertEquals(Attribute.Type.UINT8, bytes.points().attributes().get(0).type());
  }

  @Test
  void normalsAreAttributesWhereEachVertexHasItsOwn() {
    String text = TRIANGLE + "vn 1 0 0\nvn 0 1 0\nvn 0 0 1\n";
    open(text).assertValues("ny", 0, 1, 0);
    open(text + "f 1//1 2//2 3//3\n").assertValues("nz", 0, 0, 1);
    assertEquals(List.of(), open(text + "f 1//3 2//3 3//3\n").attributeNames());
  }

  @Test
  void badVertexDoesNotShiftLaterIndices() {
    open("v 1 x 1\n" + TRIANGLE + "f 2 3 4\n")
        .assertWarnings("on line 1: \"v 1 x 1\"", "1 of 4 vertices")
        .assertTriangles(1, 2, 3);
  }

  @Test
  void badFacesAreLeftOut() {
    open(TRIANGLE + "f -1 -2 3.5\nf 0 1 2\nf 1 2 4294967299\nf -4 1 2\nf 1 2\nf 3 2 1\nsurf 0 1\n")
        .assertWarnings("on line 4", "free-form", "1 of 5 faces", "3 of 5 faces")
        .assertTriangles(2, 1, 0);
  }

  @Test
  void truncatedLastLineIsReported() {
    open(TRIANGLE + "f 1//1 2//1 3//1\nf 1//1 2//1 3")
        .assertWarnings("cut off: it stops within line 5", "on line 5")
        .assertTriangles(0, 1, 2);
  }

  @Test
  void commasAreDecimalMarksOrFollowNumbers() {
    open("v 1,5 -2,25 3\n").assertWarnings("decimal marks").assertPositions(1.5, -2.25, 3);
    open("v 1.5, 2, 3\n").assertWarnings().assertPositions(1.5, 2, 3);
  }

  @Test
  void refusesFilesWithNothingUsableOrPastTheLimits() {
    Path path = folder.resolve("a.obj");
    ReadResult.assertRefused(ReadResult.write(path, "# nothing\nf 1 2 3\n"), "no vertices");
    ReadResult.assertRefused(ReadResult.write(path, "v 1,2,3\n"), "line 1: \"v 1,2,3\"");
    String face = "f" + " 1".repeat(PolygonList.MAX_CORNERS);
    assertEquals(PolygonList.MAX_CORNERS - 2, open(TRIANGLE + face).mesh().triangleCount());
    ReadResult.assertRefused(
        ReadResult.write(path, TRIANGLE + face + " 1"), "more than 100000 corners");
  }

  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "UTF-16"})
  void corruptedFilesGiveAResultOrACleanError(String charset) {
    ReadResult.write(folder.resolve("a.mtl"), "newmtl a\nKd 1 0 0\nnewmtl b\nKd 0 1 0\n");
    String text =
        """
        mtllib a.mtl
        v 0 0 0 1 0.5 0
        v 2.0 1e0 0
        v 4 0 -.0
        v 2 4 0
        vt 0 1
        vn 0 0 1
        usemtl a
        f 1/1/1 2/1/1 \\
        3/-1/1 4/1/1
        usemtl b
        f -1 -2 -3
        """;
    MutationFuzzer.assertHandlesMutations(
        folder.resolve("a.obj"), text.getBytes(Charset.forName(charset)));
  }

  private ReadResult open(String text) {
    return ReadResult.of(folder.resolve("a.obj"), text);
  }
}
