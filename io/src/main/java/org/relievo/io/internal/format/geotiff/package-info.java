/** Reads GeoTIFF rasters: elevation models and orthophotos. */
@NullMarked
package org.relievo.io.internal.format.geotiff;

import org.jspecify.annotations.NullMarked;
