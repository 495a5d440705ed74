package org.relievo.io.internal.format.geotiff;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ConcurrentSkipListSet;
import org.jspecify.annotations.Nullable;
import org.relievo.io.Crs;
import org.relievo.io.RelievoException;
import org.relievo.io.internal.crs.GeoKeyProjection;
import org.relievo.io.internal.crs.GeoKeys;
import org.relievo.io.internal.image.tiff.DamagedTiffException;
import org.relievo.io.internal.image.tiff.TiffBlock;
import org.relievo.io.internal.image.tiff.TiffRaster;
import org.relievo.io.internal.image.tiff.TiffRaster.TiffRect;
import org.relievo.io.internal.image.tiff.TiffTags;
import org.relievo.io.internal.source.InputFile;

/** An open GeoTIFF: its image, overviews and masks, and its place on the map. Thread-safe. */
final class GeoTiff implements AutoCloseable {
  private static final int SUBFILE_TYPE = 254;
  private static final int REDUCED = 1;
  private static final int MASK = 4;
  private static final int KEY_DIRECTORY = 34_735;
  private static final int KEY_DOUBLES = 34_736;
  private static final int KEY_TEXT = 34_737;
  private static final int RASTER_TYPE_KEY = 1025;
  private static final int PIXEL_IS_POINT = 2;
  private static final int VERTICAL_CRS_KEY = 4096;

  /** A sparse file lists a tile of 1,024 x 1,024 cells in 8 bytes. No real one is emptier. */
  private static final long MAX_CELLS_PER_BYTE = 1 << 17;

  /** The image at one resolution, and its mask if it has one. */
  record RasterLevel(TiffRaster image, @Nullable TiffRaster mask) {}

  final InputFile file;
  final TiffRaster image;
  final GdalMetadata metadata;
  final GeoTransform transform;
  final boolean isGeoreferenced;
  private final double[] keys;
  private final List<InputFile> sidecars = new ArrayList<>();
  private final List<RasterLevel> levels = new ArrayList<>();
  private final Set<String> warnings = new ConcurrentSkipListSet<>();

  /** Takes ownership of the file, unless it throws. */
  GeoTiff(InputFile file) {
    this.file = file;
    List<TiffTags> directories = new ArrayList<>(TiffTags.readAll(file));
    TiffTags tags = directories.get(0);
    image = new TiffRaster(tags);
    if ((long) image.width() * image.height() / MAX_CELLS_PER_BYTE > file.size()) {
      throw tags.damaged("it has more cells than a file of its size can hold");
    }
    if (directories.get(directories.size() - 1).hasNext()) {
      warn("the list of images is damaged, so a mask or an overview may be left out");
    }
    metadata = new GdalMetadata(tags);
    keys = tags.numbers(KEY_DIRECTORY);
    GeoTransform stated = GeoTransform.read(file, tags, key(RASTER_TYPE_KEY) == PIXEL_IS_POINT);
    isGeoreferenced = stated != null;
    transform = stated != null ? stated : new GeoTransform(0, 1, 0, image.height(), 0, -1);
    findLevels(directories);
  }

  /** Opens a file again, as for sampling. */
  static GeoTiff open(Path path) {
    InputFile file = InputFile.open(path);
    try {
      return new GeoTiff(file);
    } catch (RuntimeException | Error e) {
      file.close();
      throw e;
    }
  }

  private void findLevels(List<TiffTags> directories) {
    List<TiffRaster> images = new ArrayList<>(List.of(image));
    List<TiffRaster> masks = new ArrayList<>();
    for (TiffTags tags : directories.subList(1, directories.size())) {
      addImage(
          "",
          () -> {
            int type = tags.integer(SUBFILE_TYPE, 0);
            if ((type & (MASK | REDUCED)) != 0) {
              ((type & MASK) != 0 ? masks : images).add(new TiffRaster(tags));
            }
          });
    }
    addImage(".msk", () -> sidecar(".msk").forEach(tags -> masks.add(new TiffRaster(tags))));
    addImage(
        ".ovr",
        () ->
            sidecar(".ovr")
                .forEach(
                    tags ->
                        ((tags.integer(SUBFILE_TYPE, 0) & MASK) != 0 ? masks : images)
                            .add(new TiffRaster(tags))));
    for (TiffRaster level : images) {
      TiffRaster mask =
          masks.stream()
              .filter(other -> other.width() == level.width() && other.height() == level.height())
              .findFirst()
              .orElse(null);
      boolean alike = level.bands() == image.bands() && level.samples().equals(image.samples());
      boolean lacksMask = mask == null && !levels.isEmpty() && levels.get(0).mask != null;
      if (alike
          && !lacksMask
          && level.width() <= image.width()
          && level.height() <= image.height()) {
        levels.add(new RasterLevel(level, mask));
      }
    }
    levels.sort(Comparator.comparingInt(level -> -level.image.width()));
  }

