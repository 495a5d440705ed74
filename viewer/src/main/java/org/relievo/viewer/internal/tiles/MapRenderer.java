package org.relievo.viewer.internal.tiles;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.relievo.io.internal.image.PixelRect;
import org.relievo.io.internal.image.PixelSink;
import org.relievo.io.internal.image.PixelType;
import org.relievo.io.internal.util.Progress;
import org.relievo.shaders.internal.effect.LogAverageLuminance;

/** Draws any rectangular area of one map. Adjacent areas match where they meet. */
interface MapRenderer {
  PixelType type();

  /** How far outside an area a point can lie and still affect it, in working units. */
  double reach();

  /**
   * The parameters derived from all the files, as text for a tile's fingerprint. It is null if a
   * change to any file may change every tile.
   */
  @Nullable String globalParameters();

  List<String> warnings();

  /** An area's contribution to the luminance of the whole map, which tone mapping needs. */
  default LogAverageLuminance measureLuminance(PixelRect area, Progress progress) {
    return new LogAverageLuminance(0, 0);
  }

  /** Draws an area, given the sum of {@link #measureLuminance} over the whole map. */
  void draw(PixelRect area, LogAverageLuminance luminance, PixelSink sink, Progress progress);
}
