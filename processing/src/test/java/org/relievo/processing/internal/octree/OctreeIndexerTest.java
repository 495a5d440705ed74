package org.relievo.processing.internal.octree;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.relievo.io.Attribute;
import org.relievo.io.Crs;
import org.relievo.io.PointBatch;
import org.relievo.io.PointSource;
import org.relievo.io.Unit;
import org.relievo.io.internal.source.MemorySource;
import org.relievo.processing.internal.octree.OctreeFixtures.RequestBuilder;

/** Tests that built octrees hold every point exactly, in even samples, for awkward clouds too. */
class OctreeIndexerTest {
  @TempDir Path folder;

  /** Indexes in memory as one chunk, and on disk with the least buffers, which forces recursion. */
  private void verifyInMemoryAndOnDisk(PointSource source, Consumer<OctreeVerifier> more) {
    for (boolean inMemory : new boolean[] {true, false}) {
      RequestBuilder request = new RequestBuilder(source, folder);
      request.inMemory = inMemory;
      request.memory = inMemory ? OctreeFixtures.AMPLE_MEMORY : 0;
      try (PointOctree tree = request.open()) {
        more.accept(OctreeVerifier.of(source, tree));
        assertEquals(tree.pointCount(), request.pointsRead.get());
      }
    }
  }

  @Test
  void keepsEveryPointInEvenSamples() {
    verifyInMemoryAndOnDisk(
        OctreeFixtures.cloud(250_000, OctreeFixtures::hills),
        verifier -> verifier.assertEvenSamples(1, 1, 1));
  }

  @Test
  void splitsOnSeveralThreadsWithinAFewMegabytes() {
    RequestBuilder request =
        new RequestBuilder(OctreeFixtures.cloud(200_000, OctreeFixtures::hills), folder);
    request.memory = 8 << 20;
    request.inMemory = true;
    try (PointOctree tree = request.open()) {
      OctreeVerifier.of(request.source, tree).assertEvenSamples(1, 1, 1);
      long estimate = OctreeIndexer.estimateHeapBytes(request.source, request.columns);
      assertEquals((double) estimate, (double) tree.heapBytes(), 0.1 * (double) estimate);
      assertTrue(tree.roots().get(0).pointCount() <= 64, "the top is a handful of points");
    }
  }

  @Test
  void skipsNonFinitePointsButKeepsTheIndicesOfTheOthers() {
    double[] bad = {Double.NaN, Double.POSITIVE_INFINITY, Double.NEGATIVE_INFINITY};
    PointSource source =
        OctreeFixtures.cloud(
            30_000,
            (i, random) -> {
              double[] position = OctreeFixtures.hills(i, random);
              if (i % 7 == 0 || i / 8192 == 1) {
                position[random.nextInt(3)] = bad[i % 3];
              }
              return position;
            });
    verifyInMemoryAndOnDisk(source, verifier -> verifier.assertEvenSamples(1, 1, 1));
  }

  @Test
  void widensRowsForLateValuesThatDoNotFit() {
    PointBatch points =
        OctreeFixtures.points(
            60_000, (i, random) -> new double[] {random.nextFloat(), i % 300, -0.0});
    // Parts 7 and 3 are among the last to be read.
    points.x()[59_000] = 0.1;
    points.column("red").set(25_000, -1);
    points.column("tilt").set(25_001, 128);
    points.column("id").set(59_001, 0.5);
    points.column("height").set(59_002, 0.1);
    verifyInMemoryAndOnDisk(
        MemorySource.ofCloud("cloud", points), verifier -> verifier.assertEvenSamples(1, 1, 1));
  }

  @Test
  void dividesIdenticalPointsByCount() {
    PointSource source =
        OctreeFixtures.cloud(200_000, (i, random) -> new double[] {i % 5000 == 1 ? i : 7, 8, 9});
    verifyInMemoryAndOnDisk(
        source, verifier -> assertTrue(verifier.largestNode() <= BuildNode.LEAF_POINTS));
  }

