package org.relievo.viewer.internal.scene;

import java.util.Arrays;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.relievo.io.internal.util.BoundsBuilder;

/** The true box, in the working frame, and the count of the points in each part of a scene. */
public final class PartBounds {
  /** The least x, y and z, the greatest, and the count, which is -1 until the part is read. */
  public static final int STRIDE = 7;

  private final double[] values;

  PartBounds(int parts) {
    values = new double[STRIDE * parts];
    Arrays.fill(values, -1);
  }

  public PartBounds(double[] values) {
    this.values = values;
  }

  public double[] values() {
    return values;
  }

  boolean isKnown(int part) {
    return values[STRIDE * part + 6] >= 0;
  }

  void set(int part, BoundsBuilder bounds, long points) {
    System.arraycopy(bounds.box(), 0, values, STRIDE * part, 6);
    values[STRIDE * part + 6] = (double) points;
  }

  /** The parts whose boxes pass a test, and those that are not yet known. */
  int[] passing(Predicate<double[]> test) {
    double[] box = new double[6];
    return IntStream.range(0, values.length / STRIDE)
        .filter(
            part -> {
              System.arraycopy(values, STRIDE * part, box, 0, 6);
              return !isKnown(part) || (values[STRIDE * part + 6] > 0 && test.test(box));
            })
        .toArray();
  }

  public BoundsBuilder bounds() {
    BoundsBuilder bounds = new BoundsBuilder();
    for (int at = 0; at < values.length; at += STRIDE) {
      if (values[at + 6] > 0) {
        bounds.add(Arrays.copyOfRange(values, at, at + 6));
      }
    }
    return bounds;
  }

  public static boolean meetInPlan(double[] one, double[] other) {
    return one[0] <= other[3] && other[0] <= one[3] && one[1] <= other[4] && other[1] <= one[4];
  }

  /** About how many points lie in a box's plan, if each part's are spread evenly. */
  public double pointsIn(double[] box) {
    double points = 0;
    for (int part : passing(own -> meetInPlan(own, box))) {
      double share = 1;
      for (int at = STRIDE * part, axis = 0; axis < 2; axis++, at++) {
        double shared = Math.min(values[at + 3], box[axis + 3]) - Math.max(values[at], box[axis]);
        share *= values[at + 3] > values[at] ? shared / (values[at + 3] - values[at]) : 1;
      }
      points += share * values[STRIDE * part + 6];
    }
    return points;
  }
}
