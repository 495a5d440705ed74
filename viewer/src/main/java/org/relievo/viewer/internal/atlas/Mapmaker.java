package org.relievo.viewer.internal.atlas;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.relievo.io.internal.pixel.PixelSink;
import org.relievo.io.internal.pixel.PixelType;
import org.relievo.io.internal.pixel.Rect;
import org.relievo.shaders.internal.effect.LogAverage;
import org.relievo.viewer.internal.scene.Progress;

/** Draws any part of one map. Parts agree where they meet. */
public interface Mapmaker {
  PixelType type();

  /** In the working unit: how far outside a part a point can change it. */
  double reach();

  /**
   * What it decided from all the files, in words that change if a part's pixels may; null if any
   * file may change them.
   */
  @Nullable String decisions();

  List<String> warnings();

  /** A part's share in the exposure of the whole. */
  default LogAverage measure(Rect area, Progress progress) {
    return new LogAverage(0, 0);
  }

  /** The exposure is the sum of every part's {@link #measure}. */
  void draw(Rect area, LogAverage exposure, PixelSink sink, Progress progress);
}
