package org.relievo.viewer.internal.interactive.pick;

import java.util.List;
import org.joml.Vector3d;
import org.relievo.io.Attribute;
import org.relievo.io.PointBatch;
import org.relievo.io.internal.util.LruCache;
import org.relievo.processing.internal.octree.OctreeNode;
import org.relievo.processing.internal.octree.PointOctree;
import org.relievo.processing.internal.scene.LayerReader;
import org.relievo.processing.internal.scene.PointStream.ScenePart;
import org.relievo.processing.internal.scene.Scene;
import org.relievo.processing.internal.scene.WorkingFrame;
import org.relievo.viewer.internal.interactive.pick.PickHit.PointHit;

/** Reads and caches octree nodes for picking, since the next pick mostly needs the same ones. */
final class PickNodeCache {
  private static final long BYTES = 48 << 20;
  private static final List<Attribute> ORIGIN_COLUMNS =
      List.of(
          new Attribute(PointOctree.PART, Attribute.Type.INT32),
          new Attribute(PointOctree.INDEX_IN_PART, Attribute.Type.INT32));

  private final WorkingFrame frame;
  private final LayerReader reader;
  private final LruCache<ScenePart, NodePoints> nodes = new LruCache<>(BYTES, NodePoints::bytes);

  PickNodeCache(Scene scene) {
    frame = scene.frame();
    reader =
        new LayerReader(
            scene.inFileCoordinates(), List.of(PointOctree.PART, PointOctree.INDEX_IN_PART));
  }

  NodePoints get(int layer, OctreeNode node) {
    ScenePart key = ScenePart.of(layer, node);
    NodePoints points = nodes.get(key);
    if (points == null) {
      points = read(layer, node);
      nodes.put(key, points);
    }
    return points;
  }

  private NodePoints read(int layer, OctreeNode node) {
    PointBatch file = new PointBatch(ORIGIN_COLUMNS, node.pointCount());
    reader.readNode(layer, node, batch -> file.append(batch, 0, batch.size()));
    if (!frame.yUp() && !frame.turnsOrProjects() && frame.heightScale() == 1) {
      return new NodePoints(layer, file, file, file.bytes());
    }
    PointBatch working = frame.positionsOf(file);
    return new NodePoints(layer, file, working, file.bytes() + working.bytes());
  }

  /**
   * The points of a node that pass the filter.
   *
   * @param file in file coordinates, with each point's part and its index in that part
   * @param working the same points in the working frame; the same batch if the two are equal
   */
  record NodePoints(int layer, PointBatch file, PointBatch working, long bytes) {
    PointHit hit(int index) {
      return new PointHit(
          layer,
          new double[] {file.x()[index], file.y()[index], file.z()[index]},
          new Vector3d(working.x()[index], working.y()[index], working.z()[index]),
          (int) file.column(PointOctree.PART).get(index),
          (int) file.column(PointOctree.INDEX_IN_PART).get(index));
    }
  }
}
