package org.relievo.viewer.internal.render.color;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.relievo.io.Column;
import org.relievo.io.PointBatch;
import org.relievo.io.PointSource;
import org.relievo.processing.internal.stats.Histogram;
import org.relievo.viewer.internal.render.color.ColorSource.ColorMode;
import org.relievo.viewer.internal.scene.Scene;

/** What one thread has seen of the values that colours depend on. Tallies merge exactly. */
public final class ColorStatistics {
  private final ColorSource source;
  private final Histogram values;
  private final List<RgbStatistics> layers = new ArrayList<>();
  private int cloudsWithoutColors;

  /** A tally whose bins of height have an edge at the anchor. */
  public ColorStatistics(ColorSource source, Scene scene, double heightAnchor) {
    this.source = source;
    values = new Histogram(source.attribute() == null ? heightAnchor : 0);
    for (PointSource layer : scene.layers()) {
      layers.add(new RgbStatistics(layer));
      cloudsWithoutColors += layer.mesh() == null ? 1 : 0;
    }
  }

  public void add(int layer, PointBatch batch) {
    RgbStatistics stored = layers.get(layer);
    if (source.usesStoredColors() && stored.arePresent()) {
      boolean varied = stored.vary();
      stored.add(batch);
      cloudsWithoutColors -= stored.isCloud() && !varied && stored.vary() ? 1 : 0;
    }
    String attribute = source.attribute();
    Column column = attribute == null ? null : batch.find(attribute);
    if (column != null) {
      values.add(column, batch.size());
    } else if (attribute == null && mayUseHeights()) {
      values.add(batch.z(), batch.size());
    }
  }

  /** Once every cloud is known to have colours, no one will ask about heights. */
  private boolean mayUseHeights() {
    return source.colorMode() == ColorMode.ELEVATION
        || (source.colorMode() == ColorMode.AUTO && cloudsWithoutColors > 0);
  }

  public void add(ColorStatistics other) {
    values.add(other.values);
    for (int layer = 0; layer < layers.size(); layer++) {
      layers.get(layer).add(other.layers.get(layer));
    }
  }

  /** A tally of a scene of one layer, to be added to that of a larger scene. */
  public static ColorStatistics ofLayer(ColorSource source, Scene scene) {
    ColorStatistics tally = new ColorStatistics(source, scene, 0);
    // Another layer may lack colours, and then heights count.
    tally.cloudsWithoutColors++;
    return tally;
  }

  /** Adds the tally {@linkplain #ofLayer of one} of its layers. */
  public void add(int layer, ColorStatistics own) {
    values.add(own.values);
    layers.get(layer).add(own.layers.get(0));
  }

  public void write(DataOutput out) throws IOException {
    values.write(out);
    for (RgbStatistics layer : layers) {
      layer.write(out);
    }
  }

  /** Fills a new tally with what one like it wrote. */
  public void read(DataInput in) throws IOException {
    values.read(in);
    for (RgbStatistics layer : layers) {
      layer.read(in);
    }
  }

  /** The median brightness, encoded from 0 to 1, of the layers whose colours vary; 1 if none do. */
  double medianBrightness() {
    return RgbStatistics.medianBrightness(layers);
  }

  Histogram values() {
    return values;
  }

  RgbStatistics storedColors(int layer) {
    return layers.get(layer);
  }
}
