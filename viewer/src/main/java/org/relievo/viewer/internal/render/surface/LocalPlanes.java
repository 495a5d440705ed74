package org.relievo.viewer.internal.render.surface;

/**
 * The plane through each sparse sample's nearest neighbours, and the plane that it is taken to lie
 * on. That is the flattest of the nearby ones that pass through it, which keeps ridges and corners
 * sharp.
 */
final class LocalPlanes {
  /** The plane of a sample that is on no surface. */
  static final int NO_PLANE = -1;

  /** A neighbourhood with less {@link NeighborhoodFit#roughness} than this is smooth. */
  static final float SMOOTH = 0.2f;

  /** A rougher neighbourhood than this is no surface. */
  private static final float MAX_ROUGHNESS = 0.42f;

  private static final float MAX_SOLID_ROUGHNESS = 0.6f;

  /**
   * A solid sample's neighbourhood is at most this many spacings wide, on an object and in terrain.
   */
  private static final double SOLID_ON_OBJECT = 4;

  private static final double SOLID_IN_TERRAIN = 2.4;

  private static final int NEIGHBORS = 19;

  /** Fewer neighbours than this, the sample included, give no plane. */
  private static final int MIN_NEIGHBORS = 7;

  /** A neighbourhood that is less round than this is a line. */
  static final float LINE_ROUNDNESS = 0.25f;

  /**
   * A neighbourhood on one scan line is widened by this factor, twice at most, to find the next.
   */
  private static final int WIDENING = 3;

  /**
   * A sample keeps its own plane unless a neighbour's is flatter by this factor and this amount.
   */
  private static final float BORROWING_FACTOR = 1.6f;

  private static final float BORROWING_MARGIN = 0.07f;

  /** A sample lies on a plane within this many of its thicknesses, plus a part of its radius. */
  private static final float ON_PLANE_THICKNESSES = 2.2f;

  private static final float ON_PLANE_RADII = 0.04f;

  /** A neighbour is below a sample if the sine of the angle down to it is more than this. */
  private static final float BELOW = 0.55f;

  /** The ground under plants is at most this rough and this steep, given as a cosine. */
  private static final float GROUND_ROUGHNESS = 0.3f;

  private static final float GROUND_COSINE = 0.8f;

  /** A sample this many radii outside what is drawn cannot change the picture, and is skipped. */
  private static final float INFLUENCE_RADII = 7;

  /** Below this radius of a neighbourhood, in pixels, short cuts are taken that do not show. */
  static final float FINE_RADIUS = 6;

  /** The radius of each slot's neighbourhood. */
  final float[] radii;

  /** Its roughness, which is 1 if it has no plane. */
  final float[] roughness;

  /** Its roundness before any widening. */
  final float[] roundness;

  /** Four floats for each: the normal and the offset. */
  final float[] planes;

  /** How far from each slot's plane a sample may be and still lie on it. */
  final float[] tolerances;

  /** Whether a slot's plane is that of the ground, fitted without the plants above it. */
  final boolean[] underPlants;

  /** For each slot, the slot whose plane it lies on. */
  final int[] planeOf;

  /** Whether a slot is on a smooth surface, or has no neighbour below it. */
  private final boolean[] lowest;

  /** The squares of the radii, exactly as they were searched. */
  private final float[] squaredRadii;

  private final NeighborLists lists;
  private final SparseSamples sparse;
  private final float[] up;
  private final float solidSpacings;

  LocalPlanes(SparseSamples sparse) {
    this.sparse = sparse;
    up = sparse.parameters.up();
    solidSpacings =
        (float)
            ((sparse.parameters.object() ? SOLID_ON_OBJECT : SOLID_IN_TERRAIN)
                * (1 - sparse.parameters.foliage()));
    lists = new NeighborLists(sparse);
    radii = new float[sparse.count()];
    squaredRadii = new float[sparse.count()];
    roughness = new float[sparse.count()];
    roundness = new float[sparse.count()];
    planes = new float[4 * sparse.count()];
    tolerances = new float[sparse.count()];
    underPlants = new boolean[sparse.count()];
    planeOf = new int[sparse.count()];
    lowest = new boolean[sparse.count()];
    sparse.forEach(
        () -> {
          NeighborSearch near = sparse.newSearch();
          NeighborSearch wide = sparse.newSearch();
          NeighborhoodFit fit = new NeighborhoodFit();
          NeighborLists.ListWriter writer = lists.new ListWriter();
          return slot -> {
            NeighborSearch found = fitPlane(slot, near, wide, fit);
            if (!isSettled(slot)) {
              writer.keep(slot, found);
            }
          };
        });
    sparse.forEach(
        () -> {
          NeighborSearch near = sparse.newSearch(this::mayBeGround);
          NeighborhoodFit fit = new NeighborhoodFit();
          return slot -> fitGround(slot, near, fit);
        });
    sparse.forEach(
        () -> {
          NeighborSearch near = sparse.newSearch();
          return slot -> planeOf[slot] = flattestPlane(slot, near);
        });
  }

  /** Returns the search that holds the neighbourhood. */
  private NeighborSearch fitPlane(
      int slot, NeighborSearch near, NeighborSearch wide, NeighborhoodFit fit) {
    int sample = sparse.samples[slot];
    float squaredRadius = near.findNearest(sample, NEIGHBORS);
    setRadius(slot, squaredRadius);
    roughness[slot] = 1;
    if (near.count < MIN_NEIGHBORS) {
      return near;
    }
    fit.fit(near);
    roundness[slot] = fit.roundness;
    NeighborSearch found = near;
    for (int k = WIDENING * NEIGHBORS; fit.roundness < LINE_ROUNDNESS; k *= WIDENING) {
      if (k > WIDENING * WIDENING * NEIGHBORS) {
        return near;
      }
      found = wide;
      squaredRadius = wide.findNearest(sample, k);
      fit.fit(wide);
    }
    store(slot, squaredRadius, fit);
    lowest[slot] = fit.roughness < SMOOTH || !hasNeighborBelow(near);
    return found;
  }

