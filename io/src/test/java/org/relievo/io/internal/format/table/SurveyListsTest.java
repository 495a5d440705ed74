package org.relievo.io.internal.format.table;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.relievo.io.Corpus;
import org.relievo.io.Crs;
import org.relievo.io.PointSource;
import org.relievo.io.Sources;
import org.relievo.io.Unit;
import org.relievo.io.internal.format.FormatRegistry;
import org.relievo.io.internal.format.ReadResult;

/** Tests the headers and conventions of surveyors' point lists. */
class SurveyListsTest {
  @TempDir Path folder;

  private Path file(String rows) {
    return ReadResult.write(folder.resolve("a.txt"), rows.replace('/', '\n') + "\n");
  }

  private Crs crs(String rows) {
    try (PointSource source = Sources.open(file(rows))) {
      return source.crs();
    }
  }

  /** Reads the file with the last flag that its last warning suggests. */
  private static ReadResult withHint(Path path) {
    List<String> warnings = ReadResult.of(path).warnings();
    String warning = warnings.get(warnings.size() - 1);
    String hint = warning.substring(warning.lastIndexOf("--columns ") + "--columns ".length());
    assertTrue(hint.matches("\\w[\\w,]*\\w"), hint);
    try (PointSource source = FormatRegistry.open(path, ColumnSpec.parse(hint))) {
      return new ReadResult(Corpus.readAll(source).copy(), null, source.warnings())
          .assertWarnings();
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "Y (Rechtswert);X (Hochwert);Höhe",
        "Y (Ost);X (Nord);Z",
        "Y [Este];X [Norte];Cota",
        "Y (E);X (N);H",
        "Y (Lon);X (Lat);Z",
        "Y_coord (east, m);X_coord (north, m);Z",
        "Y;X (Nord);Z",
        "Rechtswert (Y);Hochwert (X);Z",
        "X (est);Y (est);Z (est)"
      })
  void compassDirectionOverridesTheAxisLetter(String header) {
    ReadResult.of(file(header + "/1.5;2.5;3.5")).assertPositions(1.5, 2.5, 3.5).assertWarnings();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "Height (antenna),Ortho Height",
        "Instrument height,H",
        "Höhe (Antenne),Höhe",
        "Height (RMS),Ortho Ht (m)",
        "Height,Z"
      })
  void unambiguousHeightColumnGivesNoWarning(String heights) {
    ReadResult.of(file("E,N," + heights + "/1,2,3,4")).assertPositions(1, 2, 4).assertWarnings();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "Height,Ground Level",
        "Height (ellipsoid),Height (orthometric)",
        "Z (ellipsoidal),Z (MSL)",
        "Ell. Ht,Local Elevation",
        "Height (above ground),Altitude"
      })
  void ambiguousHeightWarnsOfTheAlternative(String heights) {
    Path path = file("E,N," + heights + "/1,2,3,4");
    ReadResult.of(path).assertPositions(1, 2, 4).assertWarnings("several columns");
    withHint(path).assertPositions(1, 2, 3);
  }

  @Test
  void anAntennaIsNeverTheHeight() {
    ReadResult.assertRefused(file("E,N,Height (antenna)/1,2,3"), "no z");
  }

  @Test
  void emptyGridColumnsFallBackToDegrees() {
    String header = "Easting,Northing,Elevation,Longitude,Latitude,Ellipsoidal height/";
    ReadResult.of(file(header + "1,2,3,4,5,6")).assertPositions(1, 2, 3).assertWarnings();
    ReadResult.of(file(header + ",,,4,5,6")).assertPositions(4, 5, 6).assertWarnings("\"Easting\"");
    withHint(file(header + ",,,4,5,6")).assertPositions(4, 5, 6);
    assertEquals(Unit.DEGREE, crs(header + ",,,4,5,6").horizontalUnit());
  }

  @Test
  void hintsContainNoShellMetacharacters() {
    Path path =
        file("Point ID;Grid Northing (m);Grid Easting (m);Depth (ft);$a, b's;%;X/7;1;2;3;4;5;6");
    withHint(path).assertValues("a_b_s", 4).assertValues("column_6", 5);
    withHint(file("1,10.5,20.5,3.5,IP/2,11.5,21.5,4.5,IP"))
        .assertPositions(20.5, 10.5, 3.5, 21.5, 11.5, 4.5);
  }

  @Test
  void wholePointNumbersAreAnAttribute() {
    ReadResult.of(file("P,E,N,Z/7,1,2,3/,1,2,3")).assertValues("point_number", 7, Double.NaN);
    ReadResult.of(file("E,N,Z,P/1,2,3,7/1,2,3,8")).assertValues("point_number", 7, 8);
    assertEquals(List.of(), ReadResult.of(file("P,E,N,Z/1E5,1,2,3")).attributeNames());
  }

  @Test
  void textAmongLaterPointNumbersWarnsOnlyOnExport() {
    try (PointSource source =
        Sources.open(file("P,E,N,Z/" + "7,1,2,3/".repeat(2000) + "A,1,2,3"))) {
      assertEquals(2001, Corpus.readAll(source).size());
      assertEquals(List.of(), source.warnings());
      assertTrue(TableFormat.omissionWarnings(source).get(0).contains("line 2002"));
    }
  }

  @Test
  void commasThatCouldGroupThousandsGetAWarning() {
    ReadResult.of(file("x\ty\tz/5,351\t10,222\t-1,313"))
        .assertPositions(5.351, 10.222, -1.313)
        .assertWarnings("thousands");
    ReadResult.of(file("x,y,z/\"5,351\",\"10,222\",313")).assertWarnings("thousands");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "x;y;z/5,351;10,222;1,313",
        "x y z/512345,678 10,222 1,313",
        "x y z/5,351 10,222 0,313",
        "x y z a/5,351 10,222 1,313 1,5",
        "Ost Nord Höhe/5,351 10,222 1,313",
        "lon lat z/5,351 10,222 1,313"
      })
  void unambiguousDecimalCommasGetNoWarning(String rows) {
    ReadResult.of(file(rows)).assertWarnings();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          Easting (m);Northing (m);Elevation (ft)     | m    | ft
          x_mm;y_mm;z_cm                              | mm   | cm
          E (US survey ft);N (ftUS);Elev [U.S. Feet]  | ftUS | ftUS
          x_usft;y_ft_us;z_m                          | ftUS | m
          Lon;Lat;ELEVFT                              | °    | ft
          """)
  void unitsComeFromTheHeader(String header, String across, String up) {
    Crs crs = crs(header + "/1;2;3");
    assertEquals(across, crs.horizontalUnit().symbol());
    assertEquals(up, crs.verticalUnit().symbol());
    assertNull(crs.epsg());
  }

  @Test
  void unitsAreNotInvented() {
    assertNull(crs("x,y,z/1,2,3"));
    assertNull(crs("x,y,Draft/1,2,3"));
    ReadResult.of(file("x (m),y (ft),z/1,2,3")).assertWarnings("one unit");
  }

  @Test
  void warnsIfLatitudeSeemsToComeFirst() {
    Path path = file("37.7002,-122.3995,312.9/37.7003,-122.3991,314.1");
    ReadResult.of(path).assertWarnings("--columns lat,lon,z");
    withHint(path).assertPositions(-122.3995, 37.7002, 312.9, -122.3991, 37.7003, 314.1);
    ReadResult.of(file("-122.3995,37.7002,312.9/-122.3991,37.7003,314.1")).assertWarnings();
    ReadResult.of(file("37.7002,122.3995,312.9/47.7003,132.3991,314.1")).assertWarnings();
  }

  @ParameterizedTest
  @ValueSource(strings = {"10", "P"})
  void aNumericCodeIsNotX(String prefix) {
    ReadResult.of(
            file(
                prefix
                    + "0 10 512351.1 5403221.9 312.9/"
                    + prefix
                    + "1 20 512395.5 5403200.5 314.1"))
        .assertPositions(512351.1, 5403221.9, 312.9, 512395.5, 5403200.5, 314.1)
        .assertValues("code", 10, 20)
        .assertWarnings("--columns id,code,y,x,z");
  }

  @Test
  void errorNamesTheUnsupportedNotation() {
    String dms = "48°46'00.73\"N,9°10'02.55\"E,312.9";
    ReadResult.assertRefused(file("Name,Lat,Lon,H/P1," + dms), "minutes and seconds");
    ReadResult.assertRefused(file("Name,Lat,Lon,H,rms/1," + dms + ",0.1"), "minutes and seconds");
    ReadResult.assertRefused(file("1," + dms + ",0.1"), "minutes and seconds");
    ReadResult.assertRefused(file("Name,Lat,Lon,H/P1,33.0002S,70.0005W,312.9"), "hemisphere");
    ReadResult.assertRefused(file("P,N,E,Z/1,21.9',51.1',312.9'"), "unit symbol");
  }
}
