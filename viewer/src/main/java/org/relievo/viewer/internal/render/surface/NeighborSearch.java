package org.relievo.viewer.internal.render.surface;

import java.util.Arrays;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;

/**
 * Finds the samples near one sample in three dimensions, by scanning the pixels around it. The
 * results are relative to that sample, with z away from the viewer, and include the sample itself.
 * Use it from one thread.
 */
final class NeighborSearch {
  /** A <em>level</em> is the top bits of a squared radius, so that four levels double the area. */
  private static final int LEVEL_SHIFT = 21;

  private static final int LOWEST_LEVEL = levelOf(1);
  private static final int LEVELS = 128;

  /** A row with more samples than this is checked against the {@link DepthRanges} first. */
  private static final int MAX_UNCHECKED = 20;

  int count;
  int[] samples = new int[256];
  float[] x = new float[256];
  float[] y = new float[256];
  float[] z = new float[256];
  float[] squaredDistances = new float[256];

  private final PixelSamples all;
  private final DepthRanges ranges;
  private final @Nullable IntPredicate filter;
  private final int highestLevel;
  private final int[] histogram = new int[LEVELS];

  /**
   * The samples to test, as runs of consecutive ones. For each, this has how many samples are
   * skipped before it. One loop then tests them all, where a loop for each short run would end in a
   * mispredicted branch.
   */
  private int[] skips = new int[256];

  private int candidates;

  /** The sample after the last candidate. */
  private int endOfRuns;

  private int lastLevel = LOWEST_LEVEL;
  private int levelBeforeLast = LOWEST_LEVEL;

  // The centre of the current search.
  private float centerX;
  private float centerY;
  private float centerNearness;
  private float depthScale;

  /** A search that finds only the samples that pass a filter, if there is one. */
  NeighborSearch(
      PixelSamples all, DepthRanges ranges, float maxRadius, @Nullable IntPredicate filter) {
    this.all = all;
    this.ranges = ranges;
    this.filter = filter;
    highestLevel = levelOf(maxRadius * maxRadius);
  }

  private static int levelOf(float squaredDistance) {
    return Float.floatToRawIntBits(squaredDistance) >> LEVEL_SHIFT;
  }

  private static float squaredRadius(int level) {
    return Float.intBitsToFloat(level << LEVEL_SHIFT);
  }

  /**
   * Finds at least k neighbours and few more, or else all within the largest radius. Earlier
   * searches give the first guess at the radius, but do not change the result.
   *
   * @return the squared radius within which they lie
   */
  float findNearest(int sample, int k) {
    int level = Math.min(highestLevel, Math.min(lastLevel, levelBeforeLast) + 2);
    setCenter(sample);
    search(squaredRadius(level));
    while (count < k && level < highestLevel) {
      level = Math.min(highestLevel, level + (3 * count < k ? 7 : 4));
      search(squaredRadius(level));
    }
    if (count >= k) {
      level = lowestLevelWith(k, level);
      keepWithin(squaredRadius(level));
    }
    levelBeforeLast = lastLevel;
    lastLevel = level;
    measure();
    return squaredRadius(level);
  }

  /** As {@link #findNearest}, among the present results, which must number k or more. */
  float keepNearest(int k) {
    float squaredRadius = squaredRadius(lowestLevelWith(k, highestLevel));
    keepWithin(squaredRadius);
    measure();
    return squaredRadius;
  }

  private int lowestLevelWith(int k, int searched) {
    int[] counts = histogram;
    float[] squares = squaredDistances;
    for (int i = 0; i < count; i++) {
      int level = levelOf(squares[i]) + 1 - LOWEST_LEVEL;
      counts[level & ~(level >> 31)]++;
    }
    int level = searched - LOWEST_LEVEL;
    for (int left = count - counts[level]; left >= k; left -= counts[--level]) {
      counts[level] = 0;
    }
    Arrays.fill(counts, 0, level + 1, 0);
    return level + LOWEST_LEVEL;
  }

  private void keepWithin(float squaredRadius) {
    int limit = Float.floatToRawIntBits(squaredRadius);
    int[] found = samples;
    float[] squares = squaredDistances;
    int kept = 0;
    for (int i = 0, end = count; i < end; i++) {
      float squared = squares[i];
      found[kept] = found[i];
      squares[kept] = squared;
      // Counting by the sign bit avoids a branch that could not be predicted.
      kept += (Float.floatToRawIntBits(squared) - limit) >>> 31;
    }
    count = kept;
  }

  /** Finds all neighbours closer than a radius, given as its square. */
  void findWithin(int sample, float squaredRadius) {
    setCenter(sample);
    search(squaredRadius);
    measure();
  }

  /** Takes the neighbours that an earlier search found from a part of a list. */
  void restore(int sample, int[] list, int from, int to) {
    setCenter(sample);
    count = to - from;
    reserve(count);
    System.arraycopy(list, from, samples, 0, count);
    measure();
  }

