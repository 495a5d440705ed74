package org.relievo.io.internal.source;

import java.util.Set;
import org.relievo.io.PointSource;

/** A file format that Relievo can read. Implementations are listed in {@code FormatRegistry}. */
public interface SourceFormat {
  /** The extensions of the files that are opened from a folder, and listed in the Open dialog. */
  Set<String> SCAN_EXTENSIONS =
      Set.of(
          "las", "laz", "ply", "obj", "stl", "xyz", "pts", "asc", "e57", "ptx", "pcd", "gltf",
          "glb");

  /** The extensions of rasters, which are opened from a folder that has no scans or tables. */
  Set<String> RASTER_EXTENSIONS = Set.of("tif", "tiff");

  String UNKNOWN_FORMAT_MESSAGE =
      "not a format that Relievo reads; convert it to LAS, LAZ, E57, PLY, OBJ, GLB, GeoTIFF or CSV";

  /**
   * Whether a file is in this format.
   *
   * @param head the file's first bytes, as from {@link InputFile#head()}
   * @param extension in lower case, without the dot. It is empty on a first call, which asks
   *     whether the content alone is enough; a format with no signature is then asked again with it
   */
  boolean recognizes(byte[] head, String extension);

  /** Opens a recognised file. The source takes ownership of the file, and closes it. */
  PointSource open(InputFile file);
}
