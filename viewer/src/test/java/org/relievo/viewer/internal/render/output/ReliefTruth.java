package org.relievo.viewer.internal.render.output;

import org.relievo.datasets.internal.relief.Inscription;

/**
 * The ground truth of the carved tablet, in the mesh's coordinates. It holds for every seed.
 *
 * <p>The origin is the middle of the carving's background, which is the plane y = 0.
 */
public final class ReliefTruth {
  /** The depth of the least worn strokes; the most worn have half of it. */
  public static final double INSCRIPTION_DEPTH = Inscription.DEPTH;

  // A flat rectangle that holds the inscription and nothing else, centred on x = 0.
  public static final double PANEL_HALF_WIDTH = Inscription.HALF_WIDTH;
  public static final double PANEL_BOTTOM = Inscription.BOTTOM;
  public static final double PANEL_TOP = Inscription.TOP;

  private ReliefTruth() {}

  /** How deep the inscription is cut at a position on the face: 0 beside its strokes. */
  public static double inscriptionDepth(double x, double z) {
    return Inscription.depth(x, z);
  }
}
