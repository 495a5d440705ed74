package org.relievo.processing.internal.stats;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import org.relievo.io.PointBatch;

/**
 * Point counts on a sparse voxel grid, in a few megabytes for any number of points. Grids with the
 * same anchor merge exactly. Not thread-safe.
 */
public final class DensityGrid {
  private static final int MAX_CELLS = 36_000;

  private final double[] anchor;
  private final AdaptiveCellCounts cells = new AdaptiveCellCounts(MAX_CELLS);

  /** A grid with a cell corner at the anchor. */
  public DensityGrid(double[] anchor) {
    this.anchor = anchor.clone();
  }

  /** Counts a batch of finite points. */
  public void add(PointBatch batch) {
    double[] x = batch.x();
    double[] y = batch.y();
    double[] z = batch.z();
    double perUnit = cells.cellsPerUnit();
    CellCountTable table = cells.table();
    double anchorX = anchor[0];
    double anchorY = anchor[1];
    double anchorZ = anchor[2];
    int size = batch.size();
    // A scanner's points come in runs through each cell, and a run needs just one look-up.
    long cellX = 0;
    long cellY = 0;
    long cellZ = 0;
    int run = 0;
    for (int i = 0; i < size; i++) {
      long nextX = AdaptiveCellCounts.indexOf(x[i] - anchorX, perUnit);
      long nextY = AdaptiveCellCounts.indexOf(y[i] - anchorY, perUnit);
      long nextZ = AdaptiveCellCounts.indexOf(z[i] - anchorZ, perUnit);
      if (((nextX ^ cellX) | (nextY ^ cellY) | (nextZ ^ cellZ)) != 0 && run > 0) {
        table.add(cellX, cellY, cellZ, run);
        run = 0;
      }
      cellX = nextX;
      cellY = nextY;
      cellZ = nextZ;
      run++;
    }
    if (run > 0) {
      table.add(cellX, cellY, cellZ, run);
    }
    cells.coarsenIfOverfull();
  }

  public void add(DensityGrid other) {
    cells.add(other.cells);
  }

  /** The occupied cells, which stand in for the points when fitting a camera. */
  public OccupiedCells occupancy() {
    cells.coarsenToFit();
    return OccupiedCells.of(cells.table(), anchor, 1 / cells.cellsPerUnit());
  }

  public SpacingField spacing() {
    cells.coarsenToFit();
    return new SpacingField(cells.table(), anchor, 1 / cells.cellsPerUnit());
  }

  public void write(DataOutput out) throws IOException {
    cells.write(out);
  }

  /** Replaces the counts with those written by a grid with the same anchor. */
  public void read(DataInput in) throws IOException {
    cells.read(in);
  }
}
