package org.relievo.viewer.internal.render.surface;

import java.util.Arrays;

/**
 * Decides which fans are drawn, by region growing. A few points in a tree lie in a plane by chance,
 * and so do wires side by side. So a surface starts only where there is good evidence for one, and
 * spreads a short way from there to the samples at its edges, creases and rough spots.
 */
final class SurfaceExtent {
  /** A smooth triangle is evidence, unless its neighbourhood is over this many spacings wide. */
  private static final float MAX_SPACINGS = 4.5f;

  /** So is a flat patch with a radius of this many neighbourhoods and this many links. */
  private static final float WIDE_RADII = 2.4f;

  private static final float WIDE_LINKS = 3.3f;

  /** Its width in those radii. A full disc has 0.5, and four wires side by side have 0.32. */
  private static final float WIDE_WIDTH = 0.36f;

  /** With a radius of fewer links than this, three wires would fill it. */
  private static final float MIN_WIDE_LINKS = 2.6f;

  /** The number of steps that a surface spreads, and that it spreads from a dense sample. */
  private static final int STEPS = 10;

  private static final int DENSE_STEPS = 3;

  /** After that, it closes its own notches and holes from the rim, this many rings deep. */
  private static final int CLOSING_ROUNDS = 4;

  /** The steps that it takes to spread to a porous sample. */
  private static final int POROUS_STEPS = 4;

  /** It does not spread to samples whose neighbourhoods are this many times as wide. */
  private static final float MAX_WIDENING = 2.2f;

  private static final float MAX_POROUS_WIDENING = 1.3f;

  /** A rougher plane with samples behind it is <em>porous</em>, in a forest and elsewhere. */
  private static final double POROUS_IN_FOREST = 0.04;

  private static final double POROUS_ELSEWHERE = 0.16f;

  private final SparseSamples sparse;
  private final LocalPlanes local;
  private final SurfaceMesh mesh;
  private final boolean[] porous;

  /** For each slot, the steps that its surface has left, or 0 if none has reached it. */
  private final byte[] steps;

  /** The radius of the neighbourhood where that surface started. */
  private final float[] startRadii;

  SurfaceExtent(SparseSamples sparse, LocalPlanes local, SurfaceMesh mesh) {
    this.sparse = sparse;
    this.local = local;
    this.mesh = mesh;
    double foliage = sparse.parameters.foliage();
    porous = new boolean[sparse.count()];

    steps = new byte[sparse.count()];
    startRadii = local.radii.clone();
    double opaque = POROUS_ELSEWHERE + foliage * (POROUS_IN_FOREST - POROUS_ELSEWHERE);
    sparse.forEach(
        () -> {
          NeighborSearch near = sparse.newSearch();
          return slot -> porous[slot] = isPorous(slot, opaque, near);
        });
    sparse.forEach(
        () -> {
          NeighborSearch wide = sparse.newSearch();
          NeighborhoodFit fit = new NeighborhoodFit();
          return slot -> {
            if (mesh.closed[slot]
                && !porous[slot]
                && (isInSmoothTriangle(slot) || isInWidePatch(slot, wide, fit))) {
              steps[slot] = STEPS + 1;
            }
          };
        });
    int[] pending = pendingSlots();
    for (int level = STEPS; level > 0; level--) {
      int left = level;
      sparse.forEachOf(pending, slot -> spreadTo(slot, left));
    }
    for (int round = 0; round < CLOSING_ROUNDS; round++) {
      byte[] before = steps.clone();
      sparse.forEachOf(pending, slot -> joinIfEnclosed(slot, before));
    }
  }

  /** The slots that have a fan, but that no surface has reached. */
  private int[] pendingSlots() {
    int[] slots = new int[steps.length];
    int count = 0;
    for (int slot = 0; slot < steps.length; slot++) {
      if (steps[slot] == 0 && mesh.fans[slot].length > 0) {
        slots[count++] = slot;
      }
    }
    return Arrays.copyOf(slots, count);
  }

  boolean contains(int slot) {
    return steps[slot] > 0;
  }

  private boolean isPorous(int slot, double opaque, NeighborSearch near) {
    int plane = local.planeOf[slot];
    if (mesh.fans[slot].length == 0 || local.isSolid(slot)) {
      return false;
    }
    // Against the sky there is nothing behind a branch, so in woodland steep and sparse is enough.
    if (sparse.parameters.woodland() > 0.8f
        && local.roughness[plane] > opaque
        && local.isSteep(plane)
        && local.radii[slot] > 1.5f * sparse.spacingAt(slot)) {
      return true;
    }
    return (local.roughness[plane] > opaque || local.underPlants[plane])
        && near.countBehind(sparse.samples[slot], local.radii[slot]) > 1;
  }

