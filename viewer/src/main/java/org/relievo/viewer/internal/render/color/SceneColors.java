package org.relievo.viewer.internal.render.color;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.relievo.io.Attributes;
import org.relievo.io.Unit;
import org.relievo.io.internal.format.geotiff.GeoTiffFormat;
import org.relievo.processing.internal.features.PointFeature;
import org.relievo.processing.internal.measure.Measurement;
import org.relievo.processing.internal.scene.ColorSource;
import org.relievo.processing.internal.scene.ColorSource.ColorMode;
import org.relievo.processing.internal.scene.Layer;
import org.relievo.processing.internal.scene.LayerStyle;
import org.relievo.processing.internal.scene.LayerStyle.ColorMapName;
import org.relievo.processing.internal.scene.LayerStyle.ValueRange;
import org.relievo.processing.internal.scene.LayerWarnings;
import org.relievo.processing.internal.scene.Scene;
import org.relievo.processing.internal.stats.ColorStatistics;
import org.relievo.processing.internal.stats.Histogram;
import org.relievo.processing.internal.stats.RgbStatistics;
import org.relievo.viewer.internal.render.color.LegendKey.RampKey;
import org.relievo.viewer.internal.render.color.PointColorizer.CategoryColorizer;
import org.relievo.viewer.internal.render.color.PointColorizer.ExposedColorizer;
import org.relievo.viewer.internal.render.color.PointColorizer.FlatColorizer;
import org.relievo.viewer.internal.render.color.PointColorizer.RampColorizer;
import org.relievo.viewer.internal.render.color.PointColorizer.RgbColorizer;

/**
 * The colours of a whole scene: a {@link PointColorizer} for each layer, made from the layer's
 * style and the scene's statistics. The legend is that of the first layer whose colours stand for
 * values.
 */
public final class SceneColors {
  /** The colour of a mesh that has none of its own. */
  private static final int MESH_COLOR = 0xe4dccd;

  /** The fraction of the values that falls outside each end of an automatic range. */
  private static final double TAIL = 0.01;

  /** The median colour that automatic brightening aims for, in linear light before shading. */
  private static final double LIFTED_MEDIAN = 0.3;

  private static final double MAX_LIFT = 2.4;
  private static final int HISTOGRAM_BARS = 96;

  /** Counts of values in equal steps from low to high, in the units of the legend. */
  public record ValueHistogram(double low, double high, float[] counts) {}

  /** Colours that stand for values, and the legend that explains them if there is one. */
  record ValueColors(PointColorizer colorizer, @Nullable LegendKey key) {}

  private final Scene scene;
  private final ColorStatistics statistics;
  private final @Nullable Measurement reference;
  private final double tolerance;
  private final Exposure exposure;
  private final double automaticLift;
  private final List<PointColorizer> colorizers = new ArrayList<>();
  private final LayerWarnings warnings;
  private final Map<LayerStyle, ValueColors> byStyle = new HashMap<>();
  private @Nullable LegendKey legend;
  private int keyLayer;

  /**
   * Chooses the colours.
   *
   * @param reference the plane that flatness is measured from; until it is fitted, flatness is grey
   * @param tolerance how far from that plane a point may be; infinite if there is no limit
   */
  public SceneColors(
      Scene scene, ColorStatistics statistics, @Nullable Measurement reference, double tolerance) {
    this.scene = scene;
    this.statistics = statistics;
    this.reference = reference;
    this.tolerance = tolerance;
    warnings = new LayerWarnings(scene);
    exposure = Exposure.ofColors(statistics);
    automaticLift = liftFor(Math.max(Exposure.LEGIBLE_COLOR, statistics.brightness(0.5)));
    for (int layer = 0; layer < scene.layers().size(); layer++) {
      colorizers.add(choose(layer));
    }
  }

  public PointColorizer colorizer(int layer) {
    return colorizers.get(layer);
  }

  /** What the legend shows, or null if no colour stands for a value. */
  public @Nullable LegendKey legend() {
    return legend;
  }

  public List<String> warnings() {
    return warnings.messages();
  }

  /** How the values behind the legend's ramp are distributed, or null if it has no ramp. */
  public @Nullable ValueHistogram histogram() {
    Histogram values = statistics.values(keyLayer);
    if (!(legend instanceof RampKey) || values.isEmpty()) {
      return null;
    }
    ValueRange usual = robustRange(values);
    double margin = (usual.high() - usual.low()) / 2;
    double low = Math.min(usual.low(), Math.max(values.quantile(0), usual.low() - margin));
    double high = Math.max(usual.high(), Math.min(values.quantile(1), usual.high() + margin));
    double scale = scaleOf(scene.layer(keyLayer).style());
    float[] counts = values.counts(low, high, HISTOGRAM_BARS);
    if (scale > 0) {
      return new ValueHistogram(low / scale, high / scale, counts);
    }
    float[] byDepth = new float[counts.length];
    for (int i = 0; i < counts.length; i++) {
      byDepth[i] = counts[counts.length - 1 - i];
    }
    return new ValueHistogram(high / scale, low / scale, byDepth);
  }

  private PointColorizer choose(int index) {
    Layer layer = scene.layer(index);
    ColorSource source = layer.style().color();
    return switch (source.mode()) {
      case FLAT -> new FlatColorizer(source.flatColor());
      case ELEVATION, FLATNESS -> byValue(index);
      case ATTRIBUTE ->
          layer.hasAttributes(source.columns())
              ? byValue(index)
              : gray(index, String.valueOf(source.attribute()));
      case AUTO, RGB -> fileColors(index, source.mode() == ColorMode.RGB);
    };
  }

