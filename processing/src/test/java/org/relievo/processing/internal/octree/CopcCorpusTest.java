package org.relievo.processing.internal.octree;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfEnvironmentVariable;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.relievo.io.PointSource;
import org.relievo.io.Sources;
import org.relievo.processing.internal.octree.OctreeFixtures.RequestBuilder;

/** Tests real COPC files, intact and damaged, from the corpus. */
@EnabledIfEnvironmentVariable(named = "RELIEVO_CORPUS", matches = ".+")
class CopcCorpusTest {
  /** Offsets in every COPC file: its cube's centre, and the offset and length of the root page. */
  private static final int CENTRE = 429;

  private static final int ROOT_PAGE = 469;
  private static final int ROOT_PAGE_LENGTH = 477;

  @TempDir Path folder;

  private static Path corpus(String name) {
    return Path.of(System.getenv("RELIEVO_CORPUS"), name);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"las/simple", "las/hierarchy_pages", "las/chunk_size_zero", "las/ellipsoid"})
  void showsTheFilesOwnTree(String name) {
    try (PointSource source = Sources.open(corpus(name + ".copc.laz"))) {
      RequestBuilder request = new RequestBuilder(source, folder.resolve("cache"));
      request.columns = List.of("intensity");
      try (PointOctree tree = request.open()) {
        assertEquals(source.attributes(), tree.attributes());
        // The second time, the nodes come from memory.
        OctreeVerifier.of(source, tree);
        OctreeVerifier.of(source, tree);
        assertEquals(source.warnings(), tree.warnings());
      }
      assertEquals(0, request.pointsRead.get());
      assertEquals(0, OctreeIndexer.estimateHeapBytes(source, request.columns));
      assertFalse(Files.exists(folder.resolve("cache")));
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"scenes/lion_statue", "scenes/lone_star_geyser"})
  void keepsDecodedNodesWithinTheBudget(String name) {
    try (PointSource source = Sources.open(corpus(name + ".copc.laz"))) {
      RequestBuilder request = new RequestBuilder(source, folder);
      request.columns = List.of();
      request.memory = 2 << 20;
      try (PointOctree tree = request.open()) {
        AtomicLong read = new AtomicLong();
        PointSource.Reader reader = tree.reader(List.of());
        for (int node = 0; node < tree.nodeCount(); node++) {
          reader.read(node, batch -> read.addAndGet(batch.size()));
          assertTrue(tree.heapBytes() > 500_000 && tree.heapBytes() < request.memory + 10_000);
        }
        assertEquals(source.estimatedPoints(), read.get());
        assertEquals(source.warnings(), tree.warnings());
      }
    }
  }

  @Test
  void indexesAFileInDegrees() {
    assertEquals(List.of(), warningsOfIndexing(corpus("las/degrees.copc.laz")));
  }

  @Test
  void indexesAFileWhoseHierarchyWasLeftBehind() {
    Path file = corpus("las/bathymetry_120_extra_bytes.laz");
    assertTrue(warningsOfIndexing(file).get(0).contains("lies outside the file"));
  }

  @Test
  void indexesAFileWhoseHierarchyIsDamaged() throws IOException {
    int page = (int) original().getLong(ROOT_PAGE);
    expectDefect("leaves out 1 of 65", original().putLong(ROOT_PAGE_LENGTH, 64 * 32));
    expectDefect("damaged page", original().putLong(ROOT_PAGE_LENGTH, 33));
    expectDefect("outside the file", original().putLong(ROOT_PAGE, -1));
    expectDefect("damaged entry", original().putInt(page + 32 + 4, 2));
    expectDefect("damaged entry", original().putInt(page + 32, 0));
    expectDefect("chunks", original().putInt(page + 28, 25));
    expectDefect("no valid cube", original().putDouble(CENTRE, Double.NaN));
    expectDefect("where the points are", original().putDouble(CENTRE, 0));
    ByteBuffer loop = original().putLong(page + 16, page).putInt(page + 24, 32);
    expectDefect("damaged page", loop.putInt(page + 28, -1));
  }

  private static ByteBuffer original() throws IOException {
    byte[] bytes = Files.readAllBytes(corpus("las/simple.copc.laz"));
    return ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
  }

  private void expectDefect(String words, ByteBuffer bytes) throws IOException {
    List<String> warnings = warningsOfIndexing(Files.write(folder.resolve("a.laz"), bytes.array()));
    assertTrue(warnings.size() == 1 && warnings.get(0).contains(words), warnings.toString());
  }

  private List<String> warningsOfIndexing(Path file) {
    try (PointSource source = Sources.open(file)) {
      RequestBuilder request = new RequestBuilder(source, folder);
      try (PointOctree tree = request.open()) {
        OctreeVerifier.of(source, tree);
        assertEquals(source.estimatedPoints(), request.pointsRead.get());
        assertTrue(OctreeIndexer.estimateHeapBytes(source, request.columns) > 0);
        return tree.warnings().stream().filter(warning -> warning.contains("COPC")).toList();
      }
    }
  }
}
