package org.relievo.io.internal.format.las;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;

import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.TreeMap;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.relievo.io.Column;

/** Writes each format field by field, in the specification's order, and reads it back. */
class LasPointFormatsTest {
  @TempDir Path folder;

  private final Random random = new Random(1);

  @ParameterizedTest
  @CsvSource({
    "0,0,20", "0,1,28", "1,1,28", "2,2,26", "2,3,34", "3,4,57", "3,5,63", "4,1,28", "4,6,30",
    "4,7,36", "4,8,38", "4,9,59", "4,10,67", "5,10,67"
  })
  void readsEveryField(int minor, int format, int length) {
    LasBuilder builder = new LasBuilder(minor, format, length);
    int[][] positions = new int[50][];
    List<Map<String, Double>> expected = new ArrayList<>();
    for (int i = 0; i < positions.length; i++) {
      positions[i] = random.ints(3).toArray();
      RandomRecord record = new RandomRecord(length, positions[i]);
      record.fill(format);
      assertFalse(record.bytes.hasRemaining());
      builder.record(record.bytes.array());
      if (minor == 0) {
        // LAS 1.0 has a whole byte for the class.
        record.values.keySet().removeAll(List.of("synthetic", "key_point", "withheld"));
        record.values.put("classification", (double) (record.bytes.get(15) & 0xff));
      }
      expected.add(record.values);
    }

    LasReadResult result = LasReadResult.of(folder, builder.build()).assertNoWarning();

    assertEquals("LAS 1." + minor + ", point format " + format, result.format());
    result.assertPositions(positions);
    for (int i = 0; i < positions.length; i++) {
      Map<String, Double> found = new TreeMap<>();
      for (Column column : result.points().columns()) {
        found.put(column.attribute().name(), column.get(i));
      }
      assertEquals(expected.get(i), found);
    }
  }

  private final class RandomRecord {
    final ByteBuffer bytes;
    final Map<String, Double> values = new TreeMap<>();

    RandomRecord(int length, int[] position) {
      bytes = LasBuilder.buffer(length).putInt(position[0]).putInt(position[1]).putInt(position[2]);
    }

    void fill(int format) {
      unsigned(2, "intensity");
      if (format < 6) {
        bits("return_number:3", "number_of_returns:3", "scan_direction:1", "edge_of_flight_line:1");
        bits("classification:5", "synthetic:1", "key_point:1", "withheld:1");
        byte angle = (byte) random.nextInt();
        bytes.put(angle);
        values.put("scan_angle", (double) angle);
        unsigned(1, "user_data");
      } else {
        bits("return_number:4", "number_of_returns:4");
        bits(
            "synthetic:1",
            "key_point:1",
            "withheld:1",
            "overlap:1",
            "scanner_channel:2",
            "scan_direction:1",
            "edge_of_flight_line:1");
        unsigned(1, "classification", "user_data");
        short angle = (short) random.nextInt();
        bytes.putShort(angle);
        values.put("scan_angle", angle * 0.006);
      }
      unsigned(2, "point_source_id");
      if (format != 0 && format != 2) {
        values.put("gps_time", random.nextDouble() * 1e9);
        bytes.putDouble(values.get("gps_time"));
      }
      if (Set.of(2, 3, 5, 7, 8, 10).contains(format)) {
        unsigned(2, "red", "green", "blue");
      }
      if (format == 8 || format == 10) {
        unsigned(2, "nir");
      }
      if (Set.of(4, 5, 9, 10).contains(format)) {
        unsigned(1, "wave_packet_index");
        unsigned(8, "wave_packet_offset");
        unsigned(4, "wave_packet_size");
        for (String name : List.of("wave_return_location", "wave_dx", "wave_dy", "wave_dz")) {
          float value = random.nextFloat() - 0.5f;
          bytes.putFloat(value);
          values.put(name, (double) value);
        }
      }
    }

    private void unsigned(int size, String... names) {
      for (String name : names) {
        long value = random.nextLong() >>> (64 - 8 * size);
        for (int i = 0; i < size; i++) {
          bytes.put((byte) (value >> 8 * i));
        }
        values.put(name, Double.valueOf(Long.toUnsignedString(value)));
      }
    }

    /** One byte of "name:width" fields, from its lowest bit up. */
    private void bits(String... fields) {
      int packed = 0;
      int used = 0;
      for (String field : fields) {
        int width = Integer.parseInt(field.split(":")[1]);
        int value = random.nextInt(1 << width);
        values.put(field.split(":")[0], (double) value);
        packed |= value << used;
        used += width;
      }
      bytes.put((byte) packed);
    }
  }
}
