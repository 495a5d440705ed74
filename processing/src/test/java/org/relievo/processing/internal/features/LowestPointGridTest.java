package org.relievo.processing.internal.features;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.relievo.io.PointBatch;

class LowestPointGridTest {
  @Test
  void cellsMergeTheSameWayInAnyOrder() {
    int side = 1002;
    LowestPointGrid forward = new LowestPointGrid(1);
    LowestPointGrid backward = new LowestPointGrid(1);
    for (int i = 0; i < side * side; i++) {
      int row = i / side;
      int column = i % side;
      forward.add(column, row, column % 2);
      backward.add(side - 1 - column, side - 1 - row, (side - 1 - column) % 2);
    }
    for (LowestPointGrid lowest : List.of(forward, backward)) {
      PointBatch kept = lowest.points();
      assertEquals(side * side / 4, kept.size());
      assertTrue(
          IntStream.range(0, kept.size()).allMatch(i -> kept.z()[i] == 0 && kept.y()[i] % 2 == 0));
    }
  }
}
