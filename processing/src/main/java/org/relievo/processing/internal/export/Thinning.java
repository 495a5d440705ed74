package org.relievo.processing.internal.export;

/** A rule that keeps some points. It must be given them in order, by one thread at a time. */
public interface Thinning {
  /** Whether to keep the next point. */
  boolean keeps(double x, double y, double z);

  /** Keeps the first point, and each nth after it. */
  static Thinning everyNth(long n) {
    return new Thinning() {
      private long toSkip;

      @Override
      public boolean keeps(double x, double y, double z) {
        boolean keeps = toSkip == 0;
        toSkip = (keeps ? n : toSkip) - 1;
        return keeps;
      }
    };
  }

  /** Applies another rule to the points that this one keeps. */
  default Thinning andThen(Thinning next) {
    return (x, y, z) -> keeps(x, y, z) && next.keeps(x, y, z);
  }
}