  @ParameterizedTest
  @ValueSource(doubles = {0, Double.MIN_VALUE, 1.0000000000000002, 4e6, -Double.MAX_VALUE})
  void dividesAdjacentDoubles(double low) {
    double high = Math.nextUp(low);
    PointSource source =
        OctreeFixtures.cloud(
            45_000, (i, random) -> new double[] {i % 2 == 0 ? low : high, low, high});
    verifyInMemoryAndOnDisk(
        source, verifier -> assertTrue(verifier.largestNode() <= BuildNode.LEAF_POINTS));
  }

  @Test
  void distantOutliersDoNotCoarsenTheRest() {
    double[] far = {1e300, -1e300, Double.MAX_VALUE, -Double.MAX_VALUE, 1e30};
    PointSource source =
        OctreeFixtures.cloud(
            80_000,
            (i, random) ->
                i < 5 ? new double[] {far[i], far[4 - i], 0} : OctreeFixtures.hills(i, random));
    verifyInMemoryAndOnDisk(
        source,
        verifier -> {
          verifier.assertEvenSamples(1, 1, 1);
          assertTrue(verifier.largestNode() <= BuildNode.LEAF_POINTS);
        });
  }

  @Test
  void terminatesOnPointsAtEveryScale() {
    PointSource source =
        OctreeFixtures.cloud(
            50_000, (i, random) -> new double[] {Math.scalb(1.0, i % 2000 - 1000), 0, 0});
    verifyInMemoryAndOnDisk(
        source, verifier -> assertTrue(verifier.largestNode() <= BuildNode.LEAF_POINTS));
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 1, 2})
  void indexesEmptyAndTinyClouds(int size) {
    verifyInMemoryAndOnDisk(
        OctreeFixtures.cloud(size, OctreeFixtures::hills),
        a -> assertEquals(size, a.largestNode()));
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void cubesInDegreesAreCubesOnTheGround(boolean stated) {
    PointBatch points =
        OctreeFixtures.points(
            60_000,
            (i, random) -> {
              double x = random.nextDouble();
              return new double[] {10 + 0.02 * x, 60 + 0.01 * random.nextDouble(), 30 * x};
            });
    Crs crs = stated ? new Crs(4326, null, Unit.DEGREE, null, null) : null;
    PointSource source = new MemorySource("cloud", "test", points, null, crs, List.of());
    try (PointOctree tree = new RequestBuilder(source, folder).open()) {
      assertEquals(0.01 / 8, tree.roots().get(0).spacing(), 1e-5);
      OctreeVerifier.of(source, tree).assertEvenSamples(0.5, 1, 1 / 111_320.0);
    }
  }

  @Test
  void holdsAndReadsOnlyTheColumnsAskedFor() {
    RequestBuilder request =
        new RequestBuilder(OctreeFixtures.cloud(1000, OctreeFixtures::hills), folder);
    request.columns = List.of("red", "id", "absent");
    try (PointOctree tree = request.open()) {
      OctreeVerifier.of(request.source, tree);
      assertEquals(request.source.attributesNamed(request.columns), tree.attributes());
      List<Attribute> read = new ArrayList<>();
      tree.reader(List.of("id", "tilt")).read(0, batch -> read.addAll(batch.attributes()));
      assertEquals(List.of(new Attribute("id", Attribute.Type.UINT32)), read);
    }
  }

  @Test
  void progressRisesToItsEndAndCancellingAnywhereLeavesNothing() throws IOException {
    RequestBuilder request =
        new RequestBuilder(OctreeFixtures.cloud(60_000, OctreeFixtures::hills), folder);
    request.memory = 0;
    List<Double> reports = new ArrayList<>();
    request.progress = (step, done, total) -> reports.add((double) done / (double) total);
    request.open().close();
    assertEquals(reports.stream().sorted().toList(), reports);
    assertEquals(1.0, reports.get(reports.size() - 1));
    for (double limit : new double[] {0, 0.2, 0.5, 0.8, 0.98, 1}) {
      request.progress =
          (step, done, total) -> {
            if ((double) done / (double) total >= limit) {
              throw new CancellationException();
            }
          };
      assertThrows(CancellationException.class, request::open);
      try (Stream<Path> left = Files.list(folder)) {
        assertEquals(List.of(), left.toList());
      }
    }
  }
}
