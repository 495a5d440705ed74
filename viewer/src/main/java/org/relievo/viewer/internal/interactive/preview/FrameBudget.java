package org.relievo.viewer.internal.interactive.preview;

import java.util.Arrays;
import java.util.List;

/** Keeps previews within a time budget by choosing how many points and pixels they have. */
public final class FrameBudget {
  /** A number of points, and a fraction of the full resolution along each side. */
  record DetailLevel(long points, double resolution) {}

  private static final List<DetailLevel> LEVELS =
      List.of(
          new DetailLevel(300_000, 0.25),
          new DetailLevel(600_000, 0.35),
          new DetailLevel(1_050_000, 0.5),
          new DetailLevel(2_100_000, 0.7),
          new DetailLevel(4_000_000, 1),
          new DetailLevel(7_000_000, 1),
          new DetailLevel(12_000_000, 1),
          new DetailLevel(20_000_000, 1));

  /** Below this level the picture is poor, so slower frames are accepted before dropping to it. */
  private static final int ACCEPTABLE_LEVEL = 2;

  private static final int FULL_RESOLUTION_LEVEL = 4;
  private static final double TARGET_SECONDS = 1.0 / 30;
  private static final double MAX_SECONDS = 0.15;

  /** The median is taken over this many frames, since the first ones compile shaders and code. */
  private static final int FRAMES = 7;

  private final double[] seconds = new double[FRAMES];
  private int measured;
  private int level;

  public FrameBudget(boolean software) {
    level = software ? ACCEPTABLE_LEVEL : FULL_RESOLUTION_LEVEL;
  }

  DetailLevel currentLevel() {
    return LEVELS.get(level);
  }

  /** Records the time of a frame that was drawn at the current level. */
  void record(double frameSeconds) {
    seconds[measured++] = frameSeconds;
    if (measured < FRAMES && (measured < 3 || !allOver(3 * MAX_SECONDS))) {
      return;
    }
    Arrays.sort(seconds, 0, measured);
    double median = seconds[measured / 2];
    measured = 0;
    if (level > 0 && median > allowedSeconds(level)) {
      level--;
    } else if (level + 1 < LEVELS.size() && 2.2 * median < allowedSeconds(level + 1)) {
      // A level costs up to twice the one below; the extra margin prevents oscillation.
      level++;
    }
  }

  private boolean allOver(double limit) {
    return Arrays.stream(seconds, 0, measured).allMatch(time -> time > limit);
  }

  private static double allowedSeconds(int index) {
    return index > ACCEPTABLE_LEVEL ? TARGET_SECONDS : MAX_SECONDS;
  }
}
