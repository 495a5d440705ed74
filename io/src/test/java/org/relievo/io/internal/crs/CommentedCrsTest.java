package org.relievo.io.internal.crs;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.relievo.io.Crs;
import org.relievo.io.PointSource;
import org.relievo.io.Sources;
import org.relievo.io.internal.format.export.CrsComments;

class CommentedCrsTest {
  private static final String SITE_GRID =
      """
      PROJCS["Site, in the hills",GEOGCS["WGS 84",DATUM["WGS_1984",SPHEROID["WGS 84",6378137,\
      298.257223563]],PRIMEM["Greenwich",0],UNIT["degree",0.0174532925199433]],\
      PROJECTION["Transverse_Mercator"],PARAMETER["latitude_of_origin",47.5],\
      PARAMETER["central_meridian",8.25],PARAMETER["scale_factor",1],\
      PARAMETER["false_easting",1000],PARAMETER["false_northing",2000],UNIT["foot",0.3048]]""";

  @TempDir Path folder;

  private Crs readBack(List<String> comments) throws IOException {
    StringBuilder text = new StringBuilder("# Written by Relievo\n");
    comments.forEach(line -> text.append("# ").append(line).append('\n'));
    Path file = Files.writeString(folder.resolve("a.obj"), text + "v 1 2 3\nv 2 2 3\nv 1 3 3\n");
    try (PointSource source = Sources.open(file)) {
      return source.crs();
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"EPSG:3857", "EPSG:4978", "EPSG:4326", "EPSG:26910+6360", SITE_GRID})
  void theCommentGivesBackTheSystemAndItsUnits(String text) throws IOException {
    Crs written = CrsResolver.parse(text);
    Crs read = readBack(CrsComments.comments(written));
    assertTrue(CrsResolver.isSameSystem(written, read), read::toString);
    assertEquals(written.horizontalUnit(), read.horizontalUnit());
    assertEquals(written.verticalUnit(), read.verticalUnit());
    assertEquals(VerticalCrs.of(written), VerticalCrs.of(read));
  }

  @ParameterizedTest
  @ValueSource(strings = {"ft", "us-ft", "mm"})
  void aUnitAloneIsKept(String unit) throws IOException {
    Crs written = CrsResolver.parse(unit);
    assertEquals(written, readBack(CrsComments.comments(written)));
  }

  @Test
  void anyOtherCommentNamesNoSystem() throws IOException {
    assertNull(readBack(List.of("crs EPSG:999999, unknown", "wkt PROJCS[")));
  }
}
