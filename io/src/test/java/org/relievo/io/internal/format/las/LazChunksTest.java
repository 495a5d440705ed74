package org.relievo.io.internal.format.las;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.relievo.io.Corpus;
import org.relievo.io.PointBatch;
import org.relievo.io.PointSource;
import org.relievo.io.Sources;
import org.relievo.io.internal.format.las.LazBuilder.LazCompressor;

/** Tests how LAZ chunks are found and validated, in intact and in damaged files. */
class LazChunksTest {
  private static final int[][] POINTS = LasBuilder.walk(1000);

  @TempDir Path folder;

  static Stream<LazCompressor> chunked() {
    return Stream.of(LazCompressor.POINTWISE, LazCompressor.LAYERED);
  }

  private static LazBuilder sample(LazCompressor compressor) {
    return LazBuilder.fixed(compressor, POINTS, 300);
  }

  private static int[][] without(int from, int to) {
    return IntStream.range(0, POINTS.length)
        .filter(i -> i < from || i >= to)
        .mapToObj(i -> POINTS[i])
        .toArray(int[][]::new);
  }

  @ParameterizedTest
  @EnumSource(LazCompressor.class)
  void readsChunksOfAnySize(LazCompressor compressor) {
    for (int size : new int[] {111, 500, 50_000}) {
      byte[] file = LazBuilder.fixed(compressor, POINTS, size).bytes();
      LasReadResult.of(folder, file).assertNoWarning().assertPositions(POINTS);
    }
  }

  @ParameterizedTest
  @MethodSource("chunked")
  void readsVariableChunks(LazCompressor compressor) {
    byte[] file = LazBuilder.variable(compressor, POINTS, 700, 1, 299, 0).bytes();
    LasReadResult.of(folder, file).assertNoWarning().assertPositions(POINTS);
  }

  @Test
  void readsAChunkTooLargeToBuffer() {
    int[][] points = LasBuilder.walk(1_700_000);
    byte[] file = LazBuilder.variable(LazCompressor.POINTWISE, points, points.length).bytes();
    try (PointSource source = Sources.open(LasReadResult.write(folder, file))) {
      PointBatch all = Corpus.readAll(source, List.of());
      new LasReadResult(all, source.warnings(), "", null).assertNoWarning().assertPositions(points);
    }
  }

  @ParameterizedTest
  @MethodSource("chunked")
  void findsTheTableFromTheEndOfTheFile(LazCompressor compressor) {
    LazBuilder laz = sample(compressor);
    ByteBuffer file = LasBuilder.edit(Arrays.copyOf(laz.bytes(), laz.bytes().length + 8));
    file.putLong(laz.pointsStart(), -1).putLong(laz.bytes().length, laz.tableStart());
    LasReadResult.of(folder, file.array()).assertNoWarning().assertPositions(POINTS);
  }

  @ParameterizedTest
  @MethodSource("chunked")
  void findsEveryChunkWithoutATable(LazCompressor compressor) {
    LazBuilder laz = sample(compressor);
    List<byte[]> files =
        List.of(
            Arrays.copyOf(laz.bytes(), laz.tableStart()),
            Arrays.copyOf(laz.bytes(), laz.tableStart() + 10),
            LasBuilder.edit(laz.bytes().clone()).putInt(laz.tableStart() + 4, -1).array(),
            LasBuilder.edit(laz.bytes().clone()).putInt(laz.tableStart() + 9, 77).array(),
            LasBuilder.edit(laz.bytes().clone()).putLong(laz.pointsStart(), 1L << 62).array());
    for (byte[] file : files) {
      LasReadResult.of(folder, file)
          .assertOneWarning("chunk table", "1000")
          .assertPositions(POINTS);
    }
  }

  @ParameterizedTest
  @EnumSource(names = {"ONE_STREAM", "POINTWISE"})
  void givesThePointsBeforeTheCut(LazCompressor compressor) {
    byte[] whole = sample(compressor).bytes();
    byte[] cut = Arrays.copyOf(whole, whole.length * 3 / 4);
    for (byte[] file : List.of(cut, Arrays.copyOf(cut, whole.length))) {
      LasReadResult result = LasReadResult.of(folder, file);
      int count = result.points().size();
      assertTrue(count > 650, "only " + count);
      result.assertOneWarning("cut off", "1000", " " + count + " ");
      result.assertPositions(Arrays.copyOf(POINTS, count));
    }
  }

