package org.relievo.viewer.internal.live;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfEnvironmentVariable;
import org.junit.jupiter.api.io.TempDir;
import org.relievo.io.Attribute;
import org.relievo.io.Image;
import org.relievo.io.Mesh;
import org.relievo.io.PointBatch;
import org.relievo.io.PointSource;
import org.relievo.io.Sources;
import org.relievo.io.internal.MemorySource;
import org.relievo.io.internal.crs.CrsResolver;
import org.relievo.viewer.internal.Clouds;
import org.relievo.viewer.internal.Pictures;

/** At rest the window shows the very pixels that the streaming renderer makes from the sources. */
class SettledPictureTest {
  private static final long ROOMY = 1L << 30;

  @TempDir Path cache;

  private static void assertSettlesOnRender(Rig rig, PointSource... sources) {
    Image settled = rig.settle();
    assertArrayEquals(rig.rendered(sources).rgba(), settled.rgba(), rig.settings.toString());
    assertTrue(Pictures.drawn(settled).count() > 1000, rig.settings.toString());
  }

  @Test
  void afterEachOfManyChanges() {
    try (Rig rig = new Rig("", ROOMY, cache)) {
      rig.open(true, Rig.input(Scans.VILLAGE));
      assertSettlesOnRender(rig, Scans.VILLAGE);
      for (String change :
          List.of(
              "edl.strength=3",
              "edl.radius=6 background=#203040 title=Hello",
              "background=#171a21 color=elevation",
              "color.range=100,170 color.map=viridis",
              "class=2,6",
              Scans.from(60),
              "class=all look=detail",
              "lighting.azimuth=100",
              "look=photo",
              "lighting.specular=1",
              "look=edl color.range=auto color=gps_time scale=1.5",
              "color=roughness scale=1",
              "returns=last",
              "returns=all color=intensity point.size=40 camera.projection=orthographic",
              "point.size=auto exaggeration=3 crop=%s,0,0,1e9,1e9,1e9".formatted(Scans.X - 5))) {
        rig.set(change);
        assertSettlesOnRender(rig, Scans.VILLAGE);
      }
      assertEquals(List.of(), rig.notices);
    }
  }

  @Test
  void fromAnIndexOnDisk() {
    try (Rig rig = new Rig("color=classification", 4 << 20, cache)) {
      rig.open(true, Rig.input(Scans.VILLAGE));
      assertSettlesOnRender(rig, Scans.VILLAGE);
      assertEquals("Indexed in the cache", rig.stage.layers().get(0).state());
    }
  }

  @Test
  void forAMeshBesideAFilteredCloudAndWithEitherHidden() {
    PointSource cloud =
        Clouds.source(
            Clouds.square(
                Clouds.attributes(Attribute.Type.UINT8, "classification"),
                x -> new double[] {x < 50 ? 2 : 6}));
    double[][] corners = {{0, 0, -9}, {99, 0, 20}, {50, 99, 5}};
    PointSource mesh =
        MemorySource.ofMesh("mesh", new Mesh(Clouds.of(3, i -> corners[i]), new int[] {0, 1, 2}));
    try (Rig rig = new Rig("", ROOMY, cache)) {
      rig.open(true, Rig.input(cloud));
      rig.open(false, Rig.input(mesh));
      rig.until(() -> rig.stage.layers().size() == 2);
      rig.stage.setVisible(rig.stage.layers().get(0).id(), false);
      assertSettlesOnRender(rig, mesh);
      rig.stage.setVisible(rig.stage.layers().get(0).id(), true);
      rig.set("class=2");
      assertSettlesOnRender(rig, cloud, mesh);
      assertEquals(Map.of(2, 5000L, 6, 5000L), rig.stage.facts().classes());
      rig.stage.remove(rig.stage.layers().get(1).id());
      assertSettlesOnRender(rig, cloud);
    }
  }

  @Test
  void inDegreesWhetherStatedOrNot() {
    PointBatch hills =
        Clouds.of(
            90_000,
            i ->
                new double[] {
                  8 + i % 300 * 1e-5, 50 + i / 300 * 1e-5, 9 * Math.sin(i % 300 / 30.0)
                });
    for (PointSource source :
        List.of(Clouds.source(hills), Clouds.source(hills, CrsResolver.parse("EPSG:4326")))) {
      try (Rig rig =
          new Rig("camera.eye=8.001,50.0005,40 camera.target=8.0015,50.001,0", ROOMY, cache)) {
        rig.open(true, Rig.input(source));
        assertSettlesOnRender(rig, source);
        rig.set("color=slope");
        assertSettlesOnRender(rig, source);
      }
    }
  }

  @Test
  void thePlainSideIsThePlainLook() {
    try (Rig rig = new Rig("look=clay", ROOMY, cache)) {
      rig.comparing = true;
      rig.open(true, Rig.input(Scans.VILLAGE));
      assertSettlesOnRender(rig, Scans.VILLAGE);
      rig.set("look=plain color=auto");
      assertArrayEquals(rig.rendered(Scans.VILLAGE).rgba(), rig.read(rig.frame.plain()).rgba());
    }
  }

  @Test
  void withOpenGlDrawingThePoints() {
    try (Rig rig = new Rig("rasterizer=gl", ROOMY, cache)) {
      rig.open(true, Rig.input(Scans.VILLAGE));
      assertTrue(Pictures.difference(rig.settle(), rig.rendered(Scans.VILLAGE)) < 0.01);
    }
  }

  @Test
  @EnabledIfEnvironmentVariable(named = "RELIEVO_CORPUS", matches = ".+")
  void forCopcFromItsOwnHierarchy() {
    Path file = Path.of(System.getenv("RELIEVO_CORPUS"), "scenes", "lion_statue.copc.laz");
    try (Rig rig = new Rig("", ROOMY, cache);
        PointSource source = Sources.open(file)) {
      rig.open(true, Input.file(file, true));
      assertSettlesOnRender(rig, source);
      assertEquals(
          "Shown from its own index, with the bounds that its header states",
          rig.stage.layers().get(0).state());
    }
  }

  @Test
  void anExportIsRendersPictureAtAnySizeAndWithAnyFilter(@TempDir Path folder) throws IOException {
    try (Rig rig = new Rig("", ROOMY, cache)) {
      rig.open(true, Rig.input(Scans.VILLAGE));
      rig.settle();
      for (String change : List.of("size=300x400 scale=2 background=transparent", "class=2")) {
        rig.set(change);
        Path file = folder.resolve(change.length() + ".png");
        AtomicInteger done = new AtomicInteger();
        rig.stage.export(rig.settings, file, null, done::incrementAndGet);
        rig.until(() -> done.get() == 1);
        Image expected = rig.rendered(Scans.VILLAGE);
        BufferedImage written = ImageIO.read(file.toFile());
        for (int i = 0; i < 600 * 800; i++) {
          assertEquals(expected.argb(i % 600, i / 600), written.getRGB(i % 600, i / 600));
        }
      }
    }
  }
}
