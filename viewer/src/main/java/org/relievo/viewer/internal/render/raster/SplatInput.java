package org.relievo.viewer.internal.render.raster;

import org.jspecify.annotations.Nullable;
import org.relievo.processing.internal.scene.PointStream;
import org.relievo.shaders.internal.geometry.SplatRadii;
import org.relievo.shaders.internal.geometry.Viewport;
import org.relievo.viewer.internal.render.FrameState;

/**
 * What a point rasteriser is to draw.
 *
 * @param viewport the viewport of the G-buffer
 * @param shading null if the G-buffer is to have no normals
 */
public record SplatInput(
    FrameState frame,
    PointStream points,
    Viewport viewport,
    SplatRadii radii,
    @Nullable PointShading shading) {}
