package org.relievo.processing.internal.features;

/** Boxes as six numbers in an array: the least x, y and z, and then the greatest. */
final class Boxes {
  private Boxes() {}

  static double[] empty() {
    double far = Double.POSITIVE_INFINITY;
    return new double[] {far, far, far, -far, -far, -far};
  }

  /** Sets one axis of a box to the range of some values. */
  static void span(double[] box, int axis, double[] values, int from, int count) {
    double low = values[from];
    double high = low;
    for (int i = from + 1; i < from + count; i++) {
      if (values[i] < low) {
        low = values[i];
      } else if (values[i] > high) {
        high = values[i];
      }
    }
    box[axis] = low;
    box[axis + 3] = high;
  }

  static void include(double[] box, int at, double[] other, int otherAt) {
    for (int i = 0; i < 3; i++) {
      box[at + i] = Math.min(box[at + i], other[otherAt + i]);
      box[at + 3 + i] = Math.max(box[at + 3 + i], other[otherAt + 3 + i]);
    }
  }

  static boolean holds(double[] box, double x, double y, double z) {
    return x >= box[0] && x <= box[3] && y >= box[1] && y <= box[4] && z >= box[2] && z <= box[5];
  }

  static boolean overlap(double[] box, int at, double[] other) {
    return box[at] <= other[3]
        && box[at + 3] >= other[0]
        && box[at + 1] <= other[4]
        && box[at + 4] >= other[1]
        && box[at + 2] <= other[5]
        && box[at + 5] >= other[2];
  }

  /** Rounding never makes it more than the squared distance to a point in the box. */
  static double distanceSquared(double[] box, double x, double y, double z) {
    double dx = Math.max(0, Math.max(box[0] - x, x - box[3]));
    double dy = Math.max(0, Math.max(box[1] - y, y - box[4]));
    double dz = Math.max(0, Math.max(box[2] - z, z - box[5]));
    return dx * dx + dy * dy + dz * dz;
  }
}
