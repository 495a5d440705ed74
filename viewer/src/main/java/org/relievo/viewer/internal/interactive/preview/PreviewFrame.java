package org.relievo.viewer.internal.interactive.preview;

import org.relievo.shaders.internal.geometry.Viewport;
import org.relievo.shaders.internal.gl.Texture;

/**
 * A quick picture. Its textures last until the frame ends.
 *
 * @param depth as in the G-buffer, on the lens's pixels
 * @param share of full resolution, a side
 */
public record PreviewFrame(
    Texture picture, Texture depth, Viewport viewport, long points, double share) {}
