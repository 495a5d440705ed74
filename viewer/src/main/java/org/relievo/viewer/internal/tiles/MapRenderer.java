package org.relievo.viewer.internal.tiles;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.relievo.io.internal.image.PixelRect;
import org.relievo.io.internal.image.PixelSink;
import org.relievo.io.internal.image.PixelType;
import org.relievo.io.internal.util.Progress;
import org.relievo.shaders.internal.effect.LogAverageLuminance;

/** Draws any part of one map. Parts agree where they meet. */
interface MapRenderer {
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
  default LogAverageLuminance measure(PixelRect area, Progress progress) {
    return new LogAverageLuminance(0, 0);
  }

  /** The exposure is the sum of every part's {@link #measure}. */
  void draw(PixelRect area, LogAverageLuminance exposure, PixelSink sink, Progress progress);
}
