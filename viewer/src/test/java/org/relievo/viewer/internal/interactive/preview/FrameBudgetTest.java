package org.relievo.viewer.internal.interactive.preview;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.HashSet;
import java.util.Set;
import org.junit.jupiter.api.Test;

class FrameBudgetTest {
  /** The level after many frames on a machine that takes the given time for each million points. */
  private static FrameBudget.DetailLevel settledAt(boolean software, double secondsPerMillion) {
    FrameBudget frameBudget = new FrameBudget(software);
    Set<FrameBudget.DetailLevel> late = new HashSet<>();
    for (int frame = 0; frame < 200; frame++) {
      frameBudget.record(secondsPerMillion * frameBudget.currentLevel().points() / 1e6);
      if (frame > 100) {
        late.add(frameBudget.currentLevel());
      }
    }
    assertEquals(1, late.size(), "swings between " + late);
    return frameBudget.currentLevel();
  }

  @Test
  void findsTheHighestLevelThatAMachineDrawsInTime() {
    assertEquals(new FrameBudget.DetailLevel(20_000_000, 1), settledAt(false, 0.0005));
    assertEquals(new FrameBudget.DetailLevel(4_000_000, 1), settledAt(true, 0.005));
    assertEquals(new FrameBudget.DetailLevel(2_100_000, 0.7), settledAt(false, 0.012));
    assertEquals(new FrameBudget.DetailLevel(1_050_000, 0.5), settledAt(true, 0.1));
    assertEquals(new FrameBudget.DetailLevel(300_000, 0.25), settledAt(true, 1));
  }

  @Test
  void aFewSlowFramesChangeNothing() {
    FrameBudget frameBudget = new FrameBudget(true);
    FrameBudget.DetailLevel first = frameBudget.currentLevel();
    for (double seconds : new double[] {2, 1, 0.03, 0.4, 0.03, 0.03, 0.03}) {
      frameBudget.record(seconds);
    }
    assertEquals(first, frameBudget.currentLevel());
  }
}
