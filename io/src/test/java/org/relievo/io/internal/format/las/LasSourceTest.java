package org.relievo.io.internal.format.las;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.relievo.io.Attribute;
import org.relievo.io.PointBatch;
import org.relievo.io.PointSource;
import org.relievo.io.Sources;
import org.relievo.io.internal.source.InputFile;
import org.relievo.io.internal.util.Workers;

/** Tests uncompressed LAS: parts, counts, bounds and wrong headers. */
class LasSourceTest {
  private static final int[][] POINTS = LasBuilder.walk(100);

  @TempDir Path folder;

  private static LasBuilder sample(int minor) {
    return new LasBuilder(minor, 0, 20).points(POINTS);
  }

  private static ByteBuffer editSample() {
    return LasBuilder.edit(sample(2).build());
  }

  @Test
  void threadsReadPartsInAnyOrderWithJustTheirColumns() {
    int[][] points = LasBuilder.walk(150_000);
    Path file = LasReadResult.write(folder, new LasBuilder(2, 3, 34).points(points).build());
    try (PointSource source = Sources.open(file)) {
      List<Attribute> red = List.of(new Attribute("red", Attribute.Type.UINT16));
      PointBatch[] parts = new PointBatch[source.partCount()];
      Arrays.setAll(parts, i -> new PointBatch(red, 0));
      new Workers(3)
          .forEach(
              parts.length,
              () -> source.reader(List.of("red", "absent")),
              (reader, task) -> {
                int part = parts.length - 1 - task;
                reader.read(
                    part,
                    batch -> {
                      assertEquals(red, batch.attributes());
                      parts[part].append(batch, 0, batch.size());
                    });
              });
      PointBatch all = new PointBatch(red, 0);
      Arrays.stream(parts).forEach(part -> all.append(part, 0, part.size()));
      assertTrue(parts.length > 2);
      new LasReadResult(all, source.warnings(), "", null).assertNoWarning().assertPositions(points);
    }
  }

  @Test
  void readsPastFourGibibytes() throws IOException {
    long count = 260_000_000;
    byte[] start =
        LasBuilder.edit(sample(4).build()).putLong(LasBuilder.LONG_COUNT_AT, count).array();
    Path file = folder.resolve("sparse.las");
    try (FileChannel channel =
        FileChannel.open(
            file,
            StandardOpenOption.CREATE_NEW,
            StandardOpenOption.WRITE,
            StandardOpenOption.SPARSE)) {
      channel.write(ByteBuffer.wrap(start));
      channel.write(LasBuilder.buffer(20).putInt(8, 4200), 375 + (count - 1) * 20);
    }
    try (PointSource source = Sources.open(file)) {
      double[] last = new double[1];
      source
          .reader(List.of())
          .read(source.partCount() - 1, batch -> last[0] = batch.z()[batch.size() - 1]);
      assertEquals(count, source.estimatedPoints());
      assertEquals(42, last[0]);
    }
  }

