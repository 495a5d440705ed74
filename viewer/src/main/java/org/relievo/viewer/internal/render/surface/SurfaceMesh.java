package org.relievo.viewer.internal.render.surface;

import java.util.Arrays;

/** The vertices and triangle fans of the sparse samples that lie on a plane. */
final class SurfaceMesh {

  /** The reach of the smoothing, relative to the neighbourhood's radius. */
  private static final float SMOOTHING = 0.55f;

  /** The part of the difference between the two means that restores a parabola. */
  private static final float CURVE_RESTORING = SMOOTHING * SMOOTHING / (1 - SMOOTHING * SMOOTHING);

  /** How far the edge of a surface is moved out, in spacings, as a point stands for an area. */
  private static final float EDGE_SHIFT = 0.3f;

  private static final int[] NO_TRIANGLES = {};

  /** The position of each slot's vertex. */
  final float[] x;

  final float[] y;
  final float[] nearness;

  /** For each slot, the other two samples of each of its triangles. */
  final int[][] fans;

  /** For each slot, whether its triangles go all the way around it. */
  final boolean[] closed;

  private final SparseSamples sparse;
  private final LocalPlanes local;

  SurfaceMesh(SparseSamples sparse, LocalPlanes local) {
    this.sparse = sparse;
    this.local = local;

    x = new float[sparse.count()];
    y = new float[sparse.count()];
    nearness = new float[sparse.count()];
    fans = new int[sparse.count()][];
    closed = new boolean[sparse.count()];
    sparse.forEach(
        () -> {
          NeighborSearch near = sparse.newSearch();
          FanBuilder fan = new FanBuilder(sparse, local);
          return slot -> build(slot, near, fan);
        });
  }

  /** Whether a slot's fan has the triangle with these two other samples. */
  boolean contains(int slot, int one, int other) {
    int[] fan = fans[slot];
    for (int i = 0; i < fan.length; i += 2) {
      if ((fan[i] == one && fan[i + 1] == other) || (fan[i] == other && fan[i + 1] == one)) {
        return true;
      }
    }
    return false;
  }

  private void build(int slot, NeighborSearch near, FanBuilder fan) {
    int sample = sparse.samples[slot];
    x[slot] = sparse.all.x[sample];
    y[slot] = sparse.all.y[sample];
    nearness[slot] = sparse.all.nearness[sample];
    fans[slot] = NO_TRIANGLES;
    int plane = local.planeOf[slot];
    if (plane != LocalPlanes.NO_PLANE) {
      local.findNeighborhood(slot, near);
      smooth(slot, plane, near);
      closed[slot] = fan.build(slot, plane, near);
      fans[slot] = Arrays.copyOf(fan.corners, fan.cornerCount);
      move(
          slot,
          EDGE_SHIFT * fan.outward[0],
          EDGE_SHIFT * fan.outward[1],
          EDGE_SHIFT * fan.outward[2]);
    }
  }

  /**
   * Moves a vertex along its normal toward the weighted mean of its nearest neighbours, to damp
   * noise. That alone would flatten curves, so the mean of a wider ring shows how far to move it
   * back.
   */
  private void smooth(int slot, int plane, NeighborSearch near) {
    float normalX = local.planes[4 * plane];
    float normalY = local.planes[4 * plane + 1];
    float normalZ = local.planes[4 * plane + 2];
    float perArea = 1 / (local.radii[slot] * local.radii[slot]);
    float perHeight = 0.5f / local.tolerances[plane];
    float innerSum = 0;
    float innerHeights = 0;
    float outerSum = 0;
    float outerHeights = 0;
    for (int i = 0; i < near.count; i++) {
      float height = normalX * near.x[i] + normalY * near.y[i] + normalZ * near.z[i];
      float area = (near.squaredDistances[i] - height * height) * perArea;
      float across = 1 - height * perHeight * height * perHeight;
      across += Math.abs(across);
      float inner = 1 - area * (1 / (SMOOTHING * SMOOTHING));
      inner += Math.abs(inner);
      inner *= inner * across;
      float outer = (1 - area) * (1 - area) * across;
      innerSum += inner;
      innerHeights += inner * height;
      outerSum += outer;
      outerHeights += outer * height;
    }
    float inner = innerHeights / innerSum;
    float outer = outerHeights / outerSum;
    // What stands a little above the ground among plants is noise, however it curves.
    float height = local.underPlants[plane] ? outer : inner + CURVE_RESTORING * (inner - outer);
    move(slot, height * normalX, height * normalY, height * normalZ);
  }

  /** Moves a vertex by some pixels, with z away from the viewer. */
  private void move(int slot, float dx, float dy, float dz) {
    x[slot] += PixelSamples.snap(dx);
    y[slot] += PixelSamples.snap(dy);
    nearness[slot] -= dz / sparse.all.depthScale(nearness[slot]);
  }
}