  private void setRadius(int slot, float squaredRadius) {
    squaredRadii[slot] = squaredRadius;
    radii[slot] = (float) Math.sqrt(squaredRadius);
  }

  /** Fills a search with the samples within a slot's radius. */
  void findNeighborhood(int slot, NeighborSearch near) {
    if (!lists.restore(slot, near)) {
      near.findWithin(sparse.samples[slot], squaredRadii[slot]);
    }
  }

  /** As {@link NeighborSearch#findNearest}, but from the slot's list if that has enough. */
  float findNearest(int slot, int k, NeighborSearch near) {
    return lists.restore(slot, near) && near.count >= k
        ? near.keepNearest(k)
        : near.findNearest(sparse.samples[slot], k);
  }

  private void store(int slot, float squaredRadius, NeighborhoodFit fit) {
    setRadius(slot, squaredRadius);
    roughness[slot] = fit.roughness;
    tolerances[slot] = ON_PLANE_THICKNESSES * fit.thickness + ON_PLANE_RADII * radii[slot];
    planes[4 * slot] = fit.normalX;
    planes[4 * slot + 1] = fit.normalY;
    planes[4 * slot + 2] = fit.normalZ;
    planes[4 * slot + 3] = fit.offset;
  }

  private boolean hasNeighborBelow(NeighborSearch near) {
    int below = 0;
    for (int i = 0; i < near.count; i++) {
      float height = up[0] * near.x[i] + up[1] * near.y[i] + up[2] * near.z[i];
      // The sign bits say whether it is lower, and whether steeply so.
      below |=
          Float.floatToRawIntBits(height)
              & Float.floatToRawIntBits(BELOW * BELOW * near.squaredDistances[i] - height * height);
    }
    return below < 0;
  }

  private boolean mayBeGround(int sample) {
    return sparse.slots[sample] == SparseSamples.DENSE || lowest[sparse.slots[sample]];
  }

  /** Fits a rough sample that has nothing below it again, to the other such samples alone. */
  private void fitGround(int slot, NeighborSearch near, NeighborhoodFit fit) {
    if (!lowest[slot] || roughness[slot] < SMOOTH || isSettled(slot)) {
      return;
    }
    float squaredRadius = near.findNearest(sparse.samples[slot], NEIGHBORS);
    fit.fit(near);
    float cosine = Math.abs(up[0] * fit.normalX + up[1] * fit.normalY + up[2] * fit.normalZ);
    boolean isGround =
        fit.roughness < Math.min(GROUND_ROUGHNESS, roughness[slot])
            && fit.roundness > 0.4f
            && cosine > GROUND_COSINE;
    if (isGround && near.count >= MIN_NEIGHBORS && squaredRadius < 9 * radii[slot] * radii[slot]) {
      store(slot, squaredRadius, fit);
      underPlants[slot] = true;
      lists.forget(slot);
    }
  }

  /**
   * Whether a slot is sampled as densely as the rest of a scene that has few plants. Then roughness
   * comes from tight curves and noise, and not from foliage.
   */
  boolean isSolid(int slot) {
    return radii[slot] < solidSpacings * sparse.spacingAt(slot);
  }

  /**
   * Whether a slot needs no more work: it cannot change the picture, or is part of a fine texture.
   */
  private boolean isSettled(int slot) {
    return isFineTexture(slot) || sparse.distanceOutside(slot) > INFLUENCE_RADII * radii[slot];
  }

  /** Whether a slot is rough, and its neighbours are so close that dots look as triangles would. */
  boolean isFineTexture(int slot) {
    return radii[slot] < FINE_RADIUS && roughness[slot] > MAX_ROUGHNESS && !isSolid(slot);
  }

  private int flattestPlane(int slot, NeighborSearch near) {
    if (isSettled(slot)) {
      return NO_PLANE;
    }
    int best = NO_PLANE;
    float least = isSolid(slot) ? MAX_SOLID_ROUGHNESS : MAX_ROUGHNESS;
    if (roughness[slot] < least && Math.abs(planes[4 * slot + 3]) < tolerances[slot]) {
      best = slot;
      least = roughness[slot] / BORROWING_FACTOR - BORROWING_MARGIN;
    }
    if (least <= 0.02f) {
      return best;
    }
    findNeighborhood(slot, near);
    for (int i = 0; i < near.count; i++) {
      int other = sparse.slots[near.samples[i]];
      if (other != SparseSamples.DENSE && roughness[other] < least) {
        int at = 4 * other;
        float distance =
            planes[at] * near.x[i]
                + planes[at + 1] * near.y[i]
                + planes[at + 2] * near.z[i]
                + planes[at + 3];
        if (Math.abs(distance) < tolerances[other]
            && near.squaredDistances[i] < radii[other] * radii[other]) {
          best = other;
          least = roughness[other];
        }
      }
    }
    return best;
  }

  /** Whether a slot's plane is steeper than the ground under plants may be. */
  boolean isSteep(int slot) {
    return Math.abs(
            up[0] * planes[4 * slot] + up[1] * planes[4 * slot + 1] + up[2] * planes[4 * slot + 2])
        < GROUND_COSINE;
  }
}
