package org.relievo.io.internal.format;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.relievo.io.PointSource;
import org.relievo.io.Sources;
import org.relievo.io.internal.crs.CrsResolver;

class InputPlacementTest {
  @TempDir Path folder;

  private PointSource square(String name, double x, double y) {
    String rows = "Nr,X,Y,H\n1,%.1f,%.1f,5\n2,%.1f,%.1f,6\n";
    String text = String.format(Locale.ROOT, rows, x, y, x + 1, y + 1);
    return Sources.open(ReadResult.write(folder.resolve(name), text));
  }

  private static List<String> warnings(String crs, PointSource... sources) {
    List<String> warnings = new ArrayList<>();
    for (PointSource source :
        InputPlacement.unify(List.of(sources), crs == null ? null : CrsResolver.parse(crs))) {
      warnings.addAll(source.warnings());
      source.close();
    }
    return warnings;
  }

  @ParameterizedTest
  @CsvSource({
    "2178,7500100,5788400",
    "31467,3513000,5403000",
    "25832,612000,5123000",
    "4326,139,35"
  })
  void warnsOfNorthAsX(String code, double east, double north) {
    assertEquals(List.of(), warnings(code, square("a.csv", east, north)));
    String warning = warnings(code, square("a.csv", north, east)).get(0);
    assertTrue(warning.contains("swapped") && warning.endsWith("--columns id,y,x,z"), warning);
  }

  @Test
  void warnsOfInputsThatLieFarApart() {
    assertEquals(List.of(), warnings(null, square("a.csv", 10, 20), square("b.csv", 15, 20)));
    List<String> far = warnings(null, square("a.csv", 10, 20), square("b.csv", 612_000, 5_123_000));
    assertEquals(1, far.size());
    assertTrue(far.get(0).contains("5200000 units from"), far.get(0));
  }
}
