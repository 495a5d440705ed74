package org.relievo.viewer.internal.render.raster;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.relievo.viewer.internal.Pictures.render;

import java.util.List;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.joml.Vector3f;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.relievo.io.Image;
import org.relievo.io.Mesh;
import org.relievo.io.PointBatch;
import org.relievo.io.PointSource;
import org.relievo.io.internal.source.MemorySource;
import org.relievo.io.internal.util.Workers;
import org.relievo.shaders.internal.geometry.Viewport;
import org.relievo.shaders.internal.lighting.BlinnPhongLights;
import org.relievo.shaders.internal.lighting.UnsharpVertexPasses;
import org.relievo.viewer.internal.Clouds;
import org.relievo.viewer.internal.Pictures;
import org.relievo.viewer.internal.render.output.Renderer;
import org.relievo.viewer.internal.render.post.VertexLightness;

class UnsharpMask3dTest {
  /** Column 2x + 60 of the picture is at x. */
  private static final String LIT =
      "look=plain lighting=on color=#a0a0a0 antialias=off camera=top camera.target=50,50,0 camera.height=120 ";

  private static final int[] CELL = {0, 1, 102, 0, 102, 101};

  /** A square of 100 whose height depends on x, as points, as a mesh, or as loose triangles. */
  private static PointSource surface(String kind, DoubleUnaryOperator height) {
    PointBatch points =
        Clouds.of(101 * 101, i -> new double[] {i % 101, i / 101, height.applyAsDouble(i % 101)});
    int[] triangles =
        IntStream.range(0, 60_000).map(i -> i / 600 * 101 + i / 6 % 100 + CELL[i % 6]).toArray();
    if (kind.equals("loose")) {
      PointBatch corners = new PointBatch(List.of(), 0);
      corners.gather(points, triangles, triangles.length);
      // Backward, so that they also wind the other way.
      return MemorySource.ofMesh(
          kind, new Mesh(corners, IntStream.range(0, 60_000).map(i -> 59_999 - i).toArray()));
    }
    return kind.equals("mesh")
        ? MemorySource.ofMesh(kind, new Mesh(points, triangles))
        : Clouds.source(points);
  }

  private static int grey(Image image, int x) {
    return image.argb(x, 120) & 0xff;
  }

  @ParameterizedTest
  @CsvSource({"cloud, cpu", "cloud, gl", "mesh, cpu", "mesh, gl", "loose, cpu"})
  void creaseGainsContrastAndAnEvenPlaneDoesNotChange(String kind, String rasterizer) {
    String view = LIT + "rasterizer=" + rasterizer;
    PointSource roof = surface(kind, x -> -0.6 * Math.abs(x - 50));
    Image plain = render(roof, view);
    Image sharp = render(roof, view + " unsharp=on");
    assertTrue(grey(sharp, 155) >= grey(plain, 155) + 3, "the lit side of the ridge");
    assertTrue(grey(sharp, 165) <= grey(plain, 165) - 3, "the dark side");
    assertEquals(grey(plain, 80), grey(sharp, 80), 1);
    assertArrayEquals(plain.rgba(), render(roof, view + " unsharp=on unsharp.lambda=0").rgba());

    PointSource slope = surface(kind, x -> 0.4 * x);
    assertEquals(
        0,
        Pictures.difference(
            render(slope, view), render(slope, view + " unsharp=on unsharp.lambda=3")),
        0.05);
  }

  @ParameterizedTest
  @CsvSource({"cloud", "mesh"})
  void noHaloFallsOnAnObjectBehindOrOnTheBackground(String kind) {
    PointSource front = surface(kind, x -> 3 * Math.sin(x / 4));
    PointSource behind = Clouds.source(Clouds.moved(Clouds.square(), 30, 0, -40));
    Image plain = Pictures.picture(List.of(front, behind), LIT).image();
    Image sharp =
        Pictures.picture(List.of(front, behind), LIT + "unsharp=on unsharp.lambda=4").image();
    assertTrue(Pictures.difference(plain, sharp) > 2);
    for (int x = 0; x < 320; x++) {
      if (x < 56 || x > 264) {
        assertEquals(plain.argb(x, 120), sharp.argb(x, 120), "column " + x);
      }
    }
  }

  @Test
  void cloudDenserThanThePixelsIsEnhancedAsWidely() {
    PointBatch dense =
        Clouds.of(
            1_000_000,
            i -> new double[] {i % 1000 / 10.0, i / 1000 / 10.0, -0.06 * Math.abs(i % 1000 - 500)});
    assertTrue(grey(render(dense, LIT + "unsharp=on"), 156) >= grey(render(dense, LIT), 156) + 3);
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void lightnessOnThreadsMatchesTheShader(boolean perspective) {
    Random random = new Random(5);
    float[] positions = new float[3000];
    float[] normals = new float[3000];
    for (int at = 0; at < positions.length; at += 3) {
      Vector3f normal =
          new Vector3f(random.nextFloat(-1, 1), random.nextFloat(-1, 1), -0.5f)
              .normalize(at % 30 == 0 ? 0 : 1);
      for (int axis = 0; axis < 3; axis++) {
        positions[at + axis] = random.nextFloat(-5, 5) + (axis == 2 ? 20 : 0);
        normals[at + axis] = normal.get(axis);
      }
    }
    int[] colors = random.ints(1000, 0, 1 << 24).toArray();
    BlinnPhongLights lights =
        new BlinnPhongLights(
            List.of(
                new BlinnPhongLights.Light(
                    new double[] {0.6, 0, -0.8}, 0, new double[] {1, 0.5, 0.2}),
                new BlinnPhongLights.Light(
                    new double[] {3, -4, 10}, 9, new double[] {0.3, 0.9, 2})),
            0.1,
            0.4,
            20);
    try (Renderer renderer = new Renderer()) {
      Viewport viewport = new Viewport(8, 8, 4, 4, 10, perspective, 1);
      assertArrayEquals(
          UnsharpVertexPasses.lightness(
              renderer.gpu(), viewport, lights, positions, normals, colors),
          new VertexLightness(lights, perspective, positions, normals, colors)
              .compute(new Workers(2)),
          0.05f);
    }
  }

  @Test
  void lonePointsAndAnEmptyViewAreLeftAsTheyAre() {
    PointBatch one = Clouds.of(1, i -> new double[] {50, 50, 0});
    assertArrayEquals(render(one, LIT).rgba(), render(one, LIT + "unsharp=on").rgba());
    assertEquals(0, Pictures.drawn(render(one, LIT + "unsharp=on camera.target=900,0,0")).count());
  }
}
