package org.relievo.io.internal.format.geotiff;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.relievo.io.Crs;
import org.relievo.io.PointSource;

/** Base class of the sources whose points are a GeoTIFF's cells. */
abstract class RasterSource implements PointSource {
  /** About how many cells a part has. */
  static final int PART_CELLS = 1 << 16;

  final GeoTiff tiff;
  private final @Nullable Crs crs;

  RasterSource(GeoTiff tiff, @Nullable Crs crs) {
    this.tiff = tiff;
    this.crs = crs;
  }

  /** The size for a description of the format. */
  final String size() {
    return tiff.image.width() + " x " + tiff.image.height();
  }

  @Override
  public final String name() {
    return tiff.file.path().toString();
  }

  @Override
  public final @Nullable Crs crs() {
    return crs;
  }

  /** Even compressed, a raster decodes about as fast as cached points unpack. */
  @Override
  public final boolean isCheapToRead() {
    return true;
  }

  @Override
  public final List<String> warnings() {
    return tiff.warnings();
  }

  @Override
  public final void close() {
    tiff.close();
  }
}
