package org.relievo.io.internal.format.geotiff;

import org.relievo.io.PointSource;
import org.relievo.io.internal.image.tiff.TiffPicture;
import org.relievo.io.internal.image.tiff.TiffRaster;
import org.relievo.io.internal.image.tiff.TiffSamples;
import org.relievo.io.internal.image.tiff.TiffTags;
import org.relievo.io.internal.source.InputFile;
import org.relievo.io.internal.source.SourceFormat;

/** The GeoTIFF format, which holds a digital elevation model (DEM) or an orthophoto. */
public final class GeoTiffFormat implements SourceFormat {

  static final String DEM = "GeoTIFF DEM";
  static final String ORTHOPHOTO = "GeoTIFF orthophoto";

  /** Whether a source, or the one that it wraps, is a DEM. */
  public static boolean isDem(PointSource source) {
    return source.format().startsWith(DEM);
  }

  /** Whether a source, or the one that it wraps, is an orthophoto, whose heights mean nothing. */
  public static boolean isOrthophoto(PointSource source) {
    return source.format().startsWith(ORTHOPHOTO);
  }

  @Override
  public boolean recognizes(byte[] head, String extension) {
    return TiffTags.isTiff(head);
  }

  @Override
  public PointSource open(InputFile file) {
    GeoTiff tiff = new GeoTiff(file);
    try {
      boolean picture = holdsPicture(tiff);
      if (picture && !tiff.isGeoreferenced) {
        throw file.error(
            "is a TIFF picture with no position on the map; put its world file beside it, or give the scan or mesh that it belongs to");
      }
      tiff.requireSomeBlock();
      return picture ? new OrthophotoSource(tiff) : new DemSource(tiff);
    } catch (RuntimeException | Error e) {
      tiff.close();
      throw e;
    }
  }

  /** Tells colours from heights. Bytes with alpha, or with 0 for no data, are a shaded relief. */
  private static boolean holdsPicture(GeoTiff tiff) {
    TiffRaster image = tiff.image;
    TiffSamples samples = image.samples();
    if (TiffPicture.statesColors(image) || (image.bands() >= 3 && samples.bits() <= Short.SIZE)) {
      return true;
    }
    boolean measured =
        tiff.hasVerticalCrs()
            || !(tiff.metadata.of("scale", 0) + tiff.metadata.of("unittype", 0)).isEmpty();
    boolean shaded = image.bands() > 1 || tiff.metadata.noData(samples) == 0;
    return samples.bits() < Byte.SIZE || (samples.bits() == Byte.SIZE && shaded && !measured);
  }
}
