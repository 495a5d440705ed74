package org.relievo.io.internal.format.table;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNull;

import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.relievo.io.Corpus;
import org.relievo.io.PointSource;
import org.relievo.io.Sources;
import org.relievo.io.Unit;
import org.relievo.io.internal.format.FormatRegistry;
import org.relievo.io.internal.format.ReadResult;

class TableColumnsTest {
  @TempDir Path folder;

  private Path file(String rows) {
    return ReadResult.write(folder.resolve("a.txt"), rows.replace('/', '\n') + "\n");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          .5 .5 .5 -900/.1 .2 .3 12                     | x, y, z, intensity
          .5 .5 .5 200 90 30/.1 .2 .3 0 0 0             | x, y, z, red, green, blue
          .5 .5 .5 200 90 30 255/.1 .2 .3 0 0 0 255     | x, y, z, red, green, blue, alpha
          .5 .5 .5 9 90 91 92/.1 .2 .3 200 30 31 30     | x, y, z, intensity, red, green, blue
          .5 .5 .5 90 91 92 9/.1 .2 .3 30 31 30 200     | x, y, z, red, green, blue, intensity
          .5 .5 .5 0 .6 .8 9 99 9/.1 .2 .3 1 0 0 7 7 7  | x, y, z, nx, ny, nz, red, green, blue
          .5 .5 .5 90 1 2/.1 .2 .3 70 2 5               | x, y, z, intensity, column_5, column_6
          7 10.5 20.5 3.5 old oak/9 11.5 21.5 4.5 12    | point number, x, y, z, description
          S1 5648349.5 665187.5 3/S2 5648350.5 665188 4 | point number, y, x, z
          X Y Z Lon Lat Class/1 2 3 4 5 6               | x, y, z, Lon, Lat, classification
          """)
  void formatSaysWhichColumnsWereTaken(String rows, String columns) {
    try (PointSource source = Sources.open(file(rows))) {
      assertEquals("Text, spaces; columns: " + columns, source.format());
    }
  }

  @Test
  void aSurveyorsListWithoutHeaderWarnsOfTheOrder() {
    ReadResult.of(file("1,10.5,20.5,3.5,IP/2,11.5,21.5,4.5,IP"))
        .assertPositions(10.5, 20.5, 3.5, 11.5, 21.5, 4.5)
        .assertWarnings("--columns id,y,x,z,description");
  }

  @Test
  void rowNamesWithoutAHeadingShiftTheHeader() {
    ReadResult.of(file("x y z/\"1\" 1.5 2.5 3.5/\"2\" 4.5 5.5 6.5"))
        .assertPositions(1.5, 2.5, 3.5, 4.5, 5.5, 6.5)
        .assertWarnings("--columns id,x,y,z");
  }

  @Test
  void anAmbiguousFirstColumnIsRefusedUntilItIsNamed() {
    Path path = file("1 100 200 30/2 150 210 31/3 120 220 32");
    ReadResult.assertRefused(path, "--columns id,x,y,z or --columns x,y,z,intensity");
    try (PointSource source =
        FormatRegistry.open(path, ColumnSpec.parse("station, Northing,E,z"))) {
      new ReadResult(Corpus.readAll(source), null, source.warnings())
          .assertPositions(200, 100, 30, 210, 150, 31, 220, 120, 32)
          .assertValues("station", 1, 2, 3)
          .assertWarnings();
    }
  }

  @Test
  void commaAsBothSeparatorAndDecimalMarkIsRefused() {
    ReadResult.assertRefused(file("x,y,z/1,5,2,5,3,5"), "decimal mark");
    ReadResult.assertRefused(file("10,05,20,50,30,25"), "decimal mark");
  }

  @Test
  void longitudeAndLatitudeAreDegrees() {
    Path path = file("Lat (°),Lon (°),Alt/51.5,-0.25,12");
    ReadResult.of(path).assertPositions(-0.25, 51.5, 12).assertWarnings();
    try (PointSource source = Sources.open(path)) {
      assertEquals(Unit.DEGREE, source.crs().horizontalUnit());
      assertNull(source.crs().epsg());
    }
  }

  @Test
  void aHeightOfAnotherNameIsTakenWithAWarning() {
    ReadResult.of(file("y,x,depth/1,2,3")).assertPositions(2, 1, 3).assertWarnings("\"depth\"");
    ReadResult.assertRefused(file("id,x,y/1,2,3"), "no z");
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "x,y", "x,y,z,x", "x,y,z,Z", "x,,y,z", "a,b,c"})
  void aSpecNeedsEachAxisOnce(String text) {
    assertNull(ColumnSpec.parse(text));
  }

  @Test
  void aSpecMayIgnoreColumns() {
    assertEquals(List.of("", "y", "x", "z", "", ""), ColumnSpec.parse("-,y,x,z,_,skip").names());
  }
}
