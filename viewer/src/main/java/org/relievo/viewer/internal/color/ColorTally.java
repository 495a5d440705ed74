package org.relievo.viewer.internal.color;

import java.util.ArrayList;
import java.util.List;
import org.relievo.io.Attribute;
import org.relievo.io.Column;
import org.relievo.io.PointBatch;
import org.relievo.io.PointSource;
import org.relievo.processing.internal.summary.Histogram;
import org.relievo.processing.internal.summary.Statistics;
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
    if (source.usesStoredColors() && stored.present && !stored.isSettled()) {
      boolean varied = stored.vary();
      for (int channel = 0; channel < 3; channel++) {
        stored.channels[channel].add(batch.column(ColorSource.RGB.get(channel)), batch.size());
      }
      cloudsWithoutColors -= stored.isCloud && !varied && stored.vary() ? 1 : 0;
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
      for (int channel = 0; channel < 3; channel++) {
        layers.get(layer).channels[channel].add(other.layers.get(layer).channels[channel]);
      }
    }
  }

  Histogram values() {
    return values;
  }

  StoredColors storedColors(int layer) {
    return layers.get(layer);
  }

  /** Enough about one layer's red, green and blue to tell their depth and whether they are real. */
  static final class StoredColors {
    private final Statistics[] channels = {new Statistics(), new Statistics(), new Statistics()};
    private final boolean present;
    private final boolean isCloud;
    private final Attribute.Type type;

    StoredColors(PointSource layer) {
      present = ColorSource.hasRgb(layer);
      isCloud = layer.mesh() == null;
      type = present ? layer.attributesNamed(ColorSource.RGB).get(0).type() : Attribute.Type.UINT8;
    }

    boolean arePresent() {
      return present;
    }

    boolean vary() {
      return channels[0].min() < channels[0].max()
          || channels[1].min() < channels[1].max()
          || channels[2].min() < channels[2].max();
    }

    /** Writers fill colours that they do not have with black, or now and then with white. */
    boolean areFiller() {
      double least = Math.min(channels[0].min(), Math.min(channels[1].min(), channels[2].min()));
      return !vary() && (brightest() <= 0 || least >= white() * 255 / 257);
    }

    boolean areBlack() {
      return brightest() <= 0;
    }

    /** Many writers put 8-bit colours into 16-bit fields, so only the values can tell. */
    double white() {
      return type.isFloat() && brightest() <= 1.001 ? 1 : brightest() <= 255 ? 255 : 65535;
    }

    private boolean isSettled() {
      return vary() && (type == Attribute.Type.UINT8 || brightest() > 255);
    }

    private double brightest() {
      return Math.max(channels[0].max(), Math.max(channels[1].max(), channels[2].max()));
    }
  }
}
