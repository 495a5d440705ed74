/** Points, lines and polygons with their properties, in CSV, GeoJSON, DXF and SVG. */
@NullMarked
package org.relievo.io.internal.vector;

import org.jspecify.annotations.NullMarked;
