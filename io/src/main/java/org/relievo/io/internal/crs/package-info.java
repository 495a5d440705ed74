/** Coordinate reference systems: parsing WKT, GeoTIFF keys and EPSG codes, and reprojection. */
@NullMarked
package org.relievo.io.internal.crs;

import org.jspecify.annotations.NullMarked;
