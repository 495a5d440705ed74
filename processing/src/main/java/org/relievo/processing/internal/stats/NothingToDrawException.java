package org.relievo.processing.internal.stats;

import org.relievo.io.RelievoException;
import org.relievo.processing.internal.scene.Scene;

/** Thrown when a scene has no points, or none that pass the filters. */
public final class NothingToDrawException extends RelievoException {
  private static final long serialVersionUID = 1;

  NothingToDrawException(Scene scene) {
    super(scene.name() + ": " + cause(scene));
  }

  private static String cause(Scene scene) {
    if (scene.isFiltered()) {
      return "no point passes the filters; see relievo info for its classes and bounds";
    }
    return scene.estimatedPoints() > 0 && scene.hidesNoise()
        ? "has no points to draw but withheld, noise or invalid ones; try --noise on"
        : "has no points to draw; check how it was exported";
  }
}
