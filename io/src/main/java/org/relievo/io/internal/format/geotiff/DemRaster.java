package org.relievo.io.internal.format.geotiff;

import java.util.BitSet;
import org.relievo.io.internal.image.tiff.TiffBlock;
import org.relievo.io.internal.image.tiff.TiffPicture;
import org.relievo.io.internal.image.tiff.TiffRaster.TiffRect;
import org.relievo.io.internal.image.tiff.TiffTags;
import org.relievo.io.internal.util.FileStamp;
import org.relievo.io.internal.util.NumberUtils;

/** The heights of a GeoTIFF's first band, with NaN where it has no data. Thread-safe. */
public final class DemRaster implements AutoCloseable {
  /** No height is this large. Programs use the limits of a float for no data, and round them. */
  private static final double HUGE = 1e30;

  private final GeoTiff tiff;
  private final int alphaBand;
  private final double noData;
  private final boolean statesNoData;
  private final double scale;
  private final double offset;

  DemRaster(GeoTiff tiff) {
    this.tiff = tiff;
    alphaBand = TiffPicture.alphaBand(tiff.image);
    noData = tiff.metadata.noData(tiff.image.samples());
    statesNoData = tiff.metadata.statesNoData();
    // With a vertical CRS, GeoTIFF's own tags hold the scale and the offset.
    TiffTags tags = tiff.image.tags();
    double tagScale = tiff.hasVerticalCrs() ? tags.number(GeoTransform.PIXEL_SCALE, 2, 0) : 0;
    double tagOffset =
        tagScale == 0
            ? 0
            : tags.number(GeoTransform.TIE_POINTS, 5, 0)
                - tagScale * tags.number(GeoTransform.TIE_POINTS, 2, 0);
    scale = stated("scale", tagScale == 0 ? 1 : tagScale);
    offset = stated("offset", tagOffset);
  }

  private double stated(String role, double fallback) {
    String text = tiff.metadata.of(role, 0);
    double value = text.isEmpty() ? fallback : GdalMetadata.parse(text);
    if (!Double.isFinite(value)) {
      throw tiff.image.tags().damaged("the " + role + " of its heights is not a number");
    }
    return value;
  }

  /** Opens a DEM again, to read its cells in any order. */
  public static DemRaster open(DemFile dem) {
    GeoTiff tiff = GeoTiff.open(dem.path());
    try {
      DemRaster raster = new DemRaster(tiff);
      if (!raster.file().equals(dem)) {
        throw FileStamp.changed(dem.path());
      }
      return raster;
    } catch (RuntimeException | Error e) {
      tiff.close();
      throw e;
    }
  }

  DemFile file() {
    return new DemFile(tiff.file.path(), tiff.transform, tiff.image.width(), tiff.image.height());
  }

  /** Receives one row of a block. The array is reused. */
  interface HeightRowSink {
    void accept(int row, double[] heights);
  }

  /** Decodes a block, and passes on its rows unless it has no data at all. */
  void read(int block, HeightRowSink sink) {
    TiffBlock samples = tiff.read(tiff.image, block);
    if (samples == null) {
      return;
    }
    TiffRect area = samples.area();
    BitSet masked = tiff.masked(tiff.levels().get(0), area);
    double[] heights = new double[area.width()];
    for (int row = 0; row < area.height(); row++) {
      readRow(samples, row, masked, heights);
      sink.accept(row, heights);
    }
  }

  private void readRow(TiffBlock samples, int row, BitSet masked, double[] heights) {
    for (int column = 0; column < heights.length; column++) {
      boolean hidden =
          masked.get(row * heights.length + column)
              || (alphaBand > 0 && samples.sample(column, row, alphaBand) == 0);
      double value = samples.sample(column, row, 0);
      heights[column] = hidden || isNoData(value) ? Double.NaN : value * scale + offset;
    }
  }

  private boolean isNoData(double value) {
    boolean usual =
        !statesNoData
            && value <= -9999
            && (value == -9999 || value == -32_767 || value == -32_768 || value == -99_999);
    if (usual) {
      tiff.warn(
          "states no value for no data, so cells of "
              + (int) value
              + " are taken for that and left out");
    }
    return usual || value == noData || !(Math.abs(value) < HUGE);
  }

  /** The height of a cell, which is NaN outside the raster. */
  public interface CellHeights {
    float at(int column, int row);
  }

  /** A reader for one thread, which decodes blocks as it needs them. */
  public CellHeights cells(BlockCache cache) {
    BlockCache.CellCursor cursor =
        cache
        .new CellCursor(
            tiff.file.path(), tiff.image, this::floatBits, Float.floatToRawIntBits(Float.NaN));
    return (column, row) -> Float.intBitsToFloat(cursor.get(column, row));
  }

  private int[] floatBits(int block) {
    TiffRect area = tiff.image.area(block);
    int[][] bits = {{}};
    read(
        block,
        (row, heights) -> {
          bits[0] =
              row == 0
                  ? new int[NumberUtils.arrayLength((long) area.width() * area.height())]
                  : bits[0];
          for (int column = 0; column < heights.length; column++) {
            bits[0][row * heights.length + column] =
                Float.floatToRawIntBits((float) heights[column]);
          }
        });
    return bits[0];
  }

  @Override
  public void close() {
    tiff.close();
  }
}
