package org.relievo.io.internal.vector;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.relievo.io.Crs;
import org.relievo.io.RelievoException;
import org.relievo.io.internal.crs.CrsResolver;
import org.relievo.io.internal.format.ReadResult;

class CsvFeaturesTest {
  @TempDir Path folder;

  private final List<String> warnings = new ArrayList<>();

  private List<VectorFeature> read(String text, Crs crs) {
    return CsvFeatures.read(ReadResult.write(folder.resolve("a.csv"), text), crs, warnings::add);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "Point,Easting (m),Northing (m),Elevation (m),Description\n1,1200.5,20.25,3.5,50 % done\n",
        "Site 12;2024\n\nNr;Y (Hochwert);X (Rechtswert);Höhe;Bemerkung\n1;20,25;1.200,5;3,5;50 % done",
        "sep=|\nE|N|RL|Desc\n1200.5|20.25|3.5|\"50 % done\"\n|||\n",
        "name\tx\ty\tz\tdescription\r\n#1\t1200.5\t20.25\t3.5\t50 % done\r\n",
        "x y z desc\n1200.5 20.25 3.5 \"50 % done\"\n",
        "1,1200.5,20.25,3.5,50 % done\n",
        "WKT,description\n\"POINT Z (1200.5 20.25 3.5)\",50 % done\n"
      })
  void readsWhatPointListsHave(String text) {
    List<VectorFeature> features = read(text, null);
    assertEquals(1, features.size());
    assertArrayEquals(new double[] {1200.5, 20.25, 3.5}, features.get(0).vertices().get(0));
    assertEquals("50 % done", features.get(0).properties().get("description"));
  }

  @Test
  void keepsTextWhole() {
    List<VectorFeature> features =
        read("x,y,text\n1,2,\" a \"\"b\"\",\r\n3,4,c\"\n5,6,crack 3 mm, 4 5 6 wide\n", null);
    assertEquals(" a \"b\",\r\n3,4,c", features.get(0).properties().get("text"));
    assertEquals("crack 3 mm, 4 5 6 wide", features.get(1).properties().get("text"));
    assertEquals(Double.NaN, features.get(1).vertices().get(0)[2]);
  }

  @Test
  void convertsTheUnitsThatHeadingsName() {
    Crs feet = CrsResolver.parse("us-ft");
    double[] at = read("E (ft),N (ft),Z (m)\n2000000,500000,12\n", feet).get(0).vertices().get(0);
    assertArrayEquals(new double[] {2_000_000, 500_000, 39.37}, at, 1e-9);
    assertEquals(1, warnings.size());
  }

  @Test
  void keepsALastSemicolon() {
    assertEquals("a&nbsp;", read("x,y,text\n1,2,a&nbsp;\n", null).get(0).properties().get("text"));
  }

  @Test
  void aRowWithoutAPositionIsReported() {
    assertEquals(1, read("x,y,text\n,,lost\n1,2,a\n", null).size());
    assertTrue(warnings.toString().contains("row 2"), warnings.toString());
    assertThrows(RelievoException.class, () -> read("x,y,text\n1,5,2,5,a\n", null));
  }
}
