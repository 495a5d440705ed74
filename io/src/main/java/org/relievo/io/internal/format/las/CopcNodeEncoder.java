package org.relievo.io.internal.format.las;

import java.util.Arrays;
import org.relievo.io.internal.format.las.laz.LazChunkEncoder;
import org.relievo.io.internal.format.las.laz.LazChunkWriter;
import org.relievo.io.internal.util.NumberUtils;

/**
 * Turns the nodes of a COPC octree into chunks, children before their parents, on one thread. A
 * node passes one point from each cell of its parent's sampling grid up, and keeps the rest.
 *
 * <p>That point is the one whose position has the lowest hash. So the levels down to any one have a
 * random point from each of its occupied cells, whatever the order of the points.
 */
final class CopcNodeEncoder {
  /** A node spans half of its parent's grid along each side. */
  private static final int CELL_BITS = CopcCube.GRID_BITS - 1;

  /** The range of the finite GPS times that it has seen. */
  double minTime = Double.POSITIVE_INFINITY;

  double maxTime = Double.NEGATIVE_INFINITY;

  private final RecordSpill spill;
  private final CopcCube cube;
  private final LazChunkWriter chunks;
  private final LazChunkEncoder encoder;
  private final int stride;
  private final GpsTimeOrder timeOrder = new GpsTimeOrder();

  /** For each cell, the index of its best point plus 1, or 0. */
  private final int[] grid = new int[1 << (3 * CELL_BITS)];

  private final int[] occupiedCells = new int[grid.length];
  private int occupied;
  private byte[] records = {};
  private byte[] gathered = {};
  private int[] hashes = {};
  private int[] selected = {};
  private boolean[] passedUp = {};

  CopcNodeEncoder(RecordSpill spill, CopcCube cube, LazChunkWriter chunks) {
    this.spill = spill;
    this.cube = cube;
    this.chunks = chunks;
    encoder = chunks.newEncoder();
    stride = spill.recordLength;
  }

  void encode(CopcNode node) {
    RecordRuns points = node.points;
    for (CopcNode child : node.children) {
      points.addAll(child.points);
      child.points = new RecordRuns();
    }
    int count = reserve(points.count());
    spill.read(points, records);
    int[] order = timeOrder.sort(records, stride, count);
    addTimes(order, count);

    Arrays.fill(passedUp, 0, count, false);
    if (node.level > 0) {
      sample(node.level, count);
      node.points = points.new RunCursor().moveTo(new RecordRuns(), gather(order, count, true));
      spill.write(node.points, gathered);
    }
    int kept = gather(order, count, false);
    chunks.add(node.chunk, kept == 0 ? new byte[0] : encoder.encode(gathered, kept), kept);
  }

  private int reserve(long count) {
    if (hashes.length < count) {
      records = new byte[NumberUtils.arrayLength((count + count / 4) * stride)];
      gathered = new byte[records.length];
      hashes = new int[records.length / stride];
      selected = new int[hashes.length];
      passedUp = new boolean[hashes.length];
    }
    return (int) count;
  }

  /** Times that are not finite are at either end of the order. */
  private void addTimes(int[] order, int count) {
    int first = 0;
    int last = count - 1;
    while (first <= last && !Double.isFinite(timeOf(order[first]))) {
      first++;
    }
    while (first <= last && !Double.isFinite(timeOf(order[last]))) {
      last--;
    }
    if (first <= last) {
      minTime = Math.min(minTime, timeOf(order[first]));
      maxTime = Math.max(maxTime, timeOf(order[last]));
    }
  }

  private double timeOf(int point) {
    return Double.longBitsToDouble(
        LittleEndian.int64(records, point * stride + GpsTimeOrder.TIME_AT));
  }

  /** Marks the points to pass up. */
  private void sample(int level, int count) {
    occupied = 0;
    for (int from = 0; from < count; from += CopcPartitioner.RUN_POINTS) {
      fillGrid(level, from, Math.min(count, from + CopcPartitioner.RUN_POINTS));
    }
    // Points that fill a volume could make the parent 32 times as large as a leaf.
    int limit = CopcPartitioner.maxLeafPoints(stride);
    int highestHash = Integer.MAX_VALUE;
    if (occupied > limit) {
      int[] best = new int[occupied];
      Arrays.setAll(best, i -> hashes[grid[occupiedCells[i]] - 1]);
      Arrays.sort(best);
      highestHash = best[limit] - 1;
    }
    for (int i = 0; i < occupied; i++) {
      int point = grid[occupiedCells[i]] - 1;
      passedUp[point] = hashes[point] <= highestHash;
      grid[occupiedCells[i]] = 0;
    }
  }

  private void fillGrid(int level, int from, int to) {
    for (int i = from; i < to; i++) {
      int hash = hashOf(i * stride);
      hashes[i] = hash;
      int cell = cube.cellOf(records, i * stride, level, CELL_BITS);
      int best = grid[cell] - 1;
      if (best < 0) {
        occupiedCells[occupied++] = cell;
        grid[cell] = i + 1;
      } else if (hash < hashes[best] || (hash == hashes[best] && hasLowerBytes(i, best))) {
        grid[cell] = i + 1;
      }
    }
  }

  private int hashOf(int at) {
    long hash = LittleEndian.int64(records, at) * 0x9e3779b97f4a7c15L;
    hash = ((hash ^ hash >>> 32) + LittleEndian.int32(records, at + 8)) * 0xbf58476d1ce4e5b9L;
    return (int) (((hash ^ hash >>> 29) * 0x94d049bb133111ebL) >>> 32);
  }

  private boolean hasLowerBytes(int point, int other) {
    int at = point * stride;
    int otherAt = other * stride;
    return Arrays.compare(records, at, at + stride, records, otherAt, otherAt + stride) < 0;
  }

  /** Copies the points that are passed up, or the others, in order. Returns their number. */
  private int gather(int[] order, int count, boolean up) {
    // Selecting first needs no branch, which a random sample would often mispredict.
    int size = 0;
    for (int i = 0; i < count; i++) {
      selected[size] = order[i];
      size += passedUp[order[i]] == up ? 1 : 0;
    }
    for (int i = 0; i < size; i++) {
      System.arraycopy(records, selected[i] * stride, gathered, i * stride, stride);
    }
    return size;
  }
}
