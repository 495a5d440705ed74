package org.relievo.viewer.internal.render;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.IntFunction;
import org.joml.Matrix4d;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.relievo.io.Attribute;
import org.relievo.io.Image;
import org.relievo.io.PointBatch;
import org.relievo.io.PointSource;
import org.relievo.io.Sources;
import org.relievo.io.internal.image.StripAssembler;
import org.relievo.io.internal.util.BoundingBox;
import org.relievo.io.internal.util.BoundsBuilder;
import org.relievo.io.internal.util.JobContext;
import org.relievo.io.internal.util.MemoryBudget;
import org.relievo.io.internal.util.OutputFile;
import org.relievo.io.internal.util.Progress;
import org.relievo.io.internal.util.Workers;
import org.relievo.processing.internal.export.Conversion;
import org.relievo.processing.internal.features.DerivedSources;
import org.relievo.processing.internal.features.FeatureRequest;
import org.relievo.processing.internal.features.NormalOrientation;
import org.relievo.processing.internal.features.PointMask;
import org.relievo.processing.internal.measure.Measurements;
import org.relievo.processing.internal.octree.IndexCache;
import org.relievo.processing.internal.octree.OctreeIndexer;
import org.relievo.processing.internal.octree.PointOctree;
import org.relievo.processing.internal.scene.Layer;
import org.relievo.processing.internal.scene.LayerTransform;
import org.relievo.processing.internal.scene.PointStream;
import org.relievo.processing.internal.scene.Scene;
import org.relievo.processing.internal.stats.ColorStatistics;
import org.relievo.processing.internal.stats.SceneStatistics;
import org.relievo.viewer.internal.Clouds;
import org.relievo.viewer.internal.Pictures;
import org.relievo.viewer.internal.options.Choices;
import org.relievo.viewer.internal.options.LayerSettings;
import org.relievo.viewer.internal.options.SceneSettings;
import org.relievo.viewer.internal.options.Settings;
import org.relievo.viewer.internal.render.output.Renderer;

/** Each layer has its own filter, style and transform, in every path that reads a scene. */
class LayerTest {
  private static final JobContext JOB =
      new JobContext(new Workers(2), new MemoryBudget(1 << 26), Progress.NONE);
  private static final List<Attribute> ATTRIBUTES =
      List.of(
          new Attribute("classification", Attribute.Type.UINT8),
          new Attribute("intensity", Attribute.Type.UINT16),
          new Attribute("nx", Attribute.Type.FLOAT32),
          new Attribute("ny", Attribute.Type.FLOAT32),
          new Attribute("nz", Attribute.Type.FLOAT32));

  /** A quarter turn about z, and then 200 east and 5 up. */
  private static final LayerTransform MOVE =
      new LayerTransform(
          new Matrix4d().set(new double[] {0, 1, 0, 0, -1, 0, 0, 0, 0, 0, 1, 0, 200, 0, 5, 1}));

  /** A 100 x 60 ramp. Its western half is class 2 and its eastern half class 6. */
  private static double[] row(int i) {
    int x = i % 100;
    return new double[] {x, i / 100, 0.75 * x, x < 50 ? 2 : 6, 10 * x, -0.6, 0, 0.8};
  }

  /** The same row, moved by hand. */
  private static double[] movedRow(int i) {
    double[] at = row(i);
    return new double[] {200 - at[1], at[0], at[2] + 5, at[3], at[4], 0, -0.6, 0.8};
  }

  private static PointSource ramp(IntFunction<double[]> rows) {
    return Clouds.source(Clouds.of(6000, ATTRIBUTES, rows));
  }

  /** Settings whose second layer has its own. */
  private static SceneSettings second(String words, LayerTransform transform) {
    LayerSettings own = LayerSettings.of(Pictures.settings(words));
    return new SceneSettings(
        Choices.UpAxis.Z,
        false,
        16,
        LayerSettings.of(Settings.defaults()),
        Map.of(1, new LayerSettings(own.filter(), own.style(), transform)));
  }

  private static RenderSettings with(SceneSettings scene, String words) {
    RenderSettings all = RenderSettings.of(Pictures.settings(words));
    return new RenderSettings(
        scene,
        all.camera(),
        all.lights(),
        all.effects(),
        all.overlays(),
        all.print(),
        all.machine(),
        all.scale(),
        all.background(),
        all.pointSize(),
        all.pointShape(),
        all.cutaway(),
        all.xray(),
        all.antialias(),
        all.tolerance());
  }

  private static Image render(RenderSettings settings, PointSource... sources) {
    List<Image> images = new ArrayList<>();
    try (Renderer renderer = new Renderer()) {
      renderer.render(
          () -> List.of(sources),
          settings,
          (target, scene, warnings) ->
              new StripAssembler(
                  target.viewport().width(), target.viewport().height(), images::add),
          Progress.NONE);
    }
    return images.get(0);
  }

  @ParameterizedTest
  @ValueSource(strings = {"cpu", "gl"})
  void aTransformGivesThePictureOfPointsMovedByHand(String rasterizer) {
    String words = "size=300x200 lighting.azimuth=100 rasterizer=" + rasterizer;
    Image moved =
        render(with(second("look=edl", MOVE), words), ramp(LayerTest::row), ramp(LayerTest::row));
    Image byHand =
        render(
            RenderSettings.of(Pictures.settings(words)),
            ramp(LayerTest::row),
            ramp(LayerTest::movedRow));
    assertEquals(0, Pictures.difference(moved, byHand));
    assertTrue(Pictures.difference(moved, Pictures.render(ramp(LayerTest::row), words)) > 0);
  }

