package org.relievo.viewer.internal.ui;

import static org.junit.jupiter.api.Assertions.assertEquals;

import org.junit.jupiter.api.Test;
import org.relievo.io.Crs;
import org.relievo.io.Unit;

class StatusTextTest {
  @Test
  void decimalsSuitTheUnitAndTheScene() {
    assertEquals("578260.123", StatusText.coordinate(578260.1234, Unit.METRE, 2000));
    assertEquals("636890.87", StatusText.coordinate(636890.871, Unit.FOOT, 2000));
    assertEquals("-122.12345679", StatusText.coordinate(-122.123456789, Unit.DEGREE, 2000));
    assertEquals("0.01235", StatusText.coordinate(0.0123456, null, 0.2));
    assertEquals("5.000", StatusText.coordinate(5, null, 0));
  }

  @Test
  void unknownUnitsAndCrsAreLabeled() {
    assertEquals("Unit unknown", StatusText.units(null, null));
    assertEquals("Metres", StatusText.units(Unit.METRE, Unit.METRE));
    assertEquals(
        "Degrees, heights in US survey feet", StatusText.units(Unit.DEGREE, Unit.US_SURVEY_FOOT));
    assertEquals("No coordinate system", StatusText.crs(null));
    assertEquals("EPSG:2154", StatusText.crs(new Crs(2154, null, null, null, null)));
  }

  @Test
  void largeCountsAreRounded() {
    assertEquals("999,999 points", StatusText.points(999_999));
    assertEquals("1,250.0 M points", StatusText.points(1_250_000_000));
  }
}
