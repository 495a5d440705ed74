/** Writes images, georeferenced rasters and video, and decodes textures. */
@NullMarked
package org.relievo.io.internal.image;

import org.jspecify.annotations.NullMarked;
