package org.relievo.datasets.internal.airborne;

import org.jspecify.annotations.Nullable;
import org.relievo.datasets.internal.synthesis.Dice;

/** Traces laser pulses one at a time, and holds the echoes of the last, from the top down. */
final class Pulse {
  static final int MAX_ECHOES = 4;

  /** The receiver cannot tell apart echoes that are closer than this. */
  private static final double DEAD_ZONE = 1;

  private static final double LEAF_DEPTH = 0.9;
  private static final double CHANCE_TO_PASS_LEAVES = 0.86;
  private static final int MAX_CLUMPS = 64;

  final Site site = new Site();
  final Ray ray = new Ray();
  int echoes;

  /** The height of each echo above the ray's foot, which is on the ground. */
  final double[] heights = new double[MAX_ECHOES];

  /** What gave each echo, or null for the ground. */
  final @Nullable Shape[] targets = new Shape[MAX_ECHOES];

  private final double[] clumpHeights = new double[MAX_CLUMPS];
  private final Shape[] clumps = new Shape[MAX_CLUMPS];
  private int clumpCount;

  /** Fires at a place on the ground, which saves searching for where the ray meets it. */
  void fire(FlightLine line, double x, double y, Dice dice) {
    ray.footX = x;
    ray.footY = y;
    ray.footZ = Terrain.heightWithoutEarthwork(site.moveTo(x, y)) + Earthwork.relief(x, y);
    double floor = 0;
    Shape floorShape = null;
    clumpCount = 0;
    for (Shape shape : line.aim(ray)) {
      double height = shape.strike(ray);
      if (height > floor) {
        if (shape instanceof Solid) {
          floor = height;
          floorShape = shape;
        } else {
          addClump(shape, height);
        }
      }
    }
    echoes = 0;
    if (passesFoliage(floor, dice)) {
      addEcho(floorShape, floor);
    }
  }

  private boolean passesFoliage(double floor, Dice dice) {
    double listeningBelow = Double.POSITIVE_INFINITY;
    for (int i = 0; i < clumpCount && echoes < MAX_ECHOES - 1; i++) {
      double height = clumpHeights[i] - LEAF_DEPTH * dice.next() * dice.next();
      if (height < listeningBelow && height > floor) {
        addEcho(clumps[i], height);
        listeningBelow = height - DEAD_ZONE - 4 * dice.next();
        if (height - floor < DEAD_ZONE || !dice.chance(CHANCE_TO_PASS_LEAVES)) {
          return false;
        }
      }
    }
    return true;
  }

  private void addClump(Shape clump, double height) {
    if (clumpCount < MAX_CLUMPS) {
      int at = clumpCount++;
      for (; at > 0 && clumpHeights[at - 1] < height; at--) {
        clumpHeights[at] = clumpHeights[at - 1];
        clumps[at] = clumps[at - 1];
      }
      clumpHeights[at] = height;
      clumps[at] = clump;
    }
  }

  private void addEcho(@Nullable Shape target, double height) {
    targets[echoes] = target;
    heights[echoes++] = height;
  }
}
