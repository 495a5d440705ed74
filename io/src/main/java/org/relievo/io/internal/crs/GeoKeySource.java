package org.relievo.io.internal.crs;

import org.jspecify.annotations.Nullable;
import org.relievo.io.PointSource;

/** A source whose file may define its projection in GeoTIFF keys. */
public interface GeoKeySource extends PointSource {
  /** WKT for a projection that the keys define without a code, or null. */
  @Nullable String geoKeyWkt();
}
