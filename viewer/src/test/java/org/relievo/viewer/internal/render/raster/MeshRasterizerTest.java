package org.relievo.viewer.internal.render.raster;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.relievo.viewer.internal.Pictures.linear;
import static org.relievo.viewer.internal.Pictures.render;

import java.util.List;
import java.util.stream.IntStream;
import org.joml.Vector3d;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.relievo.io.Image;
import org.relievo.io.Mesh;
import org.relievo.io.PointBatch;
import org.relievo.io.PointSource;
import org.relievo.io.internal.source.MemorySource;
import org.relievo.viewer.internal.Clouds;
import org.relievo.viewer.internal.Pictures;

class MeshRasterizerTest {
  private static final int[] QUAD = {0, 1, 3, 0, 3, 2};
  private static final String LIT = "look=plain lighting=on color=#ffffff camera=top ";

  /** From 0 to 100 both ways, rising along x through a height of 0 in the middle. */
  private static PointBatch corners(double slope) {
    return Clouds.of(4, i -> new double[] {i % 2 * 100, i / 2 * 100, slope * (i % 2 * 100 - 50)});
  }

  private static PointSource source(Mesh mesh) {
    return MemorySource.ofMesh("mesh", mesh);
  }

  /** The headlight on white, for a normal whose y is up and whose z is toward the viewer. */
  private static double lit(Vector3d normal) {
    Vector3d light = new Vector3d(-0.35, 0.45, 1).normalize();
    Vector3d half = new Vector3d(0, 0, 1).add(light).normalize();
    double gloss = Math.pow(Math.max(0, normal.dot(half)), 24);
    return Math.min(1, 0.16 + 0.9 * Math.max(0, normal.dot(light)) + 0.05 * gloss);
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void sphereIsLitAsTheFormulaSaysWhicheverWayItWinds(boolean reversed) {
    PointBatch vertices =
        Clouds.of(
            65 * 65,
            i -> {
              double around = i % 65 % 64 * Math.PI / 32;
              double down = i / 65 * Math.PI / 64;
              return new double[] {
                Math.sin(down) * Math.cos(around), Math.cos(down), Math.sin(down) * Math.sin(around)
              };
            });
    int[] offsets = reversed ? new int[] {0, 66, 1, 0, 65, 66} : new int[] {0, 1, 66, 0, 66, 65};
    int[] triangles =
        IntStream.range(0, 64 * 64 * 6)
            .map(i -> i / 384 * 65 + i / 6 % 64 + offsets[i % 6])
            .toArray();
    Image image =
        render(source(new Mesh(vertices, triangles)), LIT + "camera.height=2 size=100x100");
    for (int i = 0; i < 10_000; i++) {
      double x = (i % 100 + 0.5) / 50 - 1;
      double y = 1 - (i / 100 + 0.5) / 50;
      if (x * x + y * y < 0.85) {
        double expected = lit(new Vector3d(x, y, Math.sqrt(1 - x * x - y * y)));
        assertEquals(expected, linear(image.argb(i % 100, i / 100)), 0.02, x + "," + y);
      }
    }
  }

  @Test
  void creaseStaysSharpAndPointsAreLitAlike() {
    PointBatch roof =
        Clouds.of(6, i -> new double[] {i % 3 * 50, i / 3 * 100, i % 3 == 1 ? 50 : 0});
    Mesh mesh = new Mesh(roof, new int[] {0, 1, 4, 0, 4, 3, 1, 2, 5, 1, 5, 4});
    PointBatch cloud =
        Clouds.of(10_201, i -> new double[] {i % 101, i / 101, 50 - Math.abs(i % 101 - 50)});
    for (Image image : List.of(render(source(mesh), LIT), render(cloud, LIT))) {
      assertEquals(lit(new Vector3d(-1, 0, 1).normalize()), linear(image.argb(150, 120)), 0.03);
      assertEquals(lit(new Vector3d(1, 0, 1).normalize()), linear(image.argb(170, 120)), 0.03);
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "camera=top",
        "camera=top camera.height=0.01",
        "camera.eye=50,50,80 camera.target=50,50,0"
      })
  void planeHasItsEyeDomeShade(String words) {
    Image image =
        render(
            source(new Mesh(corners(2), QUAD)),
            "look=plain edl=on edl.strength=1 color=#ffffff " + words);
    assertEquals(Math.exp(-0.3018 * 2), linear(image.argb(160, 120)), 0.01);
  }

  @ParameterizedTest
  @ValueSource(strings = {"rasterizer=cpu", "rasterizer=gl camera.projection=perspective"})
  void pointsAndTrianglesHideEachOther(String words) {
    Mesh ramp = new Mesh(corners(1), QUAD, null, List.of(new Mesh.Patch(0, 2, 0x00ff00, null)));
    List<PointSource> both = List.of(source(ramp), Clouds.source(Clouds.square()));
    Image image = Pictures.picture(both, "look=plain camera=top " + words).image();
    assertEquals(0xff00ff00, image.argb(175, 120));
    assertTrue(image.argb(145, 120) != 0xff00ff00 && image.argb(145, 120) != Pictures.BACKGROUND);
  }

  @Test
  void textureIsUprightAndGivesWayToAChosenColour() {
    byte[] rgba = new byte[8 * 8 * 4];
    for (int i = 0; i < 64; i++) {
      rgba[4 * i] = (byte) (i % 8 < 4 ? 255 : 0);
      rgba[4 * i + 2] = (byte) (i / 8 < 4 ? 255 : 0);
    }
    float[] uv = {0, 0, 1, 0, 1, 1, 0, 0, 1, 1, 0, 1};
    PointSource quad =
        source(
            new Mesh(
                corners(0), QUAD, uv, List.of(new Mesh.Patch(0, 2, null, new Image(8, 8, rgba)))));
    Image image = render(quad, "look=plain camera=top");
    assertEquals(0xffff00ff, image.argb(105, 65));
    assertEquals(0xff0000ff, image.argb(215, 65));
    assertEquals(0xffff0000, image.argb(105, 175));
    assertEquals(0xff102030, render(quad, "look=plain camera=top color=#102030").argb(105, 65));
  }

  @Test
  void unusedVertexDoesNotSteerTheCamera() {
    PointBatch vertices = corners(0);
    vertices.append(Clouds.of(1, i -> new double[] {9000, 0, 0}), 0, 1);
    assertEquals(228, Pictures.drawn(render(source(new Mesh(vertices, QUAD)), LIT)).height(), 2);
  }

  @Test
  void triangleWithACornerFilteredOutIsLeftOut() {
    PointBatch strip = Clouds.of(4, i -> new double[] {i % 2 * 100, i / 2 * 100, i == 2 ? 9 : 0});
    Image image =
        render(source(new Mesh(strip, QUAD)), "look=plain camera=top crop=0,0,0,100,100,1");
    assertEquals(Pictures.BACKGROUND, image.argb(105, 65));
    assertTrue(image.argb(215, 175) != Pictures.BACKGROUND);
  }
}
