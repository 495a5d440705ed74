package org.relievo.io.internal.format.stl;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Locale;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.relievo.io.internal.format.MutationFuzzer;
import org.relievo.io.internal.format.ReadResult;

class StlFormatTest {
  private static final double[] CORNERS = {0, 0, 0, 1.5, 0, 0, 0, 2, -3};
  private static final String FACET =
      """
      facet normal 0 0 1
        outer loop
          vertex 0 0 0
          vertex 1.5e0 0 0
          vertex 0 2 -3
        endloop
      endfacet
      """;

  @TempDir Path folder;

  private static byte[] binary(String title, int declared, int triangles) {
    ByteBuffer file = ByteBuffer.allocate(84 + 50 * triangles).order(ByteOrder.LITTLE_ENDIAN);
    file.put(title.getBytes(StandardCharsets.US_ASCII)).putInt(80, declared);
    for (int i = 0; i < 9 * triangles; i++) {
      file.putFloat(84 + 50 * (i / 9) + 12 + 4 * (i % 9), (float) CORNERS[i % 9]);
    }
    return file.array();
  }

  private static String solid(int facets) {
    return "solid my vertex\n" + FACET.repeat(facets) + "endsolid my vertex\n";
  }

  @Test
  void binaryIsDetectedByItsLengthWhateverItsTitle() {
    for (String title : new String[] {"", "solid part", "ply model"}) {
      ReadResult.of(folder.resolve("a.dat"), binary(title, 1, 1))
          .assertPositions(CORNERS)
          .assertTriangles(0, 1, 2)
          .assertWarnings();
    }
  }

  @Test
  void binaryNeverTrustsItsCount() {
    Path path = folder.resolve("a.stl");
    ReadResult.of(path, Arrays.copyOf(binary("solid", 2, 2), 160))
        .assertPositions(CORNERS)
        .assertWarnings("cut off: read 1 triangles where the header declares 2");
    ReadResult.of(path, binary("", -1, 1)).assertPositions(CORNERS).assertWarnings("4294967295");
    ReadResult.of(path, binary("", 0, 1)).assertPositions(CORNERS).assertWarnings("declares 0");
    byte[] noise = new byte[5000];
    new Random(1).nextBytes(noise);
    ReadResult.assertRefused(ReadResult.write(path, noise), "neither");
  }

  @Test
  void asciiIsReadInAnyCaseAndLayout() {
    String oneLine = solid(1).replace('\n', ' ');
    for (String text : new String[] {solid(1), solid(1).toUpperCase(Locale.ROOT), oneLine}) {
      ReadResult.of(folder.resolve("a.txt"), text)
          .assertPositions(CORNERS)
          .assertTriangles(0, 1, 2)
          .assertWarnings();
    }
  }

  @Test
  void facetsAndSolidsAreJoinedAcrossParts() {
    ReadResult result = ReadResult.of(folder.resolve("a.stl"), solid(4000) + solid(4000));
    assertEquals(8000, result.assertWarnings().mesh().triangleCount());
  }

  @Test
  void truncatedAsciiKeepsItsCompleteFacets() {
    ReadResult.of(folder.resolve("a.stl"), "solid\n" + FACET + FACET.substring(0, 49))
        .assertPositions(CORNERS)
        .assertTriangles(0, 1, 2)
        .assertWarnings("cut off");
  }

  @Test
  void corruptedFilesGiveAResultOrACleanError() {
    MutationFuzzer.assertHandlesMutations(folder.resolve("a.stl"), binary("solid", 4, 4));
    MutationFuzzer.assertHandlesMutations(
        folder.resolve("a.stl"), solid(3).getBytes(StandardCharsets.UTF_8));
  }

  @Test
  void aFileOfZerosIsRefusedAsSuch() {
    byte[] zeros = new byte[84 + 50 * 3];
    ReadResult.assertRefused(ReadResult.write(folder.resolve("a.stl"), zeros), "nothing but zeros");
    zeros[80] = 3;
    ReadResult.assertRefused(ReadResult.write(folder.resolve("a.stl"), zeros), "nothing but zeros");
  }
}
