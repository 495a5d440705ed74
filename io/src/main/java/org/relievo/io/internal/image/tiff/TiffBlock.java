package org.relievo.io.internal.image.tiff;

import java.nio.ByteBuffer;
import java.util.List;
import org.relievo.io.internal.image.tiff.TiffRaster.TiffRect;

/**
 * One decoded strip or tile, with all its bands.
 *
 * @param area the part of the image that it covers
 * @param planes one buffer with all the bands in turn (chunky), or one for each band (planar); none
 *     if the file leaves the block out, as sparse files do where they have no data
 */
public record TiffBlock(
    TiffRect area, TiffSamples samples, int bands, int rowBytes, List<ByteBuffer> planes) {
  /** A sample, by its place in the block. It is NaN if the file leaves the block out. */
  public double sample(int column, int row, int band) {
    return switch (planes.size()) {
      case 0 -> Double.NaN;
      case 1 -> samples.get(planes.get(0), row * rowBytes, column * bands + band);
      default -> samples.get(planes.get(band), row * rowBytes, column);
    };
  }
}
