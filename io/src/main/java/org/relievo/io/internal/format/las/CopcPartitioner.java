package org.relievo.io.internal.format.las;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.relievo.io.internal.util.Progress;
import org.relievo.io.internal.util.Workers;

/**
 * Divides spilled records among the leaves of a COPC octree, up to four levels in a pass. Threads
 * sort blocks of records by cell, in place, and a cell is then a run in each block. So the memory
 * does not grow with the cells, and the result does not depend on it.
 */
final class CopcPartitioner {
  private static final int BLOCK_BYTES = 8 << 20;
  private static final int MAX_DEPTH = 4;
  private static final int MAX_LEAF_POINTS = 1 << 16;
  private static final int MAX_LEAF_BYTES = 4 << 20;

  /**
   * The most records for one call of a loop. Java compiles a method that is often called sooner.
   */
  static final int RUN_POINTS = 2048;

  private final RecordSpill spill;
  private final CopcCube cube;
  private final int stride;
  private final List<CopcNode> tooLarge = new ArrayList<>();

  /** Some of a node's records, and after sorting, the number in each of its occupied cells. */
  private static final class RecordBlock {
    final CopcNode node;
    final RecordRuns runs;
    int[] cells = {};
    int[] counts = {};

    /** The first record's position, if all the others are there too. */
    byte @Nullable [] onlyPosition;

    RecordBlock(CopcNode node, RecordRuns runs) {
      this.node = node;
      this.runs = runs;
    }
  }

  CopcPartitioner(RecordSpill spill, CopcCube cube) {
    this.spill = spill;
    this.cube = cube;
    stride = spill.recordLength;
  }

  /** The most points in a leaf, unless they coincide. */
  static int maxLeafPoints(int recordLength) {
    return Math.min(MAX_LEAF_POINTS, MAX_LEAF_BYTES / recordLength);
  }

  /** A leaf has all its points, so one in a coarse level must be small, or that level is uneven. */
  private int leafLimit(int level) {
    return maxLeafPoints(stride) >> (level == 1 ? 4 : level == 2 ? 2 : 0);
  }

  /** Returns the root. Its leaves hold the points. */
  CopcNode partition(Workers workers, Progress progress) {
    CopcNode root = new CopcNode(0, 0, 0, 0);
    setLeaf(root, spill.all());
    while (!tooLarge.isEmpty()) {
      List<List<RecordBlock>> byNode = tooLarge.stream().map(this::blocksOf).toList();
      List<RecordBlock> blocks = byNode.stream().flatMap(List::stream).toList();
      tooLarge.clear();
      workers.forEach(
          blocks.size(),
          BlockSorter::new,
          (sorter, i) -> {
            progress.report("Sorting", i, blocks.size());
            sorter.sort(blocks.get(i));
          });
      byNode.forEach(this::divide);
    }
    return root;
  }

  private List<RecordBlock> blocksOf(CopcNode node) {
    return node.points.cut(BLOCK_BYTES / stride).stream()
        .map(runs -> new RecordBlock(node, runs))
        .toList();
  }

  private void setLeaf(CopcNode node, RecordRuns points) {
    node.points = points;
    if (points.count() > leafLimit(node.level) && node.level < CopcCube.MAX_LEVEL) {
      tooLarge.add(node);
    }
  }

  /** How many levels a pass divides a node by: enough if its points form a surface. */
  private int depthFor(CopcNode node) {
    int depth = 1;
    while (depth < MAX_DEPTH
        && node.points.count() >> (2 * depth) > leafLimit(node.level + depth)) {
      depth++;
    }
    return Math.min(depth, CopcCube.MAX_LEVEL - node.level);
  }

  private void divide(List<RecordBlock> blocks) {
    CopcNode node = blocks.get(0).node;
    byte[] position = blocks.get(0).onlyPosition;
    if (position != null
        && blocks.stream().allMatch(block -> Arrays.equals(block.onlyPosition, position))) {
      spreadCoincident(node, position);
      return;
    }
    Map<Integer, RecordRuns> cells = new HashMap<>();
    for (RecordBlock block : blocks) {
      RecordRuns.RunCursor cursor = block.runs.new RunCursor();
      for (int i = 0; i < block.cells.length; i++) {
        cursor.moveTo(
            cells.computeIfAbsent(block.cells[i], cell -> new RecordRuns()), block.counts[i]);
      }
    }
    divide(node, new TreeMap<>(cells), 0, depthFor(node));
  }

