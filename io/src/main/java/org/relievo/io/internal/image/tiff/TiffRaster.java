package org.relievo.io.internal.image.tiff;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;

/**
 * The pixels of one image in a TIFF, as a grid of blocks: its strips or its tiles. Blocks can be
 * read in any order, on any thread.
 */
public final class TiffRaster {
  private static final int WIDTH = 256;
  private static final int HEIGHT = 257;
  private static final int STRIP_OFFSETS = 273;
  private static final int BANDS = 277;
  private static final int ROWS_PER_STRIP = 278;
  private static final int STRIP_BYTES = 279;
  private static final int PLANAR = 284;
  private static final int TILE_WIDTH = 322;
  private static final int TILE_HEIGHT = 323;
  private static final int TILE_OFFSETS = 324;
  private static final int TILE_BYTES = 325;
  private static final int MAX_BANDS = 64;
  private static final int MAX_BLOCK_BYTES = 1 << 30;
  private static final int MAX_PLAIN_STRIP_BYTES = 1 << 20;
  private static final int MIN_ROW_BYTES = 64;

  /** A rectangle of pixels, with row 0 at the top. */
  public record TiffRect(int x, int y, int width, int height) {}

  private final TiffTags tags;
  private final int width;
  private final int height;
  private final int bands;
  private final int planes;
  private final TiffSamples samples;
  private final TiffCompression compression;
  private final TiffPredictor predictor;
  private final boolean tiled;
  private final int blockWidth;
  private final int blockHeight;

  /** The rows of a strip or tile in the file, which a block may be a part of. */
  private final int storedHeight;

  private final int storedBlocks;
  private final int rowBytes;
  private final int blocks;

  /** Checks an image's layout, and reads none of its pixels. */
  public TiffRaster(TiffTags tags) {
    this.tags = tags;
    width = tags.integer(WIDTH, 0);
    height = tags.integer(HEIGHT, 0);
    bands = tags.integer(BANDS, 1);
    tiled = tags.count(TILE_WIDTH) > 0;
    blockWidth = tiled ? tags.integer(TILE_WIDTH, 0) : width;
    storedHeight =
        tiled
            ? tags.integer(TILE_HEIGHT, 0)
            : Math.min(height, tags.integer(ROWS_PER_STRIP, height));
    if (Math.min(Math.min(width, height), Math.min(blockWidth, storedHeight)) < 1 || bands < 1) {
      throw tags.damaged("the image or its blocks have no size");
    }
    if (bands > MAX_BANDS) {
      throw tags.unsupported("more than " + MAX_BANDS + " bands");
    }
    planes = tags.integer(PLANAR, 1) == 2 ? bands : 1;
    samples = TiffSamples.of(tags, bands);
    compression = TiffCompression.of(tags);
    predictor = TiffPredictor.of(tags, samples, compression);
    long row = ((long) blockWidth * (bands / planes) * samples.bits() + 7) / 8;
    // Some programs write a whole image as one strip, which is read row by row if it can be.
    boolean byRows =
        !tiled
            && compression == TiffCompression.NONE
            && row * planes > MAX_PLAIN_STRIP_BYTES / storedHeight
            && row >= MIN_ROW_BYTES;
    blockHeight = byRows ? 1 : storedHeight;
    if (row * planes > MAX_BLOCK_BYTES / blockHeight) {
      throw tags.file.error("a strip or tile is over 1 GiB, which is the limit; save it tiled");
    }
    rowBytes = (int) row;
    storedBlocks = countStoredBlocks();
    blocks = blocksAcross() * ((height - 1) / blockHeight + 1);
  }

  private int countStoredBlocks() {
    long count = (long) blocksAcross() * ((height - 1) / storedHeight + 1);
    long listed = Math.min(tags.count(tiled ? TILE_OFFSETS : STRIP_OFFSETS), tags.file.size());
    if (count > Math.min(listed / planes, Integer.MAX_VALUE)) {
      throw tags.damaged("it lists too few strips or tiles");
    }
    if (blockHeight < storedHeight && height > tags.file.size()) {
      throw tags.damaged("it has more rows than bytes");
    }
    return (int) count;
  }

  public TiffTags tags() {
    return tags;
  }

  public int width() {
    return width;
  }

  public int height() {
    return height;
  }

  public int bands() {
    return bands;
  }

  public TiffSamples samples() {
    return samples;
  }

  /** Whether blocks are JPEG images with all the bands, whose decoder turns YCbCr into RGB. */
  boolean isInterleavedJpeg() {
    return compression == TiffCompression.JPEG && planes == 1;
  }

  private int blocksAcross() {
    return (width - 1) / blockWidth + 1;
  }

  /** The number of blocks, which are numbered row by row from the top left. */
  public int blockCount() {
    return blocks;
  }

  /** The number of the block that holds a pixel. */
  public int blockAt(int x, int y) {
    return y / blockHeight * blocksAcross() + x / blockWidth;
  }

  /** The part of the image that a block covers. */
  public TiffRect area(int block) {
    int x = block % blocksAcross() * blockWidth;
    int y = block / blocksAcross() * blockHeight;
    return new TiffRect(x, y, Math.min(blockWidth, width - x), Math.min(blockHeight, height - y));
  }

  /** Decodes a block. */
  public TiffBlock read(int block) {
    TiffRect area = area(block);
    // Tiles are padded to their full size, and the last strip is not.
    int rows = tiled ? blockHeight : area.height();
    List<ByteBuffer> decoded = new ArrayList<>();
    for (int plane = 0; plane < planes; plane++) {
      byte[] stored = stored(plane, block, rows * rowBytes);
      if (stored.length == 0) {
        return new TiffBlock(area, samples, bands, rowBytes, List.of());
      }
      byte[] bytes =
          compression == TiffCompression.JPEG
              ? TiffJpeg.decode(tags, stored, blockWidth, rows, bands / planes)
              : compression.decompress(tags, stored, rows * rowBytes);
      ByteBuffer buffer = ByteBuffer.wrap(bytes).order(tags.order);
      predictor.undo(buffer, rowBytes, bands / planes, samples.bits() / 8);
      decoded.add(buffer);
    }
    return new TiffBlock(area, samples, bands, rowBytes, decoded);
  }

  private byte[] stored(int plane, int block, int decodedBytes) {
    int blocksInStored = storedHeight / blockHeight;
    long index = (long) plane * storedBlocks + block / blocksInStored;
    long offset = (long) tags.number(tiled ? TILE_OFFSETS : STRIP_OFFSETS, index, 0);
    double length = tags.number(tiled ? TILE_BYTES : STRIP_BYTES, index, decodedBytes);
    if (blocksInStored > 1 && length > 0) {
      return tags.read(offset + (long) (block % blocksInStored) * rowBytes, rowBytes).array();
    }
    // No compression doubles its input, so any more bytes than that are not needed.
    return tags.read(offset, (int) Math.min(length, 2.0 * decodedBytes + (1 << 16))).array();
  }
}
