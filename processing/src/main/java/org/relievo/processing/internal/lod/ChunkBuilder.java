package org.relievo.processing.internal.lod;

import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.relievo.io.PointBatch;

/** Makes a subtree from the top down, of rows that fit in memory. For one thread. */
final class ChunkBuilder {
  /** The label of a point that stays in its node. The others are labelled with their octant. */
  private static final int KEPT = Cut.OCTANTS;

  /** Loops run in blocks, so that they are compiled as whole methods early on. */
  private static final int BLOCK = 4096;

  private final Site site;
  private final RowReader reader;
  private final RowWriter topWriter;
  private final RowWriter packedWriter;
  private final Cubes cubes;
  private final int[] words;
  private final byte[] labels;
  private final int[] order;
  private final int[] sorted;

  ChunkBuilder(Site site, int capacity) {
    this.site = site;
    reader = new RowReader(site.pages(), site.layout(), List.of(), capacity);
    topWriter = site.newWriter();
    packedWriter = site.newWriter();
    cubes = new Cubes(site.stretch());
    words = new int[capacity * site.layout().stride()];
    labels = new byte[capacity];
    order = new int[capacity];
    sorted = new int[capacity];
  }

  /** The branch's own rows end up in pages of their own, since its parent will take from them. */
  void build(Branch branch) {
    Rows rows = branch.rows;
    PointBatch points = reader.batch();
    int stride = site.layout().stride();
    points.setSize(0);
    for (int extent = 0; extent < rows.extents(); extent++) {
      int start = points.size();
      reader.append(rows, extent);
      site.pages().free(rows.page(extent));
      System.arraycopy(reader.words(), 0, words, start * stride, rows.count(extent) * stride);
      site.progress().pulse();
    }
    for (int i = 0; i < points.size(); i++) {
      order[i] = i;
    }
    branch.box = Box.around(points).corners();
    write(divide(branch, 0, points.size()), points.size(), topWriter);
    branch.rows = topWriter.take();
  }

  /** Makes children of a range of the order, and returns where the branch's own points start. */
  private int divide(Branch branch, int from, int to) {
    branch.spacing = Cubes.spacing(site.stretch(), branch.box, Cubes.SIDE);
    if (to - from <= Branch.LEAF_POINTS) {
      return from;
    }
    Cut cut = Cut.of(branch.box, site.stretch(), branch.depth);
    Box[] boxes = new Box[Cut.OCTANTS];
    Arrays.setAll(boxes, i -> new Box());
    int[] counts = new int[KEPT + 1];
    cubes.cover(branch.box, Cubes.SIDE);
    for (int i = from; i < to; i += BLOCK) {
      int share = (i - from) / (Branch.LEAF_POINTS / BLOCK * BLOCK) % Cut.OCTANTS;
      label(i, Math.min(to, i + BLOCK), cut, share, boxes, counts);
    }
    sortByLabel(from, to, counts);
    site.progress().pulse();
    int start = from;
    for (int octant = 0; octant < Cut.OCTANTS; octant++) {
      int end = start + counts[octant];
      if (end > start) {
        Branch child = branch.addChild();
        child.box = boxes[octant].corners();
        write(divide(child, start, end), end, packedWriter);
        child.rows = packedWriter.takePacked();
      }
      start = end;
    }
    return start;
  }

  /** Without a cut, the points that are not kept all go to the given child. */
  private void label(int from, int to, @Nullable Cut cut, int child, Box[] boxes, int[] counts) {
    double[] xs = reader.batch().x();
    double[] ys = reader.batch().y();
    double[] zs = reader.batch().z();
    for (int i = from; i < to; i++) {
      double x = xs[order[i]];
      double y = ys[order[i]];
      double z = zs[order[i]];
      int label = KEPT;
      if (!cubes.claim(x, y, z)) {
        label = cut == null ? child : cut.octant(x, y, z);
        boxes[label].add(x, y, z);
      }
      labels[i] = (byte) label;
      counts[label]++;
    }
  }

  /** Stable, so that every later pass walks the rows forwards. */
  private void sortByLabel(int from, int to, int[] counts) {
    int[] next = new int[counts.length];
    next[0] = from;
    for (int label = 1; label < next.length; label++) {
      next[label] = next[label - 1] + counts[label - 1];
    }
    for (int i = from; i < to; i++) {
      sorted[next[labels[i]]++] = order[i];
    }
    System.arraycopy(sorted, from, order, from, to - from);
  }

  private void write(int from, int to, RowWriter writer) {
    for (int i = from; i < to; i++) {
      writer.add(words, order[i]);
    }
    site.progress().advance(to - from);
  }
}
