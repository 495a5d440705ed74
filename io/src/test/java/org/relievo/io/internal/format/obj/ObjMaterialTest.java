package org.relievo.io.internal.format.obj;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotNull;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertSame;

import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.relievo.io.Image;
import org.relievo.io.Mesh;
import org.relievo.io.internal.format.ReadResult;
import org.relievo.io.internal.image.TextureDecoder;

class ObjMaterialTest {
  private static final String VERTICES = "v 0 0 0\nv 1 0 0\nv 0 1 0\nvt 0.5 1\n";
  private static final String FACE = "f 1/1 2/1 3/1\n";

  @TempDir Path folder;

  @Test
  void eachMaterialGetsOnePatchAcrossParts() {
    ReadResult.write(folder.resolve("my lib.mtl"), "newmtl dark red\nKd 0.2 0 0\n");
    ReadResult.write(folder.resolve("b.mtl"), "newmtl Grey\t\r\n\tkd 0.6\r\n");
    String many = FACE.repeat(40_000);
    String faces =
        FACE + "usemtl dark red\n" + many + "usemtl grey\n" + many + "usemtl dark red\n" + FACE;
    assertEquals(
        List.of(
            new Mesh.Patch(0, 1, null, null),
            new Mesh.Patch(1, 40_001, 0x330000, null),
            new Mesh.Patch(40_002, 40_000, 0x999999, null)),
        open("mtllib my lib.mtl b.mtl\n" + VERTICES + faces).assertWarnings().mesh().patches());
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "Textures/old wall #1.tga",
        ".\\TEXTURES\\Old Wall #1.TGA",
        "\"textures/old wall #1.tga\"",
        "C:\\Users\\someone\\old wall #1.tga",
        "/no such folder/old wall #1.tga",
        "-bm 0.5 -clamp on -mm 0 1 -s 1 1 Textures/old wall #1.tga  "
      })
  void findsTexturesHoweverTheyAreNamed(String statement) {
    ReadResult.write(
        folder.resolve("Textures/old wall #1.tga"), ReadResult.image(0x102030, 0x405060));
    Image image = textured(statement).assertWarnings().mesh().patches().get(0).texture();
    assertEquals(0xff102030, image.argb(0, 0));
    assertEquals(0xff405060, image.argb(0, 1));
  }

  @Test
  void scaleAndOffsetMoveTheCoordinates() {
    ReadResult.write(folder.resolve("1.tga"), ReadResult.image(0));
    Mesh mesh = textured("-s 4 2 1 -o 0.25 1.tga").assertWarnings().mesh();
    assertArrayEquals(new float[] {2.25f, 2, 2.25f, 2, 2.25f, 2}, mesh.textureCoordinates());
  }

  @Test
  void materialsShareAnImageAndFacesWithoutUvsGetNone() {
    ReadResult.write(folder.resolve("t.tga"), ReadResult.image(0));
    ReadResult.write(folder.resolve("a.mtl"), "newmtl a\nmap_Kd t.tga\nnewmtl b\nmap_Kd T.tga\n");
    String faces = "usemtl a\n" + FACE + "usemtl b\n" + FACE + "f 1/1 2/1 3/9\n";
    List<Mesh.Patch> patches =
        open("mtllib a.mtl\n" + VERTICES + faces).assertWarnings("off 1 triangle").mesh().patches();
    assertNotNull(patches.get(0).texture());
    assertSame(patches.get(0).texture(), patches.get(1).texture());
    assertNull(patches.get(2).texture());
  }

  @Test
  void missingFilesAndMaterialsAreOnlyAWarning() {
    open("mtllib gone.mtl\nusemtl a\n" + VERTICES + FACE).assertWarnings("\"gone.mtl\" is missing");
    Mesh mesh = textured("gone.png").assertWarnings("\"gone.png\" is missing").mesh();
    assertEquals(List.of(new Mesh.Patch(0, 1, 0xffffff, null)), mesh.patches());
    open("mtllib a.mtl\nusemtl b\n" + VERTICES + FACE).assertWarnings("\"b\" is used but not in");
    open("usemtl b\n" + VERTICES + FACE).assertWarnings();
  }

  @Test
  void unusableImagesAreOnlyAWarning() {
    Path path = folder.resolve("t.tga");
    ReadResult.write(path, "not an image");
    textured("t.tga").assertWarnings("damaged or in an unknown format");
    ReadResult.write(path, ReadResult.image(new int[TextureDecoder.MAX_SIDE + 1]));
    textured("t.tga").assertWarnings("1x16385 pixels is over the limit");
    ReadResult.write(path, Arrays.copyOf(ReadResult.image(1, 2, 3), 24));
    textured("t.tga").assertWarnings("cut off");
    ReadResult.write(path, "P6 16384 16384 255 ");
    textured("t.tga").assertWarnings("damaged");
  }

  @Test
  void corruptedMaterialFileNeverBreaksTheMesh() {
    ReadResult.write(folder.resolve("t.tga"), ReadResult.image(0));
    byte[] library =
        "newmtl a\nKd 1 0.5 0\nmap_Kd -s 1 1 -clamp on .\\t.tga\n".getBytes(StandardCharsets.UTF_8);
    Random random = new Random(1);
    for (int i = 0; i < 200; i++) {
      byte[] mutant = Arrays.copyOf(library, library.length - random.nextInt(10));
      mutant[random.nextInt(mutant.length)] = (byte) random.nextInt(256);
      ReadResult.write(folder.resolve("a.mtl"), mutant);
      open("mtllib a.mtl\nusemtl a\n" + VERTICES + FACE).assertTriangles(0, 1, 2);
    }
  }

  private ReadResult textured(String statement) {
    ReadResult.write(folder.resolve("a.mtl"), "newmtl a\nKd 1 1 1\nmap_Kd " + statement + "\n");
    return open("mtllib A.MTL\nusemtl a\n" + VERTICES + FACE);
  }

  private ReadResult open(String text) {
    return ReadResult.of(folder.resolve("a.obj"), text);
  }
}
