package org.relievo.processing.internal.octree;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.relievo.io.Attribute;
import org.relievo.io.Column;
import org.relievo.io.PointBatch;
import org.relievo.io.PointSource;
import org.relievo.io.RelievoException;
import org.relievo.io.internal.source.MemorySource;
import org.relievo.processing.internal.octree.OctreeFixtures.RequestBuilder;

/** Tests columns added to an octree against a direct reading of the source that has them. */
class ExtraColumnsBuilderTest {
  @TempDir Path folder;

  /**
   * A copy of a source with other values for "red", and a float "feature" that differs for each
   * point.
   *
   * @param lastFeature the feature of the last point
   */
  static PointSource withFeature(PointSource source, double lastFeature) {
    List<Attribute> attributes = new ArrayList<>(source.attributes());
    attributes.add(new Attribute("feature", Attribute.Type.FLOAT32));
    PointBatch original = new PointBatch(source.attributes(), 0);
    PointSource.Reader reader = source.reader(OctreeFixtures.names(source));
    for (int part = 0; part < source.partCount(); part++) {
      reader.read(part, batch -> original.append(batch, 0, batch.size()));
    }
    PointBatch points = new PointBatch(attributes, original.size());
    points.setSize(original.size());
    for (int i = 0; i < points.size(); i++) {
      points.x()[i] = original.x()[i];
      points.y()[i] = original.y()[i];
      points.z()[i] = original.z()[i];
      for (Column column : original.columns()) {
        points.column(column.attribute().name()).set(i, column.get(i));
      }
      points.column("red").set(i, i % 65_521);
      points.column("feature").set(i, i == points.size() - 1 ? lastFeature : i + 0.5);
    }
    return MemorySource.ofCloud("derived", points);
  }

  /** Its points are in random order, and every seventh is not finite. */
  private RequestBuilder request(int size) {
    PointSource source =
        OctreeFixtures.cloud(
            size,
            (i, random) ->
                i % 7 == 3 ? new double[] {Double.NaN, 0, 0} : OctreeFixtures.hills(i, random));
    RequestBuilder request = new RequestBuilder(source, folder);
    request.columns = List.of("classification", "red");
    return request;
  }

  private long fileCount() throws IOException {
    try (Stream<Path> files = Files.list(folder)) {
      return files.count();
    }
  }

  @ParameterizedTest
  @CsvSource({
    "200000, true, 1073741824",
    "200000, false, 0",
    "100000, true, 0",
    "0, true, 0",
    "1, false, 0"
  })
  void everyPointGetsItsOwnValues(int size, boolean inMemory, long memory) throws IOException {
    RequestBuilder request = request(size);
    request.inMemory = inMemory;
    request.memory = memory;
    PointSource derived = withFeature(request.source, Double.NaN);
    try (PointOctree tree = request.open()) {
      long filesBefore = fileCount();
      try (PointOctree extended = request.addColumns(tree, derived, "feature", "red", "tilt")) {
        assertEquals(
            List.of("classification", "tilt", "red", "feature"),
            extended.attributes().stream().map(Attribute::name).toList());
        assertSame(tree.roots(), extended.roots());
        OctreeVerifier.of(derived, extended);
        double expectedBytes = inMemory ? 8.0 * (double) tree.pointCount() : 0;
        assertEquals(expectedBytes, (double) extended.heapBytes(), 0.1 * expectedBytes);
      }
      assertEquals(filesBefore, fileCount());
      OctreeVerifier.of(request.source, tree);
    }
  }

  @Test
  void aValueThatNeedsADoubleWidensItsColumn() throws IOException {
    RequestBuilder request = request(30_000);
    PointSource derived = withFeature(request.source, 0.1);
    try (PointOctree tree = request.open();
        PointOctree extended = request.addColumns(tree, derived, "feature")) {
      List<Double> values = new ArrayList<>();
      PointSource.Reader reader = extended.reader(List.of("feature"));
      for (int node = 0; node < extended.nodeCount(); node++) {
        reader.read(
            node,
            batch ->
                Arrays.stream(batch.column("feature").doubles(), 0, batch.size())
                    .forEach(values::add));
      }
      assertEquals(0.1, Collections.min(values));
      assertEquals(2, fileCount());
    }
  }

  @Test
  void aShorterSourceOrCancellingLeavesNoFile() throws IOException {
    RequestBuilder request = request(30_000);
    try (PointOctree tree = request.open()) {
      PointSource shorter = request(29_990).source;
      assertThrows(RelievoException.class, () -> request.addColumns(tree, shorter, "id"));
      for (double limit : new double[] {0.1, 0.9}) {
        request.progress =
            (step, done, total) -> {
              if ((double) done > limit * (double) total) {
                throw new CancellationException();
              }
            };
        assertThrows(
            CancellationException.class, () -> request.addColumns(tree, request.source, "id"));
      }
      assertEquals(1, fileCount());
    }
  }
}
