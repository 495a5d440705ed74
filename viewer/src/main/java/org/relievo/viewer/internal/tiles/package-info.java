/** Draws terrain rasters, and maps whole surveys as tiles, on local threads or on a cluster. */
@NullMarked
package org.relievo.viewer.internal.tiles;

import org.jspecify.annotations.NullMarked;
