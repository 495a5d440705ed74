package org.relievo.processing.internal.stats;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.List;
import org.relievo.io.Attribute;
import org.relievo.io.Attributes;
import org.relievo.io.Column;
import org.relievo.io.PointBatch;
import org.relievo.processing.internal.scene.ColorSource;
import org.relievo.processing.internal.scene.Layer;

/** Statistics of a layer's own colours: their bit depth, their brightness and their range. */
public final class RgbStatistics {
  /** Brightness has logarithmic bins, 16 to each doubling, as the bit depth is not yet known. */
  private static final int OCTAVE_BINS = 16;

  private static final int BINS = 26 * OCTAVE_BINS;
  private static final int FIRST_BIN = Float.floatToRawIntBits(0x1p-10f) >> 19;

  private final RunningStatistics[] channels = {
    new RunningStatistics(), new RunningStatistics(), new RunningStatistics()
  };
  private final long[] brightness = new long[BINS];
  private final boolean present;
  final boolean isCloud;
  private final Attribute.Type type;

  RgbStatistics(Layer layer) {
    present = layer.hasAttributes(ColorSource.RGB_COLUMNS);
    isCloud = layer.mesh() == null;
    List<Attribute> colors = layer.source().attributesNamed(ColorSource.RGB_COLUMNS);
    type = present ? colors.get(0).type() : Attribute.Type.UINT8;
  }

  void add(PointBatch batch) {
    if (!isRangeKnown()) {
      for (int channel = 0; channel < 3; channel++) {
        channels[channel].add(batch.column(ColorSource.RGB_COLUMNS.get(channel)), batch.size());
      }
    }
    countBrightness(batch.column(Attributes.GREEN), batch.size());
  }

  /** Uses green alone, which carries most of the luminance for a third of the work. */
  private void countBrightness(Column green, int size) {
    if (type == Attribute.Type.UINT8 && green.attribute().type() == type) {
      countLevels(green.ints(), size);
      return;
    }
    for (int i = 0; i < size; i++) {
      brightness[binOf((float) green.get(i))]++;
    }
  }

  private void countLevels(int[] levels, int size) {
    int[] counts = new int[256];
    for (int i = 0; i < size; i++) {
      counts[levels[i] & 0xff]++;
    }
    for (int level = 0; level < counts.length; level++) {
      brightness[binOf(level)] += counts[level];
    }
  }

  private static int binOf(float value) {
    return Math.max(0, Math.min(BINS - 1, (Float.floatToRawIntBits(value) >> 19) - FIRST_BIN));
  }

  void add(RgbStatistics other) {
    for (int channel = 0; channel < 3; channel++) {
      channels[channel].add(other.channels[channel]);
    }
    for (int bin = 0; bin < BINS; bin++) {
      brightness[bin] += other.brightness[bin];
    }
  }

  public boolean arePresent() {
    return present;
  }

  boolean varies() {
    return channels[0].min() < channels[0].max()
        || channels[1].min() < channels[1].max()
        || channels[2].min() < channels[2].max();
  }

  /** Whether all are black or all white, as some programs write when they have no colours. */
  public boolean arePlaceholders() {
    double least = Math.min(channels[0].min(), Math.min(channels[1].min(), channels[2].min()));
    return !varies() && (areBlack() || least >= whiteLevel() * 255 / 257);
  }

  public boolean areBlack() {
    return maxValue() <= 0;
  }

  /** The value of white, judged from the data, as 16-bit fields often hold 8-bit colours. */
  public double whiteLevel() {
    return type.isFloat() && maxValue() <= 1.001 ? 1 : maxValue() <= 255 ? 255 : 65535;
  }

  private boolean isRangeKnown() {
    return varies() && (type == Attribute.Type.UINT8 || maxValue() > 255);
  }

  private double maxValue() {
    return Math.max(channels[0].max(), Math.max(channels[1].max(), channels[2].max()));
  }

  void write(DataOutput out) throws IOException {
    for (RunningStatistics channel : channels) {
      channel.write(out);
    }
    for (long count : brightness) {
      out.writeLong(count);
    }
  }

  void read(DataInput in) throws IOException {
    for (RunningStatistics channel : channels) {
      channel.read(in);
    }
    for (int bin = 0; bin < BINS; bin++) {
      brightness[bin] = in.readLong();
    }
  }

  static double brightness(List<RgbStatistics> layers, double fraction) {
    // The bins of all depths are merged in steps of a 16-bit colour.
    long[] counts = new long[BINS + 16 * OCTAVE_BINS];
    long total = 0;
    for (RgbStatistics layer : layers) {
      int octaves = layer.whiteLevel() == 1 ? 16 : layer.whiteLevel() == 255 ? 8 : 0;
      for (int bin = 1; layer.varies() && bin < BINS; bin++) {
        counts[bin + octaves * OCTAVE_BINS] += layer.brightness[bin];
        total += layer.brightness[bin];
      }
    }
    long below = 0;
    for (int bin = 0; bin < counts.length; bin++) {
      below += counts[bin];
      if (below > fraction * total) {
        return Math.min(1, Float.intBitsToFloat((FIRST_BIN + bin) << 19) / 65536.0);
      }
    }
    return 1;
  }
}
