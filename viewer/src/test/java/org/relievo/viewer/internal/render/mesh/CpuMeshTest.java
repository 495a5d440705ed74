package org.relievo.viewer.internal.render.mesh;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.joml.Intersectiond;
import org.joml.Vector3d;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.relievo.io.Attribute;
import org.relievo.io.Image;
import org.relievo.io.Mesh;
import org.relievo.io.PointBatch;
import org.relievo.io.internal.source.MemorySource;
import org.relievo.io.internal.util.Workers;
import org.relievo.shaders.internal.geometry.GBuffer;
import org.relievo.shaders.internal.geometry.Viewport;
import org.relievo.viewer.internal.Clouds;
import org.relievo.viewer.internal.Pictures;
import org.relievo.viewer.internal.render.FrameState;
import org.relievo.viewer.internal.render.camera.Camera;
import org.relievo.viewer.internal.render.post.CpuGBuffer;

/** Holds the rasteriser on threads to ray casting and to exact geometry. */
class CpuMeshTest {
  private static final String PLAIN = "look=plain up=z color.lift=1 cutaway=off ";
  private static final int[] QUAD = {0, 1, 3, 0, 3, 2};

  private static FrameState frame(Mesh mesh, String words) {
    return Pictures.prepare(MemorySource.ofMesh("mesh", mesh), PLAIN + words).frame();
  }

  private static CpuGBuffer draw(Mesh mesh, FrameState frame, Viewport viewport, int threads) {
    Workers workers = new Workers(threads);
    CpuGBuffer image = CpuGBuffer.empty(viewport, true, workers);
    MeshGeometry geometry =
        new MeshGeometry(mesh, frame.scene().frame(), frame.camera().exaggeration());
    new CpuMesh(
            geometry,
            new MeshStyle(mesh, frame, 0, workers),
            new float[0],
            new IdentityHashMap<>(),
            workers)
        .draw(frame, image, workers);
    return image;
  }

  private static Vector3d corner(Mesh mesh, int corner) {
    PointBatch all = mesh.vertices();
    int vertex = mesh.triangles()[corner];
    return new Vector3d(all.x()[vertex], all.y()[vertex], all.z()[vertex]);
  }

  /** Triangles of every size that cut through each other, each with its number as its colour. */
  private static Mesh soup(int count) {
    Random random = new Random(7);
    PointBatch vertices =
        Clouds.of(
            3 * count,
            i -> {
              Random own = new Random(977L * (i / 3) * (i / 3 + 31));
              double size = Math.pow(own.nextDouble(), 3) * 150;
              return IntStream.range(0, 3)
                  .mapToDouble(axis -> own.nextDouble(100) + size * (random.nextDouble() - 0.5))
                  .toArray();
            });
    List<Mesh.Patch> patches =
        IntStream.range(0, count).mapToObj(i -> new Mesh.Patch(i, 1, i, null)).toList();
    return new Mesh(vertices, IntStream.range(0, 3 * count).toArray(), null, patches);
  }

  private static int rgb(int color) {
    return Integer.reverseBytes(color) >>> 8;
  }

