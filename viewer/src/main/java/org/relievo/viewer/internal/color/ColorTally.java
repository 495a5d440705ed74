package org.relievo.viewer.internal.color;

import java.util.ArrayList;
import java.util.List;
import org.relievo.io.Column;
import org.relievo.io.PointBatch;
import org.relievo.io.PointSource;
import org.relievo.processing.internal.summary.Histogram;
import org.relievo.viewer.internal.color.ColorSource.Kind;
import org.relievo.viewer.internal.scene.Scene;

/** What one thread has seen of the values that colours depend on. Tallies merge exactly. */
public final class ColorTally {
  private final ColorSource source;
  private final Histogram values;
  private final List<StoredColors> layers = new ArrayList<>();
  private int cloudsWithoutColors;

  /** A tally whose bins of height have an edge at the anchor. */
  public ColorTally(ColorSource source, Scene scene, double heightAnchor) {
    this.source = source;
    values = new Histogram(source.attribute() == null ? heightAnchor : 0);
    for (PointSource layer : scene.layers()) {
      layers.add(new StoredColors(layer));
      cloudsWithoutColors += layer.mesh() == null ? 1 : 0;
    }
  }

  public void add(int layer, PointBatch batch) {
    StoredColors stored = layers.get(layer);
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
    return source.kind() == Kind.ELEVATION
        || (source.kind() == Kind.AUTO && cloudsWithoutColors > 0);
  }

  public void add(ColorTally other) {
    values.add(other.values);
    for (int layer = 0; layer < layers.size(); layer++) {
      layers.get(layer).add(other.layers.get(layer));
    }
  }

  /** The median brightness, encoded from 0 to 1, of the layers whose colours vary; 1 if none do. */
  double medianBrightness() {
    return StoredColors.medianBrightness(layers);
  }

  Histogram values() {
    return values;
  }

  StoredColors storedColors(int layer) {
    return layers.get(layer);
  }
}