  private boolean isInSmoothTriangle(int slot) {
    float widest = (local.underPlants[slot] ? 2 : 1) * MAX_SPACINGS * sparse.spacingAt(slot);
    if (!isSmooth(sparse.samples[slot]) || local.radii[slot] > widest) {
      return false;
    }
    int[] fan = mesh.fans[slot];
    for (int i = 0; i < fan.length; i += 2) {
      if (isSmooth(fan[i]) && isSmooth(fan[i + 1])) {
        return true;
      }
    }
    return false;
  }

  private boolean isSmooth(int sample) {
    int slot = sparse.slots[sample];
    return slot == SparseSamples.DENSE
        || (mesh.closed[slot]
            && !porous[slot]
            && local.roundness[slot] >= LocalPlanes.LINE_ROUNDNESS
            && (local.roughness[slot] < (local.isSolid(slot) ? 1.5f : 1) * LocalPlanes.SMOOTH
                || local.underPlants[slot]));
  }

  private boolean isInWidePatch(int slot, NeighborSearch wide, NeighborhoodFit fit) {
    // The test is expensive, and the smoothest samples of a fan can stand for the rest.
    int[] fan = mesh.fans[slot];
    int smoother = 0;
    boolean allClosed = true;
    for (int i = 0; i < fan.length; i += 2) {
      int other = sparse.slots[fan[i]];
      smoother +=
          other != SparseSamples.DENSE && local.roughness[other] < local.roughness[slot] ? 1 : 0;
      allClosed &= other != SparseSamples.DENSE && mesh.closed[other];
    }
    // A scan line must have two more on each side, which the middle bar of a railing lacks.
    if (smoother > 1 || (!allClosed && local.roundness[slot] < 2 * LocalPlanes.LINE_ROUNDNESS)) {
      return false;
    }
    float link = longestLink(slot);
    float radius =
        Math.min(
            sparse.parameters.margin(),
            Math.max(WIDE_LINKS * link, WIDE_RADII * local.radii[slot]));
    if (radius < MIN_WIDE_LINKS * link) {
      return false;
    }
    wide.findWithin(sparse.samples[slot], radius * radius);
    fit.fit(wide);
    return fit.roughness < LocalPlanes.SMOOTH && fit.width > WIDE_WIDTH * radius;
  }

  private float longestLink(int slot) {
    PixelSamples all = sparse.all;
    int sample = sparse.samples[slot];
    float longest = 0;
    for (int other : mesh.fans[slot]) {
      float dx = all.x[other] - all.x[sample];
      float dy = all.y[other] - all.y[sample];
      float dz =
          (all.nearness[other] - all.nearness[sample]) * all.depthScale(all.nearness[sample]);
      longest = Math.max(longest, dx * dx + dy * dy + dz * dz);
    }
    return (float) Math.sqrt(longest);
  }

  /**
   * Lets a slot join with some steps left. It heeds only earlier rounds, so threads cannot race.
   */
  private void spreadTo(int slot, int left) {
    int needed = left + (porous[slot] ? POROUS_STEPS : 1);
    if (steps[slot] > 0 || needed > STEPS + 1) {
      return;
    }
    float widest = 0;
    for (int sample : mesh.fans[slot]) {
      int other = sparse.slots[sample];
      if (other == SparseSamples.DENSE) {
        widest = Math.max(widest, needed <= DENSE_STEPS ? SparseSamples.DENSE_RADIUS : 0);
      } else if (steps[other] >= needed) {
        widest = Math.max(widest, startRadii[other]);
      }
    }
    if (local.radii[slot] < (porous[slot] ? MAX_POROUS_WIDENING : MAX_WIDENING) * widest) {
      startRadii[slot] = widest;
      steps[slot] = (byte) left;
    }
  }

  /** Lets a slot join if half of its closed fan, or nearly all of an open one, is on a surface. */
  private void joinIfEnclosed(int slot, byte[] before) {
    int[] fan = mesh.fans[slot];
    int joined = 0;
    for (int i = 0; before[slot] == 0 && i < fan.length; i++) {
      int other = sparse.slots[fan[i]];
      joined +=
          other != SparseSamples.DENSE
                  && before[other] > 0
                  && local.radii[slot] < MAX_POROUS_WIDENING * local.radii[other]
              ? 1
              : 0;
    }
    if (joined >= 4 && joined >= (mesh.closed[slot] ? 0.5 : 0.8) * fan.length) {
      steps[slot] = 1;
    }
  }
}
