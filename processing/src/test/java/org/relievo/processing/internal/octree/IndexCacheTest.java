package org.relievo.processing.internal.octree;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.relievo.io.PointSource;
import org.relievo.io.RelievoException;
import org.relievo.io.Sources;
import org.relievo.io.internal.util.Progress;
import org.relievo.processing.internal.octree.OctreeFixtures.RequestBuilder;

/** Tests that cached indexes are reused, invalidated, evicted and shared correctly. */
@Timeout(120)
class IndexCacheTest {
  private static final int POINTS = 30_000;

  @TempDir Path folder;

  private Path cache() {
    return folder.resolve("cache");
  }

  /** LAS 1.2, format 0, whose header promises a point too many and states no bounds. */
  private Path las(String name, int seed) throws IOException {
    ByteBuffer bytes = ByteBuffer.allocate(227 + 20 * POINTS).order(ByteOrder.LITTLE_ENDIAN);
    bytes.put("LASF".getBytes(StandardCharsets.US_ASCII)).put(24, (byte) 1).put(25, (byte) 2);
    bytes
        .putShort(94, (short) 227)
        .putInt(96, 227)
        .putShort(105, (short) 20)
        .putInt(107, POINTS + 1);
    for (int axis = 0; axis < 3; axis++) {
      bytes.putDouble(131 + 8 * axis, 0.001).putDouble(155 + 8 * axis, 4_000_000.1 * axis);
    }
    Random random = new Random(seed);
    bytes.position(227);
    while (bytes.hasRemaining()) {
      bytes.putInt(random.nextInt()).putInt(random.nextInt()).putInt(random.nextInt(1000));
      bytes.putLong(random.nextLong());
    }
    return Files.write(folder.resolve(name), bytes.array());
  }

  private RequestBuilder request(PointSource source, Path file) {
    RequestBuilder request = new RequestBuilder(source, cache());
    request.file = file;
    request.columns = List.of("classification", "intensity");
    return request;
  }

  /** Opens and audits the file's index, and says whether it had to be built. */
  private boolean builds(Path file, Consumer<RequestBuilder> change) {
    try (PointSource source = Sources.open(file)) {
      RequestBuilder request = request(source, file);
      change.accept(request);
      try (PointOctree tree = request.open()) {
        List<String> warnings = tree.warnings();
        OctreeVerifier.of(source, tree);
        assertFalse(warnings.isEmpty());
        assertEquals(source.warnings(), warnings);
      }
      return request.pointsRead.get() > 0;
    }
  }

  private boolean builds(Path file) {
    return builds(file, request -> {});
  }

  private static void allColumns(RequestBuilder request) {
    request.columns = OctreeFixtures.names(request.source);
  }

