package org.relievo.io.internal.format.geotiff;

import java.io.Reader;
import java.util.Collection;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.relievo.io.Attribute;
import org.relievo.io.Crs;
import org.relievo.io.PointBatch;
import org.relievo.io.Unit;
import org.relievo.io.internal.crs.CrsUnits;
import org.relievo.io.internal.image.tiff.TiffPicture;
import org.relievo.io.internal.image.tiff.TiffRaster.TiffRect;

/** Reads a DEM as one point at the centre of each cell that has a height. A part is some blocks. */
final class DemSource extends RasterSource implements DemFile.DemHolder {
  private final DemRaster heights;
  private final int blocksPerPart;

  DemSource(GeoTiff tiff) {
    super(tiff, crsOf(tiff));
    heights = new DemRaster(tiff);
    TiffRect first = tiff.image.area(0);
    blocksPerPart = (int) Math.max(1, PART_CELLS / ((long) first.width() * first.height()));
    if (tiff.image.bands() > (TiffPicture.alphaBand(tiff.image) < 0 ? 1 : 2)) {
      tiff.warn("has " + tiff.image.bands() + " bands, of which the first is read as heights");
    }
    if (!tiff.isGeoreferenced) {
      tiff.warn(
          "has no position on the map and no world file, so its cells are taken to be 1 unit wide");
    }
  }

  /** The keys' CRS, with the band's unit for heights if the keys give none. */
  private static @Nullable Crs crsOf(GeoTiff tiff) {
    Crs keys = tiff.crs();
    Unit unit = CrsUnits.ofName(tiff.metadata.of("unittype", 0));
    if (unit == null || unit.isAngle() || keys == null || keys.verticalUnit() != null) {
      return keys;
    }
    // "ft" stands for whichever foot the grid is in.
    Unit grid = keys.horizontalUnit();
    Unit vertical = unit.equals(Unit.FOOT) && Unit.US_SURVEY_FOOT.equals(grid) ? grid : unit;
    return new Crs(keys.epsg(), keys.name(), grid, vertical, keys.wkt());
  }

  @Override
  public DemFile dem() {
    return heights.file();
  }

  @Override
  public String format() {
    return GeoTiffFormat.DEM + ", " + size() + " cells";
  }

  @Override
  public List<Attribute> attributes() {
    return List.of();
  }

  @Override
  public long estimatedPoints() {
    return (long) tiff.image.width() * tiff.image.height();
  }

  @Override
  public int partCount() {
    return (tiff.image.blockCount() - 1) / blocksPerPart + 1;
  }

  @Override
  public Reader reader(Collection<String> attributeNames) {
    PointBatch batch = new PointBatch(List.of(), PointBatch.PREFERRED_CAPACITY);
    return (part, sink) -> {
      batch.setSize(0);
      int first = part * blocksPerPart;
      for (int i = 0; i < Math.min(blocksPerPart, tiff.image.blockCount() - first); i++) {
        TiffRect area = tiff.image.area(first + i);
        heights.read(
            first + i, (row, values) -> addRow(area.x(), area.y() + row, values, batch, sink));
      }
      if (batch.size() > 0) {
        sink.accept(batch);
      }
    };
  }

  private void addRow(
      int firstColumn, int row, double[] values, PointBatch batch, Consumer<PointBatch> sink) {
    GeoTransform transform = tiff.transform;
    int size = batch.size();
    for (int i = 0; i < values.length; i++) {
      if (size == PointBatch.PREFERRED_CAPACITY) {
        batch.setSize(size);
        sink.accept(batch);
        size = 0;
      }
      batch.x()[size] = transform.x(firstColumn + i + 0.5, row + 0.5);
      batch.y()[size] = transform.y(firstColumn + i + 0.5, row + 0.5);
      batch.z()[size] = values[i];
      size += Double.isNaN(values[i]) ? 0 : 1;
    }
    batch.setSize(size);
  }
}