  private void setCenter(int sample) {
    centerX = all.x[sample];
    centerY = all.y[sample];
    centerNearness = all.nearness[sample];
    depthScale = all.depthScale(centerNearness);
  }

  /** Lists the neighbours within a radius, with their squared distances. */
  private void search(float squaredRadius) {
    float radius = (float) Math.sqrt(squaredRadius);
    int left = Math.max(0, (int) (centerX - radius));
    int right = Math.min(all.width, (int) (centerX + radius) + 1);
    int top = Math.max(0, (int) (centerY - radius));
    int bottom = Math.min(all.height, (int) (centerY + radius) + 1);
    int[] before = all.before;
    candidates = 0;
    endOfRuns = 0;
    for (int row = top, at = top * all.width; row < bottom; row++, at += all.width) {
      int first = before[at + left];
      int end = before[at + right];
      if (end - first > MAX_UNCHECKED || candidates + MAX_UNCHECKED >= skips.length) {
        addCheckedRuns(row, left, right, 1.01f * radius / depthScale);
      } else {
        addRun(first, end);
      }
    }
    skips[candidates] = 0;
    measureCandidates();
    keepWithin(squaredRadius);
    count = filter == null ? count : keep(count, filter);
  }

  private void addRun(int first, int end) {
    skips[candidates] += first - endOfRuns;
    candidates += end - first;
    endOfRuns = end;
  }

  private void addCheckedRuns(int row, int left, int right, float reach) {
    int inRow = all.before[row * all.width + right] - all.before[row * all.width + left];
    reserve(candidates + inRow + 2 * MAX_UNCHECKED);
    for (int from = left; from < right; ) {
      int run = from >> DepthRanges.RUN_BITS;
      int to = Math.min(right, (run + 1) << DepthRanges.RUN_BITS);
      if (ranges.overlaps(row, run, centerNearness - reach, centerNearness + reach)) {
        addRun(all.before[row * all.width + from], all.before[row * all.width + to]);
      }
      from = to;
    }
  }

  /** Lists the candidates with their squared distances. */
  private void measureCandidates() {
    float[] allX = all.x;
    float[] allY = all.y;
    float[] allNearness = all.nearness;
    int[] skipped = skips;
    int[] indices = samples;
    float[] squares = squaredDistances;
    for (int i = 0, other = 0, end = candidates; i < end; i++, other++) {
      other += skipped[i];
      skipped[i] = 0;
      float dx = allX[other] - centerX;
      float dy = allY[other] - centerY;
      float dz = (centerNearness - allNearness[other]) * depthScale;
      indices[i] = other;
      squares[i] = dx * dx + dy * dy + dz * dz;
    }
    count = candidates;
  }

  private int keep(int found, IntPredicate test) {
    int kept = 0;
    for (int i = 0; i < found; i++) {
      samples[kept] = samples[i];
      squaredDistances[kept] = squaredDistances[i];
      kept += test.test(samples[i]) ? 1 : 0;
    }
    return kept;
  }

  private void measure() {
    float[] allX = all.x;
    float[] allY = all.y;
    float[] allNearness = all.nearness;
    for (int i = 0, end = count; i < end; i++) {
      int other = samples[i];
      float dx = allX[other] - centerX;
      float dy = allY[other] - centerY;
      float dz = (centerNearness - allNearness[other]) * depthScale;
      x[i] = dx;
      y[i] = dy;
      z[i] = dz;
      squaredDistances[i] = dx * dx + dy * dy + dz * dz;
    }
  }

  private void reserve(int capacity) {
    if (capacity > samples.length) {
      skips = Arrays.copyOf(skips, 2 * capacity);
      samples = new int[skips.length];
      x = new float[skips.length];
      y = new float[skips.length];
      z = new float[skips.length];
      squaredDistances = new float[skips.length];
    }
  }

  /** The number of samples that are seen close beside one, but lie well over a radius behind it. */
  int countBehind(int sample, float radius) {
    centerX = all.x[sample];
    centerY = all.y[sample];
    float back = all.nearness[sample] - 1.5f * radius / all.depthScale(all.nearness[sample]);
    float half = 0.6f * radius;
    int left = Math.max(0, (int) (centerX - half));
    int right = Math.min(all.width, (int) (centerX + half) + 1);
    int bottom = Math.min(all.height, (int) (centerY + half) + 1);
    int behind = 0;
    for (int row = Math.max(0, (int) (centerY - half)); row < bottom; row++) {
      int end = all.before[row * all.width + right];
      for (int other = all.before[row * all.width + left]; other < end; other++) {
        behind += Float.floatToRawIntBits(all.nearness[other] - back) >>> 31;
      }
    }
    return behind;
  }
}
