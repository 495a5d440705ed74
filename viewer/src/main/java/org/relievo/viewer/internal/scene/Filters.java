package org.relievo.viewer.internal.scene;

import java.nio.file.Path;
import org.relievo.io.internal.geojson.GeoJsonPolygons;
import org.relievo.processing.internal.filter.PointFilter;
import org.relievo.processing.internal.filter.Region;
import org.relievo.viewer.internal.settings.Settings;
import org.relievo.viewer.internal.settings.Table;

/** Turns the filter settings into a filter. */
public final class Filters {
  private Filters() {}

  /** The filter, for a command that keeps noise or not unless it is told. */
  public static PointFilter of(Settings settings, boolean keepsNoise) {
    String regionFile = settings.get(Table.REGION).orElse(null);
    return new PointFilter(
        settings.get(Table.CLASS).orElse(null),
        settings.get(Table.RETURNS),
        settings.get(Table.CROP).orElse(null),
        regionFile == null
            ? null
            : new Region(GeoJsonPolygons.read(Path.of(regionFile)).polygons()),
        settings.get(Table.NOISE).orElse(keepsNoise));
  }
}
