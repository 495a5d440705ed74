package org.relievo.viewer.internal.interactive;

import org.jspecify.annotations.Nullable;
import org.relievo.shaders.internal.gl.Texture;
import org.relievo.viewer.internal.render.camera.Camera;

/**
 * The picture for the window to show. Its textures are 8-bit with premultiplied alpha, have their
 * top row first, are to be stretched over the whole picture, and last until the next frame is asked
 * for.
 *
 * @param plain the same view in the plain look, if it was asked for
 * @param points how many points were drawn
 * @param resolution as a fraction of the full resolution, along each side
 * @param settled whether this is the still, which looks like the picture that {@code render} gives
 */
public record RenderedFrame(
    Texture picture,
    @Nullable Texture plain,
    Camera camera,
    long points,
    double resolution,
    boolean settled) {}