  @Test
  void givesTheWholeLayeredChunksBeforeTheCut() {
    LazBuilder laz = LazBuilder.variable(LazCompressor.LAYERED, POINTS, 100, 500, 400);
    LasReadResult.of(folder, Arrays.copyOf(laz.bytes(), laz.tableStart() - 50))
        .assertOneWarning("cut off", "1000", "600")
        .assertPositions(Arrays.copyOf(POINTS, 600));
  }

  @ParameterizedTest
  @MethodSource("chunked")
  void leavesOutADamagedChunk(LazCompressor compressor) {
    for (int chunk = 0; chunk < 4; chunk++) {
      LazBuilder laz = sample(compressor);
      laz.bytes()[laz.chunkStarts()[chunk] + 100] ^= 0x55;
      int[][] rest = without(300 * chunk, 300 * chunk + 300);
      LasReadResult.of(folder, laz.bytes())
          .assertOneWarning("1 of 4", "1000", " " + rest.length + " ")
          .assertPositions(rest);
    }
  }

  @Test
  void reportsAStreamThatEndsAtTheWrongOffset() {
    byte[] file = sample(LazCompressor.ONE_STREAM).bytes();
    LasReadResult.of(folder, Arrays.copyOf(file, file.length + 5))
        .assertOneWarning("do not end where");
  }

  @Test
  void neverDecodesLayersThatAreNotAskedFor() {
    LazBuilder laz = sample(LazCompressor.LAYERED);
    assertEquals(
        POINTS[999][2] & 31, LasReadResult.of(folder, laz.bytes()).value("classification", 999));
    // Hands the end of the first chunk's class layer to the layer after it.
    ByteBuffer file = LasBuilder.edit(laz.bytes());
    int classSize = laz.chunkStarts()[0] + 42;
    file.putInt(classSize, file.getInt(classSize) - 40).putInt(classSize + 4, 40);
    try (PointSource source = Sources.open(LasReadResult.write(folder, laz.bytes()))) {
      assertEquals(1000, Corpus.readAll(source, List.of("intensity")).size());
      assertEquals(700, Corpus.readAll(source, List.of("classification")).size());
    }
  }

  @ParameterizedTest
  @MethodSource("chunked")
  void countsPointsWhateverTheHeaderSays(LazCompressor compressor) {
    int at = compressor == LazCompressor.LAYERED ? LasBuilder.LONG_COUNT_AT : LasBuilder.COUNT_AT;
    for (int stated : new int[] {0, 20, 950, 1100, Integer.MAX_VALUE}) {
      LasReadResult.of(
              folder, LasBuilder.edit(sample(compressor).bytes()).putInt(at, stated).array())
          .assertOneWarning("says " + stated, "1000 are")
          .assertPositions(POINTS);
    }
  }

  @ParameterizedTest
  @MethodSource("chunked")
  void refusesAFileWhoseOnlyChunkIsDamaged(LazCompressor compressor) {
    LazBuilder laz = LazBuilder.fixed(compressor, POINTS, 5000);
    LasReadResult.assertRefused(
        folder, Arrays.copyOf(laz.bytes(), laz.pointsStart() + 20), "none can");
    laz.bytes()[laz.pointsStart() + 200] ^= 1;
    LasReadResult.assertRefused(folder, laz.bytes(), "none can");
  }

  @Test
  void refusesWhatItCannotDecode() {
    int record = 227 + 54;
    byte[] file = sample(LazCompressor.POINTWISE).bytes();
    LasReadResult.assertRefused(folder, edited(file, record, 9), "compressor 9");
    LasReadResult.assertRefused(folder, edited(file, record + 34, 7), "does not match");
    LasReadResult.assertRefused(folder, edited(file, record + 38, 5), "item version 5");
    LazBuilder variable = LazBuilder.variable(LazCompressor.POINTWISE, POINTS, 600, 400);
    LasReadResult.assertRefused(
        folder, Arrays.copyOf(variable.bytes(), variable.tableStart()), "table");
  }

  private static byte[] edited(byte[] file, int at, int value) {
    return LasBuilder.edit(file.clone()).put(at, (byte) value).array();
  }
}
