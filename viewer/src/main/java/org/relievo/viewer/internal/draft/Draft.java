package org.relievo.viewer.internal.draft;

import org.relievo.shaders.internal.geometry.Lens;
import org.relievo.shaders.internal.gl.Texture;

/**
 * A quick picture. Its textures last until the frame ends.
 *
 * @param depth as in the G-buffer, on the lens's pixels
 * @param share of full resolution, a side
 */
public record Draft(Texture picture, Texture depth, Lens lens, long points, double share) {}
