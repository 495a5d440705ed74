package org.relievo.io.internal.crs;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNull;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.relievo.io.Crs;
import org.relievo.io.Unit;

class WktTest {
  /** The texts here have apostrophes for quotes. */
  private static void assertReads(
      String text, Integer code, String name, Unit horizontal, Unit height) {
    String wkt = text.replace('\'', '"');
    assertEquals(new Crs(code, name, horizontal, height, wkt), Wkt.parse(wkt));
  }

  @Test
  void takesTheHorizontalCodeOfACompoundSystem() {
    assertReads(
        """
        COMPD_CS['Both',PROJCS['Plan',GEOGCS['G',UNIT['degree',0.0174532925199433],
        AUTHORITY['EPSG','4269']],UNIT['metre',1,AUTHORITY['EPSG','9001']],AUTHORITY['EPSG','2991']],
        VERT_CS['Up',UNIT['ftUS',0.304800609601219],AUTHORITY['EPSG','6360']],AUTHORITY['EPSG','7777']]
        """,
        2991,
        "Plan",
        Unit.METRE,
        Unit.US_SURVEY_FOOT);
  }

  @Test
  void takesNoCodeFromTheBaseSystemOrAnotherAuthority() {
    assertReads(
        "PROJCS['P',GEOGCS['G',AUTHORITY['EPSG','4269']],UNIT['Foot',0.3048],AUTHORITY['ESRI','102100']]",
        null,
        "P",
        Unit.FOOT,
        null);
  }

  @Test
  void readsVersionTwo() {
    assertReads(
        """
        COMPOUNDCRS['C',PROJCRS['P',BASEGEOGCRS['G',ID['EPSG',4152]],CS[Cartesian,2],
        AXIS['x',east,LENGTHUNIT['foot',0.3048]],AXIS['y',north,LENGTHUNIT['foot',0.3048]],
        ID['EPSG',2994]],VERTCRS['V',CS[vertical,1],AXIS['h',up],LENGTHUNIT['metre',1]]]
        """,
        2994,
        "P",
        Unit.FOOT,
        Unit.METRE);
    assertReads(
        """
        BOUNDCRS[SOURCECRS[GEODCRS['G',CS[ellipsoidal,3],AXIS['a',north,UNIT['deg',0.01745329252]],
        AXIS['b',east],AXIS['h',up,LENGTHUNIT['metre',1]],ID['EPSG',4937]]],
        TARGETCRS[GEOGCRS['WGS 84',ID['EPSG',4326]]]]
        """,
        4937,
        "G",
        Unit.DEGREE,
        Unit.METRE);
  }

  @Test
  void toleratesLooseSyntax() {
    assertReads(
        "projcs ( 'A ''B'' [C]', unit ('Foot_US', 1.0)) ), VERTCS['V', UNIT['Meter', 1.0]",
        null,
        "A \"B\" [C]",
        Unit.US_SURVEY_FOOT,
        Unit.METRE);
  }

  @ParameterizedTest
  @CsvSource({
    "foot,0.3048,foot", "foot,0.3048006,US survey foot", "US survey foot,0.3048,US survey foot",
    "Meter,1,metre", "mm,0.001,millimetre", "chain,20.1168,chain"
  })
  void tellsUnitsApart(String name, String size, String expected) {
    Crs crs = Wkt.parse("LOCAL_CS[\"Site\",UNIT[\"" + name + "\"," + size + "]]");
    assertEquals(expected, crs.horizontalUnit().name());
  }

  @Test
  void findsNoSystemInOtherText() {
    assertNull(Wkt.parse(""));
    assertNull(Wkt.parse("POINT(1 2)"));
    assertNull(Wkt.parse("A[".repeat(200_000)));
  }
}
