package org.relievo.viewer.internal.render.color;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import org.relievo.io.Attributes;
import org.relievo.io.PointSource;
import org.relievo.io.Unit;
import org.relievo.processing.internal.features.PointFeature;
import org.relievo.processing.internal.stats.Histogram;
import org.relievo.viewer.internal.measure.Measurement;
import org.relievo.viewer.internal.options.Choices.ColorMapName;
import org.relievo.viewer.internal.options.Options;
import org.relievo.viewer.internal.options.Settings;
import org.relievo.viewer.internal.render.color.CategoryPalette.Category;
import org.relievo.viewer.internal.render.color.ColorSource.ColorMode;
import org.relievo.viewer.internal.scene.Scene;

/** The colours of a whole scene: a painter for each layer, and the key that they share. */
public final class SceneColors {
  private static final int STONE = 0xe4dccd;

  /** The share of the values that falls off each end of an automatic range. */
  private static final double TAIL = 0.01;

  /** In linear light, where an automatic lift puts the median colour; shading takes a third off. */
  private static final double LIFTED_MEDIAN = 0.3;

  private static final double MOST_LIFT = 2.4;

  private static final int BARS = 96;

  /** Counts in equal steps from low to high, in the units of the range. */
  public record ValueHistogram(double low, double high, float[] counts) {}

  private final ColorSource source;
  private final Scene scene;
  private final ColorStatistics tally;
  private final Settings settings;
  private final double lift;
  private final List<PointColorizer> painters = new ArrayList<>();
  private final List<String> warnings = new ArrayList<>();
  private @Nullable PointColorizer byValue;
  private @Nullable LegendKey key;

  /** The reference is the plane that flatness is measured from; until it is fitted, all is grey. */
  public SceneColors(
      ColorSource source,
      Scene scene,
      ColorStatistics tally,
      Settings settings,
      @Nullable Measurement reference) {
    Measurement.ReferencePlane fit = reference == null ? null : reference.plane();
    if (source.colorMode() == ColorMode.FLATNESS) {
      DeviationColors deviationColors =
          reference == null || fit == null
              ? null
              : DeviationColors.of(reference, fit.planeFitResult(), scene.frame(), settings);
      byValue =
          deviationColors == null
              ? new PointColorizer.FlatColorizer(PointColorizer.NO_VALUE)
              : deviationColors.colorizer();
      key = deviationColors == null ? null : deviationColors.key();
    }
    this.source = source;
    this.scene = scene;
    this.tally = tally;
    this.settings = settings;
    lift = settings.get(Options.COLOR_LIFT).orElse(liftFor(tally.medianBrightness()));
    for (int layer = 0; layer < scene.layers().size(); layer++) {
      painters.add(choose(scene.layers().get(layer), tally.storedColors(layer)));
    }
  }

  public PointColorizer painter(int layer) {
    return painters.get(layer);
  }

  /** The columns that its painters read. */
  public List<String> columns() {
    return source.columns();
  }

  /** How the values behind a ramp are spread, or null if the colours are no ramp. */
  public @Nullable ValueHistogram bars() {
    Histogram values = tally.values();
    if (!(key instanceof LegendKey.RampKey) || values.isEmpty()) {
      return null;
    }
    double[] usual = robustRange(values);
    double spare = (usual[1] - usual[0]) / 2;
    double low = Math.min(usual[0], Math.max(values.quantile(0), usual[0] - spare));
    double high = Math.max(usual[1], Math.min(values.quantile(1), usual[1] + spare));
    double scale = source.attribute() == null ? scene.frame().heightScale() : 1;
    return new ValueHistogram(low / scale, high / scale, values.counts(low, high, BARS));
  }

  /** Whether a mesh's textures show, and its materials' colours where its vertices have none. */
  public boolean usesMaterials() {
    return source.usesStoredColors();
  }

  /** Null where the colours stand for nothing. */
  public @Nullable LegendKey key() {
    return key;
  }

  public List<String> warnings() {
    return warnings;
  }

  private PointColorizer choose(PointSource layer, RgbStatistics stored) {
    String attribute = source.attribute();
    if (attribute != null) {
      return layer.attributesNamed(List.of(attribute)).isEmpty()
          ? grey(layer, attribute)
          : byValue();
    }
    if (!source.usesStoredColors()) {
      return source.colorMode() == ColorMode.FLAT
          ? new PointColorizer.FlatColorizer(source.flatColor())
          : byValue();
    }
    boolean insists = source.colorMode() == ColorMode.RGB;
    if (stored.arePresent() && (insists || !stored.areFiller())) {
      if (stored.areBlack()) {
        warnings.add(layer.name() + ": its colours are all black; try --color elevation");
      }
      return PointColorizer.RgbColorizer.of(stored.white(), lift);
    }
    if (insists && !ColorSource.hasMaterials(layer)) {
      return grey(layer, "colours");
    }
    return layer.mesh() == null ? byValue() : new PointColorizer.FlatColorizer(STONE);
  }

