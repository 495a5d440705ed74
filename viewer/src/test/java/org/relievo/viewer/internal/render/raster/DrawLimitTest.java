package org.relievo.viewer.internal.render.raster;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.relievo.viewer.internal.Clouds;

class DrawLimitTest {
  @Test
  void aSurfaceIsSplitOnlyByItsNumberOfTriangles() {
    DrawLimit limit =
        new DrawLimit(Clouds.of(70_002, i -> new double[] {i / 2, i % 2, Math.sin(i / 50.0)}));
    assertArrayEquals(
        new int[] {DrawLimit.MAX_TRIANGLES - 1, 2 * DrawLimit.MAX_TRIANGLES - 1},
        IntStream.range(0, 70_000).filter(i -> limit.isReachedBy(i, i + 1, i + 2)).toArray());
  }

  @Test
  void aStackOfLargeTrianglesIsSplitByItsOverdraw() {
    DrawLimit limit =
        new DrawLimit(
            Clouds.of(
                3000, i -> new double[] {i % 3 == 1 ? 99 : 0, i % 3 == 2 ? 99 : 0, i / 3 * 0.01}));
    // Each covers half of the stack's box.
    assertEquals(
        1000 / (2 * DrawLimit.MAX_OVERDRAW + 1),
        IntStream.range(0, 1000)
            .filter(i -> limit.isReachedBy(3 * i, 3 * i + 1, 3 * i + 2))
            .count());
  }
}
