package org.relievo.viewer.internal.interactive;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertSame;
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
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.relievo.io.Attribute;
import org.relievo.io.Image;
import org.relievo.io.Mesh;
import org.relievo.io.PointBatch;
import org.relievo.io.PointSource;
import org.relievo.io.Sources;
import org.relievo.io.internal.crs.CrsResolver;
import org.relievo.io.internal.source.MemorySource;
import org.relievo.processing.internal.scene.Layer;
import org.relievo.viewer.internal.Clouds;
import org.relievo.viewer.internal.Pictures;
import org.relievo.viewer.internal.viewfile.ViewInput;

/** At rest the window shows the very pixels that the streaming renderer makes from the sources. */
class SettledPictureTest {
  private static final long AMPLE_MEMORY = 1L << 30;

  @TempDir Path cache;

  private static void assertSettlesOnRender(EngineHarness engine, PointSource... sources) {
    Image settled = engine.settle();
    assertArrayEquals(engine.rendered(sources).rgba(), settled.rgba(), engine.settings.toString());
    assertTrue(Pictures.drawn(settled).count() > 1000, engine.settings.toString());
  }

  @Test
  void afterEachOfManyChanges() {
    try (EngineHarness engine = new EngineHarness("", AMPLE_MEMORY, cache)) {
      engine.open(true, EngineHarness.input(EngineScans.VILLAGE));
      assertSettlesOnRender(engine, EngineScans.VILLAGE);
      for (String change :
          List.of(
              "edl.strength=3",
              "edl.radius=6 background=#203040 title=Hello",
              "background=#171a21 color=elevation",
              "color.range=100,170 color.map=viridis",
              "class=2,6",
              EngineScans.cameraAt(60),
              "class=all look=detail",
              "lighting.azimuth=100",
              "look=photo",
              "lighting.specular=1",
              "look=edl color.range=auto color=gps_time scale=1.5",
              "color=roughness scale=1",
              "returns=last",
              "returns=all color=intensity point.size=40 camera.projection=orthographic",
              "point.size=auto exaggeration=3 crop=%s,0,0,1e9,1e9,1e9"
                  .formatted(EngineScans.X - 5))) {
        engine.set(change);
        assertSettlesOnRender(engine, EngineScans.VILLAGE);
      }
      assertEquals(List.of(), engine.notices);
    }
  }

