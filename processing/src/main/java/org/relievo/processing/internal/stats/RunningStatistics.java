package org.relievo.processing.internal.stats;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import org.relievo.io.Column;

/** The count, minimum, maximum and mean of a quantity's finite values. Instances can be merged. */
public final class RunningStatistics {
  private long count;
  private double min = Double.POSITIVE_INFINITY;
  private double max = Double.NEGATIVE_INFINITY;
  private double mean;

  public void add(Column column, int size) {
    if (!column.isInts()) {
      add(column.doubles(), size);
      return;
    }
    int[] values = column.ints();
    int low = Integer.MAX_VALUE;
    int high = Integer.MIN_VALUE;
    long sum = 0;
    for (int i = 0; i < size; i++) {
      low = Math.min(low, values[i]);
      high = Math.max(high, values[i]);
      sum += values[i];
    }
    add(size, low, high, sum / (double) size);
  }

  public void add(double[] values, int size) {
    double low = Double.POSITIVE_INFINITY;
    double high = Double.NEGATIVE_INFINITY;
    double reference = 0;
    double sum = 0;
    int finite = 0;
    for (int i = 0; i < size; i++) {
      double value = values[i];
      if (Double.isFinite(value)) {
        // Summing differences from the first value keeps millimetres at UTM coordinates.
        reference = finite++ == 0 ? value : reference;
        sum += value - reference;
        low = value < low ? value : low;
        high = value > high ? value : high;
      }
    }
    add(finite, low, high, reference + sum / finite);
  }

  public void add(RunningStatistics other) {
    add(other.count, other.min, other.max, other.mean);
  }

  private void add(long added, double low, double high, double addedMean) {
    if (added > 0) {
      count += added;
      min = Math.min(min, low);
      max = Math.max(max, high);
      mean += (addedMean - mean) * (added / (double) count);
    }
  }

  /** Widens the range to limits that are known by other means, unless values lie beyond them. */
  void widenTo(double low, double high) {
    if (count > 0 && low <= min && high >= max && Double.isFinite(high - low)) {
      min = low;
      max = high;
    }
  }

  public long count() {
    return count;
  }

  public double min() {
    return min;
  }

  public double max() {
    return max;
  }

  public double mean() {
    return mean;
  }

  public void write(DataOutput out) throws IOException {
    out.writeLong(count);
    out.writeDouble(min);
    out.writeDouble(max);
    out.writeDouble(mean);
  }

  /** Merges in statistics that were written. */
  public void read(DataInput in) throws IOException {
    add(in.readLong(), in.readDouble(), in.readDouble(), in.readDouble());
  }
}
