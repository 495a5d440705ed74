package org.relievo.io.internal.crs;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertThrows;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.relievo.io.Crs;
import org.relievo.io.RelievoException;
import org.relievo.io.Unit;

class CrsResolverTest {
  @ParameterizedTest
  @CsvSource({
    "EPSG:25832,25832,ETRS89 / UTM zone 32N,metre,",
    "' epsg:4326 ',4326,WGS 84,degree,",
    "3819,3819,HD1909,degree,",
    "9054,9054,WGS 84 (G873),degree,",
    "EPSG:2314,2314,Trinidad 1903 / Trinidad Grid (ftCla),Clarke's foot,",
    "EPSG:7415,28992,RD,metre,metre",
    "EPSG:2903+5703,2903,NAD83(HARN) / New Mexico Central (ftUS),US survey foot,metre",
    "EPSG:2222+EPSG:8228,2222,NAD83 / Arizona East (ft),foot,foot"
  })
  void looksUpCodes(String text, int code, String name, String horizontal, String vertical) {
    Crs crs = CrsResolver.parse(text);
    assertEquals(code, crs.epsg());
    assertEquals(name, crs.name());
    assertEquals(horizontal, crs.horizontalUnit().name());
    assertEquals(vertical, crs.verticalUnit() == null ? null : crs.verticalUnit().name());
  }

  @Test
  void completesWktFromItsCode() {
    String wkt = "PROJCS[\"Mine\",AUTHORITY[\"EPSG\",\"2222\"]]";
    assertEquals(new Crs(2222, "Mine", Unit.FOOT, null, wkt), CrsResolver.parse(wkt));
  }

  @Test
  void keepsAFilesCodeThatIsNotInTheTables() {
    Crs stated = new Crs(32_000_000, null, null, null, null);
    assertEquals(stated, CrsResolver.complete(stated));
  }

  @Test
  void givesACodesWkt() {
    assertEquals(2903, Wkt.parse(Wkt.definitionOf(CrsResolver.codeOnly(2903))).epsg());
    assertNull(Wkt.definitionOf(CrsResolver.codeOnly(1025)));
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "UTM\n32", "EPSG:", "EPSG:1025", "EPSG:5703", "4326+", "4326+1025"})
  void refusesAnythingElseInOneLine(String text) {
    String message =
        assertThrows(RelievoException.class, () -> CrsResolver.parse(text)).getMessage();
    assertEquals(1, message.lines().count(), message);
  }
}
