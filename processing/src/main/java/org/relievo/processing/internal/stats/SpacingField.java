package org.relievo.processing.internal.stats;

import java.util.ArrayList;
import java.util.List;

/**
 * Estimates local point spacing from a {@link DensityGrid}: the side of the square of surface that
 * each point has to itself. Thread-safe.
 */
public final class SpacingField {
  /** With fewer points than this in a block of 3x3x3 cells, the estimate would be noisy. */
  private static final int MIN_BLOCK_POINTS = 24;

  private static final int POINTS_PER_CELL = 5;
  private static final int LEVELS = 4;

  /** Caps the spacing relative to the typical one, so that isolated points are drawn small. */
  private static final double MAX_RATIO_TO_TYPICAL = 2.5;

  /** Caps the spacing relative to the wider surroundings, for sparse fringes such as treetops. */
  private static final double MAX_RATIO_TO_SURROUNDINGS = 1.05;

  /** The mean thickness of blocks in scans of surfaces and of forests. */
  private static final double SURFACE_THICKNESS = 0.085;

  private static final double FOREST_THICKNESS = 0.125;

  private final double foliage;
  private final List<CellCountTable> pyramid = new ArrayList<>();
  private final double[] anchor;
  private final double cellSize;
  private final double typical;
  private final double factor;

  /** Lazily computed, by slot of the finest table. Racing threads store the same value. */
  private final float[] cachedSpacing;

  SpacingField(CellCountTable counts, double[] anchor, double countsCellSize) {
    CellCountTable table = counts;
    double side = countsCellSize;
    long points = table.total();
    // Coarsening stops at eight cells, since those around the anchor never merge into one.
    while (table.size() > 8 && (long) table.size() * POINTS_PER_CELL > points) {
      CellCountTable muchCoarser = table.coarsened(4);
      boolean stillSparse =
          muchCoarser.size() > 8 && (long) muchCoarser.size() * POINTS_PER_CELL > points;
      table = stillSparse ? muchCoarser : table.coarsened(1);
      side *= stillSparse ? 16 : 2;
    }
    this.anchor = anchor;
    this.factor = 1;
    this.cellSize = side;
    this.typical = side * Math.sqrt(table.size() / (double) Math.max(1, points));
    this.cachedSpacing = new float[table.capacity()];
    pyramid.add(table);
    while (pyramid.size() < LEVELS) {
      table = table.coarsened(1);
      pyramid.add(table);
    }
    double solid =
        (meanThickness(pyramid.get(0)) - SURFACE_THICKNESS)
            / (FOREST_THICKNESS - SURFACE_THICKNESS);
    this.foliage = Math.max(0, Math.min(1, solid));
  }

  private SpacingField(SpacingField sample, double factor) {
    foliage = sample.foliage;
    pyramid.addAll(sample.pyramid);
    anchor = sample.anchor;
    cellSize = sample.cellSize;
    typical = sample.typical;
    cachedSpacing = new float[sample.cachedSpacing.length];
    this.factor = factor;
  }

  /** The field of the full cloud, given that the counted points are this fraction of it. */
  public SpacingField scaledToFullCloud(double sampledFraction) {
    return new SpacingField(this, Math.sqrt(sampledFraction));
  }

  /** Averages a fixed eighth of the cells, in integers so that their order cannot matter. */
  private static double meanThickness(CellCountTable table) {
    long sum = 0;
    long points = 0;
    for (int slot = 0; slot < table.capacity(); slot++) {
      long x = table.index(slot, 0);
      long y = table.index(slot, 1);
      long z = table.index(slot, 2);
      if (table.count(slot) > 0 && (x + 3 * y + 5 * z & 7) == 0) {
        sum += table.count(slot) * Math.round(1000 * new CellBlock(table, x, y, z).thickness());
        points += table.count(slot);
      }
    }
    return sum / (1000.0 * Math.max(1, points));
  }

  /** From 0 for a cloud of surfaces to 1 for one that fills space, as a forest does. */
  public double foliage() {
    return foliage;
  }

  /** About the spacing of the cloud as a whole. */
  public double typical() {
    return factor * typical;
  }

  /** The spacing around one of the points that were counted. */
  public float at(double x, double y, double z) {
    int shift = AdaptiveCellCounts.shiftFor(cellSize);
    long cellX = AdaptiveCellCounts.finestCell(x - anchor[0]) >> shift;
    long cellY = AdaptiveCellCounts.finestCell(y - anchor[1]) >> shift;
    long cellZ = AdaptiveCellCounts.finestCell(z - anchor[2]) >> shift;
    int slot = pyramid.get(0).slotOf(cellX, cellY, cellZ);
    float spacing = cachedSpacing[slot];
    if (spacing == 0) {
      spacing = (float) (factor * estimate(cellX, cellY, cellZ));
      cachedSpacing[slot] = spacing;
    }
    return spacing;
  }

  private double estimate(long x, long y, long z) {
    for (int level = 0; level < LEVELS - 1; level++) {
      CellBlock block = new CellBlock(pyramid.get(level), x >> level, y >> level, z >> level);
      if (block.points >= MIN_BLOCK_POINTS) {
        int up = level + 1;
        double around = 2 * new CellBlock(pyramid.get(up), x >> up, y >> up, z >> up).spacing();
        double spacing =
            Math.scalb(
                Math.min(block.spacing(), MAX_RATIO_TO_SURROUNDINGS * around) * cellSize, level);
        return Math.min(spacing, MAX_RATIO_TO_TYPICAL * typical);
      }
    }
    return typical;
  }
}
