/** Terrain as rasters: finding the ground, interpolating it, and the products that show it. */
@NullMarked
package org.relievo.processing.internal.terrain;

import org.jspecify.annotations.NullMarked;
