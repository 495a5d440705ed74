package org.relievo.datasets.internal;

import java.util.List;
import org.relievo.datasets.internal.relief.Inscription;
import org.relievo.datasets.internal.relief.Tablet;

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

  public static List<Landmark> landmarks() {
    return List.of(
        onFace("Rosette", 0, Tablet.ROSETTE_Z),
        onFace("Worn inscription", -PANEL_HALF_WIDTH, (PANEL_BOTTOM + PANEL_TOP) / 2));
  }

  private static Landmark onFace(String name, double x, double z) {
    return new Landmark(name, x, -Tablet.carvedHeight(x, z), z);
  }
}
