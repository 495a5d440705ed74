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
 * Streams a tiled, deflated TIFF. A map also gets GeoTIFF tags and overviews. Only partly filled
 * tiles stay in memory. The directories come last, when it is known whether BigTIFF is needed.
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
    private final long[] filledPixels;
    private final Map<Integer, TiffTile> partialTiles = new HashMap<>();

    TiffLevel(PixelRect extent) {
      this.extent = extent;
      tilesPerRow = (extent.width() + SIDE - 1) / SIDE;
      offsets = new long[tilesPerRow * ((extent.height() + SIDE - 1) / SIDE)];
      sizes = new long[offsets.length];
      filledPixels = new long[offsets.length];
    }
  }

  private record TiffTile(int number, PixelRect used, byte[] pixels) {}

  /** Starts a raster at 0, 0. The dpi is 0 for none, and only a map has a georeference. */
  public TiffWriter(
      OutputFile out,
      PixelRect extent,
      PixelType type,
      double dpi,
      @Nullable Georeference georeference,
      Workers workers) {
    this.out = out;
    this.type = type;
    this.dpi = dpi;
    this.georeference = georeference;
    this.workers = workers;
    codec = new TiffTileCodec(type);
    levels.add(new TiffLevel(extent));
    for (PixelRect size = extent;
        georeference != null && Math.max(size.width(), size.height()) > SIDE; ) {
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
    for (int levelIndex = 0; !full.isEmpty(); levelIndex++) {
      full = store(levelIndex, full);
    }
  }

  /** Copies a piece into a level's tiles, and returns those that it completes. */
  private List<TiffTile> fill(TiffLevel level, PixelRect piece, byte[] pixels) {
    List<TiffTile> full = new ArrayList<>();
    for (int row = piece.y() / SIDE; row * SIDE < piece.y() + piece.height(); row++) {
      for (int column = piece.x() / SIDE; column * SIDE < piece.x() + piece.width(); column++) {
        PixelRect square = new PixelRect(column * SIDE, row * SIDE, SIDE, SIDE);
        TiffTile tile =
            level.partialTiles.computeIfAbsent(
                row * level.tilesPerRow + column,
                number -> new TiffTile(number, square.intersect(level.extent), codec.empty()));
        piece.copyOverlap(pixels, square, tile.pixels, type.bytesPerPixel());
        level.filledPixels[tile.number] += piece.intersect(square).area();
        if (level.filledPixels[tile.number] == tile.used.area()) {
          level.partialTiles.remove(tile.number);
          full.add(tile);
        }
      }
    }
    return full;
  }

  /** Writes full tiles, and returns the tiles of the next overview that they complete. */
  private List<TiffTile> store(int levelIndex, List<TiffTile> full) {
    boolean reduced = levelIndex + 1 < levels.size();
    byte[][] packed = new byte[full.size()][];
    byte[][] halves = new byte[full.size()][];
    workers.forEach(
        full.size(),
        i -> {
          TiffTile tile = full.get(i);
          packed[i] = codec.compress(tile.pixels);
          if (reduced) {
            halves[i] = codec.downsample(tile.pixels, tile.used.width(), tile.used.height());
          }
        });
    List<TiffTile> next = new ArrayList<>();
    for (int i = 0; i < packed.length; i++) {
      levels.get(levelIndex).offsets[full.get(i).number] = out.size();
      levels.get(levelIndex).sizes[full.get(i).number] = packed[i].length;
      out.append(ByteBuffer.wrap(packed[i]));
      if (reduced) {
        next.addAll(fill(levels.get(levelIndex + 1), halved(full.get(i).used), halves[i]));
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
    for (int levelIndex = levels.size() - 1; levelIndex >= 0; levelIndex--) {
      first = directory(levelIndex, big).append(out, first);
    }
    ByteBuffer header = TiffDirectory.buffer(HEADER_BYTES).put((byte) 'I').put((byte) 'I');
    header.putShort((short) (big ? 43 : 42));
    out.writeAt(0, (big ? header.putInt(8).putLong(first) : header.putInt((int) first)).flip());
  }

  private TiffDirectory directory(int levelIndex, boolean big) {
    TiffLevel level = levels.get(levelIndex);
    boolean isFloat = type == PixelType.FLOAT;
    TiffDirectory tags = new TiffDirectory(big);
    tags.number(254, levelIndex == 0 ? 0 : 1); // NewSubfileType
    tags.number(256, level.extent.width());
    tags.number(257, level.extent.height());
    tags.shorts(258, forEachBand(isFloat ? 32 : 8)); // BitsPerSample
    tags.shorts(259, 8); // Compression: Deflate
    tags.shorts(262, type.bands() == 1 ? 1 : 2); // PhotometricInterpretation
    tags.shorts(277, type.bands());
    tags.shorts(284, 1); // PlanarConfiguration
    tags.shorts(317, codec.predictor());
    tags.shorts(322, SIDE);
    tags.shorts(323, SIDE);
    tags.offsets(324, level.offsets);
    tags.offsets(325, level.sizes);
    tags.shorts(339, forEachBand(isFloat ? 3 : 1)); // SampleFormat
    if (type == PixelType.RGBA) {
      tags.shorts(338, 2); // ExtraSamples: unassociated alpha
    }
    String noData = type.noData();
    if (noData != null) {
      tags.text(42_113, noData);
    }
    if (levelIndex == 0 && dpi > 0) {
      tags.ratio(282, dpi);
      tags.ratio(283, dpi);
      tags.shorts(296, 2); // ResolutionUnit: inch
    }
    if (levelIndex == 0 && georeference != null) {
      double[] t = georeference.grid().geoTransform();
      if (t[1] > 0 && t[5] < 0) {
        tags.doubles(33_550, t[1], -t[5], 0); // ModelPixelScale
        tags.doubles(33_922, 0, 0, 0, t[0], t[3], 0); // ModelTiepoint
      } else {
        // ModelTransformation, since readers disagree about a negative scale.
        tags.doubles(34_264, t[1], t[2], 0, t[0], t[4], t[5], 0, t[3], 0, 0, 0, 0, 0, 0, 0, 1);
      }
      georeference.crs().addGeoKeys(tags);
    }
    return tags;
  }

  private int[] forEachBand(int value) {
    return IntStream.range(0, type.bands()).map(band -> value).toArray();
  }
}
