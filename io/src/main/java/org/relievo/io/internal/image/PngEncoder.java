package org.relievo.io.internal.image;

import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.zip.Adler32;
import java.util.zip.CRC32;
import java.util.zip.Deflater;
import org.relievo.io.Image;
import org.relievo.io.internal.image.ImageFormat.ImageMetadata;
import org.relievo.io.internal.util.OutputFile;
import org.relievo.io.internal.util.Workers;

/**
 * Writes a PNG from strips of rows. Libraries deflate on one thread, which would be the longest
 * serial step of a render, so blocks of rows are deflated in parallel and then concatenated.
 */
final class PngEncoder implements PixelSink {
  private static final byte[] SIGNATURE = {(byte) 0x89, 'P', 'N', 'G', '\r', '\n', 0x1a, '\n'};
  private static final byte[] ZLIB_HEADER = {0x78, 0x01};
  private static final byte[] LAST_EMPTY_BLOCK = {0x03, 0x00};
  private static final int BLOCK_BYTES = 256 << 10;
  private static final int BLOCKS_PER_BATCH = 64;
  private static final double METERS_PER_INCH = 0.0254;
  private static final byte FILTER_SUB = 1;

  private final OutputFile out;
  private final int channels;
  private final Workers workers;
  private final Adler32 checksum = new Adler32();
  private final StripAssembler strips;

  PngEncoder(OutputFile out, ImageMetadata picture, Workers workers) {
    strips = new StripAssembler(picture.width(), 0, this::add);
    this.out = out;
    this.channels = picture.alpha() ? 4 : 3;
    this.workers = workers;
    out.append(ByteBuffer.wrap(SIGNATURE));
    ByteBuffer header = ByteBuffer.allocate(13).putInt(picture.width()).putInt(picture.height());
    chunk("IHDR", header.put((byte) 8).put((byte) (picture.alpha() ? 6 : 2)).array());
    if (picture.dpi() > 0) {
      int perMeter = (int) Math.round(picture.dpi() / METERS_PER_INCH);
      chunk("pHYs", ByteBuffer.allocate(9).putInt(perMeter).putInt(perMeter).put((byte) 1).array());
    }
    if (picture.viewJson() != null) {
      chunk("iTXt", (PngViewChunk.PREFIX + picture.viewJson()).getBytes(StandardCharsets.UTF_8));
    }
    chunk("IDAT", ZLIB_HEADER);
  }

  @Override
  public void write(PixelRect piece, byte[] pixels) {
    strips.write(piece, pixels);
  }

  private void add(Image strip) {
    int blockRows = Math.max(1, BLOCK_BYTES / (strip.width() * channels));
    for (int row = 0; row < strip.height(); row += BLOCKS_PER_BATCH * blockRows) {
      addBlocks(strip, row, blockRows);
    }
  }

  private void addBlocks(Image strip, int firstRow, int blockRows) {
    int blocks = Math.min(BLOCKS_PER_BATCH, (strip.height() - firstRow - 1) / blockRows + 1);
    byte[][] filtered = new byte[blocks][];
    byte[][] deflated = new byte[blocks][];
    workers.forEach(
        blocks,
        block -> {
          int first = firstRow + block * blockRows;
          filtered[block] = filter(strip, first, Math.min(blockRows, strip.height() - first));
          deflated[block] = deflate(filtered[block]);
        });
    for (int block = 0; block < blocks; block++) {
      checksum.update(filtered[block]);
      chunk("IDAT", deflated[block]);
    }
  }

  @Override
  public void finish() {
    ByteBuffer end = ByteBuffer.allocate(6).put(LAST_EMPTY_BLOCK);
    chunk("IDAT", end.putInt((int) checksum.getValue()).array());
    chunk("IEND", new byte[0]);
  }

  private byte[] filter(Image strip, int firstRow, int rows) {
    int stride = 1 + strip.width() * channels;
    byte[] filtered = new byte[rows * stride];
    for (int row = 0; row < rows; row++) {
      filterRow(strip, (firstRow + row) * strip.width() * 4, filtered, row * stride);
    }
    return filtered;
  }

  private void filterRow(Image strip, int from, byte[] filtered, int start) {
    byte[] rgba = strip.rgba();
    filtered[start] = FILTER_SUB;
    System.arraycopy(rgba, from, filtered, start + 1, channels);
    int to = start + 1 + channels;
    for (int at = from + 4; at < from + strip.width() * 4; at += 4) {
      filtered[to] = (byte) (rgba[at] - rgba[at - 4]);
      filtered[to + 1] = (byte) (rgba[at + 1] - rgba[at - 3]);
      filtered[to + 2] = (byte) (rgba[at + 2] - rgba[at - 2]);
      if (channels == 4) {
        filtered[to + 3] = (byte) (rgba[at + 3] - rgba[at - 1]);
      }
      to += channels;
    }
  }

  /** Deflates a block. The sync flush ends it on a byte boundary, so blocks can be concatenated. */
  private static byte[] deflate(byte[] bytes) {
    Deflater deflater = new Deflater(Deflater.BEST_SPEED, true);
    try {
      deflater.setInput(bytes);
      byte[] packed = new byte[bytes.length + bytes.length / 8 + 64];
      return Arrays.copyOf(packed, deflater.deflate(packed, 0, packed.length, Deflater.SYNC_FLUSH));
    } finally {
      deflater.end();
    }
  }

  private void chunk(String type, byte[] data) {
    ByteBuffer chunk = ByteBuffer.allocate(data.length + 12);
    chunk.putInt(data.length).put(type.getBytes(StandardCharsets.US_ASCII)).put(data);
    CRC32 crc = new CRC32();
    crc.update(chunk.array(), 4, data.length + 4);
    out.append(chunk.putInt((int) crc.getValue()).flip());
  }
}
