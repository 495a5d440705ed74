package org.relievo.io.internal.format.las;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** A list of records in a {@link RecordSpill}, as runs of consecutive ones. */
final class RecordRuns {
  /** The index of each run's first record, followed by its length. */
  private long[] runs = new long[2];

  private int size;
  private long count;

  /** The number of records. */
  long count() {
    return count;
  }

  int runCount() {
    return size / 2;
  }

  long start(int run) {
    return runs[2 * run];
  }

  long length(int run) {
    return runs[2 * run + 1];
  }

  void add(long start, long length) {
    count += length;
    if (size > 0 && runs[size - 2] + runs[size - 1] == start) {
      runs[size - 1] += length;
    } else if (length > 0) {
      runs = size < runs.length ? runs : Arrays.copyOf(runs, 2 * size);
      runs[size++] = start;
      runs[size++] = length;
    }
  }

  void addAll(RecordRuns other) {
    for (int run = 0; run < other.runCount(); run++) {
      add(other.start(run), other.length(run));
    }
  }

  /** Cuts the list into pieces of one length, and a last one that may be shorter. */
  List<RecordRuns> cut(long length) {
    List<RecordRuns> pieces = new ArrayList<>();
    RunCursor cursor = new RunCursor();
    for (long left = count; left > 0; left -= length) {
      pieces.add(cursor.moveTo(new RecordRuns(), Math.min(left, length)));
    }
    return pieces;
  }

  /** A position in the list, which starts at its first record. */
  final class RunCursor {
    private int run;
    private long passed;

    /** Adds the next records to another list, and returns that. */
    RecordRuns moveTo(RecordRuns target, long records) {
      for (long left = records; left > 0; ) {
        long taken = Math.min(left, length(run) - passed);
        target.add(start(run) + passed, taken);
        left -= taken;
        passed += taken;
        if (passed == length(run)) {
          run++;
          passed = 0;
        }
      }
      return target;
    }
  }
}
