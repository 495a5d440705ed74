package org.relievo.viewer.internal.render.surface;

import java.util.Arrays;

/**
 * Sizes the dots that samples on no surface are drawn as, and joins those that lie in a row, as on
 * a wire, a railing or a twig.
 */
final class DotsAndLines {
  static final int NO_LINK = -1;

  private static final int NEIGHBORS = 8;

  /** A noisy wire, or a bundle of them, is a row only among more neighbours. */
  private static final int THICK_ROW_NEIGHBORS = 28;

  /** That is tried where the neighbourhood is less round than this. */
  private static final float ELONGATED = 0.4f;

  /** A dot's largest radius, relative to its neighbourhood's. */
  private static final float OF_NEIGHBORHOOD = 0.48f;

  /**
   * Dots grow as the square root of the scene's spacing in logical pixels, to stay fine close up.
   */
  private static final float OF_ROOT_SPACING = 1.6f;

  /**
   * Where the neighbours are more than this many spacings away, dots shrink again, except in a
   * forest.
   */
  private static final float ISOLATED = 4;

  private static final float LINE_OF_ROOT_SPACING = 0.5f;
  private static final float MAX_LOGICAL_RADIUS = 7;
  private static final float MAX_LOGICAL_LINE_RADIUS = 1.5f;
  private static final float MIN_LOGICAL_RADIUS = 0.75f;

  /**
   * In woodland, dots on the outside of a crown are this much larger, and those deep in it this
   * much smaller. EDL darkens small dots more, so branches stand out from the mass behind them.
   */
  private static final float OUTER_SIZE = 1.25f;

  private static final float INNER_SIZE = 0.36f;

  /** How deep a dot lies is judged from a few rows around it, this many logical pixels apart. */
  private static final int PROBE_STEP = 7;

  private static final int PROBE_REACH = 3;

  /** Neighbours are in a row if they are off its axis by less than this part of their radius. */
  private static final float ROW_WIDTH = 0.25f;

  /** A sample is not joined to one whose neighbours are this many times closer: it is a stray. */
  private static final float MAX_REACH_RATIO = 2.5f;

  /** The radius of each slot's dot or line, or 0 if it has none. */
  final float[] radii;

  /** The position of each slot's dot. On a line it is smoothed. */
  final float[] x;

  final float[] y;
  final float[] nearness;

  /** For each slot, the next sample along its line in each of the two directions. */
  private final int[] links;

  /** The radius of the neighbourhood that each slot's shape was taken from. */
  private final float[] reaches;

  private final SparseSamples sparse;
  private final LocalPlanes local;
  private final SurfaceExtent surfaces;
  private final float scale;
  private final float foliage;
  private final float woodland;

  DotsAndLines(SparseSamples sparse, LocalPlanes local, SurfaceExtent surfaces) {
    this.local = local;
    this.surfaces = surfaces;
    this.sparse = sparse;

    scale = (float) sparse.all.viewport.scale();
    foliage = (float) sparse.parameters.foliage();
    woodland = sparse.parameters.woodland();
    radii = new float[sparse.count()];
    x = new float[sparse.count()];
    y = new float[sparse.count()];
    nearness = new float[sparse.count()];
    reaches = new float[sparse.count()];
    links = new int[2 * sparse.count()];
    Arrays.fill(links, NO_LINK);
    sparse.forEach(
        () -> {
          NeighborSearch near = sparse.newSearch();
          return slot -> {
            if (!surfaces.contains(slot)
                && sparse.distanceOutside(slot)
                    < 2 * local.radii[slot] + MAX_LOGICAL_RADIUS * scale) {
              shape(slot, near);
            }
          };
        });
  }

  boolean isOnLine(int slot) {
    return links[2 * slot] != NO_LINK || links[2 * slot + 1] != NO_LINK;
  }

  /** The slot that a slot is joined to at its end 0 or 1, if both are on one line. */
  int linked(int slot, int end) {
    int other = links[2 * slot + end];
    if (other == NO_LINK || !isOnLine(other) || reaches[slot] > MAX_REACH_RATIO * reaches[other]) {
      return NO_LINK;
    }
    // Two points alone make a stick in any tree, so the line must go on beyond one of them.
    int opposite = links[2 * slot + 1 - end];
    return opposite != NO_LINK && isOnLine(opposite) ? other : NO_LINK;
  }