  @Test
  void fromAnIndexOnDisk() {
    try (EngineHarness engine = new EngineHarness("color=classification", 4 << 20, cache)) {
      engine.open(true, EngineHarness.input(EngineScans.VILLAGE));
      assertSettlesOnRender(engine, EngineScans.VILLAGE);
      assertEquals("Indexed in the cache", engine.engine.layers().get(0).state());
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
    try (EngineHarness engine = new EngineHarness("", AMPLE_MEMORY, cache)) {
      engine.open(true, EngineHarness.input(cloud));
      engine.open(false, EngineHarness.input(mesh));
      engine.runUntil(() -> engine.engine.layers().size() == 2);
      engine.engine.setVisible(engine.engine.layers().get(0).id(), false);
      assertSettlesOnRender(engine, mesh);
      engine.engine.setVisible(engine.engine.layers().get(0).id(), true);
      engine.set("class=2");
      assertSettlesOnRender(engine, cloud, mesh);
      assertEquals(Map.of(2, 5000L, 6, 5000L), engine.engine.sceneInfo().classes());
      engine.engine.remove(engine.engine.layers().get(1).id());
      assertSettlesOnRender(engine, cloud);
    }
  }

  @Test
  void inDegreesWhetherStatedOrNot() {
    PointBatch hills = hillsInDegrees();
    for (PointSource source :
        List.of(Clouds.source(hills), Clouds.source(hills, CrsResolver.parse("EPSG:4326")))) {
      try (EngineHarness engine =
          new EngineHarness(
              "camera.eye=8.001,50.0005,40 camera.target=8.0015,50.001,0", AMPLE_MEMORY, cache)) {
        engine.open(true, EngineHarness.input(source));
        assertSettlesOnRender(engine, source);
        engine.set("color=slope");
        assertSettlesOnRender(engine, source);
      }
    }
  }

  @Test
  void thePlainSideIsThePlainLook() {
    try (EngineHarness engine = new EngineHarness("look=clay", AMPLE_MEMORY, cache)) {
      engine.comparing = true;
      engine.open(true, EngineHarness.input(EngineScans.VILLAGE));
      assertSettlesOnRender(engine, EngineScans.VILLAGE);
      engine.set("look=plain color=auto");
      assertArrayEquals(
          engine.rendered(EngineScans.VILLAGE).rgba(), engine.read(engine.frame.plain()).rgba());
    }
  }

  @Test
  void withOpenGlDrawingThePoints() {
    try (EngineHarness engine = new EngineHarness("rasterizer=gl", AMPLE_MEMORY, cache)) {
      engine.open(true, EngineHarness.input(EngineScans.VILLAGE));
      assertTrue(Pictures.difference(engine.settle(), engine.rendered(EngineScans.VILLAGE)) < 0.01);
    }
  }

  @Test
  @EnabledIfEnvironmentVariable(named = "RELIEVO_CORPUS", matches = ".+")
  void forCopcFromItsOwnHierarchy() {
    Path file = Path.of(System.getenv("RELIEVO_CORPUS"), "scenes", "lion_statue.copc.laz");
    try (EngineHarness engine = new EngineHarness("", AMPLE_MEMORY, cache);
        PointSource source = Sources.open(file)) {
      engine.open(true, ViewInput.file(file));
      assertSettlesOnRender(engine, source);
      assertEquals(
          "Shown from its own index, with the bounds that its header states",
          engine.engine.layers().get(0).state());
    }
  }

  @Test
  void anExportIsRendersPictureAtAnySizeAndWithAnyFilter(@TempDir Path folder) throws IOException {
    try (EngineHarness engine = new EngineHarness("", AMPLE_MEMORY, cache)) {
      engine.open(true, EngineHarness.input(EngineScans.VILLAGE));
      engine.settle();
      for (String change : List.of("size=300x400 scale=2 background=transparent", "class=2")) {
        engine.set(change);
        Path file = folder.resolve(change.length() + ".png");
        AtomicInteger done = new AtomicInteger();
        engine.engine.export(engine.settings, file, null, done::incrementAndGet);
        engine.runUntil(() -> done.get() == 1);
        Image expected = engine.rendered(EngineScans.VILLAGE);
        BufferedImage written = ImageIO.read(file.toFile());
        for (int i = 0; i < 600 * 800; i++) {
          assertEquals(expected.argb(i % 600, i / 600), written.getRGB(i % 600, i / 600));
        }
      }
    }
  }

  @Test
  void forAFeatureThatIsAskedForBeforeTheSceneIsKnownToBeInDegrees() {
    PointSource source = Clouds.source(hillsInDegrees());
    try (EngineHarness engine = new EngineHarness("color=slope", AMPLE_MEMORY, cache)) {
      engine.open(true, EngineHarness.input(source));
      assertSettlesOnRender(engine, source);
    }
  }

  @ParameterizedTest
  @ValueSource(longs = {AMPLE_MEMORY, 4 << 20})
  void coloringByAFeatureOrARareAttributeKeepsTheOctreeNodes(long memory) {
    try (EngineHarness engine = new EngineHarness("", memory, cache)) {
      engine.open(true, EngineHarness.input(EngineScans.VILLAGE));
      engine.settle();
      Layer indexed = engine.engine.sceneInfo().scene().layer(0);
      for (String column : List.of("gps_time", "roughness")) {
        assertFalse(hasColumn(indexed, column));
        engine.set("color=" + column);
        assertSettlesOnRender(engine, EngineScans.VILLAGE);
        Layer colored = engine.engine.sceneInfo().scene().layer(0);
        assertTrue(hasColumn(colored, column));
        assertSame(indexed.roots().get(0), colored.roots().get(0));
        assertEquals(indexed.octree().nodeCount(), colored.octree().nodeCount());
      }
      assertEquals(List.of(), engine.notices);
    }
  }

  private static boolean hasColumn(Layer layer, String name) {
    return layer.octree().attributes().stream()
        .anyMatch(attribute -> attribute.name().equals(name));
  }

  private static PointBatch hillsInDegrees() {
    return Clouds.of(
        90_000,
        i -> new double[] {8 + i % 300 * 1e-5, 50 + i / 300 * 1e-5, 9 * Math.sin(i % 300 / 30.0)});
  }
}
