package org.relievo.processing.internal.octree;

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
import org.relievo.io.internal.util.Workers;

/** Checks an octree against a direct reading of its source. */
final class OctreeVerifier {
  private final PointOctree tree;
  private final List<PointBatch> parts = new ArrayList<>();
  private final List<BitSet> seen = new ArrayList<>();
  private final List<PointBatch> nodes = new ArrayList<>();
  private final SortedMap<Integer, Long> classes = new TreeMap<>();
  private long finite;

  private OctreeVerifier(PointSource source, PointOctree tree) {
    this.tree = tree;
    List<String> names = new ArrayList<>(OctreeFixtures.names(source));
    PointSource.Reader plain = source.reader(names);
    for (int part = 0; part < source.partCount(); part++) {
      parts.add(readAll(plain, part, source.attributes()));
      seen.add(new BitSet());
      countPoints(parts.get(part));
    }
    names.addAll(List.of(PointOctree.PART, PointOctree.INDEX_IN_PART));
    PointSource.Reader reader = tree.reader(names);
    for (int node = 0; node < tree.nodeCount(); node++) {
      nodes.add(readAll(reader, node, RowLayout.withPointId(tree.attributes())));
    }
  }

  /** Asserts that the tree has each finite point once, bit for bit, within its nodes' boxes. */
  static OctreeVerifier of(PointSource source, PointOctree tree) {
    OctreeVerifier verifier = new OctreeVerifier(source, tree);
    BitSet numbers = new BitSet();
    tree.roots().forEach(root -> verifier.check(root, numbers));
    assertEquals(tree.nodeCount(), numbers.cardinality());
    assertEquals(verifier.finite, verifier.seen.stream().mapToLong(BitSet::cardinality).sum());
    assertEquals(verifier.finite, tree.pointCount());
    assertEquals(verifier.classes, tree.classCounts(new Workers(2), (step, done, total) -> {}));
    return verifier;
  }

  private static PointBatch readAll(PointSource.Reader reader, int part, List<Attribute> columns) {
    PointBatch all = new PointBatch(columns, 0);
    reader.read(part, batch -> all.append(batch, 0, batch.size()));
    return all;
  }

  private void countPoints(PointBatch points) {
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

  private void check(OctreeNode node, BitSet numbers) {
    assertFalse(numbers.get(node.number()));
    numbers.set(node.number());
    PointBatch points = nodes.get(node.number());
    assertEquals(node.pointCount(), points.size());
    assertTrue(Double.isFinite(node.spacing()) && node.children().size() <= 8);
    for (int i = 0; i < points.size(); i++) {
      int part = points.column(PointOctree.PART).ints()[i];
      int place = points.column(PointOctree.INDEX_IN_PART).ints()[i];
      assertFalse(seen.get(part).get(place));
      seen.get(part).set(place);
      assertArrayEquals(position(parts.get(part), place), position(points, i));
      assertTrue(node.bounds().contains(points.x()[i], points.y()[i], points.z()[i]));
      for (Attribute attribute : tree.attributes()) {
        String name = attribute.name();
        assertEquals(parts.get(part).column(name).get(place), points.column(name).get(i), name);
      }
    }
    for (OctreeNode child : node.children()) {
      for (int axis = 0; axis < 3; axis++) {
        assertTrue(child.bounds().min(axis) >= node.bounds().min(axis));
        assertTrue(child.bounds().max(axis) <= node.bounds().max(axis));
      }
      assertTrue(child.spacing() <= node.spacing());
      check(child, numbers);
    }
  }

  /**
   * Asserts that points below each node are within two spacings, along every axis, of a point of
   * the node or its ancestors.
   *
   * @param scale what a unit of each axis is in units of y
   */
  void assertEvenSamples(double... scale) {
    tree.roots().forEach(root -> checkCoverage(root, List.of(), scale));
  }

  private void checkCoverage(OctreeNode node, List<PointBatch> above, double[] scale) {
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
    node.children().forEach(child -> checkCoverage(child, shown, scale));
  }

  private void addProbes(OctreeNode node, List<double[]> probes) {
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
