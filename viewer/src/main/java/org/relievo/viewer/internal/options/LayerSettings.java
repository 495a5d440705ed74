package org.relievo.viewer.internal.options;

import java.util.BitSet;
import org.jspecify.annotations.Nullable;
import org.relievo.io.Crs;
import org.relievo.io.internal.util.BoundingBox;
import org.relievo.processing.internal.scene.Layer;
import org.relievo.processing.internal.scene.LayerStyle;
import org.relievo.processing.internal.scene.LayerTransform;
import org.relievo.processing.internal.scene.PointFilter;
import org.relievo.processing.internal.scene.PolygonRegion;
import org.relievo.processing.internal.scene.RemoteParts;

/**
 * The settings that each {@link Layer} has for itself: its filter, its style and its transform. A
 * new per-layer setting is read in {@link #of}, and reaches the layer in {@link #applyTo}.
 */
public record LayerSettings(FilterSettings filter, LayerStyle style, LayerTransform transform) {

  /**
   * A {@link PointFilter} before the layer's coordinate system is known.
   *
   * @param keepNoise null to leave it to the command
   */
  public record FilterSettings(
      @Nullable BitSet classes,
      PointFilter.ReturnFilter returns,
      @Nullable BoundingBox crop,
      @Nullable RegionFile region,
      @Nullable Boolean keepNoise) {
    public static final FilterSettings NONE = of(Settings.defaults());

    public static FilterSettings of(Settings settings) {
      return new FilterSettings(
          settings.orNull(Options.CLASS),
          settings.get(Options.RETURNS),
          settings.orNull(Options.CROP),
          settings.orNull(Options.REGION),
          settings.orNull(Options.NOISE));
    }

    /** The filter for points in a coordinate system. Noise is hidden unless it is asked for. */
    public PointFilter toFilter(@Nullable Crs crs) {
      PolygonRegion polygons = region == null ? null : region.in(crs);
      return new PointFilter(classes, returns, crop, polygons, Boolean.TRUE.equals(keepNoise));
    }
  }

  public static LayerSettings of(Settings settings) {
    LayerStyle style =
        new LayerStyle(
            settings.get(Options.COLOR),
            settings.orNull(Options.COLOR_MAP),
            settings.orNull(Options.COLOR_RANGE),
            settings.orNull(Options.COLOR_LIFT));
    return new LayerSettings(FilterSettings.of(settings), style, LayerTransform.IDENTITY);
  }

  /** Sets up a layer that has just been opened. */
  Layer applyTo(Layer layer) {
    PointFilter kept = filter.toFilter(layer.source().crs());
    Layer placed = layer.transformedBy(transform).withFilter(kept).withStyle(style);
    // An octree has its own way to leave out what lies outside a crop.
    return placed.octree() == null
        ? placed.withPoints(RemoteParts.cropped(placed.source(), kept), null)
        : placed;
  }
}
