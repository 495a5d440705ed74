package org.relievo.io.internal.format.gltf;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.relievo.io.internal.format.gltf.GltfBuilder.mesh;

import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.relievo.io.Image;
import org.relievo.io.Mesh;
import org.relievo.io.internal.format.ReadResult;

class GltfColorTest {
  private static final int RED = 0xff0000;
  private static final int GREEN = 0x00ff00;
  private static final int BLUE = 0x0000ff;
  private static final String BASE = "{'pbrMetallicRoughness':{'baseColorTexture':{'index':0}}}";
  private final Path path;

  GltfColorTest(@TempDir Path folder) {
    path = folder.resolve("a.glb");
  }

  /** One triangle, with two sets of texture coordinates of which the first has these v. */
  private static byte[] textured(byte[] image, String material, int wrap, double... v) {
    return new GltfBuilder()
        .floats(3, 1, 0, 0, 0, 2, 0, 0, 0, 3)
        .floats(2, 0.5, v[0], 0.5, v[1], 0.5, v[2])
        .floats(2, 0.1, 0, 0.3, 0, 0.4, 0)
        .view(image)
        .glb(
            mesh("{'material':0,'attributes':{'POSITION':0,'TEXCOORD_0':1,'TEXCOORD_1':2}}")
                + ",'materials':[%s],'images':[{'bufferView':3}],'samplers':[{'wrapT':%d}],'textures':[{'sampler':0,'extensions':{'KHR_texture_basisu':{'source':0}}}]"
                    .formatted(material, wrap));
  }

  /** The texel at each corner, in a texture that repeats. */
  private List<Integer> cornerColors(String material, int wrap, double... v) {
    Mesh mesh =
        ReadResult.of(path, textured(ReadResult.image(RED, GREEN, BLUE), material, wrap, v))
            .assertWarnings()
            .mesh();
    Image image = mesh.patches().get(0).texture();
    return IntStream.range(0, 3)
        .mapToObj(
            corner -> {
              int row =
                  (int)
                      Math.floor((1 - mesh.textureCoordinates()[2 * corner + 1]) * image.height());
              return image.argb(0, Math.floorMod(row, image.height())) & 0xffffff;
            })
        .toList();
  }

  @Test
  void texturesRepeatClampAndMirror() {
    assertEquals(List.of(RED, GREEN, BLUE), cornerColors(BASE, 10_497, 1.1, 0.5, -0.1));
    assertEquals(List.of(BLUE, GREEN, RED), cornerColors(BASE, 33_071, 2.5, 0.5, -0.1));
    assertEquals(List.of(BLUE, GREEN, RED), cornerColors(BASE, 33_071, 1, 0.5, 0));
    assertEquals(List.of(BLUE, GREEN, RED), cornerColors(BASE, 33_648, 1.1, 1.5, -0.1));
  }

  @Test
  void aTransformChoosesTheSetAndScalesRotatesAndOffsets() {
    String transform =
        "{'index':0,'extensions':{'KHR_texture_transform':{'texCoord':1,'scale':[2,1],'rotation':1.5707963,'offset':[0,1]}}}";
    String glossy =
        "{'extensions':{'KHR_materials_pbrSpecularGlossiness':{'diffuseTexture':"
            + transform
            + "}}}";
    assertEquals(List.of(BLUE, GREEN, RED), cornerColors(glossy, 10_497, 0, 0, 0));
  }

  @Test
  void factorsAndVertexColorsAreLinear() {
    String tinted =
        "{'pbrMetallicRoughness':{'baseColorFactor':[0.5,1,0,1],'baseColorTexture':{'index':0}}}";
    assertEquals(List.of(0xbc0000, GREEN, 0), cornerColors(tinted, 10_497, 0.1, 0.5, 0.9));
    GltfBuilder file =
        new GltfBuilder()
            .floats(3, 1, 0, 0, 0, 2, 0, 0, 0, 3)
            .floats(3, 1, 0.5, 0, 0, 0.2, 0, 0.4, 1, 0);
    String material = ",'materials':[{'pbrMetallicRoughness':{'baseColorFactor':[0.5,1,0,1]}}]";
    ReadResult.of(
            path,
            file.glb(mesh("{'material':0,'attributes':{'POSITION':0,'COLOR_0':1}}") + material))
        .assertValues("red", 188, 0, 124)
        .assertValues("green", 188, 124, 255);
    Mesh plain =
        ReadResult.of(path, file.glb(mesh("{'material':0,'attributes':{'POSITION':0}}") + material))
            .mesh();
    assertEquals(0xbcff00, plain.patches().get(0).color());
  }

  @ParameterizedTest
  @CsvSource({"RIFF....WEBPVP8,WebP", "-KTX 20------,KTX2"})
  void otherImageFormatsAreLeftOutByName(String start, String name) {
    byte[] image = start.getBytes(StandardCharsets.US_ASCII);
    ReadResult.of(path, textured(image, BASE, 10_497, 0, 0, 0))
        .assertTriangles(0, 1, 2)
        .assertWarnings(name);
  }
}
