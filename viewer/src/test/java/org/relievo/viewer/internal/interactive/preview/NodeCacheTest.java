package org.relievo.viewer.internal.interactive.preview;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Semaphore;
import org.junit.jupiter.api.Assertions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.relievo.io.PointSource;
import org.relievo.io.internal.util.Workers;
import org.relievo.processing.internal.octree.IndexCache;
import org.relievo.processing.internal.octree.OctreeIndexer;
import org.relievo.processing.internal.octree.PointOctree;
import org.relievo.processing.internal.scene.Scene;
import org.relievo.shaders.internal.geometry.PackedPoint;
import org.relievo.viewer.internal.Clouds;
import org.relievo.viewer.internal.Pictures;
import org.relievo.viewer.internal.interactive.task.CallbackQueue;
import org.relievo.viewer.internal.interactive.task.TaskQueue;
import org.relievo.viewer.internal.options.CameraSettings;
import org.relievo.viewer.internal.options.Options;
import org.relievo.viewer.internal.options.Settings;
import org.relievo.viewer.internal.render.FrameState;
import org.relievo.viewer.internal.render.camera.Camera;
import org.relievo.viewer.internal.render.camera.CameraFit;
import org.relievo.viewer.internal.render.color.ColorInput;

class NodeCacheTest {
  @Test
  void movingOverALargeCloudStaysWithinTheBudgetAndReusesCachedNodes(@TempDir Path cache) {
    long budget = 4 << 20;
    PointSource source =
        Clouds.source(Clouds.of(1_000_000, i -> new double[] {i % 1000, i / 1000, i % 7 * 0.01}));
    Settings settings = Pictures.settings("camera=top camera.height=90");
    Workers workers = new Workers(2);
    FrameState frame = Pictures.prepare(source, "camera=top camera.height=90").frame();
    Semaphore woken = new Semaphore(0);
    CallbackQueue callbacks = new CallbackQueue(woken::release);
    NodeCache nodes = new NodeCache(new TaskQueue(callbacks, false), workers, Assertions::fail);
    IndexCache unused = new IndexCache(cache, 0);
    try (PointOctree tree =
        OctreeIndexer.open(
            new OctreeIndexer.IndexRequest(
                source,
                null,
                "",
                List.of(),
                1 << 28,
                true,
                unused,
                workers,
                (s, d, t) -> {},
                b -> {}))) {
      Scene scene = frame.scene().mapLayers(layer -> layer.withPoints(source, tree));
      List<NodePacking> packings =
          List.of(
              new NodePacking(
                  scene.layer(0), scene.frame(), ColorInput.NONE, frame.spacing(), null, false));
      long maxBytes = 0;
      for (int stop = 0; stop < 25; stop++) {
        String target = (100 + stop % 5 * 200) + "," + (100 + stop / 5 * 200) + ",0";
        Camera camera =
            CameraFit.fit(
                frame.bounds(),
                CameraSettings.of(settings.with(Options.TARGET, target)),
                scene.frame());
        List<LodSelector.SelectedNode> selection =
            new LodSelector(scene, camera, camera.viewport(100, 100, 1))
                .select(budget / PackedPoint.BYTES / 2, Double.POSITIVE_INFINITY, nodes::weight);
        while (nodes.request(selection, packings, false, budget, 600_000) < selection.size()) {
          woken.acquireUninterruptibly();
          callbacks.deliver();
        }
        long version = nodes.version();
        assertEquals(selection.size(), nodes.request(selection, packings, false, budget, 600_000));
        assertEquals(version, nodes.version());
        maxBytes = Math.max(maxBytes, nodes.bytes());
      }
      assertTrue(maxBytes > budget / 2 && maxBytes <= budget, maxBytes + " bytes");
      nodes.clear();
      assertEquals(0, nodes.bytes());
    }
  }
}
