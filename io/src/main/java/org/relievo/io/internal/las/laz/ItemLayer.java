package org.relievo.io.internal.las.laz;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * A layer that follows the thirty standard bytes: colour, infrared, wave packet or an extra byte.
 *
 * <p>Item version 4 keeps models and a last value for each scanner channel. Version 3 meant to, but
 * its encoder has two slips that a decoder must repeat: a point's channel counts only where it
 * differs from the previous point's, and is otherwise taken as 0; and on going back to a channel
 * seen before, that one point is predicted from, and stored in, the channel that was left.
 */
final class ItemLayer implements Layer {
  /** What the layer holds, with its size. */
  enum Kind {
    COLOUR(6),
    INFRARED(2),
    WAVE_PACKET(29),
    EXTRA_BYTE(1);

    final int size;

    Kind(int size) {
      this.size = size;
    }
  }

  private record Channel(ItemDecoder decoder, byte[] last) {}

  private final Kind kind;
  private final int offset;
  private final boolean slips;
  private final EntropyDecoder in;
  private final @Nullable Channel[] channels = new Channel[Traits.CHANNELS];
  private Channel current;
  private int currentIndex;

  ItemLayer(Kind kind, int offset, int version, EntropyDecoder in, byte[] first) {
    this.kind = kind;
    this.offset = offset;
    this.slips = version < 4;
    this.in = in;
    current = start(Arrays.copyOfRange(first, offset, offset + kind.size));
    currentIndex = PlanLayer.channelOf(first);
    channels[currentIndex] = current;
  }

  @Override
  public void advance(byte[] record, int traits) {
    byte[] value = enterChannel(traits);
    current.decoder().advance(value, 0);
    System.arraycopy(value, 0, record, offset, value.length);
  }

  /** Moves to the point's channel, and returns the value that predicts the point's. */
  private byte[] enterChannel(int traits) {
    int index = slips && (traits & Traits.NEW_CHANNEL) == 0 ? 0 : Traits.channel(traits);
    if (index == currentIndex) {
      return current.last();
    }
    Channel left = current;
    Channel known = channels[index];
    currentIndex = index;
    current = known != null ? known : start(left.last().clone());
    channels[index] = current;
    return slips && known != null ? left.last() : current.last();
  }

  private Channel start(byte[] seed) {
    ItemDecoder decoder =
        switch (kind) {
          case COLOUR -> new ColourDecoder(in);
          case INFRARED -> new InfraredDecoder(in);
          case WAVE_PACKET -> new WavePacketDecoder(in);
          case EXTRA_BYTE -> new ExtraBytesDecoder(in, 1);
        };
    return new Channel(decoder, seed);
  }
}
