package org.relievo.io.internal.format.las;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNull;

import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.relievo.io.Crs;
import org.relievo.io.Unit;
import org.relievo.io.internal.crs.VerticalCrs;

class LasCrsTest {
  private static final String WKT = "PROJCS[\"Site\",UNIT[\"foot\",0.3048]]";
  private static final String CODED_WKT = "PROJCS[\"UTM\",UNIT[\"m\",1],AUTHORITY[\"EPSG\",25832]]";

  @TempDir Path folder;

  private final LasBuilder builder = new LasBuilder(4, 6, 30).points(LasBuilder.walk(2));

  /** Takes pairs of a key and its value. */
  private void keys(int... pairs) {
    ByteBuffer directory = LasBuilder.buffer(8 + 4 * pairs.length);
    directory.putChar(6, (char) (pairs.length / 2)).position(8);
    for (int i = 0; i < pairs.length; i += 2) {
      directory.putChar((char) pairs[i]).putInt(1 << 16).putChar((char) pairs[i + 1]);
    }
    builder.vlr("LASF_Projection", 34_735, directory.array());
  }

  private void wkt(String text) {
    builder.evlr("LASF_Projection", 2112, (text + "\0").getBytes(StandardCharsets.UTF_8));
  }

  private LasReadResult read(boolean wktBit) {
    return LasReadResult.of(
        folder, LasBuilder.edit(builder.build()).put(6, (byte) (wktBit ? 16 : 0)).array());
  }

  @Test
  void completesBareCodes() {
    keys(3072, 2222, 4096, 6360);
    Crs crs = read(false).crs();
    assertEquals(
        new Crs(2222, "NAD83 / Arizona East (ft)", Unit.FOOT, Unit.US_SURVEY_FOOT, crs.wkt()), crs);
    assertEquals(6360, VerticalCrs.of(crs).code());
  }

  @Test
  void joinsKeysAndWktAndPutsStatedUnitsFirst() {
    keys(3072, 26_910, 4096, 5703, 4099, 9003);
    wkt(WKT);
    Crs crs = read(false).crs();
    assertEquals(new Crs(26_910, "Site", Unit.FOOT, Unit.US_SURVEY_FOOT, crs.wkt()), crs);
    assertEquals(6360, VerticalCrs.of(crs).code());
  }

  @Test
  void letsTheHeaderChooseBetweenSystemsThatDiffer() {
    keys(3072, 26_910);
    wkt(CODED_WKT);
    assertEquals(25_832, read(true).assertOneWarning("25832 and EPSG:26910").crs().epsg());
    assertEquals(26_910, read(false).assertOneWarning("26910 and EPSG:25832").crs().epsg());
  }

  @Test
  void takesTheLastWktRecord() {
    wkt(WKT);
    wkt(CODED_WKT);
    assertEquals(25_832, read(true).crs().epsg());
  }

  @Test
  void warnsOfWktThatIsNeitherEmptyNorUnderstood() {
    wkt("''");
    assertNull(read(true).assertNoWarning().crs());
    wkt("+proj=utm +zone=32");
    assertNull(read(true).assertOneWarning("WKT").crs());
  }
}
