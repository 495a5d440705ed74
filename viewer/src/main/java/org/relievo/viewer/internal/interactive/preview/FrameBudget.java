package org.relievo.viewer.internal.interactive.preview;

import java.util.Arrays;
import java.util.List;

/** Keeps frames within their time by choosing how many points and pixels they have. */
public final class FrameBudget {
  /** So many points, on this share of full resolution a side. */
  record DetailLevel(long points, double share) {}

  private static final List<DetailLevel> LADDER =
      List.of(
          new DetailLevel(300_000, 0.25),
          new DetailLevel(600_000, 0.35),
          new DetailLevel(1_050_000, 0.5),
          new DetailLevel(2_100_000, 0.7),
          new DetailLevel(4_000_000, 1),
          new DetailLevel(7_000_000, 1),
          new DetailLevel(12_000_000, 1),
          new DetailLevel(20_000_000, 1));

  /** Below this rung the picture suffers, so a slower frame is borne first. */
  private static final int DECENT = 2;

  private static final int FULL = 4;
  private static final double FLUID_SECONDS = 1.0 / 30;
  private static final double BEARABLE_SECONDS = 0.15;

  /** A median of so many, since the first frames compile shaders and code. */
  private static final int FRAMES = 7;

  private final double[] seconds = new double[FRAMES];
  private int measured;
  private int rung;

  public FrameBudget(boolean software) {
    rung = software ? DECENT : FULL;
  }

  DetailLevel effort() {
    return LADDER.get(rung);
  }

  /** Takes the time of a frame at the present effort. */
  void record(double frameSeconds) {
    seconds[measured++] = frameSeconds;
    if (measured < FRAMES && (measured < 3 || !allOver(3 * BEARABLE_SECONDS))) {
      return;
    }
    Arrays.sort(seconds, 0, measured);
    double median = seconds[measured / 2];
    measured = 0;
    if (rung > 0 && median > allowed(rung)) {
      rung--;
    } else if (rung + 1 < LADDER.size() && 2.2 * median < allowed(rung + 1)) {
      // A rung costs up to twice the one below; the rest keeps it from swinging between them.
      rung++;
    }
  }

  private boolean allOver(double limit) {
    return Arrays.stream(seconds, 0, measured).allMatch(time -> time > limit);
  }

  private static double allowed(int at) {
    return at > DECENT ? FLUID_SECONDS : BEARABLE_SECONDS;
  }
}