  /** Gives a node the cells from a Morton code on, which are some levels below it. */
  private void divide(CopcNode node, SortedMap<Integer, RecordRuns> cells, int first, int depth) {
    long count = cells.values().stream().mapToLong(RecordRuns::count).sum();
    if (depth == 0 || count <= leafLimit(node.level)) {
      RecordRuns points = new RecordRuns();
      cells.values().forEach(points::addAll);
      setLeaf(node, points);
      return;
    }
    node.points = new RecordRuns();
    int width = 1 << (3 * (depth - 1));
    for (int octant = 0; octant < 8; octant++) {
      int from = first + octant * width;
      SortedMap<Integer, RecordRuns> inside = cells.subMap(from, from + width);
      if (!inside.isEmpty()) {
        divide(node.addChild(octant), inside, from, depth - 1);
      }
    }
  }

  /** No cube separates points at one position, so they are shared among the levels that remain. */
  private void spreadCoincident(CopcNode top, byte[] position) {
    int levels = CopcCube.MAX_LEVEL - top.level + 1;
    long share = Math.max(maxLeafPoints(stride), (top.points.count() + levels - 1) / levels);
    List<RecordRuns> pieces = top.points.cut(share);
    CopcNode node = top;
    node.points = pieces.get(0);
    for (RecordRuns piece : pieces.subList(1, pieces.size())) {
      node = node.addChild(cube.cellOf(position, 0, node.level, 1));
      node.points = piece;
    }
  }

  /** One thread's buffers for a stable counting sort. */
  private final class BlockSorter {
    private final int[] counts = new int[1 << (3 * MAX_DEPTH)];
    private final int[] next = new int[counts.length];
    private byte[] records = {};
    private byte[] sorted = {};
    private char[] cells = {};

    void sort(RecordBlock block) {
      int count = (int) block.runs.count();
      if (cells.length < count) {
        cells = new char[Math.min(2 * count, BLOCK_BYTES / stride)];
        records = new byte[cells.length * stride];
        sorted = new byte[records.length];
      }
      spill.read(block.runs, records);
      int depth = depthFor(block.node);
      Arrays.fill(counts, 0);
      for (int from = 0; from < count; from += RUN_POINTS) {
        countCells(block.node.level, depth, from, Math.min(count, from + RUN_POINTS));
      }
      int[] occupied =
          IntStream.range(0, 1 << (3 * depth)).filter(cell -> counts[cell] > 0).toArray();
      block.counts = Arrays.stream(occupied).map(cell -> counts[cell]).toArray();
      block.cells = Arrays.stream(occupied).map(cell -> mortonCode(cell, depth)).toArray();
      if (occupied.length == 1) {
        block.onlyPosition = onlyPosition(count);
        return;
      }
      for (int i = 0, start = 0; i < occupied.length; start += block.counts[i++]) {
        next[occupied[i]] = start;
      }
      for (int from = 0; from < count; from += RUN_POINTS) {
        scatter(from, Math.min(count, from + RUN_POINTS));
      }
      spill.write(block.runs, sorted);
    }

    private void countCells(int level, int depth, int from, int to) {
      for (int i = from; i < to; i++) {
        int cell = cube.cellOf(records, i * stride, level, depth);
        cells[i] = (char) cell;
        counts[cell]++;
      }
    }

    /** Copies each run of records in one cell at once, since a scan's points follow each other. */
    private void scatter(int from, int to) {
      for (int start = from, end; start < to; start = end) {
        int cell = cells[start];
        end = start + 1;
        while (end < to && cells[end] == cell) {
          end++;
        }
        System.arraycopy(
            records, start * stride, sorted, next[cell] * stride, (end - start) * stride);
        next[cell] += end - start;
      }
    }

    private byte @Nullable [] onlyPosition(int count) {
      int length = LasPointFormats.POSITION_BYTES;
      for (int at = stride; at < count * stride; at += stride) {
        if (!Arrays.equals(records, 0, length, records, at, at + length)) {
          return null;
        }
      }
      return Arrays.copyOf(records, length);
    }
  }

  /**
   * Interleaves the bits of a cell's x, y and z, so that the cells of an octant are consecutive.
   */
  private static int mortonCode(int cell, int depth) {
    int code = 0;
    for (int bit = 0; bit < 3 * depth; bit++) {
      code |= (cell >> bit & 1) << (bit % depth * 3 + bit / depth);
    }
    return code;
  }
}
