/**
 * Terrain rasters: finding the ground, interpolating it to a grid of heights, and the products
 * computed from that grid, such as hillshade and slope.
 */
@NullMarked
package org.relievo.processing.internal.terrain;

import org.jspecify.annotations.NullMarked;
