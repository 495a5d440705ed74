package org.relievo.viewer.internal.render;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.relievo.io.PointBatch;
import org.relievo.viewer.internal.Clouds;
import org.relievo.viewer.internal.Pictures;

class RenderDiagnosticsTest {
  private static List<String> warnings(PointBatch points, String words) {
    return Pictures.picture(List.of(Clouds.source(points)), words).warnings();
  }

  @Test
  void noDataHeightsAreNamedWithACropThatRemovesThem() {
    PointBatch grid =
        Clouds.of(10_000, i -> new double[] {5e5 + i % 100, i / 100, i % 8 == 0 ? -9999 : 40});
    String warning = warnings(grid, "").get(0);
    assertTrue(warning.startsWith("cloud: 13% of the heights are about -9999"), warning);
    assertEquals(
        List.of(), warnings(grid, "crop=" + warning.substring(warning.lastIndexOf(' ') + 1)));
  }

  @Test
  void seaBedAtThatDepthGivesNoWarning() {
    PointBatch bed = Clouds.of(10_000, i -> new double[] {i % 100, i / 100, -990 - i % 100 / 5.0});
    assertEquals(List.of(), warnings(bed, ""));
  }

  @Test
  void cameraThatMissesTheDataIsReported() {
    assertTrue(
        warnings(Clouds.square(), "camera.eye=900,0,50 camera.target=900,0,0")
            .get(0)
            .contains("in view"));
    assertTrue(
        warnings(Clouds.square(), "camera.eye=50,50,50 camera.target=50,50,99")
            .get(0)
            .contains("in view"));
    assertEquals(
        List.of(), warnings(Clouds.square(), "camera=top camera.target=99,99,0 camera.height=3"));
  }
}
