package org.relievo.io.internal.las;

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
import org.relievo.io.internal.las.LazBuilder.Kind;

/** Finding and checking chunks, in whole and in damaged files. */
class LazChunksTest {
  private static final int[][] POINTS = LasBuilder.walk(1000);

  @TempDir Path folder;

  static Stream<Kind> chunked() {
    return Stream.of(Kind.POINTWISE, Kind.LAYERED);
  }

  private static LazBuilder sample(Kind kind) {
    return LazBuilder.fixed(kind, POINTS, 300);
  }

  private static int[][] without(int from, int to) {
    return IntStream.range(0, POINTS.length)
        .filter(i -> i < from || i >= to)
        .mapToObj(i -> POINTS[i])
        .toArray(int[][]::new);
  }

  @ParameterizedTest
  @EnumSource(Kind.class)
  void readsChunksOfAnySize(Kind kind) {
    for (int size : new int[] {111, 500, 50_000}) {
      byte[] file = LazBuilder.fixed(kind, POINTS, size).bytes();
      Outcome.of(folder, file).assertNoWarning().assertPositions(POINTS);
    }
  }

  @ParameterizedTest
  @MethodSource("chunked")
  void readsVariableChunks(Kind kind) {
    byte[] file = LazBuilder.variable(kind, POINTS, 700, 1, 299, 0).bytes();
    Outcome.of(folder, file).assertNoWarning().assertPositions(POINTS);
  }

  @Test
  void readsAChunkTooLargeToHold() {
    int[][] points = LasBuilder.walk(1_700_000);
    byte[] file = LazBuilder.variable(Kind.POINTWISE, points, points.length).bytes();
    try (PointSource source = Sources.open(Outcome.write(folder, file))) {
      PointBatch all = Corpus.readAll(source, List.of());
      new Outcome(all, source.warnings(), "", null).assertNoWarning().assertPositions(points);
    }
  }

  @ParameterizedTest
  @MethodSource("chunked")
  void findsTheTableFromTheEndOfTheFile(Kind kind) {
    LazBuilder laz = sample(kind);
    ByteBuffer file = LasBuilder.edit(Arrays.copyOf(laz.bytes(), laz.bytes().length + 8));
    file.putLong(laz.pointsStart(), -1).putLong(laz.bytes().length, laz.tableStart());
    Outcome.of(folder, file.array()).assertNoWarning().assertPositions(POINTS);
  }

  @ParameterizedTest
  @MethodSource("chunked")
  void findsEveryChunkWithoutATable(Kind kind) {
    LazBuilder laz = sample(kind);
    List<byte[]> files =
        List.of(
            Arrays.copyOf(laz.bytes(), laz.tableStart()),
            Arrays.copyOf(laz.bytes(), laz.tableStart() + 10),
            LasBuilder.edit(laz.bytes().clone()).putInt(laz.tableStart() + 4, -1).array(),
            LasBuilder.edit(laz.bytes().clone()).putInt(laz.tableStart() + 9, 77).array(),
            LasBuilder.edit(laz.bytes().clone()).putLong(laz.pointsStart(), 1L << 62).array());
    for (byte[] file : files) {
      Outcome.of(folder, file).assertOneWarning("chunk table", "1000").assertPositions(POINTS);
    }
  }

  @ParameterizedTest
  @EnumSource(names = {"ONE_STREAM", "POINTWISE"})
  void givesThePointsBeforeTheCut(Kind kind) {
    byte[] whole = sample(kind).bytes();
    byte[] cut = Arrays.copyOf(whole, whole.length * 3 / 4);
    for (byte[] file : List.of(cut, Arrays.copyOf(cut, whole.length))) {
      Outcome outcome = Outcome.of(folder, file);
      int count = outcome.points().size();
      assertTrue(count > 650, "only " + count);
      outcome.assertOneWarning("cut off", "1000", " " + count + " ");
      outcome.assertPositions(Arrays.copyOf(POINTS, count));
    }
  }

