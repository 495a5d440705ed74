package org.relievo.viewer.internal.interactive.preview;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.relievo.io.PointBatch;
import org.relievo.io.PointSource;
import org.relievo.processing.internal.octree.PointOctree;
import org.relievo.processing.internal.stats.SpacingField;
import org.relievo.shaders.internal.geometry.PackedPoint;
import org.relievo.viewer.internal.render.FrameState;
import org.relievo.viewer.internal.render.color.SceneColors;
import org.relievo.viewer.internal.render.raster.SplatSizes;
import org.relievo.viewer.internal.scene.Scene;

/** All that decides which of a node's points are kept, and their colours and sizes. */
record NodeStyle(Scene scene, SceneColors coloring, SpacingField spacing) {
  static NodeStyle of(FrameState frame) {
    return new NodeStyle(frame.scene(), frame.colors(), frame.spacing());
  }

  /** Turns nodes into {@link PackedPoint}s, for one thread. */
  final class NodePacker {
    private final List<@Nullable PointOctree> trees;
    private final float radiusPerSpacing = SplatSizes.radiusPerSpacing(spacing);
    private int layer = -1;
    private PointSource.@Nullable Reader reader;
    private int[] every = {};
    private int[] colors = {};
    private int[] points = {};
    private int filled;

    NodePacker(List<@Nullable PointOctree> trees) {
      this.trees = trees;
    }

    int[] dress(LodSelector.SelectedNode selected, PositionQuantizer quantizer) {
      if (reader == null || layer != selected.layer()) {
        layer = selected.layer();
        List<String> columns = new ArrayList<>(coloring.columns());
        columns.addAll(scene.filter().columns());
        reader = Objects.requireNonNull(trees.get(layer)).reader(columns);
      }
      points = new int[PackedPoint.INTS * selected.node().pointCount()];
      filled = 0;
      reader.read(selected.node().number(), batch -> add(batch, quantizer));
      return filled == points.length ? points : Arrays.copyOf(points, filled);
    }

    private void add(PointBatch batch, PositionQuantizer quantizer) {
      scene.prepare(batch);
      if (every.length < batch.size()) {
        every = IntStream.range(0, batch.capacity()).toArray();
        colors = new int[every.length];
      }
      coloring.painter(layer).paint(batch, every, batch.size(), colors);
      double[] x = batch.x();
      double[] y = batch.y();
      double[] z = batch.z();
      for (int i = 0; i < batch.size(); i++) {
        points[filled++] = quantizer.stepOf(x[i], 0);
        points[filled++] = quantizer.stepOf(y[i], 1);
        points[filled++] = quantizer.stepOf(z[i], 2);
        points[filled++] =
            PackedPoint.packStyle(radiusPerSpacing * spacing.at(x[i], y[i], z[i]), colors[i]);
      }
    }
  }
}
