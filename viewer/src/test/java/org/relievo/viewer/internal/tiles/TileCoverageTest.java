package org.relievo.viewer.internal.tiles;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.relievo.io.internal.image.PixelRect;

class TileCoverageTest {
  @Test
  void piecesAreDisjointAndHoldAllThatIsReached() {
    Random random = new Random(3);
    for (int trial = 0; trial < 200; trial++) {
      PixelRect area = new PixelRect(77, 1000, 2000, 1900);
      TileCoverage coverage = new TileCoverage(area);
      List<PixelRect> reached = new ArrayList<>();
      for (int i = 0; i <= trial % 6; i++) {
        reached.add(new PixelRect(60 + random.nextInt(2000), 990 + random.nextInt(1900), 40, 40));
      }
      reached.forEach(coverage::add);
      List<PixelRect> pieces = coverage.pieces();
      for (PixelRect rect : reached) {
        assertEquals(
            area.intersect(rect).area(),
            pieces.stream().mapToLong(piece -> piece.intersect(rect).area()).sum());
      }
      if (reached.size() == 1) {
        assertTrue(pieces.size() == 1 && pieces.get(0).area() <= 512 * 512);
      }
    }
  }
}
