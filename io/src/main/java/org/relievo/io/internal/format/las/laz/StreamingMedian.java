package org.relievo.io.internal.format.las.laz;

/**
 * LAZ's approximate median of the last five values. It keeps five values sorted, and a new one
 * evicts the largest or the smallest, whichever is on the side that last grew.
 */
final class StreamingMedian {
  private int min;
  private int low;
  private int middle;
  private int high;
  private int max;
  private boolean dropMax = true;

  static StreamingMedian[] array(int count) {
    StreamingMedian[] medians = new StreamingMedian[count];
    for (int i = 0; i < count; i++) {
      medians[i] = new StreamingMedian();
    }
    return medians;
  }

  int get() {
    return middle;
  }

  /** Inserts by minima and maxima, since branches on noisy coordinates are mispredicted. */
  void add(int value) {
    boolean drop = dropMax;
    int a = drop ? min : low;
    int b = drop ? low : middle;
    int c = drop ? middle : high;
    int d = drop ? high : max;
    dropMax = drop ? value < middle : value <= middle;
    min = Math.min(a, value);
    low = Math.max(a, Math.min(b, value));
    middle = Math.max(b, Math.min(c, value));
    high = Math.max(c, Math.min(d, value));
    max = Math.max(d, value);
  }
}
