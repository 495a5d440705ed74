package org.relievo.shaders.internal.lighting;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.lwjgl.opengl.GL15C;
import org.lwjgl.opengl.GL30C;
import org.relievo.shaders.internal.geometry.GBuffer;
import org.relievo.shaders.internal.geometry.Viewport;
import org.relievo.shaders.internal.gl.GlContext;
import org.relievo.shaders.internal.gl.Gpu;
import org.relievo.shaders.internal.gl.Texture;
import org.relievo.shaders.internal.lighting.BlinnPhongLights.Light;

/** Tests deferred and per-vertex lighting against a CPU Blinn-Phong reference. */
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
class LightingPassesTest {
  private static final int SIDE = 24;
  private static final int COLOR = 0xb07848;
  private static final Viewport LENS = new Viewport(SIDE, SIDE, 12, 12, 30, true, 1);

  private final Gpu gpu = new Gpu(GlContext.offscreen());

  @AfterAll
  void close() {
    gpu.close();
  }

  private static BlinnPhongLights lights(int count) {
    Random random = new Random(count);
    List<Light> lights = new ArrayList<>();
    for (int i = 0; i < count; i++) {
      double[] vector = random.doubles(3, -1, 1).toArray();
      double[] color = random.doubles(3, 0, 3.0 / count).toArray();
      lights.add(i % 2 == 0 ? new Light(unit(vector), 0, color) : new Light(vector, 4, color));
    }
    return new BlinnPhongLights(lights, 0.1, 0.3, 12);
  }

  private static double[] position(int pixel) {
    double depth = 5 + pixel % 7 * 0.25;
    return new double[] {
      (pixel % SIDE - 11.5) * depth / 30, (pixel / SIDE - 11.5) * depth / 30, depth
    };
  }

  private static double[] normal(int pixel) {
    return unit(new double[] {(pixel % SIDE - 12) / 8.0, (pixel / SIDE - 12) / 8.0, -1});
  }

  private static double[] reference(BlinnPhongLights lights, int pixel) {
    double[] at = position(pixel);
    double[] toEye = unit(plus(new double[3], at, -1));
    double[] albedo = new double[3];
    double[] sum = new double[3];
    for (int c = 0; c < 3; c++) {
      albedo[c] = Math.pow(((COLOR >> (16 - 8 * c) & 0xff) / 255.0 + 0.055) / 1.055, 2.4);
      sum[c] = lights.ambient() * albedo[c];
    }
    for (Light light : lights.lights()) {
      double[] away = light.falloffDistance() > 0 ? plus(light.vector(), at, -1) : light.vector();
      double falloff =
          light.falloffDistance() > 0
              ? 1 / (1 + dot(away, away) / Math.pow(light.falloffDistance(), 2))
              : 1;
      double facing = dot(normal(pixel), unit(away));
      double gloss =
          Math.pow(
              Math.max(0, dot(normal(pixel), unit(plus(unit(away), toEye, 1)))),
              lights.shininess());
      for (int c = 0; facing > 0 && c < 3; c++) {
        sum[c] += falloff * light.color()[c] * (albedo[c] * facing + lights.specular() * gloss);
      }
    }
    return sum;
  }

  private static double[] lab(double[] rgb) {
    double[] f = {
      dot(rgb, new double[] {0.4124, 0.3576, 0.1805}) / 0.9505,
      dot(rgb, new double[] {0.2126, 0.7152, 0.0722}),
      dot(rgb, new double[] {0.0193, 0.1192, 0.9505}) / 1.089
    };
    for (int i = 0; i < 3; i++) {
      f[i] = f[i] > 0.008856 ? Math.cbrt(f[i]) : 7.787 * f[i] + 16 / 116.0;
    }
    return new double[] {116 * f[1] - 16, 500 * (f[0] - f[1]), 200 * (f[1] - f[2])};
  }

