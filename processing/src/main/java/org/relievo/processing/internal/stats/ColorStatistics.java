package org.relievo.processing.internal.stats;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.relievo.io.Column;
import org.relievo.io.PointBatch;
import org.relievo.io.internal.format.geotiff.GeoTiffFormat;
import org.relievo.processing.internal.scene.ColorSource;
import org.relievo.processing.internal.scene.ColorSource.ColorMode;
import org.relievo.processing.internal.scene.Layer;
import org.relievo.processing.internal.scene.Scene;

/**
 * The distributions that automatic colours depend on: a histogram for each thing that layers are
 * coloured by, and the range of each layer's own colours.
 */
public final class ColorStatistics {
  private final List<ColorSource> sources = new ArrayList<>();
  private final List<RgbStatistics> rgb = new ArrayList<>();
  private final Map<ColorSource, Histogram> histograms = new LinkedHashMap<>();

  /** While this is above zero, some cloud may have to be coloured by height. */
  private int cloudsWithoutColors;

  /**
   * Empty statistics for a scene's layers.
   *
   * @param heightAnchor a height at which two bins meet
   * @param partial whether they will be merged with those of other layers, which may lack colours
   */
  ColorStatistics(Scene scene, double heightAnchor, boolean partial) {
    cloudsWithoutColors = partial ? 1 : 0;
    for (Layer layer : scene.layers()) {
      ColorSource source = layer.style().color();
      sources.add(source);
      rgb.add(new RgbStatistics(layer));
      histograms.computeIfAbsent(
          source, key -> new Histogram(key.attribute() == null ? heightAnchor : 0));
      cloudsWithoutColors += layer.mesh() == null || GeoTiffFormat.isDem(layer.source()) ? 1 : 0;
    }
  }

  void add(int layer, PointBatch batch) {
    ColorSource source = sources.get(layer);
    RgbStatistics colors = rgb.get(layer);
    if (source.usesFileColors() && colors.arePresent()) {
      boolean varied = colors.varies();
      colors.add(batch);
      cloudsWithoutColors -= colors.isCloud && !varied && colors.varies() ? 1 : 0;
    }
    Column column = source.attribute() == null ? null : batch.find(source.attribute());
    if (column != null) {
      values(layer).add(column, batch.size());
    } else if (source.mode() == ColorMode.ELEVATION
        || (source.mode() == ColorMode.AUTO && cloudsWithoutColors > 0)) {
      values(layer).add(batch.z(), batch.size());
    }
  }

  /** Adds the statistics of a run of this scene's layers, which starts at an index. */
  void merge(ColorStatistics other, int firstLayer) {
    other.histograms.forEach(
        (source, values) -> Objects.requireNonNull(histograms.get(source)).add(values));
    for (int layer = 0; layer < other.rgb.size(); layer++) {
      rgb.get(firstLayer + layer).add(other.rgb.get(layer));
    }
  }

  /** The values that a layer is coloured by, over all the layers that are coloured by the same. */
  public Histogram values(int layer) {
    return Objects.requireNonNull(histograms.get(sources.get(layer)));
  }

  public RgbStatistics rgb(int layer) {
    return rgb.get(layer);
  }

  void write(DataOutput out) throws IOException {
    for (Histogram values : histograms.values()) {
      values.write(out);
    }
    for (RgbStatistics layer : rgb) {
      layer.write(out);
    }
  }

  void read(DataInput in) throws IOException {
    for (Histogram values : histograms.values()) {
      values.read(in);
    }
    for (RgbStatistics layer : rgb) {
      layer.read(in);
    }
  }

  /**
   * A quantile of the brightness, encoded from 0 to 1, of the layers whose colours vary; 1 if none
   * do. Black is left out, as it often stands for no colour.
   */
  public double brightness(double fraction) {
    return RgbStatistics.brightness(rgb, fraction);
  }
}