  @Test
  void aFilterAndAColorHoldForTheirLayerAlone() {
    // One pixel is one unit, and the picture's left edge is at x = 0.
    String words = "size=200x100 look=plain camera=top camera.target=100,50,0 camera.height=100";
    Image image =
        render(
            with(second("class=6 color=#ff0000", MOVE), words),
            ramp(LayerTest::row),
            ramp(LayerTest::row));
    assertEquals(0xffff0000, image.argb(170, 25));
    assertEquals(Pictures.BACKGROUND, image.argb(170, 75));
    for (int x : new int[] {25, 75}) {
      assertNotEquals(Pictures.BACKGROUND, image.argb(x, 70));
      assertNotEquals(0xffff0000, image.argb(x, 70));
    }
  }

  @Test
  void layersColoredByDifferentThingsHaveTheirOwnRanges() {
    try (FileFrameLoader loader =
        new FileFrameLoader(with(second("color=intensity", MOVE), "look=edl"), Progress.NONE)) {
      ColorStatistics colors =
          loader
              .load(List.of(ramp(LayerTest::row), ramp(LayerTest::row)))
              .frame()
              .statistics()
              .colors();
      assertEquals(74.25, colors.values(0).quantile(1));
      assertEquals(990, colors.values(1).quantile(1));
      assertEquals(6000, colors.values(1).count());
    }
  }

  @Test
  void anOctreeIsReadThroughTheTransformAndTheFilter(@TempDir Path cache) {
    PointSource source = ramp(LayerTest::row);
    try (PointOctree octree =
        OctreeIndexer.open(
            new OctreeIndexer.IndexRequest(
                source,
                null,
                "",
                List.of("classification"),
                1 << 26,
                true,
                new IndexCache(cache, 0),
                JOB.workers(),
                Progress.NONE,
                batch -> {}))) {
      Scene scene =
          second("class=6 crop=150,0,0,160,1000,1000", MOVE)
              .sceneOf(List.of(Layer.of(1, source, octree)));
      BoundsBuilder bounds = new BoundsBuilder();
      new PointStream(scene, List.of(), JOB.withMemory(MemoryBudget.NONE))
          .culledBy(box -> box.maxX() > 140, Progress.NONE)
          .readAll(
              "Reading",
              () ->
                  (layer, batch) -> {
                    synchronized (bounds) {
                      bounds.add(batch);
                    }
                  });
      assertEquals(new BoundingBox(150, 50, 42.5, 160, 99, 79.25), bounds.build());
      assertEquals(new BoundingBox(141, 0, 5, 200, 99, 79.25), scene.layer(0).knownBounds());
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"las", "ply", "csv"})
  void anExportHasEachLayerFilteredAndMoved(String extension, @TempDir Path folder) {
    Scene scene =
        second("class=6", MOVE)
            .sceneOf(Layer.allOf(List.of(ramp(LayerTest::row), ramp(LayerTest::row))));
    Path path = folder.resolve("both." + extension);
    try (OutputFile file = OutputFile.create(path)) {
      new Conversion(
              1,
              0,
              0,
              new FeatureRequest(false, List.of(), 16, NormalOrientation.OrientationMode.AUTO),
              JOB)
          .write(scene, file, warnings -> {});
    }
    try (PointSource written = Sources.open(path)) {
      PointBatch points = Clouds.readAll(written);
      assertEquals(9000, points.size());
      double[] last = {
        points.x()[8999], points.y()[8999], points.z()[8999], points.column("ny").get(8999)
      };
      assertArrayEquals(new double[] {141, 99, 79.25, -0.6}, last, 1e-6);
    }
  }

  @Test
  void featuresComeFromEachLayersFilteredAndMovedPoints() {
    Scene scene =
        second("class=6", MOVE)
            .sceneOf(Layer.allOf(List.of(ramp(LayerTest::row), ramp(LayerTest::row))));
    try (DerivedSources derived =
        DerivedSources.of(
            scene,
            JOB,
            new FeatureRequest(true, List.of(), 16, NormalOrientation.OrientationMode.UP),
            PointMask.NONE)) {
      PointBatch first = Clouds.readAll(derived.sources().get(0));
      PointBatch moved = Clouds.readAll(derived.sources().get(1));
      assertEquals(-0.6, first.column("nx").get(3010), 1e-5);
      assertEquals(-0.6, moved.column("ny").get(3080), 1e-5);
      assertEquals(0, moved.column("nz").get(3010));
    }
  }

  @Test
  void equalSettingsGiveEqualScenesAndAnEffectKeepsTheGeometryKey() {
    List<Layer> layers = Layer.allOf(List.of(ramp(LayerTest::row), ramp(LayerTest::row)));
    assertEquals(second("class=6", MOVE).sceneOf(layers), second("class=6", MOVE).sceneOf(layers));
    SceneStatistics statistics =
        Pictures.prepare(layers.get(0).source(), "look=edl").frame().statistics();
    FrameStateBuilder builder = new FrameStateBuilder();
    Function<String, Object> key =
        words ->
            builder
                .build(statistics, RenderSettings.of(Pictures.settings(words)), Measurements.NONE)
                .geometryKey();
    for (String same :
        List.of("edl.strength=3", "bloom=on", "background=#ffffff", "title=Site", "threads=1")) {
      assertEquals(key.apply("look=edl"), key.apply(same), same);
    }
    for (String other :
        List.of(
            "point.size=3",
            "color.map=gray",
            "camera=top",
            "lighting=on",
            "scale=2",
            "exaggeration=2")) {
      assertNotEquals(key.apply("look=edl"), key.apply(other), other);
    }
  }
}
