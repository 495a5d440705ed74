package org.relievo.io.internal.image;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.relievo.io.internal.OutputFile;
import org.relievo.io.internal.Workers;
import org.relievo.io.internal.geo.Georeference;
import org.relievo.io.internal.geo.MapCrs;
import org.relievo.io.internal.geo.MapGrid;
import org.relievo.io.internal.pixel.PixelSink;
import org.relievo.io.internal.pixel.PixelType;
import org.relievo.io.internal.pixel.Rect;

/**
 * Streams a tiled, deflated TIFF; a map gets GeoTIFF tags and overviews. It holds only the blocks
 * that are partly filled. Directories come last, by when it is known whether BigTIFF is needed.
 */
public final class TiffWriter implements PixelSink {
  private static final int SIDE = TiffBlocks.SIDE;
  private static final long LARGEST_CLASSIC = 0xffff_ffffL;
  private static final int HEADER_BYTES = 16;

  private final OutputFile out;
  private final PixelType type;
  private final TiffBlocks blocks;
  private final double dpi;
  private final @Nullable Georeference place;
  private final Workers workers;
  private final List<Level> levels = new ArrayList<>();

  private static final class Level {
    private final Rect whole;
    private final int across;
    private final long[] offsets;
    private final long[] sizes;
    private final Map<Integer, Block> open = new HashMap<>();

    Level(Rect whole) {
      this.whole = whole;
      across = (whole.width() + SIDE - 1) / SIDE;
      offsets = new long[across * ((whole.height() + SIDE - 1) / SIDE)];
      sizes = new long[offsets.length];
    }
  }

  private static final class Block {
    private final int number;
    private final Rect used;
    private final byte[] pixels;
    private long filled;

    Block(int number, Rect used, byte[] pixels) {
      this.number = number;
      this.used = used;
      this.pixels = pixels;
    }
  }

  /**
   * Starts a raster at 0, 0. Its dpi is 0 if it has none, and its place null unless it is a map.
   */
  public TiffWriter(
      OutputFile out,
      Rect whole,
      PixelType type,
      double dpi,
      @Nullable Georeference place,
      Workers workers) {
    this.out = out;
    this.type = type;
    this.dpi = dpi;
    this.place = place;
    this.workers = workers;
    blocks = new TiffBlocks(type);
    levels.add(new Level(whole));
    for (Rect size = whole; place != null && Math.max(size.width(), size.height()) > SIDE; ) {
      size = halved(size);
      levels.add(new Level(size));
    }
    out.append(ByteBuffer.allocate(HEADER_BYTES));
  }

  private static Rect halved(Rect rect) {
    return new Rect(rect.x() / 2, rect.y() / 2, (rect.width() + 1) / 2, (rect.height() + 1) / 2);
  }

  @Override
  public void write(Rect piece, byte[] pixels) {
    List<Block> full = fill(levels.get(0), piece, pixels);
    for (int depth = 0; !full.isEmpty(); depth++) {
      full = store(depth, full);
    }
  }

  /** Returns the blocks that it completes. */
  private List<Block> fill(Level level, Rect piece, byte[] pixels) {
    List<Block> full = new ArrayList<>();
    for (int row = piece.y() / SIDE; row * SIDE < piece.y() + piece.height(); row++) {
      for (int column = piece.x() / SIDE; column * SIDE < piece.x() + piece.width(); column++) {
        Rect square = new Rect(column * SIDE, row * SIDE, SIDE, SIDE);
        Block block =
            level.open.computeIfAbsent(
                row * level.across + column,
                number -> new Block(number, square.within(level.whole), blocks.empty()));
        piece.copy(pixels, square, block.pixels, type.bytes());
        block.filled += piece.within(square).area();
        if (block.filled == block.used.area()) {
          level.open.remove(block.number);
          full.add(block);
        }
      }
    }
    return full;
  }

