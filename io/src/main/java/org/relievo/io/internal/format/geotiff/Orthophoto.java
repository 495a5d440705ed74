package org.relievo.io.internal.format.geotiff;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.relievo.io.Crs;
import org.relievo.io.internal.format.geotiff.GeoTiff.RasterLevel;
import org.relievo.io.internal.image.tiff.TiffBlock;
import org.relievo.io.internal.image.tiff.TiffPicture;
import org.relievo.io.internal.image.tiff.TiffRaster;
import org.relievo.io.internal.image.tiff.TiffRaster.TiffRect;
import org.relievo.io.internal.image.tiff.TiffSamples;
import org.relievo.io.internal.source.StandardAttributes;
import org.relievo.io.internal.util.NumberUtils;

/**
 * A georeferenced picture, which gives its colour at map positions. It decodes only the strips or
 * tiles that it needs, from the coarsest overview that is fine enough. Thread-safe.
 */
public final class Orthophoto implements AutoCloseable {
  /** The most pixels that are averaged along each side of a sample. More are stepped over. */
  private static final int MAX_TAPS = 16;

  private static final int PROBED_BLOCKS = 32;
  private static final int TWELVE_BITS = 4095;

  private final GeoTiff tiff;
  private final BlockCache cache;
  private final double noData;
  private final int[] channelBands = {0, 1, 2};
  private final double white;
  private final double opaque;

  Orthophoto(GeoTiff tiff, BlockCache cache) {
    this.tiff = tiff;
    this.cache = cache;
    noData = tiff.metadata.noData(tiff.image.samples());
    for (int band = 0; band < tiff.image.bands(); band++) {
      int channel = List.of("Red", "Green", "Blue").indexOf(tiff.metadata.of("colorinterp", band));
      if (channel >= 0) {
        channelBands[channel] = band;
      }
    }
    double[] largest = largestSamples();
    white = rangeFor(largest[0]);
    opaque = rangeFor(largest[1]);
    pictureOf(tiff.image);
  }

  /** Opens a GeoTIFF as a picture, whatever its bands hold. The caller closes it. */
  public static Orthophoto open(Path path, BlockCache cache) {
    GeoTiff tiff = GeoTiff.open(path);
    try {
      return new Orthophoto(tiff, cache);
    } catch (RuntimeException | Error e) {
      tiff.close();
      throw e;
    }
  }

  /** The largest colour and alpha in some blocks that are spread over the coarsest overview. */
  private double[] largestSamples() {
    double[] largest = new double[2];
    TiffRaster raster = tiff.levels().get(tiff.levels().size() - 1).image();
    int alphaBand = TiffPicture.alphaBand(raster);
    int probes =
        raster.samples().bits() <= Byte.SIZE ? 0 : Math.min(PROBED_BLOCKS, raster.blockCount());
    for (int i = 0; i < probes; i++) {
      TiffBlock block = tiff.read(raster, (int) ((i + 0.5) * raster.blockCount() / probes));
      for (int band = 0; block != null && band < raster.bands(); band++) {
        int kind = band == alphaBand ? 1 : 0;
        if (kind == 1 || Arrays.stream(channelBands).boxed().toList().contains(band)) {
          largest[kind] =
              Math.max(largest[kind], largestSample(block, band, kind == 1 ? Double.NaN : noData));
        }
      }
    }
    return largest;
  }

  private static double largestSample(TiffBlock block, int band, double ignored) {
    double largest = 0;
    for (int row = 0; row < block.area().height(); row++) {
      for (int column = 0; column < block.area().width(); column++) {
        double value = block.sample(column, row, band);
        largest = value > largest && value != ignored ? value : largest;
      }
    }
    return largest;
  }

  /** Deep samples often hold only 8 or 12 bits, and floats may be on the scale of any integer. */
  private double rangeFor(double largest) {
    TiffSamples samples = tiff.image.samples();
    if (samples.bits() <= Byte.SIZE
        || (samples.floating() && largest < StandardAttributes.UNIT_COLOR_LIMIT)) {
      return samples.fullScale();
    }
    return largest <= 0xff
        ? 0xff
        : largest <= TWELVE_BITS ? TWELVE_BITS : Math.max(0xffff, largest);
  }

  private TiffPicture pictureOf(TiffRaster raster) {
    return new TiffPicture(raster, channelBands, white, opaque);
  }

  /** The CRS of its GeoTIFF keys, or null if they state none. */
  public @Nullable Crs crs() {
    return tiff.crs();
  }

