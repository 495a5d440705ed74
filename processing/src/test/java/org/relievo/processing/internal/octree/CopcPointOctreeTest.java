package org.relievo.processing.internal.octree;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.relievo.io.PointBatch;
import org.relievo.io.PointSource;
import org.relievo.io.internal.source.EmbeddedOctree;
import org.relievo.io.internal.source.ForwardingSource;
import org.relievo.io.internal.source.QuantizedSource;
import org.relievo.io.internal.source.QuantizedSource.AxisQuantization;
import org.relievo.io.internal.util.BoundingBox;
import org.relievo.processing.internal.octree.OctreeFixtures.RequestBuilder;

/** Tests reading a file's own octree, with a fake COPC source. */
class CopcPointOctreeTest {
  private static final int PART_POINTS = PointBatch.PREFERRED_CAPACITY;

  @TempDir Path folder;

  /** Two parts with a coordinate scale of 0.25: the root, and a node below an empty one. */
  private static final class FakeCopcSource extends ForwardingSource implements QuantizedSource {
    final AtomicInteger decodeCount = new AtomicInteger();

    FakeCopcSource(double lastX) {
      super(
          OctreeFixtures.cloud(
              2 * PART_POINTS,
              (i, random) -> new double[] {i == 2 * PART_POINTS - 1 ? lastX : i % 4 / 4.0, 1, 0}));
    }

    @Override
    public Reader reader(Collection<String> names) {
      Reader reader = wrapped.reader(names);
      return (part, sink) -> {
        decodeCount.incrementAndGet();
        reader.read(part, sink);
      };
    }

    @Override
    public AxisQuantization quantization(int axis) {
      return new AxisQuantization(0.25, 0);
    }

    @Override
    public EmbeddedOctree octree() {
      List<EmbeddedOctree.EmbeddedNode> cells =
          List.of(
              new EmbeddedOctree.EmbeddedNode(
                  EmbeddedOctree.NONE, BoundingBox.of(cube(4)), 4, 0, PART_POINTS),
              new EmbeddedOctree.EmbeddedNode(
                  0, BoundingBox.of(cube(2)), 2, EmbeddedOctree.NONE, 0),
              new EmbeddedOctree.EmbeddedNode(1, BoundingBox.of(cube(1)), 1, 1, PART_POINTS));
      return new EmbeddedOctree(cells, BoundingBox.of(cube(4)), null);
    }

    private static double[] cube(double side) {
      return new double[] {0, 0, 0, side, side, side};
    }
  }

  @Test
  void boundsGrowAroundAPointOutsideItsNodeWithAWarning() {
    FakeCopcSource source = new FakeCopcSource(9.1);
    try (PointOctree tree = new RequestBuilder(source, folder).open()) {
      assertEquals(List.of(), tree.warnings());
      OctreeVerifier.of(source, tree);
      assertEquals(9.1, tree.roots().get(0).bounds().maxX());
      assertTrue(tree.warnings().get(0).contains("outside their cube"));
    }
  }

  @Test
  void extraColumnsFollowTheNodesWithoutDecodingThem() {
    for (boolean inMemory : new boolean[] {true, false}) {
      FakeCopcSource source = new FakeCopcSource(1);
      PointSource derived = ExtraColumnsBuilderTest.withFeature(source, 0);
      RequestBuilder request = new RequestBuilder(source, folder);
      request.inMemory = inMemory;
      try (PointOctree tree = request.open();
          PointOctree extended = request.addColumns(tree, derived, "feature", "red")) {
        assertEquals(source.partCount(), source.decodeCount.get(), "only the copy was decoded");
        OctreeVerifier.of(derived, extended);
      }
    }
  }

  @Test
  void decodesAgainOnlyForNewColumnsOrAfterEviction() {
    FakeCopcSource source = new FakeCopcSource(1);
    RequestBuilder request = new RequestBuilder(source, folder);
    request.columns = List.of("red");
    request.memory = 30 * PART_POINTS;
    try (PointOctree tree = request.open()) {
      List<Integer> counts = new ArrayList<>();
      for (String step : List.of("0 x", "0 red", "0 id", "0 tilt", "0 id", "1 id", "2 x", "0 x")) {
        tree.reader(List.of(step.substring(2))).read(step.charAt(0) - '0', batch -> {});
        counts.add(source.decodeCount.get());
      }
      assertEquals(List.of(1, 1, 2, 3, 3, 3, 4, 5), counts);
    }
  }
}
