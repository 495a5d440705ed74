package org.relievo.io.internal.format.ply;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotNull;
import static org.relievo.io.internal.format.ply.PlyBuilder.CORNERS;
import static org.relievo.io.internal.format.ply.PlyBuilder.XYZ;

import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.relievo.io.Mesh;
import org.relievo.io.internal.format.ReadResult;

class PlyMeshTest {
  private static final String VERTICES = "element vertex 4\n" + XYZ;
  private static final double[] SQUARE = {0, 0, 0, 1, 0, 0, 1, 1, 0, 0, 1, 0};
  private static final String RGB =
      "property uchar red\nproperty uchar green\nproperty uchar blue\n";

  @TempDir Path folder;

  static List<String> formats() {
    return PlyBuilder.FORMATS;
  }

  @ParameterizedTest
  @MethodSource("formats")
  void facesMayComeFirstAndBeConcave(String format) {
    new PlyBuilder(format, "element face 1\nproperty int flags\n" + CORNERS + VERTICES)
        .add("ibiiii", 9, 4, 0, 1, 2, 3)
        .add("fff", 0, 0, 0, 2, 1, 0, 4, 0, 0, 2, 4, 0)
        .open(folder)
        .assertWarnings()
        .assertTriangles(1, 2, 3, 0, 1, 3);
  }

  @ParameterizedTest
  @MethodSource("formats")
  void stripsKeepTheirWinding(String format) {
    new PlyBuilder(format, VERTICES + "element tristrips 1\nproperty list int int vertex_indices\n")
        .add("fff", SQUARE)
        .add("iiiiiiiii", 8, 0, 1, 3, 2, -1, 1, 2, 3)
        .open(folder)
        .assertWarnings()
        .assertTriangles(0, 1, 3, 3, 1, 2, 1, 2, 3);
  }

  @ParameterizedTest
  @MethodSource("formats")
  void invalidFacesAreLeftOut(String format) {
    new PlyBuilder(format, VERTICES + "element face 4\n" + CORNERS)
        .add("fff", SQUARE)
        .add("biii", 3, 0, 1, 4, 3, -1, 1, 2, 3, 1, 2, 3)
        .add("bii", 2, 0, 1)
        .open(folder)
        .assertWarnings("1 of 4 faces for having fewer", "2 of 4 faces for naming a vertex")
        .assertTriangles(1, 2, 3);
  }

  @ParameterizedTest
  @MethodSource("formats")
  void facesChooseAmongTextures(String format) {
    ReadResult.write(folder.resolve("a b.tga"), ReadResult.image(0x112233));
    ReadResult.write(folder.resolve("c.tga"), ReadResult.image(0x445566));
    String textures = "comment TextureFile a b.tga\ncomment TextureFile C.TGA\n";
    String mapping = "property list uchar float texcoord\nproperty int texnumber\n";
    Mesh mesh =
        new PlyBuilder(format, textures + VERTICES + "element face 2\n" + CORNERS + mapping)
            .add("fff", SQUARE)
            .add("biiibffffffi", 3, 0, 1, 2, 6, 1, 2, 3, 4, 5, 6, 1)
            .add("biiibffffffi", 3, 0, 2, 3, 6, 7, 8, 9, 10, 11, 12, 0)
            .open(folder)
            .assertWarnings()
            .mesh();
    assertArrayEquals(
        new float[] {1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12}, mesh.textureCoordinates());
    assertEquals(0xff445566, mesh.patches().get(0).texture().argb(0, 0));
    assertEquals(0xff112233, mesh.patches().get(1).texture().argb(0, 0));
  }

  @Test
  void verticesMayCarryTheTextureCoordinates() {
    String vertices = "element vertex 3\n" + XYZ + "property float s\nproperty float t\n";
    PlyBuilder sample =
        new PlyBuilder(
                "ascii", "comment TextureFile t.tga\n" + vertices + "element face 1\n" + CORNERS)
            .text("0 0 0 1 2\n1 0 0 3 4\n0 1 0 5 6\n3 2 0 1\n");
    assertEquals(
        List.of(), sample.open(folder).assertWarnings("\"t.tga\" is missing").mesh().patches());
    ReadResult.write(folder.resolve("t.tga"), ReadResult.image(0));
    Mesh mesh = sample.open(folder).assertWarnings().mesh();
    assertArrayEquals(new float[] {5, 6, 1, 2, 3, 4}, mesh.textureCoordinates());
    assertNotNull(mesh.patches().get(0).texture());
  }

  @ParameterizedTest
  @MethodSource("formats")
  void faceColorsBecomePatches(String format) {
    ReadResult result =
        new PlyBuilder(format, VERTICES + "element face 3\n" + CORNERS + RGB)
            .add("fff", SQUARE)
            .add("biiibbb", 3, 0, 1, 2, 255, 0, 1, 3, 0, 2, 3, 0, 200, 0, 3, 1, 2, 3, 255, 0, 1)
            .open(folder)
            .assertWarnings()
            .assertTriangles(0, 1, 2, 1, 2, 3, 0, 2, 3);
    assertEquals(
        List.of(new Mesh.Patch(0, 2, 0xff0001, null), new Mesh.Patch(2, 1, 0x00c800, null)),
        result.mesh().patches());
  }

  @Test
  void tooManyFaceColorsAreBlendedAtTheVertices() {
    int count = InMemoryPly.MAX_FACE_COLORS + 1;
    PlyBuilder sample =
        new PlyBuilder("ascii", VERTICES + "element face " + count + "\n" + CORNERS + RGB);
    sample.add("fff", SQUARE).add("biiibbb", 3, 1, 2, 3, 70, 255, 255);
    for (int i = 1; i < count; i++) {
      sample.add("biiibbb", 3, 0, 1, 2, 10, i / 256, i % 256);
    }
    sample.open(folder).assertWarnings("blended").assertValues("red", 10, 10, 10, 70);
  }

  @Test
  void asciiFacesMaySpanLines() {
    new PlyBuilder("ascii", VERTICES + "element face 2\n" + CORNERS)
        .add("fff", SQUARE)
        .text("3\n0 1 2 3 0\n2 3\n")
        .open(folder)
        .assertWarnings()
        .assertTriangles(0, 1, 2, 0, 2, 3);
  }

  @ParameterizedTest
  @MethodSource("formats")
  void aFaceThatIsNoTriangleMayComeAfterManyThatAre(String format) {
    for (int quads = 0; quads <= 1; quads++) {
      PlyBuilder file =
          new PlyBuilder(
                  format,
                  VERTICES
                      + "element face "
                      + (12_000 + quads)
                      + "\nproperty short flags\n"
                      + CORNERS
                      + "element edge 1\nproperty int a\n")
              .add("fff", SQUARE);
      int[] expected = new int[3 * (12_000 + 2 * quads)];
      int next = 0;
      for (int face = 0; face < 12_000; face++) {
        if (face == 11_000 && quads == 1) {
          file.add("sbiiii", 7, 4, 0, 1, 2, 3);
          System.arraycopy(new int[] {0, 1, 2, 0, 2, 3}, 0, expected, next, 6);
          next += 6;
        }
        file.add("sbiii", face, 3, face % 4, (face + 1) % 4, (face + 2) % 4);
        for (int corner = 0; corner < 3; corner++) {
          expected[next++] = (face + corner) % 4;
        }
      }
      file.add("i", 5).open(folder).assertWarnings().assertTriangles(expected);
    }
  }
}