  @ParameterizedTest
  @CsvSource({"1, 0", "4, 0", "100, 0", "5, 1.5"})
  void deferredPassMatchesBlinnPhongAndShiftsLightnessAlone(int count, double lambda) {
    Texture normals = gpu.texture(Texture.TextureFormat.RGBA32F, SIDE, SIDE);
    GBuffer scene = GBuffer.allocate(gpu, LENS);
    float[] surface = new float[4 * SIDE * SIDE];
    float[] depths = new float[SIDE * SIDE];
    for (int i = 0; i < surface.length; i++) {
      surface[i] = (float) (i % 4 < 3 ? normal(i / 4)[i % 4] : i / 4 % 9 - 4);
      depths[i / 4] = (float) position(i / 4)[2];
    }
    normals.upload(surface);
    scene.depth().upload(depths);
    scene.color().upload(IntStream.range(0, SIDE * SIDE).map(i -> 0xff4878b0).toArray());
    GBuffer withNormals = new GBuffer(LENS, scene.color(), scene.depth(), normals);
    float[] lit =
        new DeferredLighting(lights(count), false, lambda)
            .apply(gpu, withNormals, scene.color())
            .download();
    gpu.endFrame();
    for (int pixel = 0; pixel < SIDE * SIDE; pixel++) {
      double[] expected = lab(reference(lights(count), pixel));
      double gain = 1 + lambda * (pixel % 9 - 4) / expected[0];
      double[] found = lab(new double[] {lit[4 * pixel], lit[4 * pixel + 1], lit[4 * pixel + 2]});
      assertArrayEquals(plus(new double[3], expected, gain), found, 0.5, "pixel " + pixel);
    }
  }

  @Test
  void anyNumberOfLightsCostsOneTriangleAndNoGeometry() {
    GBuffer scene = GBuffer.empty(gpu, LENS);
    int query = GL15C.glGenQueries();
    GL15C.glBeginQuery(GL30C.GL_PRIMITIVES_GENERATED, query);
    new DeferredLighting(lights(200), true, 1).apply(gpu, scene, scene.color());
    GL15C.glEndQuery(GL30C.GL_PRIMITIVES_GENERATED);
    assertEquals(1, GL15C.glGetQueryObjecti(query, GL15C.GL_QUERY_RESULT));
    gpu.endFrame();
  }

  @Test
  void vertexLightnessMatchesTheSameLighting() {
    int count = SIDE * SIDE;
    float[] positions = new float[3 * count];
    float[] normals = new float[3 * count];
    for (int i = 0; i < positions.length; i++) {
      positions[i] = (float) position(i / 3)[i % 3];
      normals[i] = (float) normal(i / 3)[i % 3];
    }
    int[] colors = IntStream.range(0, count).map(i -> COLOR).toArray();
    float[] lightness =
        UnsharpVertexPasses.lightness(gpu, LENS, lights(6), positions, normals, colors);
    gpu.endFrame();
    for (int i = 0; i < count; i++) {
      assertEquals(lab(reference(lights(6), i))[0], lightness[i], 0.05);
    }
  }

  /** With more vertices than any texture is wide, and some with no neighbour. */
  @Test
  void smoothingMatchesPlainAveraging() {
    int count = 70_000;
    Random random = new Random(2);
    int[] starts = new int[count + 1];
    float[] values = new float[count];
    for (int i = 0; i < count; i++) {
      starts[i + 1] = starts[i] + random.nextInt(5);
      values[i] = 100 * random.nextFloat();
    }
    int[] neighbours = random.ints(starts[count], 0, count).toArray();
    float[] expected = values;
    for (int round = 0; round < 3; round++) {
      float[] before = expected;
      expected = new float[count];
      for (int i = 0; i < count; i++) {
        expected[i] =
            (float)
                IntStream.range(starts[i], starts[i + 1])
                    .mapToDouble(at -> before[neighbours[at]])
                    .average()
                    .orElse(before[i]);
      }
    }
    assertArrayEquals(
        expected, UnsharpVertexPasses.smooth(gpu, values, starts, neighbours, 3), 1e-3f);
    gpu.endFrame();
  }

  private static double dot(double[] a, double[] b) {
    return a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
  }

  private static double[] plus(double[] a, double[] b, double times) {
    return new double[] {a[0] + times * b[0], a[1] + times * b[1], a[2] + times * b[2]};
  }

  private static double[] unit(double[] a) {
    return plus(new double[3], a, 1 / Math.sqrt(dot(a, a)));
  }
}