  /** The defects found so far. */
  public List<String> warnings() {
    return tiff.warnings();
  }

  /**
   * A sampler for one thread.
   *
   * @param resolution the side of the square that a sample averages, in map units. At the picture's
   *     own resolution or finer, samples are interpolated bilinearly
   */
  public ColorSampler sampler(double resolution) {
    double columns = resolution / tiff.transform.cellWidth();
    double rows = resolution / tiff.transform.cellHeight();
    int chosen = 0;
    for (int i = 1; i < tiff.levels().size(); i++) {
      double reduction = tiff.image.width() / (double) tiff.levels().get(i).image().width();
      chosen = reduction <= 1.01 * Math.min(columns, rows) ? i : chosen;
    }
    return new ColorSampler(chosen, columns, rows);
  }

  /** Gives colours at one ground resolution. */
  public final class ColorSampler {
    private final BlockCache.CellCursor pixels;
    private final int width;
    private final int height;

    // A level's pixels in one of the full image, and the side of a sample in the level's pixels.
    private final double scaleX;
    private final double scaleY;
    private final double sideX;
    private final double sideY;

    private ColorSampler(int index, double columns, double rows) {
      RasterLevel level = tiff.levels().get(index);
      TiffPicture picture = pictureOf(level.image());
      pixels =
          cache
          .new CellCursor(
              List.of(tiff.file.path(), index),
              level.image(),
              block -> decode(level, picture, block),
              0);
      width = level.image().width();
      height = level.image().height();
      scaleX = width / (double) tiff.image.width();
      scaleY = height / (double) tiff.image.height();
      sideX = Math.max(1, columns * scaleX);
      sideY = Math.max(1, rows * scaleY);
    }

    /**
     * The colour at a position in the picture's CRS, as 0xAARRGGBB. Alpha is not premultiplied, and
     * the result is 0 outside the picture and where it has no data.
     */
    public int colorAt(double x, double y) {
      double column = tiff.transform.column(x, y) * scaleX;
      double row = tiff.transform.row(x, y) * scaleY;
      if (!(column >= 0 && row >= 0 && column <= width && row <= height)) {
        return 0;
      }
      return average(
          Math.max(0, column - sideX / 2),
          Math.max(0, row - sideY / 2),
          Math.min(width, column + sideX / 2),
          Math.min(height, row + sideY / 2));
    }

    /** A box filter, in which each pixel weighs by its alpha and its area inside the box. */
    private int average(double left, double top, double right, double bottom) {
      int stepX = 1 + (int) ((right - left - 1) / MAX_TAPS);
      int stepY = 1 + (int) ((bottom - top - 1) / MAX_TAPS);
      double area = 0;
      double alpha = 0;
      double red = 0;
      double green = 0;
      double blue = 0;
      for (int y = (int) top; y < bottom; y += stepY) {
        double tall = Math.min(bottom, y + stepY) - Math.max(top, y);
        for (int x = (int) left; x < right; x += stepX) {
          double covered = tall * (Math.min(right, x + stepX) - Math.max(left, x));
          int color = pixels.get(x, y);
          double weight = covered * (color >>> 24);
          area += covered;
          alpha += weight;
          red += weight * (color >> 16 & 0xff);
          green += weight * (color >> 8 & 0xff);
          blue += weight * (color & 0xff);
        }
      }
      int opacity = rounded(alpha / area);
      return opacity == 0
          ? 0
          : opacity << 24
              | rounded(red / alpha) << 16
              | rounded(green / alpha) << 8
              | rounded(blue / alpha);
    }
  }

  private static int rounded(double value) {
    return (int) (value + 0.5);
  }

  private int[] decode(RasterLevel level, TiffPicture picture, int index) {
    TiffBlock block = tiff.read(level.image(), index);
    if (block == null) {
      return new int[0];
    }
    TiffRect area = block.area();
    BitSet masked = tiff.masked(level, area);
    int[] colors = new int[NumberUtils.arrayLength((long) area.width() * area.height())];
    for (int row = 0, at = 0; row < area.height(); row++) {
      for (int column = 0; column < area.width(); column++, at++) {
        boolean absent =
            masked.get(at)
                || picture.isAll(block, column, row, noData)
                || Double.isNaN(block.sample(column, row, 0));
        colors[at] = absent ? 0 : picture.argb(block, column, row);
      }
    }
    return colors;
  }

  @Override
  public void close() {
    tiff.close();
  }
}
