/**
 * Rasterises points and meshes into the G-buffer, and prepares their lighting.
 *
 * <p>Points take two steps. First each pixel keeps its nearest point, which is called its
 * <em>seed</em>. Then each seed grows into a <em>splat</em>, a disc that is blended with others at
 * a similar depth, to close the gaps between points.
 */
@NullMarked
package org.relievo.viewer.internal.render.raster;

import org.jspecify.annotations.NullMarked;
