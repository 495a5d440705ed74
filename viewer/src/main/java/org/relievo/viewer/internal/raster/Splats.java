package org.relievo.viewer.internal.raster;

import org.jspecify.annotations.Nullable;
import org.relievo.shaders.internal.geometry.Lens;
import org.relievo.shaders.internal.geometry.SplatRadii;

/**
 * What a point rasteriser is to draw.
 *
 * @param lens that of the G-buffer
 * @param details null if the G-buffer is to have no normals
 */
public record Splats(Shot shot, Lens lens, SplatRadii radii, @Nullable PointDetails details) {
  /** The grid of seeds: the picture, and a margin whose points can reach into it. */
  Lens seedLens() {
    return lens.widened(radii.reach());
  }
}
