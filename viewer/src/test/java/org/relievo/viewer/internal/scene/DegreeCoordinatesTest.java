package org.relievo.viewer.internal.scene;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.relievo.io.Crs;
import org.relievo.io.PointBatch;
import org.relievo.io.PointSource;
import org.relievo.io.Unit;
import org.relievo.viewer.internal.Clouds;
import org.relievo.viewer.internal.Pictures;
import org.relievo.viewer.internal.render.output.RenderResult;

class DegreeCoordinatesTest {
  private static final Crs WGS_84 = new Crs(4326, "WGS 84", Unit.DEGREE, null, null);
  private static final String VIEW = "look=plain point.size=2 camera.height=240 camera=";

  /** 200 m by 100 m at 60 degrees north, where a degree is 55,800 m by 111,412 m; 50 m high. */
  private static final PointBatch FIELD =
      Clouds.of(
          20_000,
          i -> new double[] {179.999 + i % 200 / 55_800.0, 60 + i / 200 / 111_412.0, i / 400});

  private static RenderResult render(PointSource source, String camera) {
    return Pictures.picture(List.of(source), VIEW + camera);
  }

  private static void assertSize(int width, int height, RenderResult picture) {
    Pictures.PixelRegion patch = Pictures.drawn(picture.image());
    assertEquals(width, patch.width(), 2);
    assertEquals(height, patch.height(), 2);
  }

  @Test
  void cloudInDegreesHasItsShapeInMetres() {
    assertSize(200, 100, render(Clouds.source(FIELD, WGS_84), "top"));
    RenderResult side =
        render(Clouds.source(FIELD, new Crs(4326, null, Unit.DEGREE, Unit.FOOT, null)), "front");
    assertSize(200, 16, side);
    assertEquals(List.of(), side.warnings());
  }

  @Test
  void needleWithNoCrsIsTakenForDegreesWithAWarning() {
    RenderResult picture = render(Clouds.source(FIELD), "top");
    assertSize(200, 100, picture);
    assertTrue(picture.warnings().get(0).contains("--crs"));
  }

  @Test
  void needleThatCannotBeDegreesIsLeftAlone() {
    RenderResult picture = render(Clouds.source(Clouds.moved(FIELD, 0, 500, 0)), "front");
    assertSize(2, 50, picture);
    assertEquals(List.of(), picture.warnings());
  }

  @Test
  void metresLabelledAsDegreesAreShownAsTheyAre() {
    RenderResult picture =
        render(Clouds.source(Clouds.moved(Clouds.square(), 5e5, 5e6, 0), WGS_84), "top");
    assertSize(100, 100, picture);
    assertTrue(picture.warnings().get(0).contains("coordinates are not"));
  }
}
