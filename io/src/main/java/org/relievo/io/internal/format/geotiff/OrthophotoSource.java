package org.relievo.io.internal.format.geotiff;

import java.io.Reader;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import org.relievo.io.Attribute;
import org.relievo.io.Column;
import org.relievo.io.PointBatch;
import org.relievo.io.internal.image.PixelRect;
import org.relievo.io.internal.source.StandardAttributes;

/**
 * Shows an orthophoto by itself, as coloured points at a height of 0: one for each pixel that is
 * not transparent, or for each square of pixels if the picture is large.
 */
final class OrthophotoSource extends RasterSource {
  private static final long MAX_POINTS = 1 << 24;
  private static final long CACHE_BYTES = 32 << 20;
  private static final int TILE_POINTS = 256;
  private static final int HALF_OPAQUE = 128;

  private final Orthophoto photo;

  /** The pixels along each side of a point. */
  private final int step;

  private final List<PixelRect> parts;

  OrthophotoSource(GeoTiff tiff) {
    super(tiff, tiff.crs());
    photo =
        new Orthophoto(
            tiff,
            new BlockCache(Math.min(CACHE_BYTES, 8L * tiff.image.width() * tiff.image.height())));
    int side = 1;
    while ((long) points(tiff.image.width(), side) * points(tiff.image.height(), side)
        > MAX_POINTS) {
      side *= 2;
    }
    step = side;
    PixelRect all =
        new PixelRect(0, 0, points(tiff.image.width(), step), points(tiff.image.height(), step));
    // Parts follow the file's blocks, so that each is decoded about once.
    int width = tiff.image.area(0).width() < tiff.image.width() ? TILE_POINTS : all.width();
    parts = all.split(width, Math.max(1, PART_CELLS / width));
  }

  private static int points(int pixels, int step) {
    return (pixels - 1) / step + 1;
  }

  @Override
  public String format() {
    return GeoTiffFormat.ORTHOPHOTO
        + ", "
        + size()
        + " pixels, as points at a height of 0"
        + (step == 1 ? "" : ", each of " + step + " x " + step + " pixels");
  }

  @Override
  public List<Attribute> attributes() {
    return StandardAttributes.COLORS.stream()
        .map(name -> new Attribute(name, Attribute.Type.UINT8))
        .toList();
  }

  @Override
  public long estimatedPoints() {
    return parts.stream().mapToLong(PixelRect::area).sum();
  }

  @Override
  public int partCount() {
    return parts.size();
  }

  @Override
  public Reader reader(Collection<String> attributeNames) {
    PointBatch batch =
        new PointBatch(attributesNamed(attributeNames), PointBatch.PREFERRED_CAPACITY);
    Orthophoto.ColorSampler sampler =
        photo.sampler(step * Math.min(tiff.transform.cellWidth(), tiff.transform.cellHeight()));
    int[] colors = new int[PointBatch.PREFERRED_CAPACITY];
    return (part, sink) -> {
      PixelRect area = parts.get(part);
      for (int from = 0; from < area.area(); from += colors.length) {
        sample(sampler, area, from, batch, colors);
        for (Column column : batch.columns()) {
          int shift = 16 - 8 * StandardAttributes.COLORS.indexOf(column.attribute().name());
          Arrays.setAll(column.ints(), i -> i < colors.length ? colors[i] >> shift & 0xff : 0);
        }
        if (batch.size() > 0) {
          sink.accept(batch);
        }
      }
    };
  }

  private void sample(
      Orthophoto.ColorSampler sampler, PixelRect area, int from, PointBatch batch, int[] colors) {
    int size = 0;
    for (int i = from; i < Math.min(area.area(), from + colors.length); i++) {
      int pointRow = area.y() + i / area.width();
      double column =
          Math.min((area.x() + i % area.width() + 0.5) * step, tiff.image.width() - 0.5);
      double row = Math.min((pointRow + 0.5) * step, tiff.image.height() - 0.5);
      batch.x()[size] = tiff.transform.x(column, row);
      batch.y()[size] = tiff.transform.y(column, row);
      batch.z()[size] = 0;
      colors[size] = sampler.colorAt(batch.x()[size], batch.y()[size]);
      size += colors[size] >>> 24 >= HALF_OPAQUE ? 1 : 0;
    }
    batch.setSize(size);
  }
}
