package org.relievo.processing.internal.stats;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.Arrays;
import java.util.SortedMap;
import java.util.TreeMap;
import org.relievo.io.Column;

/**
 * A sparse histogram with a few thousand occupied bins, whose width adapts to the values.
 * Histograms with the same anchor merge exactly. Values that are not finite are left out.
 */
public final class Histogram {
  private static final int MAX_BINS = 2048;

  private final double anchor;
  private final AdaptiveCellCounts bins = new AdaptiveCellCounts(MAX_BINS);
  private final DenseCellCounter counter;
  private double min = Double.POSITIVE_INFINITY;
  private double max = Double.NEGATIVE_INFINITY;
  private double[] intsAsDoubles = {};

  /** A histogram with a bin edge at the anchor. */
  public Histogram(double anchor) {
    this.anchor = anchor;
    counter = new DenseCellCounter(anchor);
  }

  public void add(Column column, int count) {
    if (!column.isInts()) {
      add(column.doubles(), count);
      return;
    }
    if (intsAsDoubles.length < count) {
      intsAsDoubles = new double[count];
    }
    int[] ints = column.ints();
    for (int i = 0; i < count; i++) {
      intsAsDoubles[i] = ints[i];
    }
    add(intsAsDoubles, count);
  }

  public void add(double[] values, int count) {
    double[] finite = values;
    int kept = count;
    if (!widenRange(values, count)) {
      finite = Arrays.stream(values, 0, count).filter(Double::isFinite).toArray();
      kept = finite.length;
      widenRange(finite, kept);
    }
    counter.add(finite, kept, min, max, bins);
    bins.coarsenIfOverfull();
  }

  /** Updates the least and the greatest value. It stops and returns false at one not finite. */
  private boolean widenRange(double[] values, int count) {
    for (int i = 0; i < count; i++) {
      double value = values[i];
      if (!(value >= min && value <= max)) {
        if (!Double.isFinite(value)) {
          return false;
        }
        min = Math.min(min, value);
        max = Math.max(max, value);
      }
    }
    return true;
  }

  public void add(Histogram other) {
    bins.add(other.bins);
    min = Math.min(min, other.min);
    max = Math.max(max, other.max);
  }

  public long count() {
    return bins.table().total();
  }

  public double binWidth() {
    bins.coarsenToFit();
    return 1 / bins.cellsPerUnit();
  }

  public boolean isEmpty() {
    return min > max;
  }

  /** The value below which this fraction of the values lies, to within a bin. */
  public double quantile(double fraction) {
    bins.coarsenToFit();
    CellCountTable table = bins.table();
    long[] indices = new long[table.size()];
    int next = 0;
    for (int slot = 0; slot < table.capacity(); slot++) {
      if (table.count(slot) > 0) {
        indices[next++] = table.index(slot, 0);
      }
    }
    Arrays.sort(indices);
    double left = fraction * count();
    for (long index : indices) {
      long count = table.count(table.slotOf(index, 0, 0));
      if (left <= count) {
        double value = anchor + (index + left / count) / bins.cellsPerUnit();
        return Math.max(min, Math.min(max, value));
      }
      left -= count;
    }
    return max;
  }

  /** Resamples to equal steps between two values. A bin is divided among the steps it spans. */
  public float[] counts(double low, double high, int steps) {
    float[] counts = new float[steps];
    double perStep = steps / (high - low);
    double width = binWidth() * perStep;
    CellCountTable table = bins.table();
    for (int slot = 0; slot < table.capacity(); slot++) {
      double from = (anchor + table.index(slot, 0) / bins.cellsPerUnit() - low) * perStep;
      if (table.count(slot) > 0 && from + width > 0 && from <= steps) {
        double start = Math.min(from, steps - Math.min(width, 1));
        for (int step = (int) Math.max(0, start); step < Math.min(steps, start + width); step++) {
          double shared = Math.min(step + 1, start + width) - Math.max(step, start);
          counts[step] += (float) ((double) table.count(slot) * shared / width);
        }
      }
    }
    return counts;
  }

  /** Counts by whole value; exact for codes such as classes, which have a bin each. */
  public SortedMap<Long, Long> countsByCode() {
    bins.coarsenToFit();
    CellCountTable table = bins.table();
    SortedMap<Long, Long> counts = new TreeMap<>();
    for (int slot = 0; slot < table.capacity(); slot++) {
      if (table.count(slot) > 0) {
        long code = Math.round(anchor + table.index(slot, 0) / bins.cellsPerUnit());
        counts.merge(code, table.count(slot), Long::sum);
      }
    }
    return counts;
  }

  public void write(DataOutput out) throws IOException {
    bins.write(out);
    out.writeDouble(min);
    out.writeDouble(max);
  }

  /** Replaces the contents with those written by a histogram with the same anchor. */
  public void read(DataInput in) throws IOException {
    bins.read(in);
    min = in.readDouble();
    max = in.readDouble();
  }
}
