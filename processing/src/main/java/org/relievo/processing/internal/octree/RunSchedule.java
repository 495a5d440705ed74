package org.relievo.processing.internal.octree;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/**
 * The order in which runs are partitioned, so that bins are completed one after another. Each run
 * comes as late as the first bin that it may reach allows. Bins are numbered depth first, so those
 * that are open at one time are few and close together, unless the file's points are shuffled.
 */
final class RunSchedule {
  private final List<RowRun> runs;

  /** For each bin, how many of the runs must be partitioned before it is complete. */
  private final int[] runsNeeded;

  private int runsDone;

  RunSchedule(List<RowRun> unordered, SplitPlan plan) {
    record RankedRun(RowRun run, int firstBin) {}
    List<RankedRun> ranked = new ArrayList<>();
    for (RowRun run : unordered) {
      ranked.add(new RankedRun(run, plan.firstBinIn(run.bounds())));
    }
    ranked.sort(Comparator.comparingInt(RankedRun::firstBin));
    runs = ranked.stream().map(RankedRun::run).toList();
    runsNeeded = new int[plan.bins.size()];
    for (int i = 0; i < runs.size(); i++) {
      int count = i + 1;
      plan.forEachBinIn(runs.get(i).bounds(), bin -> runsNeeded[bin] = count);
    }
  }

  boolean hasNext() {
    return runsDone < runs.size();
  }

  /** The next runs: at least this many and this many rows, or else all that are left. */
  List<RowRun> next(int minRuns, long minRows) {
    int first = runsDone;
    for (long rows = 0; hasNext() && (rows < minRows || runsDone - first < minRuns); runsDone++) {
      rows += runs.get(runsDone).count();
    }
    // In the file's order, which a disk reads ahead.
    return runs.subList(first, runsDone).stream()
        .sorted(Comparator.comparingInt(RowRun::part))
        .toList();
  }

  /** Whether no run after those given out so far can reach a bin. */
  boolean isComplete(int bin) {
    return runsNeeded[bin] <= runsDone;
  }
}