  /** Returns the blocks of the next overview that these complete. */
  private List<Block> store(int depth, List<Block> full) {
    boolean reduced = depth + 1 < levels.size();
    byte[][] packed = new byte[full.size()][];
    byte[][] halves = new byte[full.size()][];
    workers.forEach(
        full.size(),
        i -> {
          Block block = full.get(i);
          packed[i] = blocks.compress(block.pixels);
          halves[i] =
              reduced
                  ? blocks.halve(block.pixels, block.used.width(), block.used.height())
                  : new byte[0];
        });
    List<Block> next = new ArrayList<>();
    for (int i = 0; i < packed.length; i++) {
      levels.get(depth).offsets[full.get(i).number] = out.size();
      levels.get(depth).sizes[full.get(i).number] = packed[i].length;
      out.append(ByteBuffer.wrap(packed[i]));
      if (reduced) {
        next.addAll(fill(levels.get(depth + 1), halved(full.get(i).used), halves[i]));
      }
    }
    return next;
  }

  @Override
  public void finish() {
    long directories = (1 << 20) + 16L * levels.get(0).offsets.length;
    finish(out.size() + directories > LARGEST_CLASSIC);
  }

  void finish(boolean big) {
    long first = 0;
    for (int depth = levels.size() - 1; depth >= 0; depth--) {
      first = directory(depth, big).append(out, first);
    }
    ByteBuffer header = TiffDirectory.buffer(HEADER_BYTES).put((byte) 'I').put((byte) 'I');
    out.writeAt(
        0,
        (big
                ? header.putShort((short) 43).putInt(8).putLong(first)
                : header.putShort((short) 42).putInt((int) first))
            .flip());
  }

  private TiffDirectory directory(int depth, boolean big) {
    Level level = levels.get(depth);
    boolean real = type == PixelType.FLOAT;
    TiffDirectory tags = new TiffDirectory(big);
    tags.number(254, depth == 0 ? 0 : 1); // NewSubfileType
    tags.number(256, level.whole.width());
    tags.number(257, level.whole.height());
    tags.shorts(258, forEachBand(real ? 32 : 8)); // BitsPerSample
    tags.shorts(259, 8); // Compression: Deflate
    tags.shorts(262, type.bands() == 1 ? 1 : 2); // PhotometricInterpretation
    tags.shorts(277, type.bands());
    tags.shorts(284, 1); // PlanarConfiguration
    tags.shorts(317, blocks.predictor());
    tags.shorts(322, SIDE);
    tags.shorts(323, SIDE);
    tags.offsets(324, level.offsets);
    tags.offsets(325, level.sizes);
    tags.shorts(339, forEachBand(real ? 3 : 1)); // SampleFormat
    if (type == PixelType.RGBA) {
      tags.shorts(338, 2); // ExtraSamples: unassociated alpha
    }
    String noData = type.noData();
    if (noData != null) {
      tags.text(42_113, noData);
    }
    if (depth == 0 && dpi > 0) {
      tags.ratio(282, dpi);
      tags.ratio(283, dpi);
      tags.shorts(296, 2); // ResolutionUnit: inch
    }
    if (depth == 0 && place != null) {
      addPlace(place, tags);
    }
    return tags;
  }

  private int[] forEachBand(int value) {
    return IntStream.range(0, type.bands()).map(band -> value).toArray();
  }

  private static void addPlace(Georeference place, TiffDirectory tags) {
    MapGrid grid = place.grid();
    tags.doubles(33_550, grid.resolution(), grid.resolution(), 0); // ModelPixelScale
    tags.doubles(33_922, 0, 0, 0, grid.west(), grid.north(), 0); // ModelTiepoint
    MapCrs.Keys keys = place.crs().keys();
    if (keys != null) {
      tags.shorts(34_735, keys.directory());
      if (!keys.text().isEmpty()) {
        tags.text(34_737, keys.text());
      }
    }
  }
}
