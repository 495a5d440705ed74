package org.relievo.io.internal.las.laz;

/**
 * LAZ's cheap stand-in for the median of the last five values. It keeps five values in order, and a
 * new one pushes out the greatest or the least, whichever is on the side that last grew.
 */
final class RunningMedian {
  private int least;
  private int low;
  private int middle;
  private int high;
  private int greatest;
  private boolean dropGreatest = true;

  static RunningMedian[] array(int count) {
    RunningMedian[] medians = new RunningMedian[count];
    for (int i = 0; i < count; i++) {
      medians[i] = new RunningMedian();
    }
    return medians;
  }

  int get() {
    return middle;
  }

  /** Inserts by minima and maxima, since branches on noisy coordinates are mispredicted. */
  void add(int value) {
    boolean drop = dropGreatest;
    int a = drop ? least : low;
    int b = drop ? low : middle;
    int c = drop ? middle : high;
    int d = drop ? high : greatest;
    dropGreatest = drop ? value < middle : value <= middle;
    least = Math.min(a, value);
    low = Math.max(a, Math.min(b, value));
    middle = Math.max(b, Math.min(c, value));
    high = Math.max(c, Math.min(d, value));
    greatest = Math.max(d, value);
  }
}
