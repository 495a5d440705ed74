package org.relievo.viewer.internal.interactive.pick;

import java.util.ArrayList;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.relievo.io.Attribute;
import org.relievo.io.PointBatch;
import org.relievo.io.PointSource;
import org.relievo.processing.internal.octree.OctreeNode;
import org.relievo.processing.internal.octree.PointOctree;
import org.relievo.viewer.internal.scene.Scene;
import org.relievo.viewer.internal.scene.WorkingFrame;

/** Reads nodes and keeps the latest, since the cursor's next place needs much the same ones. */
final class PickNodeCache {
  private static final long BUDGET = 48 << 20;

  private record Key(int layer, int node) {}

  private final Scene scene;
  private final Map<Key, NodePoints> kept = new LinkedHashMap<>(64, 0.75f, true);
  private long bytes;

  /** One reader at a time, however many the layers. */
  private PointSource.@Nullable Reader reader;

  private int readerLayer;

  PickNodeCache(Scene scene) {
    this.scene = scene;
  }

  NodePoints get(int layer, PointOctree tree, OctreeNode node) {
    Key key = new Key(layer, node.number());
    NodePoints points = kept.get(key);
    if (points == null) {
      points = read(layer, tree, node);
      bytes += points.bytes();
      for (Iterator<NodePoints> old = kept.values().iterator(); bytes > BUDGET && old.hasNext(); ) {
        bytes -= old.next().bytes();
        old.remove();
      }
      kept.put(key, points);
    }
    return points;
  }

  private NodePoints read(int layer, PointOctree tree, OctreeNode node) {
    if (reader == null || readerLayer != layer) {
      List<String> columns = new ArrayList<>(List.of(PointOctree.PART, PointOctree.INDEX_IN_PART));
      columns.addAll(scene.filter().columns());
      reader = tree.reader(columns);
      readerLayer = layer;
    }
    List<Attribute> origins =
        List.of(
            new Attribute(PointOctree.PART, Attribute.Type.INT32),
            new Attribute(PointOctree.INDEX_IN_PART, Attribute.Type.INT32));
    PointBatch file = new PointBatch(origins, node.pointCount());
    reader.read(
        node.number(),
        batch -> {
          scene.filter().apply(batch);
          file.append(batch, 0, batch.size());
        });
    WorkingFrame frame = scene.frame();
    if (!frame.yUp() && frame.map() == null && frame.heightScale() == 1) {
      return new NodePoints(layer, file, file, file.bytes());
    }
    PointBatch working = new PointBatch(List.of(), file.size());
    working.append(file, 0, file.size());
    frame.apply(working);
    return new NodePoints(layer, file, working, file.bytes() + working.bytes());
  }
}
