package org.relievo.viewer.internal.interactive.pick;

import org.joml.Vector3d;
import org.relievo.io.PointBatch;
import org.relievo.processing.internal.octree.PointOctree;
import org.relievo.viewer.internal.interactive.pick.PickHit.PointHit;

/**
 * Those of a node's points that pass the filter.
 *
 * @param file in file coordinates, with their parts and places
 * @param working the same points in the working frame; the same batch where that moves nothing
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