  @Test
  void givesTheWholeLayeredChunksBeforeTheCut() {
    LazBuilder laz = LazBuilder.variable(Kind.LAYERED, POINTS, 100, 500, 400);
    Outcome.of(folder, Arrays.copyOf(laz.bytes(), laz.tableStart() - 50))
        .assertOneWarning("cut off", "1000", "600")
        .assertPositions(Arrays.copyOf(POINTS, 600));
  }

  @ParameterizedTest
  @MethodSource("chunked")
  void leavesOutADamagedChunk(Kind kind) {
    for (int chunk = 0; chunk < 4; chunk++) {
      LazBuilder laz = sample(kind);
      laz.bytes()[laz.chunkStarts()[chunk] + 100] ^= 0x55;
      int[][] rest = without(300 * chunk, 300 * chunk + 300);
      Outcome.of(folder, laz.bytes())
          .assertOneWarning("1 of 4", "1000", " " + rest.length + " ")
          .assertPositions(rest);
    }
  }

  @Test
  void reportsAStreamThatEndsOutOfStep() {
    byte[] file = sample(Kind.ONE_STREAM).bytes();
    Outcome.of(folder, Arrays.copyOf(file, file.length + 5)).assertOneWarning("do not end where");
  }

  @Test
  void neverDecodesLayersThatAreNotAskedFor() {
    LazBuilder laz = sample(Kind.LAYERED);
    assertEquals(POINTS[999][2] & 31, Outcome.of(folder, laz.bytes()).value("classification", 999));
    // Hands the end of the first chunk's class layer to the layer after it.
    ByteBuffer file = LasBuilder.edit(laz.bytes());
    int classSize = laz.chunkStarts()[0] + 42;
    file.putInt(classSize, file.getInt(classSize) - 40).putInt(classSize + 4, 40);
    try (PointSource source = Sources.open(Outcome.write(folder, laz.bytes()))) {
      assertEquals(1000, Corpus.readAll(source, List.of("intensity")).size());
      assertEquals(700, Corpus.readAll(source, List.of("classification")).size());
    }
  }

  @ParameterizedTest
  @MethodSource("chunked")
  void countsPointsWhateverTheHeaderSays(Kind kind) {
    int at = kind == Kind.LAYERED ? LasBuilder.LONG_COUNT_AT : LasBuilder.COUNT_AT;
    for (int stated : new int[] {0, 20, 950, 1100, Integer.MAX_VALUE}) {
      Outcome.of(folder, LasBuilder.edit(sample(kind).bytes()).putInt(at, stated).array())
          .assertOneWarning("says " + stated, "1000 are")
          .assertPositions(POINTS);
    }
  }

  @ParameterizedTest
  @MethodSource("chunked")
  void refusesAFileWhoseOnlyChunkIsDamaged(Kind kind) {
    LazBuilder laz = LazBuilder.fixed(kind, POINTS, 5000);
    Outcome.assertRefused(folder, Arrays.copyOf(laz.bytes(), laz.pointsStart() + 20), "none can");
    laz.bytes()[laz.pointsStart() + 200] ^= 1;
    Outcome.assertRefused(folder, laz.bytes(), "none can");
  }

  @Test
  void refusesWhatItCannotDecode() {
    int record = 227 + 54;
    byte[] file = sample(Kind.POINTWISE).bytes();
    Outcome.assertRefused(folder, edited(file, record, 9), "compressor 9");
    Outcome.assertRefused(folder, edited(file, record + 34, 7), "does not match");
    Outcome.assertRefused(folder, edited(file, record + 38, 5), "item version 5");
    LazBuilder variable = LazBuilder.variable(Kind.POINTWISE, POINTS, 600, 400);
    Outcome.assertRefused(folder, Arrays.copyOf(variable.bytes(), variable.tableStart()), "table");
  }

  private static byte[] edited(byte[] file, int at, int value) {
    return LasBuilder.edit(file.clone()).put(at, (byte) value).array();
  }
}
