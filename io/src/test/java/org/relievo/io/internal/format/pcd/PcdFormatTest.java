package org.relievo.io.internal.format.pcd;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.relievo.io.PointSource;
import org.relievo.io.Sources;
import org.relievo.io.internal.format.MutationFuzzer;
import org.relievo.io.internal.format.ReadResult;
import org.relievo.io.internal.format.Scans;
import org.relievo.io.internal.source.Scan.ScanStation;

class PcdFormatTest {
  private static final String FIELDS =
      """
      # .PCD v0.7
      VERSION 0.7
      FIELDS x y _ z rgb echo normal_x
      SIZE 4 8 1 2 4 2 4
      TYPE F F U I F U F
      COUNT 1 1 3 1 1 2 1
      """;
  private static final int[] FIELD_BYTES = {4, 8, 3, 2, 4, 4, 4};
  private static final int PADDING_FIELD = 2;
  private static final int RECORD_BYTES = 29;

  @TempDir Path folder;

  private Path path() {
    return folder.resolve("a.dat");
  }

  /** Every seventh point is missing. */
  private static ByteBuffer record(int i) {
    ByteBuffer out = ByteBuffer.allocate(RECORD_BYTES).order(ByteOrder.LITTLE_ENDIAN);
    out.putFloat(i % 7 == 6 ? Float.NaN : i).putDouble(i + 0.1).put(new byte[3]);
    out.putShort((short) -(i % 100)).putInt(0x7f80_0200 | i % 256);
    return out.putShort((short) 60_000).putShort((short) (i % 999)).putFloat(0.5f);
  }

  private static byte[] file(String encoding, int points) {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    String size = "WIDTH %1$d\nHEIGHT 1\nPOINTS %1$d\nDATA ".replace("%1$d", "" + points);
    out.writeBytes((FIELDS + size + encoding + "\n").getBytes(StandardCharsets.US_ASCII));
    if (encoding.equals("binary_compressed")) {
      byte[] planar = planar(points);
      byte[] packed = lzf(planar);
      ByteBuffer sizes = ByteBuffer.allocate(8).order(ByteOrder.LITTLE_ENDIAN);
      out.writeBytes(sizes.putInt(packed.length).putInt(planar.length).array());
      out.writeBytes(packed);
      return out.toByteArray();
    }
    for (int i = 0; i < points; i++) {
      String line = (i % 7 == 6 ? "nan" : i) + " " + (i + 0.1) + " " + -(i % 100);
      line += " " + (0xff80_0200L | i % 256) + " 60000 " + i % 999 + " 0.5\n";
      out.writeBytes(
          encoding.equals("ascii") ? line.getBytes(StandardCharsets.US_ASCII) : record(i).array());
    }
    return out.toByteArray();
  }

  private static byte[] planar(int points) {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    for (int field = 0, at = 0; field < FIELD_BYTES.length; at += FIELD_BYTES[field++]) {
      for (int i = 0; field != PADDING_FIELD && i < points; i++) {
        out.write(record(i).array(), at, FIELD_BYTES[field]);
      }
    }
    return out.toByteArray();
  }

  /** Compresses with matches at a few distances, the greatest among them, and single literals. */
  private static byte[] lzf(byte[] data) {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    for (int at = 0; at < data.length; ) {
      int length = 0;
      int back = 0;
      for (int distance : new int[] {8192, 200, 8, 4}) {
        int same = 0;
        while (distance <= at
            && same < Math.min(264, data.length - at)
            && data[at + same] == data[at + same - distance]) {
          same++;
        }
        back = same > length ? distance - 1 : back;
        length = Math.max(length, same);
      }
      if (length < 3) {
        out.writeBytes(new byte[] {0, data[at++]});
        continue;
      }
      out.write(Math.min(length - 2, 7) << 5 | back >> 8);
      out.writeBytes(length < 9 ? new byte[0] : new byte[] {(byte) (length - 9)});
      out.write(back);
      at += length;
    }
    return out.toByteArray();
  }