  /** The nearest triangle at a place in the picture with its depth and its slope, or -1. */
  private static double[] cast(
      List<Vector3d> eye, Camera camera, Viewport view, double x, double y) {
    Vector3d offset = new Vector3d(x - view.centerX(), y - view.centerY(), 0).div(view.focal());
    Vector3d from = view.perspective() ? new Vector3d() : new Vector3d(offset).add(0, 0, -1000);
    Vector3d along = view.perspective() ? offset.add(0, 0, 1) : new Vector3d(0, 0, 1);
    double[] hit = {-1, GBuffer.EMPTY};
    for (int i = 0; i < eye.size(); i += 3) {
      double distance =
          Intersectiond.intersectRayTriangle(
              from, along, eye.get(i), eye.get(i + 1), eye.get(i + 2), 1e-12);
      double depth = from.z + distance;
      if (distance > 0 && depth > camera.nearestDepth() && depth < hit[1]) {
        Vector3d side = new Vector3d(eye.get(i + 1)).sub(eye.get(i));
        Vector3d normal = new Vector3d(eye.get(i + 2)).sub(eye.get(i)).cross(side).normalize();
        hit = new double[] {i / 3.0, depth, 1 / Math.abs(normal.dot(along))};
      }
    }
    return hit;
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "camera=iso camera.projection=orthographic",
        "camera=top camera.height=0.002",
        "camera.projection=perspective exaggeration=2",
        "camera.eye=50,50,50 camera.target=90,60,40",
        "camera.eye=50,50,50 camera.target=90,60,40 camera.projection=orthographic"
      })
  void eachPixelShowsWhatItsRayHitsFirst(String words) {
    Mesh mesh = soup(200);
    FrameState frame = frame(mesh, words);
    Viewport view = frame.camera().viewport(120, 90, 1);
    CpuGBuffer image = draw(mesh, frame, view, 2);
    List<Vector3d> eye =
        IntStream.range(0, 600).mapToObj(i -> frame.camera().toEye(corner(mesh, i))).toList();
    int hits = 0;
    int wrong = 0;
    for (int pixel = 0; pixel < 120 * 90; pixel++) {
      double[] hit = cast(eye, frame.camera(), view, pixel % 120 + 0.5, pixel / 120 + 0.5);
      int drawn = image.depths()[pixel] < GBuffer.EMPTY ? rgb(image.colors()[pixel]) : -1;
      hits += hit[0] >= 0 ? 1 : 0;
      if (drawn != (int) hit[0]) {
        wrong++;
      } else if (drawn >= 0) {
        assertEquals(
            hit[1], image.depths()[pixel], 0.005 * hit[2] / view.pixelsPerUnit(hit[1]) + 1e-4);
      }
    }
    // Snapping moves an edge by up to a 512th of a pixel, and so past a few centres.
    assertTrue(hits > 1000 && wrong <= 15, wrong + " wrong of " + hits);
  }

  @Test
  void theResultDoesNotDependOnThreadsOrOnTiles() {
    Mesh mesh = soup(5000);
    FrameState frame = frame(mesh, "camera.projection=perspective");
    Viewport view = frame.camera().viewport(160, 120, 1);
    CpuGBuffer one = draw(mesh, frame, view, 1);
    CpuGBuffer five = draw(mesh, frame, view, 5);
    assertArrayEquals(one.colors(), five.colors());
    assertArrayEquals(one.depths(), five.depths());
    assertArrayEquals(one.normalCodes(), five.normalCodes());
    CpuGBuffer tile = draw(mesh, frame, view.cropped(37, 21, 70, 61), 2);
    for (int i = 0; i < 70 * 61; i++) {
      assertEquals(one.colors()[(21 + i / 70) * 160 + 37 + i % 70], tile.colors()[i]);
    }
  }

  @Test
  void aPixelOnASharedEdgeOrCornerBelongsToExactlyOneTriangle() {
    // Every corner and many edges pass through pixel centres.
    PointBatch vertices = Clouds.of(25, i -> new double[] {i % 5 * 4, i / 5 * 4, 0});
    int[] covers = new int[20 * 20];
    FrameState frame = frame(new Mesh(vertices, new int[] {0, 4, 24, 0, 24, 20}), "camera=top");
    frame = frame.withCamera(frame.camera().orthographic(new Vector3d(8, 8, 0), 20, -100));
    Viewport view = new Viewport(20, 20, 10.5, 10.5, 1, false, 1);
    int[][] halves = {{0, 1, 6}, {0, 5, 6}, {0, 1, 5}, {6, 1, 5}};
    for (int i = 0; i < 32; i++) {
      int first = i / 8 * 5 + i / 2 % 4;
      int[] corners = IntStream.of(halves[i / 2 % 3 / 2 * 2 + i % 2]).map(k -> first + k).toArray();
      float[] depths = draw(new Mesh(vertices, corners), frame, view, 1).depths();
      IntStream.range(0, 400).filter(at -> depths[at] < GBuffer.EMPTY).forEach(at -> covers[at]++);
    }
    for (int at = 0; at < 400; at++) {
      boolean inside = at % 20 >= 2 && at % 20 < 18 && at / 20 >= 2 && at / 20 < 18;
      assertEquals(inside ? 1 : 0, covers[at], "pixel " + at);
    }
  }

  @Test
  void ofEquallyNearTrianglesTheFirstInTheFileIsShown() {
    PointBatch vertices = Clouds.of(4, i -> new double[] {i % 2 * 100, i / 2 * 100, i % 2 * 30});
    int[] copies = IntStream.range(0, 6 * 3000).map(i -> QUAD[i % 6]).toArray();
    List<Mesh.Patch> patches =
        List.of(new Mesh.Patch(0, 2, 0x00ff00, null), new Mesh.Patch(2, 5998, 0xff0000, null));
    Mesh mesh = new Mesh(vertices, copies, null, patches);
    FrameState frame = frame(mesh, "camera=iso");
    int[] colors = draw(mesh, frame, frame.camera().viewport(40, 30, 1), 4).colors();
    assertArrayEquals(
        new int[] {0xff00ff00, 0}, IntStream.of(colors).distinct().sorted().toArray());
  }

  @Test
  void aClosedRoomHasNoCrackWhereItIsClipped() {
    PointBatch box = Clouds.of(8, i -> new double[] {i % 2 * 9, i / 2 % 2 * 9, i / 4 * 3});
    int[][] sides = {
      {0, 1, 2, 3}, {4, 5, 6, 7}, {0, 1, 4, 5}, {2, 3, 6, 7}, {0, 2, 4, 6}, {1, 3, 5, 7}
    };
    Mesh room = new Mesh(box, IntStream.range(0, 36).map(i -> sides[i / 6][QUAD[i % 6]]).toArray());
    for (String target : List.of("9,9,0", "0,5,3", "4,0,1", "4.5,4.6,0")) {
      FrameState frame = frame(room, "camera.eye=4.5,4.5,0.01 camera.target=" + target);
      for (float depth : draw(room, frame, frame.camera().viewport(320, 240, 1), 2).depths()) {
        assertTrue(depth > 0 && depth < 8, target + ": " + depth);
      }
    }
  }

  @Test
  void coloursAndTexturesAreInterpolatedAlongTheSurfaceAndNotThePicture() {
    PointBatch floor =
        Clouds.of(
            4,
            Clouds.attributes(Attribute.Type.UINT8, "red", "green", "blue"),
            i -> new double[] {i % 2 * 255, i / 2 * 255, 0, i % 2 * 255, i / 2 * 255, 255});
    byte[] ramps = new byte[4 * 256 * 256];
    for (int i = 0; i < 256 * 256; i++) {
      ramps[4 * i] = (byte) i;
      ramps[4 * i + 1] = (byte) (255 - i / 256);
    }
    float[] uv = {0, 0, 1, 0, 1, 1, 0, 0, 1, 1, 0, 1};
    Mesh.Patch textured = new Mesh.Patch(0, 2, null, new Image(256, 256, ramps));
    for (Mesh mesh : List.of(new Mesh(floor, QUAD), new Mesh(floor, QUAD, uv, List.of(textured)))) {
      FrameState frame = frame(mesh, "camera.eye=100,30,40 camera.target=130,90,0");
      Viewport view = frame.camera().viewport(160, 120, 1);
      CpuGBuffer image = draw(mesh, frame, view, 2);
      List<Double> errors = new ArrayList<>();
      for (int at = 0; at < 160 * 120; at++) {
        Vector3d place =
            frame.camera().unproject(view, at % 160 + 0.5, at / 160 + 0.5, image.depths()[at]);
        if (place.distance(128, 128, 0) < 100) {
          errors.add(Math.abs(place.x - (image.colors()[at] & 0xff)));
          errors.add(Math.abs(place.y - (image.colors()[at] >> 8 & 0xff)));
        }
      }
      double worst = errors.stream().mapToDouble(error -> error).max().orElseThrow();
      assertTrue(errors.size() > 10_000 && worst < 2, worst + " in " + errors.size());
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {64, 50})
  void aFineCheckerIsSharpFromNearAndAnEvenGreyFromAfar(int side) {
    byte[] rgba = new byte[4 * side * side];
    for (int i = 0; i < rgba.length; i++) {
      rgba[i] = (byte) ((i / 4 % side + i / 4 / side) % 2 * 200);
    }
    MipmappedTexture texture = new MipmappedTexture(new Image(side, side, rgba), new Workers(2));
    assertEquals(0, texture.sample(0.5 / side, 0.5 / side, 0.5f));
    assertEquals(0xc8c8c8, texture.sample(1.5 / side - 3, 7 + 0.5 / side, 1));
    assertEquals(0x646464, texture.sample(0, 0.5 / side, 1));
    // Half way, in the logarithm, from the texture itself to the first mipmap.
    assertEquals(50, texture.sample(0.5 / side, 0.5 / side, 2) & 0xff, 1);
    for (float footprint : new float[] {4, 30, 1e4f, Float.POSITIVE_INFINITY}) {
      assertEquals(0x646464, texture.sample(0.37, 0.81, footprint));
    }
  }
}
