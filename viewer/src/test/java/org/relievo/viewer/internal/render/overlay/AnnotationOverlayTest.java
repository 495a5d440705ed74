package org.relievo.viewer.internal.render.overlay;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.function.IntPredicate;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.relievo.io.Image;
import org.relievo.io.PointBatch;
import org.relievo.processing.internal.measure.AnnotationKind;
import org.relievo.viewer.internal.Clouds;
import org.relievo.viewer.internal.Pictures;

class AnnotationOverlayTest {
  private static final String TOP =
      "look=plain color=#808080 size=400x400 camera=top camera.target=50,50,0 camera.height=100 ";
  private static final int YELLOW = 0xff000000 | AnnotationStrokes.colorOf(AnnotationKind.DISTANCE);

  private static String line(double z) {
    return "annotation={\"kind\":\"distance\",\"points\":[[20,30," + z + "],[70,30," + z + "]]}";
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 3})
  void aLineJoinsItsPointsAtAnyScaleAndNoEffectTouchesIt(int scale) {
    Image image =
        Pictures.render(
            Clouds.square(), TOP + line(0) + " edl=on blur=on brightness=0.3 scale=" + scale);
    Pictures.PixelRegion drawn = Pictures.find(image, color -> color == YELLOW);
    assertEquals(180, drawn.x() / scale, 1);
    assertEquals(280, drawn.y() / scale, 1);
    assertEquals(206, drawn.width() / (double) scale, 2.5);
  }

  @Test
  void aHiddenLineIsDimmedAndStillThere() {
    Image image = Pictures.render(Clouds.square(), TOP + line(-30));
    assertEquals(0, Pictures.find(image, color -> color == YELLOW).count());
    int color = image.argb(120, 280);
    assertTrue((color >> 16 & 255) > (color & 255) + 20);
  }

  @Test
  void labelsAtOnePositionDoNotCoverEachOther() {
    String note = " annotation={\"kind\":\"note\",\"text\":\"HHHHHH\",\"points\":[[50,50,0]]}";
    IntPredicate ink = color -> (color & 255) > 0xc0;
    int one = Pictures.find(Pictures.render(Clouds.square(), TOP + note.strip()), ink).count();
    assertTrue(
        Pictures.find(Pictures.render(Clouds.square(), TOP.strip() + note.repeat(4)), ink).count()
            > 3.2 * one);
  }

  @ParameterizedTest
  @ValueSource(strings = {"exaggeration=1", "exaggeration=3", "rasterizer=gl"})
  void contoursLieAtTheirHeights(String words) {
    PointBatch ramp =
        Clouds.of(160_000, i -> new double[] {i % 400 / 4.0, i / 400 / 4.0, 0.5 + i % 400 / 40.0});
    Image image = Pictures.render(ramp, TOP + "contours=2 " + words);
    for (int x = 10; x < 390; x++) {
      double fromLine = Math.abs(Math.IEEEremainder(x + 0.5 - 60, 80));
      if (fromLine > 3) {
        assertEquals(0xff808080, image.argb(x, 200), "column " + x);
      } else if (x % 80 == 60) {
        assertTrue(
            Math.min(image.argb(x, 200) & 255, image.argb(x - 1, 200) & 255) < 0x70, "column " + x);
      }
    }
  }
}
