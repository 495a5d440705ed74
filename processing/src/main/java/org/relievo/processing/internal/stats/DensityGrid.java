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
  private final DenseCellCounter counter;

  /** A grid with a cell corner at the anchor. */
  public DensityGrid(double[] anchor) {
    this.anchor = anchor.clone();
    counter = new DenseCellCounter(anchor);
  }

  /** Counts a batch of finite points. */
  public void add(PointBatch batch) {
    counter.add(batch, cells);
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
