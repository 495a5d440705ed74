package org.relievo.io.internal.crs;

import org.jspecify.annotations.Nullable;
import org.relievo.io.PointSource;

/** A source whose file may define its projection in GeoTIFF keys. */
public interface GeoKeySource extends PointSource {
  /** The WKT of a user-defined projection in the file's GeoTIFF keys, or null. */
  @Nullable String geoKeyWkt();
}
