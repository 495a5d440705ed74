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

/**
 * Enough about one layer's red, green and blue to tell their depth, their tone, and if they are
 * real.
 */
public final class RgbStatistics {
  /** Brightness is counted in 16 bins an octave, which serves any depth before it is known. */
  private static final int OCTAVE = 16;

  private static final int BINS = 26 * OCTAVE;
  private static final int FIRST_BIN = Float.floatToRawIntBits(0x1p-10f) >> 19;

  private final RunningStatistics[] channels = {
    new RunningStatistics(), new RunningStatistics(), new RunningStatistics()
  };
  private final long[] brightness = new long[BINS];
  private final boolean present;
  private final boolean isCloud;
  private final Attribute.Type type;

  RgbStatistics(Layer layer) {
    present = layer.hasAttributes(ColorSource.RGB_COLUMNS);
    isCloud = layer.mesh() == null;
    type =
        present
            ? layer.source().attributesNamed(ColorSource.RGB_COLUMNS).get(0).type()
            : Attribute.Type.UINT8;
  }

  void add(PointBatch batch) {
    if (!isSettled()) {
      for (int channel = 0; channel < 3; channel++) {
        channels[channel].add(batch.column(ColorSource.RGB_COLUMNS.get(channel)), batch.size());
      }
    }
    countBrightness(batch.column(Attributes.GREEN), batch.size());
  }

  /** Green carries most of the luminance, and costs a third as much as all of it. */
  private void countBrightness(Column green, int size) {
    for (int i = 0; i < size; i++) {
      int bin = (Float.floatToRawIntBits((float) green.get(i)) >> 19) - FIRST_BIN;
      brightness[Math.max(0, Math.min(BINS - 1, bin))]++;
    }
  }

  void add(RgbStatistics other) {
    for (int channel = 0; channel < 3; channel++) {
      channels[channel].add(other.channels[channel]);
    }
    for (int bin = 0; bin < BINS; bin++) {
      brightness[bin] += other.brightness[bin];
    }
  }

  static double medianBrightness(List<RgbStatistics> layers) {
    long[] shares = new long[BINS];
    long total = 0;
    for (RgbStatistics layer : layers) {
      int shift = layer.white() == 1 ? 0 : layer.white() == 255 ? 8 * OCTAVE : 16 * OCTAVE;
      for (int bin = 0; layer.vary() && bin < BINS; bin++) {
        shares[Math.max(0, bin - shift)] += layer.brightness[bin];
        total += layer.brightness[bin];
      }
    }
    long below = 0;
    for (int bin = 0; bin < BINS; bin++) {
      below += shares[bin];
      if (2 * below > total) {
        return Float.intBitsToFloat((FIRST_BIN + bin) << 19);
      }
    }
    return 1;
  }

  public boolean arePresent() {
    return present;
  }

  boolean isCloud() {
    return isCloud;
  }

  boolean vary() {
    return channels[0].min() < channels[0].max()
        || channels[1].min() < channels[1].max()
        || channels[2].min() < channels[2].max();
  }

  /** Writers fill colours that they do not have with black, or now and then with white. */
  public boolean areFiller() {
    double least = Math.min(channels[0].min(), Math.min(channels[1].min(), channels[2].min()));
    return !vary() && (areBlack() || least >= white() * 255 / 257);
  }

  public boolean areBlack() {
    return brightest() <= 0;
  }

  /** Many writers put 8-bit colours into 16-bit fields, so only the values can tell. */
  public double white() {
    return type.isFloat() && brightest() <= 1.001 ? 1 : brightest() <= 255 ? 255 : 65535;
  }

  private boolean isSettled() {
    return vary() && (type == Attribute.Type.UINT8 || brightest() > 255);
  }

  private double brightest() {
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
}
