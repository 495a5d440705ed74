package org.relievo.io.internal.format.las;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.relievo.io.PointSource;
import org.relievo.io.Sources;
import org.relievo.io.internal.format.ReadResult;
import org.relievo.io.internal.format.las.LasExporter.LasStorage;
import org.relievo.io.internal.format.las.laz.LazChunk;

/** Writes COPC, and checks it against the specification with a parser of its own. */
class CopcWriterTest {
  private static final int INFO_AT = 375 + 54;

  @TempDir Path folder;

  private WrittenLas copc;
  private ByteBuffer bytes;
  private int pages;

  /** The points of each node, by its level, x, y and z. */
  private final Map<List<Integer>, List<ByteBuffer>> nodes = new HashMap<>();

  private static LasBuilder cloud(int count, int length, IntFunction<int[]> position) {
    LasBuilder las = new LasBuilder(4, 6, length);
    for (int i = 0; i < count; i++) {
      int[] at = position.apply(i);
      ByteBuffer record = LasBuilder.buffer(length).putInt(at[0]).putInt(at[1]).putInt(at[2]);
      las.record(record.putDouble(22, i * 7919L % count - 5).array());
    }
    return las;
  }

  /** Writes a file, and checks all that holds for any. */
  private WrittenLas write(byte[] las) {
    Path input = ReadResult.write(folder.resolve("in.las"), las);
    copc = WrittenLas.of(input, LasStorage.COPC, folder.resolve("out.copc.laz"));
    bytes = copc.bytes();
    assertEquals("copc", Vlr.text(bytes.array(), 377, 16));
    assertEquals(1, bytes.getShort(393));
    assertEquals(160, bytes.getShort(395));
    List<long[]> entries = new ArrayList<>();
    nodes.clear();
    readPage(bytes.getLong(INFO_AT + 40), bytes.getLong(INFO_AT + 48), entries);
    entries.sort((a, b) -> Long.compare(a[4], b[4]));
    List<List<ByteBuffer>> chunks = new ArrayList<>(copc.parts());
    long next = bytes.getInt(96) + 8;
    for (long[] entry : entries) {
      List<ByteBuffer> points = entry[6] == 0 ? List.of() : chunks.remove(0);
      assertEquals(entry[6], points.size());
      assertEquals(entry[6] == 0 ? 0 : next, entry[4]);
      next += entry[5];
      List<Integer> key = Arrays.stream(entry, 0, 4).mapToObj(value -> (int) value).toList();
      assertNull(nodes.put(key, points));
      points.forEach(point -> assertEquals(key, cellOf(point, key.get(0))));
    }
    assertEquals(bytes.getLong(bytes.getInt(96)), next);
    for (List<Integer> key : nodes.keySet()) {
      List<Integer> parent =
          List.of(key.get(0) - 1, key.get(1) / 2, key.get(2) / 2, key.get(3) / 2);
      assertTrue(key.get(0) == 0 || nodes.containsKey(parent));
    }
    try (PointSource source = Sources.open(copc.path())) {
      assertNull(((LasSource) source).octree().defect());
      assertEquals(source.estimatedPoints() == 0 ? 1 : 0, source.warnings().size());
    }
    return new WrittenLas(input, List.of());
  }

  private void readPage(long start, long length, List<long[]> entries) {
    pages++;
    for (int at = (int) start; at < start + length; at += 32) {
      long[] entry = {
        bytes.getInt(at),
        bytes.getInt(at + 4),
        bytes.getInt(at + 8),
        bytes.getInt(at + 12),
        bytes.getLong(at + 16),
        bytes.getInt(at + 24),
        bytes.getInt(at + 28)
      };
      if (entry[6] == -1) {
        readPage(entry[4], entry[5], entries);
      } else {
        entries.add(entry);
      }
    }
  }

  private List<Integer> cellOf(ByteBuffer point, int level) {
    double half = bytes.getDouble(INFO_AT + 24);
    List<Integer> key = new ArrayList<>(List.of(level));
    for (int axis = 0; axis < 3; axis++) {
      double value =
          point.getInt(4 * axis) * bytes.getDouble(131 + 8 * axis)
              + bytes.getDouble(155 + 8 * axis);
      double corner = bytes.getDouble(INFO_AT + 8 * axis) - half;
      key.add((int) Math.floor((value - corner) / Math.scalb(2 * half, -level)));
    }
    return key;
  }

  private void assertSamePoints(WrittenLas input) {
    Map<ByteBuffer, Integer> surplus = new HashMap<>();
    input.records().forEach(record -> surplus.merge(record, 1, Integer::sum));
    nodes.values().forEach(node -> node.forEach(record -> surplus.merge(record, -1, Integer::sum)));
    assertTrue(surplus.values().stream().allMatch(count -> count == 0));
  }

  private int largestNode() {
    return nodes.values().stream().mapToInt(List::size).max().orElseThrow();
  }

