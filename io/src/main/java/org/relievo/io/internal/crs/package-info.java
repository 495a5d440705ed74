/** Coordinate reference systems from WKT, GeoTIFF keys and EPSG codes. Not a supported API. */
@NullMarked
package org.relievo.io.internal.crs;

import org.jspecify.annotations.NullMarked;
