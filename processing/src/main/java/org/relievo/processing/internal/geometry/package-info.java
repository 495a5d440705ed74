/** Geometry that other packages share: covariance, height grids and a local map projection. */
@NullMarked
package org.relievo.processing.internal.geometry;

import org.jspecify.annotations.NullMarked;
