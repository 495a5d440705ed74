package org.relievo.io.internal.format.las;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfEnvironmentVariable;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.relievo.io.Corpus;
import org.relievo.io.PointSource;
import org.relievo.io.Sources;
import org.relievo.io.internal.format.ReadResult;
import org.relievo.io.internal.format.las.LasExporter.LasStorage;

/** Writes LAZ, and reads it back with our decoders and with laszip4j's reader. */
class LazWriterTest {
  @TempDir Path folder;

  private WrittenLas write(Path input, LasStorage storage) {
    return WrittenLas.of(
        input, storage, folder.resolve(storage + (storage == LasStorage.PLAIN ? ".las" : ".laz")));
  }

  private Path input(LasBuilder las) {
    return ReadResult.write(folder.resolve("in.las"), las.build());
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10})
  void everyFormatKeepsEveryByte(int format) throws ReflectiveOperationException {
    Path input = input(WrittenLas.scan(format, 3, 3000, true));
    WrittenLas original = new WrittenLas(input, List.of());
    WrittenLas laz = write(input, LasStorage.LAZ);
    assertEquals(original.records(), laz.records());
    assertEquals(0x80 | format, laz.bytes().get(104) & 0xff);
    assertArrayEquals(original.hashesByLaszip4j(), laz.hashesByLaszip4j());
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 1, 2, 50_000, 50_001})
  void chunksOfAnyLengthAreWhole(int count) throws ReflectiveOperationException {
    for (int format : new int[] {0, 6}) {
      int length = LasPointFormats.length(format);
      int[][] points = LasBuilder.walk(count);
      Path input = input(new LasBuilder(4, format, length).points(points));
      WrittenLas laz = write(input, LasStorage.LAZ);
      LasReadResult result = LasReadResult.of(laz.path());
      result.assertPositions(points);
      assertEquals(LasReadResult.of(input).warnings(), result.warnings());
      assertEquals((count + 49_999) / 50_000, laz.parts().size());
      assertArrayEquals(
          new WrittenLas(input, List.of()).hashesByLaszip4j(), laz.hashesByLaszip4j());
    }
  }

  @Test
  void recordsBeforeAndAfterThePointsAreKeptAndThoseOfStorageAreNotRepeated() {
    byte[] payload = {1, 2, 3};
    Path path =
        input(WrittenLas.scan(7, 0, 10, true).vlr("before", 5, payload).evlr("after", 6, payload));
    for (LasStorage storage : List.of(LasStorage.COPC, LasStorage.LAZ)) {
      path = write(path, storage).path();
      try (PointSource opened = Sources.open(path)) {
        LasSource source = (LasSource) opened;
        List<String> expected =
            storage == LasStorage.LAZ
                ? List.of("laszip encoded", "before", "after")
                : List.of("copc", "laszip encoded", "before", "copc", "after");
        assertEquals(expected, source.vlrs.stream().map(Vlr::userId).toList());
        assertArrayEquals(payload, Vlr.find(source.vlrs, "after", 6).payload(source.file()));
        assertEquals(List.of(), source.warnings());
      }
    }
  }

  @ParameterizedTest
  @EnabledIfEnvironmentVariable(named = "RELIEVO_CORPUS", matches = ".+")
  @ValueSource(
      strings = {
        "simple.las",
        "extrabytes_v14_f3.las",
        "f4.las",
        "f5.las",
        "f6.las",
        "f7_item_v4.las",
        "f8.las",
        "f9.las",
        "f10.las",
        "evlr_f6.las",
        "v12_f0.laz",
        "v12_f2.laz",
        "megaplot.laz",
        "bathymetry_120_extra_bytes.laz",
        "fullwave_f10.laz",
        "simple.copc.laz"
      })
  void publicScansReadBackAsTheirLasDoes(String name) throws ReflectiveOperationException {
    Path input = Corpus.folder().resolve("las/" + name);
    WrittenLas las = write(input, LasStorage.PLAIN);
    WrittenLas laz = write(input, LasStorage.LAZ);
    assertEquals(las.warnings(), laz.warnings());
    assertEquals(las.records(), laz.records());
    assertArrayEquals(las.hashesByLaszip4j(), laz.hashesByLaszip4j());
  }
}
