package org.relievo.viewer.internal.draft;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.HashSet;
import java.util.Set;
import org.junit.jupiter.api.Test;

class PaceTest {
  /** The effort after many frames on a machine that takes so long for each million points. */
  private static Pace.Effort settledAt(boolean software, double secondsAMillion) {
    Pace pace = new Pace(software);
    Set<Pace.Effort> late = new HashSet<>();
    for (int frame = 0; frame < 200; frame++) {
      pace.record(secondsAMillion * pace.effort().points() / 1e6);
      if (frame > 100) {
        late.add(pace.effort());
      }
    }
    assertEquals(1, late.size(), "swings between " + late);
    return pace.effort();
  }

  @Test
  void findsTheMostThatAMachineDrawsInTime() {
    assertEquals(new Pace.Effort(20_000_000, 1), settledAt(false, 0.0005));
    assertEquals(new Pace.Effort(4_000_000, 1), settledAt(true, 0.005));
    assertEquals(new Pace.Effort(2_100_000, 0.7), settledAt(false, 0.012));
    assertEquals(new Pace.Effort(1_050_000, 0.5), settledAt(true, 0.1));
    assertEquals(new Pace.Effort(300_000, 0.25), settledAt(true, 1));
  }

  @Test
  void aFewSlowFramesChangeNothing() {
    Pace pace = new Pace(true);
    Pace.Effort first = pace.effort();
    for (double seconds : new double[] {2, 1, 0.03, 0.4, 0.03, 0.03, 0.03}) {
      pace.record(seconds);
    }
    assertEquals(first, pace.effort());
  }
}
