/** Vector features (points, lines and polygons) in CSV, GeoJSON, DXF and SVG. */
@NullMarked
package org.relievo.io.internal.vector;

import org.jspecify.annotations.NullMarked;