  private PointColorizer fileColors(int index, boolean required) {
    Layer layer = scene.layer(index);
    RgbStatistics rgb = statistics.rgb(index);
    if (rgb.arePresent() && (required || !rgb.arePlaceholders())) {
      if (rgb.areBlack()) {
        warnings.add(index, "its colours are all black; try --color elevation");
      }
      Double lift = layer.style().colorLift();
      return lift == null && !exposure.equals(Exposure.NONE)
          ? ExposedColorizer.of(rgb.whiteLevel(), exposure, automaticLift)
          : RgbColorizer.of(rgb.whiteLevel(), Objects.requireNonNullElse(lift, automaticLift));
    }
    if (required && !ColorSources.hasMaterials(layer)) {
      return gray(index, "colours");
    }
    return layer.mesh() == null || GeoTiffFormat.isDem(layer.source())
        ? byValue(index)
        : new FlatColorizer(MESH_COLOR);
  }

  private static double liftFor(double medianBrightness) {
    double median = Srgb.toLinear((int) Math.min(255, Math.max(1, medianBrightness * 256)));
    return Math.max(1, Math.min(MAX_LIFT, Exposure.gain(median, LIFTED_MEDIAN)));
  }

  private PointColorizer gray(int layer, String missing) {
    warnings.add(layer, "has no " + missing + ", and is drawn in grey");
    return new FlatColorizer(PointColorizer.NO_VALUE);
  }

  private PointColorizer byValue(int layer) {
    ValueColors colors =
        byStyle.computeIfAbsent(
            scene.layer(layer).style(), style -> valueColors(style, statistics.values(layer)));
    if (legend == null) {
      legend = colors.key;
      keyLayer = layer;
    }
    return colors.colorizer;
  }

  private ValueColors valueColors(LayerStyle style, Histogram values) {
    if (style.color().mode() == ColorMode.FLATNESS) {
      return DeviationColors.of(reference, tolerance, scene.frame(), style);
    }
    String attribute = style.color().attribute();
    boolean wantsRamp = style.colorMap() != null || style.colorRange() != null;
    if (!wantsRamp && Attributes.CLASSIFICATION.equals(attribute)) {
      return categories(Attributes.CLASSIFICATION, CategoryPalette.CLASSES, values);
    }
    if (!wantsRamp && Attributes.RETURN_NUMBER.equals(attribute)) {
      return categories(Attributes.RETURN_NUMBER, CategoryPalette.RETURNS, values);
    }
    return ramp(style, values);
  }

  private ValueColors categories(String attribute, CategoryPalette palette, Histogram values) {
    List<CategoryPalette.Category> present =
        values.countsByCode().keySet().stream().map(palette::of).toList();
    int[] table = IntStream.range(0, 256).map(code -> palette.of(code).color()).toArray();
    return new ValueColors(
        new CategoryColorizer(attribute, table),
        new LegendKey.CategoryKey(title(attribute), present));
  }

  private ValueColors ramp(LayerStyle style, Histogram values) {
    String attribute = style.color().attribute();
    ColorMapName usual =
        Attributes.INTENSITY.equals(attribute) ? ColorMapName.GRAY : ColorMapName.RELIEF;
    ColorMap map = ColorMap.named(Objects.requireNonNullElse(style.colorMap(), usual));
    double scale = scaleOf(style);
    ValueRange range = style.colorRange();
    if (range == null) {
      ValueRange working = robustRange(values);
      range = new ValueRange(working.low() / scale, working.high() / scale);
      if (usual == ColorMapName.GRAY && style.colorMap() == null && style.colorLift() == null) {
        double median = values.isEmpty() ? range.high() : values.quantile(0.5);
        map =
            map.exposed(
                Exposure.ofIntensity((median - range.low()) / (range.high() - range.low())));
      }
    }
    Unit unit = scene.frame().heightUnit();
    String elevation =
        (scale < 0 ? "Depth" : "Elevation") + (unit == null ? "" : " (" + unit.symbol() + ")");
    return new ValueColors(
        new RampColorizer(attribute, map, range.low() * scale, range.high() * scale),
        new RampKey(
            attribute == null ? elevation : title(attribute), map, range.low(), range.high()));
  }

  /** The size of the legend's unit in working units. For elevation it is the file's z. */
  private double scaleOf(LayerStyle style) {
    return style.color().attribute() == null ? scene.frame().zScale() : 1;
  }

  private static ValueRange robustRange(Histogram values) {
    if (values.isEmpty()) {
      return new ValueRange(0, 1);
    }
    // A handful of values has no tails. With more than that, at least one is left out at each end.
    double tail = values.count() < 10 ? 0 : Math.max(TAIL, 1.5 / (double) values.count());
    double low = values.quantile(tail);
    double high = values.quantile(1 - tail);
    if (high - low <= values.binWidth()) {
      low = values.quantile(0);
      high = values.quantile(1);
    }
    double pad = Math.max(0.5, Math.abs(low) * 1e-9);
    return low < high ? new ValueRange(low, high) : new ValueRange(low - pad, low + pad);
  }

  private String title(String attribute) {
    PointFeature feature = PointFeature.named(attribute);
    if (feature == null) {
      String words = attribute.replace('_', ' ').replaceFirst("^gps ", "GPS ");
      return words.substring(0, 1).toUpperCase(Locale.ROOT) + words.substring(1);
    }
    Unit unit = scene.frame().unit();
    return feature.title()
        + switch (feature.quantity()) {
          case ANGLE -> " (°)";
          case LENGTH -> unit == null ? "" : " (" + unit.symbol() + ")";
          case PER_AREA -> unit == null ? "" : " (per " + unit.symbol() + "²)";
          case RATIO -> "";
        };
  }
}
