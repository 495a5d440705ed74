package org.relievo.processing.internal.octree;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.relievo.io.PointBatch;
import org.relievo.io.PointSource;
import org.relievo.io.RelievoException;
import org.relievo.io.internal.source.ForwardingSource;
import org.relievo.io.internal.source.MemorySource;
import org.relievo.io.internal.util.Progress;
import org.relievo.io.internal.util.Workers;
import org.relievo.processing.internal.octree.OctreeFixtures.RequestBuilder;
import org.relievo.processing.internal.octree.OctreeIndexer.IndexRequest;

/**
 * Tests how often indexing reads its source, and how soon it reads back the rows that it stores.
 */
class OutOfCoreIndexingTest {
  @TempDir Path folder;

  /** Counts the parts that are read, and may change the points once all have been read. */
  private static final class WatchedSource extends ForwardingSource {
    final AtomicInteger reads = new AtomicInteger();
    boolean isCheap = true;
    Consumer<PointBatch> change = batch -> {};

    WatchedSource(PointSource source) {
      super(source);
    }

    @Override
    public Reader reader(Collection<String> names) {
      Reader reader = wrapped.reader(names);
      return (part, sink) ->
          reader.read(part, reads.incrementAndGet() > partCount() ? change.andThen(sink) : sink);
    }

    @Override
    public boolean isCheapToRead() {
      return isCheap;
    }

    @Override
    public List<String> warnings() {
      return List.of();
    }
  }

  /** Records, for each page that is read, how many pages were written since it was. */
  private static final class AgingPageStore extends PageStore {
    final List<Integer> ages = new ArrayList<>();
    private final Map<Integer, Integer> writtenAt = new HashMap<>();
    private final HeapPageStore pages;
    private int writes;

    AgingPageStore(int words) {
      super(words);
      pages = new HeapPageStore(words);
    }

    @Override
    int write(int page, int[] from, int start, int length) {
      writtenAt.put(page, writes++);
      return pages.write(page, from, start, length);
    }

    @Override
    void read(int page, int start, int length, int checksum, int[] into) {
      ages.add(writes - writtenAt.get(page));
      pages.read(page, start, length, checksum, into);
    }

    @Override
    long heapBytes() {
      return pages.heapBytes();
    }

    @Override
    public void close() {
      pages.close();
    }
  }

  /** Flight lines of 100,000 points that overlap by half, with a few points that are not finite. */
  private static double[] flightLines(int index, Random random) {
    int line = index / 100_000;
    double along = index % 100_000 / 100.0 + random.nextDouble();
    double across = 100 * line + 200 * random.nextDouble();
    return new double[] {along, across, index % 999 == 0 ? Double.NaN : Math.sin(along / 30)};
  }

  private RequestBuilder requestFor(PointSource source) throws IOException {
    RequestBuilder request = new RequestBuilder(source, folder.resolve("cache"));
    request.file = Files.writeString(folder.resolve("scan"), "scan");
    request.memory = 0;
    return request;
  }

  @ParameterizedTest
  @CsvSource({"true, 260000, 2", "true, 9000, 2", "false, 260000, 1"})
  void readsAPlainFileTwiceAndACompressedOneOnce(boolean isCheap, int size, int passes)
      throws IOException {
    WatchedSource source =
        new WatchedSource(OctreeFixtures.cloud(size, OutOfCoreIndexingTest::flightLines));
    source.isCheap = isCheap;
    RequestBuilder request = requestFor(source);
    try (PointOctree tree = request.open()) {
      assertEquals(passes * source.partCount(), source.reads.get());
      assertEquals(tree.pointCount(), request.pointsRead.get());
      OctreeVerifier.of(source, tree).assertEvenSamples(1, 1, 1);
    }
  }

  @Test
  void readsEachOfManyPartsExactlyOnce() throws IOException {
    PointBatch points = new PointBatch(List.of(), 301 * PointBatch.PREFERRED_CAPACITY);
    points.setSize(points.capacity());
    Arrays.setAll(points.x(), i -> i);
    WatchedSource source = new WatchedSource(MemorySource.ofCloud("cloud", points));
    RequestBuilder request = new RequestBuilder(source, folder);
    request.inMemory = true;
    try (PointOctree tree = request.open()) {
      BitSet seen = new BitSet();
      PointSource.Reader reader = tree.reader(List.of());
      for (int node = 0; node < tree.nodeCount(); node++) {
        reader.read(
            node,
            batch -> Arrays.stream(batch.x(), 0, batch.size()).forEach(x -> seen.set((int) x)));
      }
      assertEquals(points.size(), seen.cardinality());
      assertEquals(source.partCount(), source.reads.get());
    }
  }

  @Test
  void startsAgainIfALateValueNeedsAWiderField() throws IOException {
    PointBatch points = OctreeFixtures.points(260_000, OutOfCoreIndexingTest::flightLines);
    points.column("red").set(250_000, -1);
    points.column("height").set(258_001, 0.1);
    PointSource source = MemorySource.ofCloud("cloud", points);
    RequestBuilder request = requestFor(source);
    request.open().close();
    try (PointOctree cached = request.open()) {
      assertEquals(cached.pointCount(), request.pointsRead.get());
      OctreeVerifier.of(source, cached);
    }
  }

  @Test
  void refusesAFileThatChangesBetweenThePasses() throws IOException {
    WatchedSource source =
        new WatchedSource(OctreeFixtures.cloud(300_000, OutOfCoreIndexingTest::flightLines));
    source.change = batch -> batch.x()[1] = 0;
    RelievoException error = assertThrows(RelievoException.class, requestFor(source)::open);
    assertEquals("cloud: changed while it was being read; open it again", error.getMessage());
    try (Stream<Path> left = Files.list(folder.resolve("cache"))) {
      assertEquals(List.of(), left.toList());
    }
  }

  /** Partitioning every row before building any would read a page back a whole pass later. */
  @Test
  void buildsEachChunkSoonAfterItsRowsAreWritten() {
    // Each part is one square of a survey.
    PointSource source =
        OctreeFixtures.cloud(
            1_000_000,
            (i, random) ->
                new double[] {
                  (i >> 13) % 11 + random.nextDouble(),
                  Math.floorDiv(i, 8192 * 11) + random.nextDouble(),
                  0
                });
    IndexRequest request =
        new IndexRequest(
            source,
            null,
            "",
            List.of(),
            2 << 20,
            false,
            new IndexCache(folder, 0),
            new Workers(1),
            Progress.NONE,
            batch -> {});
    RowLayout layout = RowLayout.narrowest(source, List.of());
    BuildBudget budget = BuildBudget.of(request.memory(), request.workers(), layout, 1_000_000);
    try (AgingPageStore pages = new AgingPageStore(budget.pageWords())) {
      OctreeBuilder.build(request, layout, pages, budget, true);
      int medianAge = pages.ages.stream().sorted().toList().get(pages.ages.size() / 2);
      assertTrue(medianAge < pages.pageCount() / 2, medianAge + " of " + pages.pageCount());
    }
  }
}