  private static double liftFor(double medianBrightness) {
    double median = Srgb.toLinear((int) Math.min(255, Math.max(1, medianBrightness * 256)));
    double lift = LIFTED_MEDIAN * (1 - median) / (median * (1 - LIFTED_MEDIAN));
    return Math.max(1, Math.min(MOST_LIFT, lift));
  }

  private PointColorizer grey(PointSource layer, String lacking) {
    warnings.add(layer.name() + ": has no " + lacking + ", and is drawn in grey");
    return new PointColorizer.FlatColorizer(PointColorizer.NO_VALUE);
  }

  private PointColorizer byValue() {
    if (byValue == null) {
      String attribute = source.attribute();
      boolean ramp =
          settings.get(Options.COLOR_MAP).isPresent()
              || settings.get(Options.COLOR_RANGE).isPresent();
      if (!ramp && Attributes.CLASSIFICATION.equals(attribute)) {
        byValue = coded(Attributes.CLASSIFICATION, CategoryPalette.CLASSES);
      } else if (!ramp && Attributes.RETURN_NUMBER.equals(attribute)) {
        byValue = coded(Attributes.RETURN_NUMBER, CategoryPalette.RETURNS);
      } else {
        byValue = mapped(attribute);
      }
    }
    return byValue;
  }

  private PointColorizer coded(String attribute, CategoryPalette palette) {
    List<Category> present = new ArrayList<>();
    for (long code : tally.values().countsByCode().keySet()) {
      present.add(palette.of(code));
    }
    key = new LegendKey.CategoryKey(title(attribute), present);
    int[] table = new int[256];
    for (int code = 0; code < table.length; code++) {
      table[code] = palette.of(code).color();
    }
    return new PointColorizer.CategoryColorizer(attribute, table);
  }

  private PointColorizer mapped(@Nullable String attribute) {
    ColorMapName usual =
        Attributes.INTENSITY.equals(attribute) ? ColorMapName.GRAY : ColorMapName.RELIEF;
    ColorMap map = ColorMap.named(settings.get(Options.COLOR_MAP).orElse(usual));
    double scale = attribute == null ? scene.frame().heightScale() : 1;
    double[] range = settings.get(Options.COLOR_RANGE).orElse(null);
    if (range == null) {
      range = robustRange(tally.values());
      range = new double[] {range[0] / scale, range[1] / scale};
    }
    Unit unit = scene.frame().heightUnit();
    String height = unit == null ? "Elevation" : "Elevation (" + unit.symbol() + ")";
    key =
        new LegendKey.RampKey(
            attribute == null ? height : title(attribute), map, range[0], range[1]);
    return new PointColorizer.RampColorizer(attribute, map, range[0] * scale, range[1] * scale);
  }

  private static double[] robustRange(Histogram values) {
    if (values.isEmpty()) {
      return new double[] {0, 1};
    }
    // A handful of values has no tails to speak of; past that, at least one is set aside.
    double tail = values.count() < 10 ? 0 : Math.max(TAIL, 1.5 / values.count());
    double low = values.quantile(tail);
    double high = values.quantile(1 - tail);
    if (high - low <= values.binWidth()) {
      low = values.quantile(0);
      high = values.quantile(1);
    }
    double pad = Math.max(0.5, Math.abs(low) * 1e-9);
    return low < high ? new double[] {low, high} : new double[] {low - pad, low + pad};
  }

  private String title(String attribute) {
    PointFeature feature = PointFeature.named(attribute);
    if (feature != null) {
      Unit unit = scene.frame().unit();
      return feature.title()
          + switch (feature.quantity()) {
            case ANGLE -> " (°)";
            case LENGTH -> unit == null ? "" : " (" + unit.symbol() + ")";
            case PER_AREA -> unit == null ? "" : " (per " + unit.symbol() + "²)";
            case RATIO -> "";
          };
    }
    return attribute.substring(0, 1).toUpperCase(Locale.ROOT)
        + attribute.substring(1).replace('_', ' ');
  }
}
