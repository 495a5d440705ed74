package org.relievo.io.internal.format.las;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.relievo.io.Attribute;

class ExtraBytesTest {
  @TempDir Path folder;

  private static ByteBuffer descriptor(String name, int type, int options) {
    return LasBuilder.buffer(192)
        .put(2, (byte) type)
        .put(3, (byte) options)
        .put(4, name.getBytes(StandardCharsets.UTF_8));
  }

  private static ByteBuffer record(int extraBytes) {
    return LasBuilder.buffer(20 + extraBytes).position(20);
  }

  /** Reads one point of format 0, with each descriptor in a record of its own. */
  private LasReadResult read(ByteBuffer record, ByteBuffer... descriptors) {
    LasBuilder builder = new LasBuilder(4, 0, record.capacity()).record(record.array());
    for (ByteBuffer descriptor : descriptors) {
      builder.vlr("LASF_Spec", 4, descriptor.array());
    }
    return LasReadResult.of(folder, builder.build());
  }

  private static Map<String, Double> extras(LasReadResult result) {
    Map<String, Double> values = new HashMap<>();
    result.points().columns().stream()
        .skip(LasPointFormats.fields(0).size())
        .forEach(column -> values.put(column.attribute().name(), column.get(0)));
    return values;
  }

  @ParameterizedTest
  @CsvSource({
    "1,1,UINT8,255",
    "2,1,INT8,-1",
    "3,2,UINT16,65535",
    "4,2,INT16,-1",
    "5,4,UINT32,4294967295",
    "6,4,INT32,-1",
    "7,8,UINT64,18446744073709551615",
    "8,8,INT64,-1",
    "9,4,FLOAT32,NaN",
    "10,8,FLOAT64,NaN"
  })
  void readsEachTypeWithAllBitsSet(int dataType, int size, Attribute.Type type, double value) {
    ByteBuffer record = record(size);
    Arrays.fill(record.array(), 20, 20 + size, (byte) -1);
    LasReadResult result =
        read(record, descriptor("höhe über Grund", dataType, 0)).assertNoWarning();
    assertEquals(Map.of("höhe über Grund", value), extras(result));
    assertEquals(type, result.points().column("höhe über Grund").attribute().type());
  }

  @Test
  void scalesEachElementOfAnArray() {
    ByteBuffer pair = descriptor("v", 14, 8 | 16).putDouble(112, 0.5).putDouble(120, 2);
    pair.putDouble(136, 100).putDouble(144, 200);
    LasReadResult result = read(record(4).putShort((short) -3).putShort((short) 4), pair);
    assertEquals(Map.of("v_0", 98.5, "v_1", 208.0), extras(result));
  }

  @Test
  void ignoresScalesThatAreUnflaggedOrZero() {
    ByteBuffer unflagged = descriptor("a", 1, 0).putDouble(112, 0.5);
    LasReadResult result =
        read(record(2).put((byte) 7).put((byte) 8), unflagged, descriptor("b", 1, 8));
    assertEquals(Map.of("a", 7.0, "b", 8.0), extras(result));
  }

  @Test
  void turnsNoDataIntoNan() {
    LasReadResult result =
        read(
            record(8).putFloat(-9999.9f).putShort((short) -1).putShort((short) -1),
            descriptor("float", 9, 1).putDouble(40, -9999.9),
            descriptor("scaled", 4, 1 | 8).putLong(40, -1).putDouble(112, 0.1),
            descriptor("whole", 4, 1).putLong(40, -1));
    assertEquals(
        Map.of("float", Double.NaN, "scaled", Double.NaN, "whole", Double.NaN), extras(result));
  }

  @Test
  void findsAnIntegersNoDataHoweverItIsStored() {
    LasReadResult result =
        read(
            record(8)
                .putShort((short) -1)
                .putShort((short) -9999)
                .putShort((short) 0)
                .putShort((short) 5),
            descriptor("extended", 3, 1).putLong(40, -1),
            descriptor("double", 4, 1).putDouble(40, -9999),
            descriptor("unfilled", 4, 31),
            descriptor("real", 4, 1).putLong(40, -1));
    assertEquals(
        Map.of("extended", Double.NaN, "double", Double.NaN, "unfilled", 0.0, "real", 5.0),
        extras(result));
  }

  @Test
  void namesUndocumentedBytes() {
    LasReadResult result = read(record(3).put(new byte[] {1, 2, 3}), descriptor("raw", 0, 2));
    assertEquals(Map.of("raw_0", 1.0, "raw_1", 2.0, "extra_byte_2", 3.0), extras(result));
  }

  @Test
  void keepsNamesUnique() {
    ByteBuffer clash = descriptor("intensity", 1, 0);
    LasReadResult result =
        read(record(4), clash, clash, descriptor("z", 1, 0), descriptor("", 1, 0));
    assertEquals(Set.of("intensity_2", "intensity_3", "z_2", "extra"), extras(result).keySet());
  }

  @ParameterizedTest
  @CsvSource({"10,does not fit", "77,unknown type", "200,unknown type"})
  void stopsAtAnInvalidDescriptor(int dataType, String cause) {
    LasReadResult result =
        read(record(2), descriptor("good", 1, 0), descriptor("bad", dataType, 0));
    result.assertOneWarning("\"bad\"", cause);
    assertEquals(Set.of("good", "extra_byte_1"), extras(result).keySet());
  }
}
