/** Draws a scene's points and triangles into the G-buffer. */
@NullMarked
package org.relievo.viewer.internal.raster;

import org.jspecify.annotations.NullMarked;