  @Test
  void exposesTheHeaderVlrsAndRawRecords() {
    byte[] file = sample(4).vlr("a", 1, new byte[] {5}).evlr("b", 2, new byte[] {6, 7}).build();
    try (LasSource source = new LasSource(InputFile.open(LasReadResult.write(folder, file)))) {
      ByteArrayOutputStream records = new ByteArrayOutputStream();
      source
          .readerWithRecords(List.of())
          .readWithRecords(0, batch -> records.write(batch.records(), 0, batch.size() * 20));
      assertArrayEquals(Arrays.copyOfRange(file, 430, 2430), records.toByteArray());
      assertArrayEquals(Arrays.copyOf(file, 375), source.header.bytes());
      assertEquals(
          List.of(new Vlr("a", 1, "", false, 429, 1), new Vlr("b", 2, "", true, 2490, 2)),
          source.vlrs);
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {3, 4})
  void doesNotReadExtendedVlrsAsPoints(int minor) {
    byte[] file = sample(minor).evlr("LASF_Spec", 65_535, new byte[400]).build();
    LasReadResult.of(folder, file).assertNoWarning().assertPositions(POINTS);
    LasBuilder.edit(file).putInt(minor == 3 ? LasBuilder.COUNT_AT : LasBuilder.LONG_COUNT_AT, 110);
    LasReadResult.of(folder, file).assertOneWarning("110", "100").assertPositions(POINTS);
  }

  @Test
  void readsAllPointsBeforeATruncatedExtendedVlr() {
    byte[] file = sample(4).evlr("any", 1, new byte[400]).build();
    LasReadResult.of(folder, Arrays.copyOf(file, file.length - 9))
        .assertOneWarning("0 of the 1 records after the points")
        .assertPositions(POINTS);
  }

  @Test
  void readsTheRemainingPointsOfATruncatedFile() {
    LasReadResult.of(folder, Arrays.copyOf(sample(2).build(), 227 + 20 * 60 + 7))
        .assertOneWarning("cut off", "100", "60")
        .assertPositions(Arrays.copyOf(POINTS, 60));
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 40, 101, -1})
  void countsPointsFromTheFileSize(int stated) {
    LasReadResult.of(folder, editSample().putInt(LasBuilder.COUNT_AT, stated).array())
        .assertOneWarning("says " + Integer.toUnsignedString(stated), "100 are")
        .assertPositions(POINTS);
  }

  @ParameterizedTest
  @ValueSource(bytes = {0, 'x'})
  void ignoresTrailingBytesThatAreNotPoints(byte filler) {
    byte[] file = Arrays.copyOf(sample(2).build(), 227 + 20 * 103);
    Arrays.fill(file, 227 + 20 * 100, file.length, filler);
    LasReadResult.of(folder, file).assertOneWarning("60 bytes").assertPositions(POINTS);
  }

  @Test
  void fallsBackOnTheLegacyCount() {
    ByteBuffer file = LasBuilder.edit(sample(4).build()).putLong(LasBuilder.LONG_COUNT_AT, 0);
    LasReadResult.of(folder, file.putInt(LasBuilder.COUNT_AT, 100).array())
        .assertNoWarning()
        .assertPositions(POINTS);
  }

  @ParameterizedTest
  @ValueSource(doubles = {1001, 5000, Double.NaN})
  void reportsWrongBounds(double maxX) {
    LasReadResult.of(folder, editSample().putDouble(LasBuilder.MAX_X_AT, maxX).array())
        .assertOneWarning("bounds", "x from")
        .assertPositions(POINTS);
  }

  @Test
  void warnsOfOtherDefects() {
    LasReadResult.of(folder, new LasBuilder(2, 0, 20).build()).assertOneWarning("no points");
    LasReadResult.of(folder, editSample().putInt(100, -1).array())
        .assertOneWarning("0 of the 4294967295");
    byte[] flat = editSample().putDouble(147, 0).putDouble(211, 0).putDouble(219, 0).array();
    LasReadResult.of(folder, flat).assertOneWarning("scale of z");
  }

  @Test
  void refusesFilesWithNothingUsable() {
    LasReadResult.assertRefused(folder, Arrays.copyOf(sample(2).build(), 100), "cut off");
    LasReadResult.assertRefused(folder, Arrays.copyOf(sample(4).build(), 300), "cut off");
    LasReadResult.assertRefused(folder, Arrays.copyOf(sample(2).build(), 240), "100 points");
    LasReadResult.assertRefused(folder, editSample().put(24, (byte) 2).array(), "version 2.2");
    LasReadResult.assertRefused(folder, editSample().putInt(96, 100).array(), "from byte 100");
    LasReadResult.assertRefused(folder, editSample().put(104, (byte) 11).array(), "format 11");
    LasReadResult.assertRefused(folder, editSample().put(104, (byte) 128).array(), "LASzip record");
    LasReadResult.assertRefused(folder, editSample().putChar(105, (char) 19).array(), "19 bytes");
    LasReadResult.assertRefused(folder, editSample().putChar(105, (char) 60_000).array(), "limit");
    LasReadResult.assertRefused(folder, editSample().putDouble(131, Double.NaN).array(), "scale");
  }
}