  private void shape(int slot, NeighborSearch near) {
    int sample = sparse.samples[slot];
    x[slot] = sparse.all.x[sample];
    y[slot] = sparse.all.y[sample];
    nearness[slot] = sparse.all.nearness[sample];
    float root = (float) Math.sqrt(sparse.spacingAt(slot) / scale);
    float growth =
        woodland == 0
            ? 1
            : 1 + woodland * (OUTER_SIZE - 1 - (OUTER_SIZE - INNER_SIZE) * shareInFront(sample));
    float smallest = MIN_LOGICAL_RADIUS * Math.max(1, scale);
    if (local.isFineTexture(slot) && local.roundness[slot] >= ELONGATED) {
      // In a volume, the fewer neighbours of a dot lie within about three quarters of that radius.
      radii[slot] =
          Math.max(
              smallest,
              growth
                  * Math.min(
                      OF_NEIGHBORHOOD * 0.75f * local.radii[slot], OF_ROOT_SPACING * root * scale));
      return;
    }
    float reach = (float) Math.sqrt(local.findNearest(slot, NEIGHBORS + 1, near));
    reaches[slot] = reach;
    boolean stray = isAmongSurface(near);
    boolean inRow = link(slot, near);
    // Among trees, a short row is likely to be chance.
    if (inRow && foliage > 0.5f) {
      local.findNearest(slot, 2 * NEIGHBORS, near);
      inRow = link(slot, near);
    } else if (!inRow && local.roundness[slot] < ELONGATED) {
      near.findNearest(sample, THICK_ROW_NEIGHBORS);
      inRow = link(slot, near);
    }
    float logical =
        inRow || stray
            ? Math.min(LINE_OF_ROOT_SPACING * root, MAX_LOGICAL_LINE_RADIUS)
            : Math.min(OF_ROOT_SPACING * root, MAX_LOGICAL_RADIUS)
                * Math.max(
                    0.55f + 0.45f * foliage,
                    Math.min(1, ISOLATED * sparse.spacingAt(slot) / reach));
    radii[slot] =
        Math.max(
            smallest, (inRow ? 1 : growth) * Math.min(OF_NEIGHBORHOOD * reach, logical * scale));
  }

  /** Links a sample to the next on each side, if nearly all its neighbours are in a row with it. */
  private boolean link(int slot, NeighborSearch near) {
    int farthest = 0;
    for (int i = 1; i < near.count; i++) {
      farthest = near.squaredDistances[i] > near.squaredDistances[farthest] ? i : farthest;
    }
    float length = near.squaredDistances[farthest];
    links[2 * slot] = NO_LINK;
    links[2 * slot + 1] = NO_LINK;
    float ahead = Float.MAX_VALUE;
    float behind = -Float.MAX_VALUE;
    int outside = 0;
    for (int i = 0; i < near.count && 4 * outside <= near.count; i++) {
      float along = along(near, i, farthest);
      int other = sparse.slots[near.samples[i]];
      if (near.squaredDistances[i] - along * along * length > ROW_WIDTH * ROW_WIDTH * length) {
        outside++;
      } else if (along > 0 && along < ahead && other != SparseSamples.DENSE) {
        ahead = along;
        links[2 * slot] = other;
      } else if (along < 0 && along > behind && other != SparseSamples.DENSE) {
        behind = along;
        links[2 * slot + 1] = other;
      }
    }
    if (near.count - outside < 5 || 4 * outside > near.count) {
      links[2 * slot] = NO_LINK;
      links[2 * slot + 1] = NO_LINK;
      return false;
    }
    straighten(slot, near, farthest);
    return true;
  }

  /** How far a neighbour lies along the way to another, from 0 here to 1 there. */
  private static float along(NeighborSearch near, int neighbor, int toward) {
    return (near.x[neighbor] * near.x[toward]
            + near.y[neighbor] * near.y[toward]
            + near.z[neighbor] * near.z[toward])
        / near.squaredDistances[toward];
  }

  /** Moves a sample sideways to the middle of its row, which takes the noise out of a wire. */
  private void straighten(int slot, NeighborSearch near, int toward) {
    float length = near.squaredDistances[toward];
    float dx = 0;
    float dy = 0;
    float dz = 0;
    int count = 0;
    for (int i = 0; i < near.count; i++) {
      float along = along(near, i, toward);
      if (near.squaredDistances[i] - along * along * length <= ROW_WIDTH * ROW_WIDTH * length) {
        dx += near.x[i] - along * near.x[toward];
        dy += near.y[i] - along * near.y[toward];
        dz += near.z[i] - along * near.z[toward];
        count++;
      }
    }
    int sample = sparse.samples[slot];
    x[slot] = sparse.all.x[sample] + PixelSamples.snap(dx / count);
    y[slot] = sparse.all.y[sample] + PixelSamples.snap(dy / count);
    nearness[slot] =
        sparse.all.nearness[sample]
            - dz / count / sparse.all.depthScale(sparse.all.nearness[sample]);
  }

  /** Whether most neighbours are on a surface, so that the sample is a stray just off it. */
  private boolean isAmongSurface(NeighborSearch near) {
    int onSurface = 0;
    for (int i = 0; i < near.count; i++) {
      int slot = sparse.slots[near.samples[i]];
      onSurface += slot != SparseSamples.DENSE && surfaces.contains(slot) ? 1 : 0;
    }
    return 3 * onSurface > 2 * near.count;
  }

  /**
   * From 0 if a sample is the nearest of those around it in the picture, to 1 if a third are
   * nearer.
   */
  private float shareInFront(int sample) {
    PixelSamples all = sparse.all;
    int step = all.viewport.devicePixels(PROBE_STEP);
    int left = Math.max(0, (int) all.x[sample] - PROBE_REACH * step);
    int right = Math.min(all.width, (int) all.x[sample] + PROBE_REACH * step);
    int nearer = 0;
    int count = 0;
    for (int i = -PROBE_REACH; i <= PROBE_REACH; i++) {
      int row = Math.max(0, Math.min(all.height - 1, (int) all.y[sample] + i * step));
      int end = all.before[row * all.width + right];
      for (int other = all.before[row * all.width + left]; other < end; other++) {
        nearer += Float.floatToRawIntBits(all.nearness[sample] - all.nearness[other]) >>> 31;
        count++;
      }
    }
    return Math.min(1, 3f * nearer / (count + 8));
  }
}
