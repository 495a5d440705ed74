package org.relievo.processing.internal.scene;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;
import org.relievo.io.Attributes;
import org.relievo.io.Column;
import org.relievo.io.PointBatch;
import org.relievo.io.PointSource;
import org.relievo.io.RelievoException;
import org.relievo.io.internal.util.BoundingBox;
import org.relievo.processing.internal.geometry.PointBatches;

/**
 * Which of a layer's points to keep. The crop and the region are in file coordinates, and their
 * edges count as inside.
 *
 * @param classes the codes to keep, or null for all; a noise class named here is kept
 * @param crop the box to keep, or null for everywhere
 * @param keepNoise whether to keep withheld points and the noise classes
 */
public record PointFilter(
    @Nullable BitSet classes,
    ReturnFilter returnFilter,
    @Nullable BoundingBox crop,
    @Nullable PolygonRegion region,
    boolean keepNoise) {
  public static final PointFilter ALL = new PointFilter(null, ReturnFilter.ALL, null, null, true);

  private static final int LOW_NOISE = 7;
  private static final int HIGH_NOISE = 18;

  /** Which returns of a laser pulse to keep. */
  public enum ReturnFilter {
    ALL,
    FIRST,
    LAST
  }

  /** Whether it filters by class, return or position, and does not merely hide noise. */
  public boolean isSelective() {
    return classes != null || returnFilter != ReturnFilter.ALL || crop != null || region != null;
  }

  /** The columns that {@link #apply} reads where a batch has them. */
  public List<String> columns() {
    List<String> names = new ArrayList<>(requiredColumns());
    if (!keepNoise) {
      names.add(Attributes.CLASSIFICATION);
      names.add(Attributes.WITHHELD);
    }
    return names;
  }

  /** Throws if a source lacks an attribute that the filter tests, rather than keep all points. */
  public void requireAttributes(PointSource source) {
    String name = missingAttribute(source);
    if (name != null) {
      String flag = name.equals(Attributes.CLASSIFICATION) ? "--class" : "--returns";
      throw new RelievoException(source.name() + ": has no " + name + "; leave out " + flag);
    }
  }

  /** An attribute that the filter tests and the source lacks, or null if there is none. */
  public @Nullable String missingAttribute(PointSource source) {
    for (String name : requiredColumns()) {
      if (source.attributesNamed(List.of(name)).isEmpty()) {
        return name;
      }
    }
    return null;
  }

  private List<String> requiredColumns() {
    List<String> names = new ArrayList<>();
    if (classes != null) {
      names.add(Attributes.CLASSIFICATION);
    }
    if (returnFilter != ReturnFilter.ALL) {
      names.add(Attributes.RETURN_NUMBER);
    }
    if (returnFilter == ReturnFilter.LAST) {
      names.add(Attributes.NUMBER_OF_RETURNS);
    }
    return names;
  }

  /** Removes the points that fail, keeping the order of the rest. */
  public void apply(PointBatch batch) {
    if (mayReject(batch)) {
      retain(batch, test(batch));
    }
  }

  /** Writes the indices of the points that pass, and returns how many there are. */
  public int select(PointBatch batch, int[] indices) {
    IntPredicate passes = mayReject(batch) ? test(batch) : null;
    int count = 0;
    for (int i = 0; i < batch.size(); i++) {
      if (passes == null || passes.test(i)) {
        indices[count++] = i;
      }
    }
    return count;
  }

  private boolean mayReject(PointBatch batch) {
    return isSelective() || (!keepNoise && hasNoise(batch));
  }

  /** Whether each point of the batch passes. */
  public IntPredicate test(PointBatch batch) {
    Column codes = batch.find(Attributes.CLASSIFICATION);
    Column withheld = keepNoise ? null : batch.find(Attributes.WITHHELD);
    Column returnNumber = batch.find(Attributes.RETURN_NUMBER);
    Column returnCount = batch.find(Attributes.NUMBER_OF_RETURNS);
    return i ->
        (codes == null || keepsClass((int) codes.get(i)))
            && (withheld == null || withheld.get(i) == 0)
            && (returnNumber == null
                || keepsReturn(returnNumber.get(i), returnCount == null ? 0 : returnCount.get(i)))
            && keepsPosition(batch.x()[i], batch.y()[i], batch.z()[i]);
  }

  private boolean keepsClass(int code) {
    if (classes != null) {
      return code >= 0 && classes.get(code);
    }
    return keepNoise || (code != LOW_NOISE && code != HIGH_NOISE);
  }

  /** Single-return scanners often leave both numbers at 0, which counts as first and as last. */
  private boolean keepsReturn(double number, double count) {
    return returnFilter == ReturnFilter.ALL
        || (returnFilter == ReturnFilter.FIRST ? number <= 1 : number >= count);
  }

  private boolean keepsPosition(double x, double y, double z) {
    return (crop == null || crop.contains(x, y, z)) && (region == null || region.contains(x, y));
  }

  /** Whether a batch may have noise. Most have none, and this is far faster than the full test. */
  private static boolean hasNoise(PointBatch batch) {
    Column codes = batch.find(Attributes.CLASSIFICATION);
    Column withheld = batch.find(Attributes.WITHHELD);
    return (codes != null && containsEither(codes, batch.size(), LOW_NOISE, HIGH_NOISE))
        || (withheld != null && containsEither(withheld, batch.size(), 1, 1));
  }

  private static boolean containsEither(Column column, int size, int one, int other) {
    if (!column.isInts()) {
      return true;
    }
    int[] values = column.ints();
    for (int i = 0; i < size; i++) {
      if (values[i] == one || values[i] == other) {
        return true;
      }
    }
    return false;
  }

  /** Removes the points that have no finite position. */
  public static void dropNonFinite(PointBatch batch) {
    double[] x = batch.x();
    double[] y = batch.y();
    double[] z = batch.z();
    for (int first = 0; first < batch.size(); first++) {
      if (!Double.isFinite(x[first] + y[first] + z[first])) {
        retain(batch, i -> PointBatches.isFinite(batch, i));
        return;
      }
    }
  }

  private static void retain(PointBatch batch, IntPredicate keep) {
    int[] kept = new int[batch.size()];
    int count = 0;
    for (int i = 0; i < kept.length; i++) {
      if (keep.test(i)) {
        kept[count++] = i;
      }
    }
    if (count < kept.length) {
      batch.gather(batch, kept, count);
    }
  }
}
