package org.relievo.io.internal.crs;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNull;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.relievo.io.Crs;
import org.relievo.io.Unit;

class GeoKeysTest {
  private static final byte[] TEXT =
      "unknown|PCS Name = Site grid|Datum = none|".getBytes(StandardCharsets.UTF_8);

  /** Each entry is a key and a value, or a key, a location, a count and an index. */
  private static Crs read(int[]... entries) {
    ByteBuffer keys = ByteBuffer.allocate(8 + 8 * entries.length).order(ByteOrder.LITTLE_ENDIAN);
    keys.putChar(6, (char) (entries.length + 3)).position(8);
    for (int[] entry : entries) {
      int[] full = entry.length == 4 ? entry : new int[] {entry[0], 0, 1, entry[1]};
      Arrays.stream(full).forEach(value -> keys.putChar((char) value));
    }
    byte[] doubles =
        ByteBuffer.allocate(8).order(ByteOrder.LITTLE_ENDIAN).putDouble(0.3048).array();
    return new GeoKeys(keys.array(), doubles, TEXT).toCrs();
  }

  private static int[] key(int... entry) {
    return entry;
  }

  @Test
  void readsAProjectedSystem() {
    assertEquals(
        new Crs(2903, null, Unit.US_SURVEY_FOOT, Unit.FOOT, null),
        read(
            key(1026, 34_737, 8, 0),
            key(2048, 4152),
            key(3072, 2903),
            key(3076, 9003),
            key(4099, 9002)));
  }

  @Test
  void readsAGeographicSystem() {
    assertEquals(
        new Crs(4326, null, Unit.DEGREE, null, null),
        read(key(1024, 2), key(2048, 4326), key(2054, 9102), key(3076, 9001)));
    assertEquals(new Crs(4326, null, null, null, null), read(key(2048, 4326)));
  }

  @Test
  void givesAUserDefinedProjectionNoCode() {
    assertEquals(
        new Crs(null, "Site grid", Unit.FOOT, null, null),
        read(
            key(1024, 1),
            key(2048, 4269),
            key(2054, 9102),
            key(3072, 32_767),
            key(3073, 34_737, 34, 8),
            key(3076, 32_767),
            key(3077, 34_736, 1, 0)));
  }

  @Test
  void ignoresValuesThatMakeNoSense() {
    assertNull(
        read(key(0, 0), key(3076, 32_632), key(3077, 34_736, 1, 9), key(1026, 34_737, 9, 500)));
    assertNull(new GeoKeys(new byte[3], new byte[0], new byte[0]).toCrs());
  }
}
