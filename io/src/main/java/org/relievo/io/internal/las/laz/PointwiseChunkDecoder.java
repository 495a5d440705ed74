package org.relievo.io.internal.las.laz;

import java.nio.ByteBuffer;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.relievo.io.internal.InputFile;

/** A chunk of formats 0 to 5: one plain record, then every item of every point in one stream. */
final class PointwiseChunkDecoder implements ChunkDecoder {
  private final InputFile file;
  private final Chunk chunk;
  private final List<Item> items;
  private final int recordLength;
  private final byte[] record;
  private final ItemDecoder[] decoders;
  private final int[] offsets;
  private @Nullable EntropyDecoder in;
  private boolean damaged;

  PointwiseChunkDecoder(InputFile file, Compression compression, Chunk chunk) {
    this.file = file;
    this.chunk = chunk;
    items = compression.items();
    recordLength = compression.recordLength();
    record = new byte[recordLength];
    decoders = new ItemDecoder[items.size()];
    offsets = new int[items.size()];
  }

  @Override
  public int decode(byte[] records, int count) {
    int done = 0;
    try {
      for (; done < count && !damaged; done++) {
        if (in == null) {
          start();
        } else {
          advance();
        }
        System.arraycopy(record, 0, records, done * recordLength, recordLength);
      }
    } catch (DamageException e) {
      damaged = true;
    }
    return done;
  }

  @Override
  public boolean isAtEnd() {
    return !damaged && position() == chunk.end();
  }

  /** The file offset of the first byte that has not been used. */
  long position() {
    return in == null ? chunk.start() : in.position();
  }

  private void advance() {
    for (int i = 0; i < decoders.length; i++) {
      decoders[i].advance(record, offsets[i]);
    }
  }

  private void start() {
    EntropyDecoder stream = new EntropyDecoder(file, chunk.start() + recordLength, chunk.end());
    file.readFully(chunk.start(), ByteBuffer.wrap(record));
    for (int i = 0; i < decoders.length; i++) {
      decoders[i] = decoderOf(items.get(i), stream);
      offsets[i] = items.get(i).offset();
    }
    in = stream;
  }

  private ItemDecoder decoderOf(Item item, EntropyDecoder stream) {
    boolean old = item.version() == 1;
    return switch (item.kind()) {
      case POINT10 -> old ? new Version1Items.Point(stream) : new Point10Decoder(stream, record);
      case TIME ->
          old
              ? new Version1Items.Time(stream)
              : new TimeDecoder(stream, Bytes.int64(record, item.offset()), false);
      case COLOUR -> old ? Version1Items.colour(stream) : new ColourDecoder(stream);
      case WAVE_PACKET -> new WavePacketDecoder(stream);
      case EXTRA_BYTES ->
          old
              ? Version1Items.extraBytes(stream, item.size())
              : new ExtraBytesDecoder(stream, item.size());
      default -> throw new IllegalStateException(item + " in a pointwise chunk");
    };
  }
}
