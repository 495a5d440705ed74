package org.relievo.processing.internal.terrain;

/**
 * The weights of a DEM's cells along one axis, for one pixel of a map. Both kinds reproduce a plane
 * exactly at every ratio of pixel to cell, so that a hillshade shows no moire.
 */
final class ResamplingKernel {
  /** In cells. A position this near a centre is at it, but for rounding. */
  private static final double SNAP = 1e-4;

  /** The side of a pixel, in cells. */
  private final double side;

  /**
   * Weights that are never negative: linear interpolation, averaged over the pixel if it is large.
   */
  final double[] linear;

  /** Weights that give a smooth slope too: cubic convolution (Keys 1981) if the pixel is small. */
  final double[] smooth;

  /** The cell of the first weights. */
  int first;

  ResamplingKernel(double side) {
    this.side = side;
    linear = new double[averages() ? (int) Math.ceil(side) + 2 : 4];
    smooth = averages() ? linear : new double[4];
  }

  private boolean averages() {
    return side > 1 + 10 * SNAP;
  }

  /** Computes the weights for a position, where the centre of cell 0 is at 0.5. */
  void moveTo(double position) {
    double at = position - 0.5;
    if (averages()) {
      first = (int) Math.floor(at - side / 2);
      for (int i = 0; i < linear.length; i++) {
        linear[i] =
            (tentArea(at + side / 2 - first - i) - tentArea(at - side / 2 - first - i)) / side;
      }
      return;
    }
    at = Math.abs(at - Math.rint(at)) < SNAP ? Math.rint(at) : at;
    first = (int) Math.floor(at) - 1;
    double t = at - first - 1;
    double s = 1 - t;
    linear[1] = s;
    linear[2] = t;
    smooth[0] = -0.5 * t * s * s;
    smooth[1] = 1 + t * t * (1.5 * t - 2.5);
    smooth[2] = 1 + s * s * (1.5 * s - 2.5);
    smooth[3] = -0.5 * s * t * t;
  }

  /** The integral, up to a position, of the triangle that rises from -1 and falls to 1. */
  private static double tentArea(double to) {
    double rest = Math.max(0, 1 - Math.abs(to));
    return to < 0 ? rest * rest / 2 : 1 - rest * rest / 2;
  }
}
