/** GeoJSON. Not a supported API. */
@NullMarked
package org.relievo.io.internal.geojson;

import org.jspecify.annotations.NullMarked;
