package org.relievo.viewer.internal.render.overlay;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.relievo.shaders.internal.geometry.Viewport;

class LabelPlacerTest {
  @Test
  void theGridCountsWhatBruteForceDoes() {
    Random random = new Random(5);
    RectGrid grid = new RectGrid();
    List<RectGrid.LabelRect> all = new ArrayList<>();
    for (int i = 0; i < 500; i++) {
      RectGrid.LabelRect rect =
          new RectGrid.LabelRect(
              random.nextDouble(-100, 900),
              random.nextDouble(-100, 900),
              random.nextDouble(300),
              random.nextDouble(90));
      assertEquals(
          all.stream().filter(rect::overlaps).count(), grid.countOverlaps(rect, Integer.MAX_VALUE));
      all.add(rect);
      grid.add(rect);
    }
  }

  /** The number of labels is what the placer is told, which selects long or short leaders. */
  @ParameterizedTest
  @ValueSource(ints = {1, 20_000})
  void noMoreLabelsAreDrawnThanFit(int count) {
    OverlayStyle style = OverlayStyle.of(new Viewport(800, 600, 400, 300, 1, false, 1), 0xff000000);
    LabelPlacer placer = new LabelPlacer(style, List.of(), count);
    TextLine text = TextLine.of("Defect 1234", 14);
    Random random = new Random(5);
    int drawn = 0;
    for (int i = 0; i < 20_000; i++) {
      drawn +=
          placer.draw(
                      List.of(text),
                      random.nextDouble(style.width()),
                      random.nextDouble(style.height()),
                      null)
                  == null
              ? 0
              : 1;
    }
    double room = style.width() * style.height() / ((text.width() + 18) * 28);
    assertTrue(drawn > room / 4 && drawn <= room, drawn + " of " + room);
  }
}
