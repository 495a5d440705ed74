package org.relievo.viewer.internal.scene;

import org.jspecify.annotations.Nullable;
import org.relievo.io.Crs;
import org.relievo.io.internal.InputPaths;
import org.relievo.io.internal.geojson.GeoJsonPolygons;
import org.relievo.processing.internal.filter.PointFilter;
import org.relievo.processing.internal.filter.Region;
import org.relievo.viewer.internal.settings.Settings;
import org.relievo.viewer.internal.settings.Table;

/** Turns the filter settings into a filter. */
public final class Filters {
  private Filters() {}

  /** The filter for points in a CRS, in a command that keeps noise or not unless it is told. */
  public static PointFilter of(Settings settings, boolean keepsNoise, @Nullable Crs crs) {
    String region = settings.get(Table.REGION).orElse(null);
    return new PointFilter(
        settings.get(Table.CLASS).orElse(null),
        settings.get(Table.RETURNS),
        settings.get(Table.CROP).orElse(null),
        region == null ? null : new Region(GeoJsonPolygons.read(InputPaths.pathOf(region), crs)),
        settings.get(Table.NOISE).orElse(keepsNoise));
  }
}