  @ParameterizedTest
  @ValueSource(strings = {"ascii", "binary", "binary_compressed"})
  void everyEncodingGivesTheSamePoints(String encoding) {
    int count = 70_000;
    ReadResult result = ReadResult.of(path(), file(encoding, count)).assertWarnings();
    int[] kept = IntStream.range(0, count).filter(i -> i % 7 != 6).toArray();
    assertEquals(
        List.of("red", "green", "blue", "echo_1", "echo_2", "nx"), result.attributeNames());
    result
        .assertPositions(
            Arrays.stream(kept)
                .boxed()
                .flatMapToDouble(i -> Arrays.stream(new double[] {i, i + 0.1, -(i % 100)}))
                .toArray())
        .assertValues("red", Arrays.stream(kept).mapToDouble(i -> 0x80).toArray())
        .assertValues("blue", Arrays.stream(kept).mapToDouble(i -> i % 256).toArray())
        .assertValues("echo_1", Arrays.stream(kept).mapToDouble(i -> 60_000).toArray())
        .assertValues("echo_2", Arrays.stream(kept).mapToDouble(i -> i % 999).toArray())
        .assertValues("nx", Arrays.stream(kept).mapToDouble(i -> 0.5).toArray());
  }

  @ParameterizedTest
  @ValueSource(strings = {"ascii", "binary", "binary_compressed"})
  void cutOffFileGivesItsSoundPoints(String encoding) {
    byte[] whole = file(encoding, 6);
    ReadResult result = ReadResult.of(path(), Arrays.copyOf(whole, whole.length - 7));
    result.assertWarnings(encoding.equals("ascii") ? "line 16" : "cut off");
    assertEquals(encoding.equals("binary_compressed") ? 6 : 5, result.points().size());
    assertEquals(4.1, result.points().y()[4]);
  }

  @ParameterizedTest
  @ValueSource(strings = {"ascii", "binary", "binary_compressed"})
  void mutantsAreReadOrRefused(String encoding) {
    MutationFuzzer.assertHandlesMutations(path(), file(encoding, 20));
  }

  @Test
  void colorIsAlsoWrittenAsAFloat() {
    float color = Float.intBitsToFloat(0x102030);
    ReadResult.of(
            path(), "FIELDS x y z rgb\nPOINTS 2\nDATA ascii\n1 2 3 4.2108e+06\n4 5 6 " + color)
        .assertWarnings()
        .assertValues("red", 0x80, 0x10)
        .assertValues("blue", 0xe0, 0x30);
  }

  @Test
  void viewpointIsAStationAndMovesNothing() {
    String text = "FIELDS x y z\nVIEWPOINT %s\nPOINTS 1\nDATA ascii\n1 2 3\n";
    ReadResult.of(path(), text.replace("%s", "4 5 6 0 1 0 0")).assertPositions(1, 2, 3);
    try (PointSource source = Sources.open(path())) {
      assertEquals(new ScanStation(4, 5, 6), Scans.of(source).get(0).station());
    }
    try (PointSource source =
        Sources.open(ReadResult.write(path(), text.replace("%s", "0 0 0 1 0 0 0")))) {
      assertEquals(List.of(), Scans.of(source));
    }
  }

  @Test
  void impossibleSizesAreRefused() {
    String start = "FIELDS x y z\nPOINTS 300000000\n";
    Map.of(
            "COUNT 1 1 2000000000\nDATA binary\n", "over 1 MiB",
            "SIZE 4 4 3\nDATA binary\n", "TYPE or SIZE",
            "DATA binary\n", "cut off",
            "DATA binary_compressed\n\2\0\0\0\0\u00a4\u0093\u00d6\0\0", "damaged")
        .forEach(
            (end, words) ->
                ReadResult.assertRefused(
                    ReadResult.write(path(), (start + end).getBytes(StandardCharsets.ISO_8859_1)),
                    words));
  }
}