  private List<Path> files(String suffix) {
    try (Stream<Path> files = Files.list(cache())) {
      return files.filter(file -> file.toString().endsWith(suffix)).toList();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  @Test
  void aSecondOpeningReadsNoPoints() throws IOException {
    Path file = las("a.las", 1);
    assertTrue(builds(file, request -> request.inMemory = true));
    assertFalse(Files.exists(cache()));
    assertTrue(builds(file));
    Path entry = files("").get(0);
    assertTrue(
        Files.size(entry) < 1.5 * 20 * POINTS, "positions stay integers, and pages are reused");
    assertFalse(builds(file));
    assertFalse(builds(folder.resolve("cache/../a.las"), request -> request.inMemory = true));
    if (folder.getFileSystem().supportedFileAttributeViews().contains("posix")) {
      assertEquals(
          "rw-------", PosixFilePermissions.toString(Files.getPosixFilePermissions(entry)));
    }
    assertTrue(builds(file, request -> request.variant = "other"));
    assertTrue(builds(file, request -> request.columns = List.of()));
    assertEquals(3, files("").size());
  }

  @Test
  void aChangedFileReplacesItsEntries() throws IOException {
    Path file = las("a.las", 1);
    FileTime time = Files.getLastModifiedTime(file);
    assertTrue(builds(file) && builds(file, request -> request.variant = "other"));
    Files.setLastModifiedTime(las("a.las", 2), time);
    assertTrue(builds(file));
    Files.setLastModifiedTime(file, FileTime.fromMillis(1_000_000));
    assertTrue(builds(file));
    assertEquals(1, files("").size());
  }

  @Test
  void aFileThatChangesWhileItIsReadIsNotCached() throws IOException {
    Path file = las("a.las", 1);
    RelievoException failure =
        assertThrows(
            RelievoException.class,
            () ->
                builds(
                    file,
                    request ->
                        request.progress =
                            (s, d, t) -> assertTrue(file.toFile().setLastModified(0))));
    assertTrue(failure.getMessage().contains("has changed"));
    assertEquals(List.of(), files(""));
  }

  @Test
  void damagedMetadataIsRebuiltSilently() throws IOException {
    Path file = las("a.las", 1);
    builds(file);
    Path entry = files("").get(0);
    byte[] intact = Files.readAllBytes(entry);
    for (int length : new int[] {0, 9, intact.length / 2, intact.length - 1}) {
      Files.write(entry, Arrays.copyOf(intact, length));
      assertTrue(builds(file));
    }
    for (int fromEnd : new int[] {1, 8, 16, 100}) {
      byte[] flipped = intact.clone();
      flipped[intact.length - fromEnd] ^= (byte) 0x80;
      Files.write(entry, flipped);
      assertTrue(builds(file));
    }
    assertFalse(builds(file));
  }

  @Test
  void aDamagedNodeDiscardsTheEntry() throws IOException {
    Path file = las("a.las", 1);
    builds(file);
    Path entry = files("").get(0);
    byte[] bytes = Files.readAllBytes(entry);
    // Some pages are free, so one flipped bit might go unread.
    for (int at = 0; at < bytes.length / 2; at += 50_000) {
      bytes[at] ^= 1;
    }
    Files.write(entry, bytes);
    try (PointSource source = Sources.open(file);
        PointOctree tree = request(source, file).open()) {
      assertFalse(tree.isDamaged());
      assertThrows(DamagedIndexException.class, () -> OctreeVerifier.of(source, tree));
      assertTrue(tree.isDamaged());
    }
    assertEquals(List.of(), files(""));
    assertTrue(builds(file));
  }

  @Test
  void evictsTheLeastRecentlyUsedAndLeavesOtherFilesAlone() throws IOException {
    Path first = las("a.las", 1);
    Path second = las("b.las", 2);
    builds(first);
    IndexCache small = new IndexCache(cache(), Files.size(files("").get(0)) * 5 / 2);
    Path foreign = Files.writeString(cache().resolve("notes.index"), "mine");
    builds(second);
    assertFalse(builds(first));
    builds(las("c.las", 3), request -> request.cache = small);
    assertEquals(3, files("").size());
    assertTrue(Files.exists(foreign));
    assertFalse(builds(first));
    assertTrue(builds(second));
  }

  @Test
  void anIndexOverTheLimitWorksAndStaysReadableWhenEvicted() throws IOException {
    Path file = las("a.las", 1);
    IndexCache tiny = new IndexCache(cache(), 1);
    try (PointSource source = Sources.open(file)) {
      RequestBuilder request = request(source, file);
      request.cache = tiny;
      try (PointOctree tree = request.open()) {
        Path entry = files(".index").get(0);
        builds(las("b.las", 2), other -> other.cache = tiny);
        assertFalse(Files.exists(entry));
        OctreeVerifier.of(source, tree);
      }
    }
  }

  @Test
  void theNextRunRemovesWhatAKilledProcessLeft() throws Exception {
    Path file = las("a.las", 1);
    PausedIndexerProcess.start(file, cache()).destroyForcibly().waitFor();
    assertEquals(1, files(".draft").size());
    assertTrue(builds(file, IndexCacheTest::allColumns));
    assertEquals(List.of(), files(".draft"));
  }

  @Test
  void twoProcessesIndexOneFile() throws Exception {
    Path file = las("a.las", 1);
    Process other = PausedIndexerProcess.start(file, cache());
    try {
      assertTrue(builds(file, IndexCacheTest::allColumns));
      assertEquals(1, files(".draft").size());
      other.getOutputStream().write('\n');
      other.getOutputStream().close();
      assertEquals(0, other.waitFor());
    } finally {
      other.destroyForcibly();
    }
    assertEquals(1, files("").size());
    assertFalse(builds(file, IndexCacheTest::allColumns));
  }

  @Test
  void twoJobsOfOneProcessIndexOneFile() throws IOException {
    Path file = las("a.las", 1);
    AtomicBoolean overlapped = new AtomicBoolean();
    Progress startsAnother =
        (step, done, total) -> {
          if (done > total / 2 && !overlapped.getAndSet(true)) {
            assertTrue(builds(file));
            assertEquals(1, files(".draft").size());
          }
        };
    assertTrue(builds(file, request -> request.progress = startsAnother) && overlapped.get());
    assertEquals(1, files("").size());
    assertFalse(builds(file));
  }

  @Test
  void aCacheThatCannotBeWrittenSaysWhatToDo() throws IOException {
    Path file = las("a.las", 1);
    Files.writeString(cache(), "not a folder");
    String message =
        String.valueOf(assertThrows(RelievoException.class, () -> builds(file)).getMessage());
    assertTrue(message.startsWith(cache() + ": ") && message.contains("RELIEVO_CACHE"), message);
    assertTrue(builds(file, request -> request.inMemory = true));
    assertEquals(
        cache()
            + ": cannot write an index to the cache: the disk is full; set RELIEVO_CACHE to a"
            + " writable folder with room, or raise --memory",
        IndexCacheFile.cannotWrite(cache(), new IOException("No space left on device"))
            .getMessage());
  }

  @Test
  void parsesTheSizeLimit() {
    assertEquals(50L << 30, new IndexCache(folder, "50G").sizeLimit(0));
    assertEquals(1536 << 10, new IndexCache(folder, " 1.5 mb").sizeLimit(0));
    assertEquals(40L << 30, new IndexCache(folder, "").sizeLimit(1L << 40));
    assertThrows(RelievoException.class, () -> new IndexCache(folder, "plenty").sizeLimit(0));
  }
}
