package org.relievo.viewer.internal.scene;

import org.jspecify.annotations.Nullable;
import org.relievo.io.Crs;
import org.relievo.io.internal.source.InputPaths;
import org.relievo.io.internal.vector.GeoJsonPolygons;
import org.relievo.processing.internal.scene.PointFilter;
import org.relievo.processing.internal.scene.PolygonRegion;
import org.relievo.viewer.internal.options.Options;
import org.relievo.viewer.internal.options.Settings;

/** Turns the filter settings into a filter. */
public final class Filters {
  private Filters() {}

  /** The filter for points in a CRS, in a command that keeps noise or not unless it is told. */
  public static PointFilter of(Settings settings, boolean keepsNoise, @Nullable Crs crs) {
    String region = settings.get(Options.REGION).orElse(null);
    return new PointFilter(
        settings.get(Options.CLASS).orElse(null),
        settings.get(Options.RETURNS),
        settings.get(Options.CROP).orElse(null),
        region == null
            ? null
            : new PolygonRegion(GeoJsonPolygons.read(InputPaths.pathOf(region), crs)),
        settings.get(Options.NOISE).orElse(keepsNoise));
  }
}
