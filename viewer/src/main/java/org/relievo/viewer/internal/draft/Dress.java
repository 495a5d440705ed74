package org.relievo.viewer.internal.draft;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.relievo.io.PointBatch;
import org.relievo.io.PointSource;
import org.relievo.processing.internal.lod.Hierarchy;
import org.relievo.processing.internal.summary.SpacingField;
import org.relievo.shaders.internal.geometry.KeptPoint;
import org.relievo.viewer.internal.color.Coloring;
import org.relievo.viewer.internal.raster.Shot;
import org.relievo.viewer.internal.raster.SplatSizes;
import org.relievo.viewer.internal.scene.Scene;

/** All that decides which of a node's points are kept, and their colours and sizes. */
record Dress(Scene scene, Coloring coloring, SpacingField spacing) {
  static Dress of(Shot shot) {
    return new Dress(shot.scene(), shot.coloring(), shot.spacing());
  }

  /** Turns nodes into {@link KeptPoint}s, for one thread. */
  final class Dresser {
    private final List<@Nullable Hierarchy> trees;
    private final float radiusPerSpacing = SplatSizes.radiusPerSpacing(spacing);
    private int layer = -1;
    private PointSource.@Nullable Reader reader;
    private int[] every = {};
    private int[] colors = {};
    private int[] points = {};
    private int filled;

    Dresser(List<@Nullable Hierarchy> trees) {
      this.trees = trees;
    }

    int[] dress(Cut.Piece piece, Lattice lattice) {
      if (reader == null || layer != piece.layer()) {
        layer = piece.layer();
        List<String> columns = new ArrayList<>(coloring.columns());
        columns.addAll(scene.filter().columns());
        reader = Objects.requireNonNull(trees.get(layer)).reader(columns);
      }
      points = new int[KeptPoint.INTS * piece.node().points()];
      filled = 0;
      reader.read(piece.node().number(), batch -> add(batch, lattice));
      return filled == points.length ? points : Arrays.copyOf(points, filled);
    }

    private void add(PointBatch batch, Lattice lattice) {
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
        points[filled++] = lattice.stepOf(x[i], 0);
        points[filled++] = lattice.stepOf(y[i], 1);
        points[filled++] = lattice.stepOf(z[i], 2);
        points[filled++] =
            KeptPoint.look(radiusPerSpacing * spacing.at(x[i], y[i], z[i]), colors[i]);
      }
    }
  }
}
