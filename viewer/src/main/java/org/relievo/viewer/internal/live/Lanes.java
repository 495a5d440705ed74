package org.relievo.viewer.internal.live;

import java.time.Duration;
import java.util.List;
import org.relievo.viewer.internal.task.Lane;
import org.relievo.viewer.internal.task.Mailbox;

/**
 * The background threads. Work that the user waits for never queues behind work that takes minutes.
 *
 * @param quick what the next frames need
 * @param stills the thread of the second OpenGL context
 */
record Lanes(
    Mailbox mailbox,
    Lane opening,
    Lane loading,
    Lane surveying,
    Lane quick,
    Lane picking,
    Lane measuring,
    Lane stills,
    Lane jobs) {
  private static final Duration PATIENCE = Duration.ofSeconds(10);

  static Lanes start(Runnable wake) {
    Mailbox mailbox = new Mailbox(wake);
    return new Lanes(
        mailbox,
        new Lane("opening", mailbox),
        new Lane("loading", mailbox),
        new Lane("surveying", mailbox),
        new Lane("quick", mailbox),
        new Lane("picking", mailbox),
        new Lane("measuring", mailbox),
        new Lane("stills", mailbox),
        new Lane("jobs", mailbox));
  }

  /** Has long work wait, so that a moving view has the cores to itself. */
  void hold(boolean hold) {
    List.of(loading, surveying, measuring, stills, jobs).forEach(lane -> lane.hold(hold));
  }

  boolean areIdle() {
    return all().stream().allMatch(lane -> lane.current() == null);
  }

  /** Ends every lane, with one last thing on that of the stills. */
  void stop(Runnable lastStill) {
    all().forEach(lane -> lane.stop(lane.equals(stills) ? lastStill : () -> {}));
    // A mesh that is being opened cannot be stopped, and holds nothing that outlives the process.
    all().forEach(lane -> lane.ends(lane.equals(opening) ? Duration.ofSeconds(1) : PATIENCE));
  }

  private List<Lane> all() {
    return List.of(opening, loading, surveying, quick, picking, measuring, stills, jobs);
  }
}
