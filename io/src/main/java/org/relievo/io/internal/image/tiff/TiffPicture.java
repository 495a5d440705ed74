package org.relievo.io.internal.image.tiff;

import java.util.List;
import java.util.stream.IntStream;
import org.relievo.io.Image;
import org.relievo.io.internal.image.tiff.TiffRaster.TiffRect;

/** Interprets a TIFF's samples as colours: grey, RGB or a palette, with or without alpha. */
public final class TiffPicture {
  static final int PHOTOMETRIC = 262;
  static final int YCBCR = 6;
  private static final int WHITE_IS_ZERO = 0;
  private static final int GRAY = 1;
  private static final int RGB = 2;
  private static final int PALETTE = 3;
  private static final int ORIENTATION = 274;
  private static final int COLOR_MAP = 320;
  private static final int EXTRA_SAMPLES = 338;
  private static final int PREMULTIPLIED = 1;

  private final TiffRaster raster;
  private final int photometric;
  private final int colorBands;
  private final int alphaBand;
  private final boolean premultiplied;
  private final double perUnit;
  private final double perAlphaUnit;
  private final int[] channelBands;
  private final double[] palette;
  private final int orientation;

  /** Checks that the samples are colours. */
  public TiffPicture(TiffRaster raster) {
    this(raster, new int[] {0, 1, 2}, raster.samples().fullScale(), raster.samples().fullScale());
  }

  /**
   * A picture whose samples are not in the usual order or range.
   *
   * @param channelBands the bands of red, green and blue
   * @param white the sample of full brightness
   * @param opaque the sample of full opacity
   */
  public TiffPicture(TiffRaster raster, int[] channelBands, double white, double opaque) {
    this.raster = raster;
    this.channelBands = channelBands.clone();
    TiffTags tags = raster.tags();
    photometric = tags.integer(PHOTOMETRIC, raster.bands() < 3 ? GRAY : RGB);
    boolean rgb = photometric == RGB || (photometric == YCBCR && raster.isInterleavedJpeg());
    if (!rgb && (photometric < WHITE_IS_ZERO || photometric > PALETTE)) {
      throw tags.unsupported("colours that are not grey, RGB or a palette");
    }
    // GIS programs mark three bands of more than 8 bits as grey with two extra bands.
    colorBands = rgb || (photometric == GRAY && raster.bands() >= 3) ? 3 : 1;
    if (colorBands > raster.bands()) {
      throw tags.damaged("it has too few bands for RGB");
    }
    alphaBand = alphaBand(raster);
    premultiplied = alphaBand > 0 && extraKind(raster, alphaBand) == PREMULTIPLIED;
    perUnit = 1 / white;
    perAlphaUnit = 1 / opaque;
    palette = photometric == PALETTE ? palette(raster) : new double[0];
    orientation = tags.integer(ORIENTATION, 1);
  }

  /** The band that holds opacity, or -1 if there is none. */
  public static int alphaBand(TiffRaster raster) {
    return IntStream.range(1, raster.bands())
        .filter(band -> extraKind(raster, band) > 0)
        .findFirst()
        .orElse(-1);
  }

  /** What the file says that a band is: 1 or 2 for the kinds of alpha, and otherwise 0. */
  private static int extraKind(TiffRaster raster, int band) {
    long extra = raster.tags().count(EXTRA_SAMPLES) - (raster.bands() - band);
    return extra < 0 ? 0 : (int) raster.tags().number(EXTRA_SAMPLES, extra, 0);
  }

  /** Whether the tags say that the samples are RGB, or indices into a palette. */
  public static boolean statesColors(TiffRaster raster) {
    return raster.tags().integer(PHOTOMETRIC, GRAY) > GRAY;
  }

  private static double[] palette(TiffRaster raster) {
    double[] palette = raster.tags().numbers(COLOR_MAP);
    TiffSamples samples = raster.samples();
    if (samples.signed() || samples.floating() || palette.length != 3 * (samples.fullScale() + 1)) {
      throw raster.tags().damaged("its palette has the wrong size");
    }
    return palette;
  }

  /** Decodes the whole image, upright. The caller has checked that it fits in memory. */
  public Image toImage() {
    boolean transposed = orientation >= 5 && orientation <= 8;
    int width = transposed ? raster.height() : raster.width();
    int height = transposed ? raster.width() : raster.height();
    boolean mirrored = List.of(2, 3, 6, 7).contains(orientation);
    boolean flipped = List.of(3, 4, 7, 8).contains(orientation);
    int right = mirrored ? -4 : 4;
    int down = 4 * (flipped ? -width : width);
    int origin = 4 * ((mirrored ? width - 1 : 0) + (flipped ? (height - 1) * width : 0));
    byte[] rgba = new byte[4 * width * height];
    for (int i = 0; i < raster.blockCount(); i++) {
      paint(raster.read(i), rgba, origin, transposed ? down : right, transposed ? right : down);
    }
    return new Image(width, height, rgba);
  }

  private void paint(TiffBlock block, byte[] rgba, int origin, int columnStep, int rowStep) {
    TiffRect area = block.area();
    for (int row = 0; row < area.height(); row++) {
      int at = origin + (area.y() + row) * rowStep + area.x() * columnStep;
      for (int column = 0; column < area.width(); column++, at += columnStep) {
        int color = argb(block, column, row);
        rgba[at] = (byte) (color >> 16);
        rgba[at + 1] = (byte) (color >> 8);
        rgba[at + 2] = (byte) color;
        rgba[at + 3] = (byte) (color >> 24);
      }
    }
  }

  /** The colour of a pixel of a block as 0xAARRGGBB, with alpha that is not premultiplied. */
  public int argb(TiffBlock block, int column, int row) {
    double alpha = alphaBand < 0 ? 1 : block.sample(column, row, alphaBand) * perAlphaUnit;
    int color = toByte(alpha);
    for (int channel = 0; channel < 3; channel++) {
      double value =
          channel(block.sample(column, row, colorBands == 1 ? 0 : channelBands[channel]), channel);
      color = color << 8 | toByte(premultiplied ? value / alpha : value);
    }
    return color;
  }

  /** Whether every colour band of a pixel has this value. */
  public boolean isAll(TiffBlock block, int column, int row, double value) {
    for (int channel = 0; channel < colorBands; channel++) {
      if (block.sample(column, row, colorBands == 1 ? 0 : channelBands[channel]) != value) {
        return false;
      }
    }
    return true;
  }

  private double channel(double sample, int channel) {
    return switch (photometric) {
      case PALETTE -> palette[channel * (palette.length / 3) + (int) sample] / 0xffff;
      case WHITE_IS_ZERO -> 1 - sample * perUnit;
      default -> sample * perUnit;
    };
  }

  private static int toByte(double fraction) {
    return fraction >= 1 ? 255 : fraction > 0 ? (int) (255 * fraction + 0.5) : 0;
  }
}