  @Test
  void coarseLevelsHaveOnePointInEachOccupiedCellWhateverTheDensityAndOrder()
      throws ReflectiveOperationException {
    Random random = new Random(1);
    List<int[]> points = new ArrayList<>();
    for (int i = 0; i < 90_000; i++) {
      int x = random.nextInt(i % 3 == 0 ? 5000 : 100_000);
      points.add(new int[] {x, random.nextInt(i % 3 == 0 ? 5000 : 100_000), x / 9});
    }
    WrittenLas input = write(cloud(points.size(), 30, points::get).build());
    assertSamePoints(input);
    assertEquals(bytes.getDouble(INFO_AT + 24) / 64, bytes.getDouble(INFO_AT + 32));
    assertEquals(-5, bytes.getDouble(INFO_AT + 56));
    assertEquals(89_994, bytes.getDouble(INFO_AT + 64));
    List<ByteBuffer> all = input.records();
    for (int level = 0; level < 2; level++) {
      int limit = level;
      List<List<Integer>> cells =
          nodes.entrySet().stream()
              .filter(node -> node.getKey().get(0) <= limit)
              .flatMap(node -> node.getValue().stream())
              .map(point -> cellOf(point, limit + 7))
              .toList();
      assertEquals(cells.size(), new HashSet<>(cells).size());
      assertEquals(
          all.stream().map(point -> cellOf(point, limit + 7)).distinct().count(), cells.size());
    }
    for (List<ByteBuffer> node : nodes.values()) {
      assertTrue(
          IntStream.range(1, node.size())
              .allMatch(i -> node.get(i - 1).getDouble(22) <= node.get(i).getDouble(22)));
    }
    assertArrayEquals(
        Arrays.stream(input.hashesByLaszip4j()).sorted().toArray(),
        Arrays.stream(copc.hashesByLaszip4j()).sorted().toArray());

    Set<ByteBuffer> root = rootPositions();
    Collections.shuffle(points, random);
    write(cloud(points.size(), 30, points::get).build());
    assertEquals(root, rootPositions());
  }

  private Set<ByteBuffer> rootPositions() {
    return new HashSet<>(
        nodes.get(List.of(0, 0, 0, 0)).stream().map(point -> point.slice(0, 12)).toList());
  }

  /** Long records make the limits small: 4 MiB is 1024 of these. */
  @Test
  void duplicatesAndTightClustersMakeNoLargeNode() {
    Random random = new Random(2);
    int[][] far = {{-900_000, 5, 5}, {900_000, 70_000, 5}};
    IntFunction<int[]> position =
        i -> i < 2 ? far[i] : i % 2 == 0 ? new int[3] : random.ints(3, 7000, 7004).toArray();
    assertSamePoints(write(cloud(7000, 4096, position).build()));
    assertTrue(largestNode() <= 1024, "" + largestNode());
  }

  @Test
  void aLargeHierarchyIsPaged() {

    CopcNode root = new CopcNode(0, 0, 0, 0);
    List<LazChunk> chunks = new ArrayList<>();
    grow(root, chunks);
    CopcHierarchyWriter writer = new CopcHierarchyWriter(root, chunks, 0);
    bytes = LasBuilder.edit(writer.payload());
    List<long[]> entries = new ArrayList<>();
    readPage(writer.rootPage.start(), writer.rootPage.length(), entries);
    assertEquals(1 + 64, pages);
    assertEquals(32 * (1 + 4 + 16 + 64), writer.rootPage.length());
    assertEquals(
        chunks.stream().map(LazChunk::start).toList(),
        entries.stream().map(entry -> entry[4]).toList());
  }

  /** Makes a quadtree of seven levels. */
  private static void grow(CopcNode node, List<LazChunk> chunks) {
    node.chunk = chunks.size();
    chunks.add(new LazChunk(node.chunk + 1, node.chunk + 2, 1, true));
    for (int octant = 0; octant < 4 && node.level < 6; octant++) {
      grow(node.addChild(octant), chunks);
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 1, 2})
  void theSmallestCloudsHaveARoot(int count) {
    assertSamePoints(write(cloud(count, 30, i -> new int[] {7, 8, 9}).build()));
    assertEquals(Set.of(List.of(0, 0, 0, 0)), nodes.keySet());
  }

  @Test
  void theCubeHoldsTheWholeRangeOfIntegersAndNegativeScales() {
    Random random = new Random(4);
    byte[] las = cloud(9000, 1000, i -> random.ints(3).toArray()).build();
    ByteBuffer header =
        LasBuilder.edit(las).putDouble(139, -0.001).putDouble(147, 1e-12).putDouble(171, 5e6);
    assertSamePoints(write(header.array()));
    assertTrue(nodes.size() > 1);
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10})
  void everyFormatBecomesOneOfThreeAndKeepsItsFields(int format) {
    WrittenLas input = write(WrittenLas.scan(format, 2, 300, true).build());
    assertEquals(0x80 | new int[] {6, 6, 7, 7, 6, 7, 6, 7, 8, 6, 8}[format], bytes.get(104) & 0xff);
    boolean waveforms = LasPointFormats.names(format).contains("wave_dx");
    assertEquals(waveforms, copc.warnings().toString().contains("waveform packets"));
    assertFalse(copc.warnings().toString().contains("scan_angle"));
    var before = ReadResult.of(input.path()).points();
    var after = ReadResult.of(copc.path()).points();
    for (var column : before.columns()) {
      String name = column.attribute().name();
      // LasUpgradeTest covers the classes.
      if (format >= 6 || !Set.of("classification", "key_point").contains(name)) {
        assertArrayEquals(
            IntStream.range(0, 300).mapToDouble(column::get).sorted().toArray(),
            IntStream.range(0, 300).mapToDouble(after.column(name)::get).sorted().toArray(),
            format < 6 && name.equals("scan_angle") ? 0.003 : 0,
            name);
      }
    }
  }
}
