package org.relievo.viewer.internal.render.output;

import static org.junit.jupiter.api.Assertions.assertInstanceOf;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.relievo.io.Image;
import org.relievo.io.Mesh;
import org.relievo.io.PointSource;
import org.relievo.io.internal.source.MemorySource;
import org.relievo.io.internal.util.Progress;
import org.relievo.shaders.internal.gl.GlContext;
import org.relievo.shaders.internal.gl.GlException;
import org.relievo.viewer.internal.Clouds;
import org.relievo.viewer.internal.Meshes;
import org.relievo.viewer.internal.Pictures;

/** Holds the pictures of meshes that Java threads draw to those that OpenGL draws. */
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
class MeshDevicesTest {
  private final Renderer openGl = new Renderer(GlContext::offscreen, false);
  private final Renderer noOpenGl =
      new Renderer(
          () -> {
            throw new GlException("no driver");
          },
          false);

  @AfterAll
  void close() {
    openGl.close();
  }

  /** Hills with a cliff, which is a crease. */
  private static Mesh hills() {
    return Meshes.surface(
        (u, v) ->
            new double[] {
              100 * u, 100 * v, 9 * Math.sin(9 * u) * Math.cos(7 * v) + (u > 0.6 ? 15 : 0)
            });
  }

  private static Mesh textured() {
    Mesh hills = hills();
    float[] uv = new float[2 * hills.triangles().length];
    for (int corner = 0; corner < hills.triangles().length; corner++) {
      uv[2 * corner] = (float) hills.vertices().x()[hills.triangles()[corner]] / 30 - 1;
      uv[2 * corner + 1] = (float) hills.vertices().y()[hills.triangles()[corner]] / 30;
    }
    byte[] rgba = new byte[4 * 256 * 128];
    IntStream.range(0, rgba.length)
        .forEach(i -> rgba[i] = (byte) (i % 4 == 0 ? i / 4 : (i / 64 + i / 16_384) % 2 * 90 + 80));
    int half = hills.triangleCount() / 2;
    return new Mesh(
        hills.vertices(),
        hills.triangles(),
        uv,
        List.of(
            new Mesh.Patch(0, half, null, new Image(256, 128, rgba)),
            new Mesh.Patch(half, half, 0xffc040, null)));
  }

  private static List<PointSource> scene(String name) {
    return switch (name) {
      case "hills" -> List.of(MemorySource.ofMesh(name, hills()));
      case "textured" -> List.of(MemorySource.ofMesh(name, textured()));
      case "egg" -> List.of(MemorySource.ofMesh(name, Meshes.ellipsoid(2, 3, 2.5)));
      default ->
          List.of(
              MemorySource.ofMesh("hills", hills()),
              MemorySource.ofMesh("egg", Meshes.ellipsoid(20, 30, 25)),
              Clouds.source(Clouds.square()));
    };
  }

  private static Image render(Renderer renderer, String scene, String words) {
    return renderer.render(() -> scene(scene), Pictures.settings(words), Progress.NONE).image();
  }

  private static void assertAlike(Image expected, Image actual, double mean) {
    long far =
        IntStream.range(0, expected.rgba().length)
            .filter(i -> Math.abs((expected.rgba()[i] & 0xff) - (actual.rgba()[i] & 0xff)) > 8)
            .count();
    double difference = Pictures.difference(expected, actual);
    assertTrue(difference < mean && far < 150, "mean " + difference + ", " + far + " far off");
    assertTrue(Pictures.drawn(actual).count() > 5000);
  }

  @ParameterizedTest
  @CsvSource({
    "hills, '', 0.2",
    "hills, look=plain color=elevation antialias=off, 0.2",
    "hills, exaggeration=3 lighting.specular=0.8 lighting.shininess=200 color=#ffffff, 0.2",
    "hills, 'camera.eye=20,20,14 camera.target=70,60,0 lighting.ambient=0.5', 0.3",
    "hills, 'crop=10,10,-50,70,80,50 cutaway=on background=transparent', 0.2",
    "egg, '', 0.2",
    "egg, up=y cutaway=on camera=iso, 0.2",
    "textured, '', 0.4",
    "textured, 'camera.eye=20,5,14 camera.target=70,60,0', 0.6",
    "egg, unsharp=on, 0.3",
    "mixed, lighting=on point.shape=disc, 0.3"
  })
  void theDefaultAndPlainLooksNeedNoOpenGlAndMatchIt(String scene, String words, double mean) {
    Image threads = render(noOpenGl, scene, words);
    assertAlike(render(openGl, scene, words + " rasterizer=gl"), threads, mean);
    assertAlike(threads, render(noOpenGl, scene, words + " tile-size=128"), 0.02);
  }

  @ParameterizedTest
  @CsvSource({
    "hills, look=clay",
    "hills, look=raking",
    "egg, unsharp=on contrast=1.1",
    "mixed, lighting=on contrast=1.1 point.shape=disc",
    "mixed, contrast=1.1 point.shape=disc"
  })
  void otherLooksOnSoftwareOpenGlTakeTheirTrianglesFromThreads(String scene, String words) {
    assertInstanceOf(
        GlDevice.class, openGl.deviceFor(Pictures.prepare(scene(scene).get(0), words).frame()));
    assertAlike(
        render(openGl, scene, words + " rasterizer=gl"),
        render(openGl, scene, words + " rasterizer=cpu"),
        0.3);
  }
}