  private void addImage(String extension, Runnable adder) {
    try {
      adder.run();
    } catch (RelievoException e) {
      warn(
          "left out "
              + (extension.isEmpty() ? "a mask or an overview" : "its " + extension + " file")
              + ", which cannot be read");
    }
  }

  private List<TiffTags> sidecar(String extension) {
    Path path = file.path().resolveSibling(file.path().getFileName() + extension);
    if (!Files.isRegularFile(path)) {
      return List.of();
    }
    InputFile opened = InputFile.open(path);
    sidecars.add(opened);
    return TiffTags.readAll(opened);
  }

  /** The full image and then its overviews, from fine to coarse. */
  List<RasterLevel> levels() {
    return levels;
  }

  private int key(int id) {
    for (int at = 4; at + 3 < keys.length; at += 4) {
      if (keys[at] == id && keys[at + 1] == 0) {
        return (int) keys[at + 3];
      }
    }
    return 0;
  }

  boolean hasVerticalCrs() {
    return key(VERTICAL_CRS_KEY) != 0;
  }

  /** The CRS of the GeoTIFF keys, or null if they state none. */
  @Nullable Crs crs() {
    ByteBuffer directory =
        ByteBuffer.allocate(Short.BYTES * keys.length).order(ByteOrder.LITTLE_ENDIAN);
    Arrays.stream(keys).forEach(value -> directory.putShort((short) (int) value));
    double[] values = image.tags().numbers(KEY_DOUBLES);
    ByteBuffer doubles =
        ByteBuffer.allocate(Double.BYTES * values.length).order(ByteOrder.LITTLE_ENDIAN);
    doubles.asDoubleBuffer().put(values);
    return new GeoKeyProjection(
            new GeoKeys(directory.array(), doubles.array(), image.tags().bytes(KEY_TEXT)))
        .resolve();
  }

  /** Throws the first block's error if no block can be read. */
  void requireSomeBlock() {
    DamagedTiffException first = null;
    for (int block = 0; block < image.blockCount(); block++) {
      try {
        image.read(block);
        return;
      } catch (DamagedTiffException e) {
        first = first == null ? e : first;
      }
    }
    throw Objects.requireNonNull(first);
  }

  /** Decodes a block; null if the file leaves it out, or with a warning if it is damaged. */
  @Nullable TiffBlock read(TiffRaster raster, int block) {
    try {
      TiffBlock decoded = raster.read(block);
      return decoded.planes().isEmpty() ? null : decoded;
    } catch (DamagedTiffException e) {
      warn("the file is damaged or cut off; left out the strips or tiles that cannot be read");
      return null;
    }
  }

  /** The pixels of an area, row by row, that a level's mask hides. */
  BitSet masked(RasterLevel level, TiffRect area) {
    BitSet hidden = new BitSet();
    TiffRaster mask = level.mask;
    for (int y = area.y(); mask != null && y < area.y() + area.height(); ) {
      TiffRect part = area;
      for (int x = area.x(); x < area.x() + area.width(); x = part.x() + part.width()) {
        part = mask.area(mask.blockAt(x, y));
        hide(read(mask, mask.blockAt(x, y)), part, area, hidden);
      }
      y = part.y() + part.height();
    }
    return hidden;
  }

  private static void hide(@Nullable TiffBlock mask, TiffRect part, TiffRect area, BitSet hidden) {
    int right = Math.min(part.x() + part.width(), area.x() + area.width());
    int bottom = Math.min(part.y() + part.height(), area.y() + area.height());
    for (int y = Math.max(part.y(), area.y()); y < bottom; y++) {
      for (int x = Math.max(part.x(), area.x()); x < right; x++) {
        if (mask == null || mask.sample(x - part.x(), y - part.y(), 0) == 0) {
          hidden.set((y - area.y()) * area.width() + x - area.x());
        }
      }
    }
  }

  void warn(String warning) {
    warnings.add(warning);
  }

  List<String> warnings() {
    return List.copyOf(warnings);
  }

  @Override
  public void close() {
    sidecars.forEach(InputFile::close);
    file.close();
  }
}
