package org.relievo.io.internal.image;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.relievo.io.internal.util.OutputFile;
import org.relievo.io.internal.util.Workers;

/**
 * Streams a tiled, deflated TIFF; a map gets GeoTIFF tags and overviews. It holds only the blocks
 * that are partly filled. Directories come last, by when it is known whether BigTIFF is needed.
 */
public final class TiffWriter implements PixelSink {
  private static final int SIDE = TiffTileCodec.SIDE;
  private static final long MAX_CLASSIC_TIFF_BYTES = 0xffff_ffffL;
  private static final int HEADER_BYTES = 16;

  private final OutputFile out;
  private final PixelType type;
  private final TiffTileCodec codec;
  private final double dpi;
  private final @Nullable Georeference georeference;
  private final Workers workers;
  private final List<TiffLevel> levels = new ArrayList<>();

  private static final class TiffLevel {
    private final PixelRect extent;
    private final int tilesPerRow;
    private final long[] offsets;
    private final long[] sizes;
    private final Map<Integer, TiffTile> partialTiles = new HashMap<>();

    TiffLevel(PixelRect whole) {
      this.extent = whole;
      tilesPerRow = (whole.width() + SIDE - 1) / SIDE;
      offsets = new long[tilesPerRow * ((whole.height() + SIDE - 1) / SIDE)];
      sizes = new long[offsets.length];
    }
  }

  private static final class TiffTile {
    private final int number;
    private final PixelRect used;
    private final byte[] pixels;
    private long filled;

    TiffTile(int number, PixelRect used, byte[] pixels) {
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
      PixelRect whole,
      PixelType type,
      double dpi,
      @Nullable Georeference place,
      Workers workers) {
    this.out = out;
    this.type = type;
    this.dpi = dpi;
    this.georeference = place;
    this.workers = workers;
    codec = new TiffTileCodec(type);
    levels.add(new TiffLevel(whole));
    for (PixelRect size = whole; place != null && Math.max(size.width(), size.height()) > SIDE; ) {
      size = halved(size);
      levels.add(new TiffLevel(size));
    }
    out.append(ByteBuffer.allocate(HEADER_BYTES));
  }

  private static PixelRect halved(PixelRect rect) {
    return new PixelRect(
        rect.x() / 2, rect.y() / 2, (rect.width() + 1) / 2, (rect.height() + 1) / 2);
  }

  @Override
  public void write(PixelRect piece, byte[] pixels) {
    List<TiffTile> full = fill(levels.get(0), piece, pixels);
    for (int depth = 0; !full.isEmpty(); depth++) {
      full = store(depth, full);
    }
  }

  /** Returns the blocks that it completes. */
  private List<TiffTile> fill(TiffLevel level, PixelRect piece, byte[] pixels) {
    List<TiffTile> full = new ArrayList<>();
    for (int row = piece.y() / SIDE; row * SIDE < piece.y() + piece.height(); row++) {
      for (int column = piece.x() / SIDE; column * SIDE < piece.x() + piece.width(); column++) {
        PixelRect square = new PixelRect(column * SIDE, row * SIDE, SIDE, SIDE);
        TiffTile tiffTile =
            level.partialTiles.computeIfAbsent(
                row * level.tilesPerRow + column,
                number -> new TiffTile(number, square.intersect(level.extent), codec.empty()));
        piece.copyOverlap(pixels, square, tiffTile.pixels, type.bytesPerPixel());
        tiffTile.filled += piece.intersect(square).area();
        if (tiffTile.filled == tiffTile.used.area()) {
          level.partialTiles.remove(tiffTile.number);
          full.add(tiffTile);
        }
      }
    }
    return full;
  }

  /** Returns the blocks of the next overview that these complete. */
  private List<TiffTile> store(int depth, List<TiffTile> full) {
    boolean reduced = depth + 1 < levels.size();
    byte[][] packed = new byte[full.size()][];
    byte[][] halves = new byte[full.size()][];
    workers.forEach(
        full.size(),
        i -> {
          TiffTile tiffTile = full.get(i);
          packed[i] = codec.compress(tiffTile.pixels);
          halves[i] =
              reduced
                  ? codec.downsample(tiffTile.pixels, tiffTile.used.width(), tiffTile.used.height())
                  : new byte[0];
        });
    List<TiffTile> next = new ArrayList<>();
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
    finish(out.size() + directories > MAX_CLASSIC_TIFF_BYTES);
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
    TiffLevel level = levels.get(depth);
    boolean real = type == PixelType.FLOAT;
    TiffDirectory tags = new TiffDirectory(big);
    tags.number(254, depth == 0 ? 0 : 1); // NewSubfileType
    tags.number(256, level.extent.width());
    tags.number(257, level.extent.height());
    tags.shorts(258, forEachBand(real ? 32 : 8)); // BitsPerSample
    tags.shorts(259, 8); // Compression: Deflate
    tags.shorts(262, type.bands() == 1 ? 1 : 2); // PhotometricInterpretation
    tags.shorts(277, type.bands());
    tags.shorts(284, 1); // PlanarConfiguration
    tags.shorts(317, codec.predictor());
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
    if (depth == 0 && georeference != null) {
      addGeoTiffTags(georeference, tags);
    }
    return tags;
  }

  private int[] forEachBand(int value) {
    return IntStream.range(0, type.bands()).map(band -> value).toArray();
  }

  private static void addGeoTiffTags(Georeference place, TiffDirectory tags) {
    RasterGrid grid = place.grid();
    tags.doubles(33_550, grid.resolution(), grid.resolution(), 0); // ModelPixelScale
    tags.doubles(33_922, 0, 0, 0, grid.west(), grid.north(), 0); // ModelTiepoint
    RasterCrs.GeoKeyDirectory geoKeyDirectory = place.crs().geoKeys();
    if (geoKeyDirectory != null) {
      tags.shorts(34_735, geoKeyDirectory.directory());
      if (!geoKeyDirectory.text().isEmpty()) {
        tags.text(34_737, geoKeyDirectory.text());
      }
    }
  }
}
