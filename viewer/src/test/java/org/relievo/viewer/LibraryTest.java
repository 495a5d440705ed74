package org.relievo.viewer;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.relievo.io.PointBatch;
import org.relievo.io.PointSource;
import org.relievo.io.RelievoException;
import org.relievo.viewer.internal.Clouds;

class LibraryTest {
  @Test
  void normalsAreThoseOfTheSlope() {
    PointSource ramp =
        Clouds.source(Clouds.of(900, i -> new double[] {i % 30, i / 30, 0.75 * (i % 30)}));
    try (PointSource withNormals = Normals.addTo(ramp, 8)) {
      PointBatch points = Clouds.readAll(withNormals);
      assertEquals(-0.6, points.column("nx").get(400), 1e-5);
      assertEquals(0.8, points.column("nz").get(400), 1e-5);
    }
    assertThrows(RelievoException.class, () -> Normals.addTo(ramp, 1));
  }

  @Test
  void renderTakesSettingsAndReportsWarnings() {
    List<String> warnings = new ArrayList<>();
    Render plain =
        Render.of(Clouds.source(Clouds.square()))
            .with("look", "plain")
            .with("size", "64x48")
            .onWarning(warnings::add);
    assertEquals(0xff123456, plain.with("color", "#123456").toImage().argb(32, 24));
    assertEquals(List.of(), warnings);
    plain.with("camera.eye", "0,0,500").with("camera.target", "0,0,900").toImage();
    assertTrue(warnings.get(0).contains("no point is in view"));
    assertThrows(RelievoException.class, () -> plain.with("colour", "rgb"));
  }
}
