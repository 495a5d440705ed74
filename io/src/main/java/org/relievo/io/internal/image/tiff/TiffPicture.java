package org.relievo.io.internal.image.tiff;

import java.util.List;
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
  private final int alphaKind;
  private final double perUnit;
  private final double[] palette;
  private final int orientation;

  /** Checks that the samples are colours. */
  public TiffPicture(TiffRaster raster) {
    this.raster = raster;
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
    long extra = tags.count(EXTRA_SAMPLES) - (raster.bands() - colorBands);
    boolean hasExtra = raster.bands() > colorBands && extra >= 0;
    alphaKind = hasExtra ? (int) tags.number(EXTRA_SAMPLES, extra, 0) : 0;
    perUnit = 1 / raster.samples().fullScale();
    palette = photometric == PALETTE ? palette(raster) : new double[0];
    orientation = tags.integer(ORIENTATION, 1);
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
        double alpha = alphaKind == 0 ? 1 : block.sample(column, row, colorBands) * perUnit;
        for (int channel = 0; channel < 3; channel++) {
          double value = channel(block.sample(column, row, colorBands == 1 ? 0 : channel), channel);
          rgba[at + channel] = toByte(alphaKind == PREMULTIPLIED ? value / alpha : value);
        }
        rgba[at + 3] = toByte(alpha);
      }
    }
  }

  private double channel(double sample, int channel) {
    return switch (photometric) {
      case PALETTE -> palette[channel * (palette.length / 3) + (int) sample] / 0xffff;
      case WHITE_IS_ZERO -> 1 - sample * perUnit;
      default -> sample * perUnit;
    };
  }

  private static byte toByte(double fraction) {
    return (byte) (fraction >= 1 ? 255 : fraction > 0 ? (int) (255 * fraction + 0.5) : 0);
  }
}
