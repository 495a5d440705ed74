package org.relievo.viewer.internal.interactive.preview;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.concurrent.Semaphore;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Assertions;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.relievo.io.Attribute;
import org.relievo.io.PointBatch;
import org.relievo.io.PointSource;
import org.relievo.io.internal.util.Progress;
import org.relievo.io.internal.util.Workers;
import org.relievo.processing.internal.octree.IndexCache;
import org.relievo.processing.internal.octree.OctreeIndexer;
import org.relievo.processing.internal.octree.OctreeNode;
import org.relievo.processing.internal.octree.PointOctree;
import org.relievo.processing.internal.scene.Layer;
import org.relievo.shaders.internal.geometry.PackedStyle;
import org.relievo.viewer.internal.Clouds;
import org.relievo.viewer.internal.Pictures;
import org.relievo.viewer.internal.interactive.task.CallbackQueue;
import org.relievo.viewer.internal.interactive.task.TaskQueue;
import org.relievo.viewer.internal.options.SceneSettings;
import org.relievo.viewer.internal.render.FileFrameLoader;
import org.relievo.viewer.internal.render.FrameState;
import org.relievo.viewer.internal.render.RenderSettings;

/**
 * Colours and filters that are applied to packed nodes, beside those that {@code render} applies.
 */
class DrawStyleTest {
  private static final int POINTS = 15_000;

  @TempDir Path cache;

  private final Semaphore woken = new Semaphore(0);
  private final CallbackQueue callbacks = new CallbackQueue(woken::release);
  private final NodeCache nodes =
      new NodeCache(new TaskQueue(callbacks, false), new Workers(1), Assertions::fail);

  private List<LodSelector.SelectedNode> all;

  /** Points in UTM, with 16-bit colours up to a brightness, and a time that no float can hold. */
  private static PointSource scan(int brightest) {
    Random random = new Random(1);
    List<Attribute> attributes =
        new ArrayList<>(Clouds.attributes(Attribute.Type.UINT16, "red", "green", "blue"));
    attributes.addAll(
        Clouds.attributes(
            Attribute.Type.UINT8,
            "classification",
            "return_number",
            "number_of_returns",
            "withheld"));
    attributes.addAll(Clouds.attributes(Attribute.Type.FLOAT64, "gps_time"));
    return Clouds.source(
        Clouds.of(
            POINTS,
            attributes,
            i ->
                new double[] {
                  600_000 + random.nextInt(10_000) / 100.0,
                  5_700_000 + random.nextInt(10_000) / 100.0,
                  random.nextInt(2000) / 100.0,
                  random.nextInt(brightest),
                  random.nextInt(brightest),
                  random.nextInt(brightest),
                  random.nextInt(20) + (i % 9 == 0 ? 200 : 0),
                  random.nextInt(4),
                  3,
                  i % 50 == 0 ? 1 : 0,
                  i % 70 == 0 ? Double.NaN : 3e8 + i * 1e-3
                }));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "65536 | color=rgb | color.lift=2;class=2,7,205;returns=first;returns=last noise=on;color=#336699",
        "3000 | color=rgb | class=3;crop=600010,5700020.5,1,600050.25,5700090,15",
        "65536 | color=gps_time | color.range=300000002,300000004;color.map=plasma;color=elevation color.range=12,3",
        "65536 | color=classification | color.map=viridis;crop=600099,0,0,1e9,1e9,1e9"
      })
  void restylingReadsNoNodeAndGivesRendersColors(int brightest, String first, String changes) {
    PointSource source = scan(brightest);
    try (PointOctree tree =
        OctreeIndexer.open(
            new OctreeIndexer.IndexRequest(
                source,
                null,
                "",
                source.attributes().stream().map(Attribute::name).toList(),
                1 << 28,
                true,
                new IndexCache(cache, 0),
                new Workers(1),
                Progress.NONE,
                batch -> {}))) {
      SceneStyles styles = new SceneStyles();
      FrameState frame = frameOf(source, tree, first);
      all =
          new LodSelector(frame.scene(), frame.camera(), frame.camera().viewport(100, 100, 1))
              .all();
      while (nodes.request(all, styles.packings(frame, true), false, 1 << 28, POINTS)
          < all.size()) {
        woken.acquireUninterruptibly();
        callbacks.deliver();
      }
      assertMatchesRender(frame, styles, first);

      for (String change : changes.split(";", -1)) {
        frame = frameOf(source, tree, first + " " + change);
        assertEquals(
            all.size(),
            nodes.request(all, styles.packings(frame, true), false, 1 << 28, POINTS),
            change);
        assertMatchesRender(frame, styles, change);
      }
    }
  }

  private static FrameState frameOf(PointSource source, PointOctree tree, String words) {
    try (FileFrameLoader loader =
        new FileFrameLoader(RenderSettings.of(Pictures.settings(words)), Progress.NONE)) {
      SceneSettings scene = SceneSettings.of(Pictures.settings(words));
      return loader.load(scene.sceneOf(List.of(Layer.of(0, source, tree)))).frame();
    }
  }

  private void assertMatchesRender(FrameState frame, SceneStyles styles, String change) {
    int count = 0;
    for (LodSelector.SelectedNode selected : all) {
      count += assertMatchesRender(selected.node(), frame, styles, change);
    }
    assertEquals(POINTS, count);
  }

  /** Returns the number of points in the node. */
  private int assertMatchesRender(
      OctreeNode node, FrameState frame, SceneStyles styles, String change) {
    Layer layer = frame.scene().layer(0);

    PointBatch points = new PointBatch(layer.octree().attributes(), 0);
    layer
        .octree()
        .reader(points.attributes().stream().map(Attribute::name).toList())
        .read(node.number(), batch -> points.append(batch, 0, batch.size()));
    int size = points.size();
    int[] expected = new int[size];
    frame
        .colors()
        .colorizer(0)
        .colorize(points, IntStream.range(0, size).toArray(), size, expected);
    IntPredicate passes = layer.filter().test(points);

    PackedNode packed = nodes.find(node, styles.packings(frame, true).get(0));
    assertTrue(packed.restyle(styles.styles(frame).get(0)));
    int[] styled = packed.styled();
    for (int i = 0; i < size; i++) {
      assertEquals(passes.test(i), styled[i] != PackedStyle.HIDDEN, change);
      for (int shift = 0; passes.test(i) && shift < 24; shift += 8) {
        assertEquals(expected[i] >> shift & 255, styled[i] >> shift & 255, 2, change);
      }
    }
    return size;
  }
}
