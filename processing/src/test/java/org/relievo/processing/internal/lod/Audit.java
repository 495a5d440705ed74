package org.relievo.processing.internal.lod;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import org.relievo.io.Attribute;
import org.relievo.io.Column;
import org.relievo.io.PointBatch;
import org.relievo.io.PointSource;
import org.relievo.io.internal.Workers;

/** Holds a tree against a plain reading of its source. */
final class Audit {
  private final Hierarchy tree;
  private final List<PointBatch> parts = new ArrayList<>();
  private final List<BitSet> met = new ArrayList<>();
  private final List<PointBatch> nodes = new ArrayList<>();
  private final SortedMap<Integer, Long> classes = new TreeMap<>();
  private long finite;

  private Audit(PointSource source, Hierarchy tree) {
    this.tree = tree;
    List<String> names = new ArrayList<>(Samples.names(source));
    PointSource.Reader plain = source.reader(names);
    for (int part = 0; part < source.partCount(); part++) {
      parts.add(readAll(plain, part, source.attributes()));
      met.add(new BitSet());
      tally(parts.get(part));
    }
    names.addAll(List.of(Hierarchy.PART, Hierarchy.PLACE));
    PointSource.Reader reader = tree.reader(names);
    for (int node = 0; node < tree.nodeCount(); node++) {
      nodes.add(readAll(reader, node, RowLayout.withOrigin(tree.attributes())));
    }
  }

  /** Asserts that the tree has each finite point once, bit for bit, within its nodes' boxes. */
  static Audit of(PointSource source, Hierarchy tree) {
    Audit audit = new Audit(source, tree);
    BitSet numbers = new BitSet();
    tree.roots().forEach(root -> audit.check(root, numbers));
    assertEquals(tree.nodeCount(), numbers.cardinality());
    assertEquals(audit.finite, audit.met.stream().mapToLong(BitSet::cardinality).sum());
    assertEquals(audit.finite, tree.points());
    assertEquals(audit.classes, tree.classes(new Workers(2), (step, done, total) -> {}));
    return audit;
  }

  private static PointBatch readAll(PointSource.Reader reader, int part, List<Attribute> columns) {
    PointBatch all = new PointBatch(columns, 0);
    reader.read(part, batch -> all.append(batch, 0, batch.size()));
    return all;
  }

  private void tally(PointBatch points) {
    Column column = points.find("classification");
    for (int i = 0; i < points.size(); i++) {
      if (Arrays.stream(position(points, i)).allMatch(Double::isFinite)) {
        finite++;
        if (column != null) {
          classes.merge((int) column.get(i), 1L, Long::sum);
        }
      }
    }
  }

  private static double[] position(PointBatch points, int i) {
    return new double[] {points.x()[i], points.y()[i], points.z()[i]};
  }

  private void check(Node node, BitSet numbers) {
    assertFalse(numbers.get(node.number()));
    numbers.set(node.number());
    PointBatch points = nodes.get(node.number());
    assertEquals(node.points(), points.size());
    assertTrue(Double.isFinite(node.spacing()) && node.children().size() <= 8);
    for (int i = 0; i < points.size(); i++) {
      int part = points.column(Hierarchy.PART).ints()[i];
      int place = points.column(Hierarchy.PLACE).ints()[i];
      assertFalse(met.get(part).get(place));
      met.get(part).set(place);
      assertArrayEquals(position(parts.get(part), place), position(points, i));
      assertTrue(holds(node.box(), position(points, i), 0));
      for (Attribute attribute : tree.attributes()) {
        String name = attribute.name();
        assertEquals(parts.get(part).column(name).get(place), points.column(name).get(i), name);
      }
    }
    for (Node child : node.children()) {
      assertTrue(holds(node.box(), child.box(), 0) && holds(node.box(), child.box(), 3));
      assertTrue(child.spacing() <= node.spacing());
      check(child, numbers);
    }
  }

  private static boolean holds(double[] box, double[] values, int start) {
    for (int axis = 0; axis < 3; axis++) {
      if (!(values[start + axis] >= box[axis] && values[start + axis] <= box[axis + 3])) {
        return false;
      }
    }
    return true;
  }

  /**
   * Asserts that points below each node are within two spacings, along every axis, of a point of
   * the node or its ancestors.
   *
   * @param scale what a unit of each axis is in units of y
   */
  void assertEvenSamples(double... scale) {
    tree.roots().forEach(root -> checkReach(root, List.of(), scale));
  }

  private void checkReach(Node node, List<PointBatch> above, double[] scale) {
    List<PointBatch> shown = new ArrayList<>(above);
    shown.add(nodes.get(node.number()));
    List<double[]> probes = new ArrayList<>();
    node.children().forEach(child -> addProbes(child, probes));
    for (int i = 0; i < probes.size(); i += 1 + probes.size() / 40) {
      double[] probe = probes.get(i);
      double nearest =
          shown.stream().mapToDouble(p -> nearest(p, probe, scale)).min().orElseThrow();
      assertTrue(nearest <= 2 * node.spacing(), nearest + " from a sample at " + node.spacing());
    }
    node.children().forEach(child -> checkReach(child, shown, scale));
  }

  private void addProbes(Node node, List<double[]> probes) {
    PointBatch points = nodes.get(node.number());
    for (int i = points.size() - 1; i >= 0; i -= 500) {
      probes.add(position(points, i));
    }
    node.children().forEach(child -> addProbes(child, probes));
  }

  private static double nearest(PointBatch points, double[] probe, double[] scale) {
    double nearest = Double.POSITIVE_INFINITY;
    for (int i = 0; i < points.size(); i++) {
      double x = scale[0] * Math.abs(points.x()[i] - probe[0]);
      if (x < nearest) {
        double y = scale[1] * Math.abs(points.y()[i] - probe[1]);
        double z = scale[2] * Math.abs(points.z()[i] - probe[2]);
        nearest = Math.min(nearest, Math.max(x, Math.max(y, z)));
      }
    }
    return nearest;
  }

  /** The most points in one node. */
  int largestNode() {
    return nodes.stream().mapToInt(PointBatch::size).max().orElse(0);
  }
}
