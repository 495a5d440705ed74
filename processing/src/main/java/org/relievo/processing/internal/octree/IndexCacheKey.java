package org.relievo.processing.internal.octree;

import java.io.IOException;
import java.nio.file.Path;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.relievo.io.Attribute;
import org.relievo.io.Crs;
import org.relievo.io.PointSource;
import org.relievo.io.RelievoException;
import org.relievo.io.Unit;
import org.relievo.io.internal.source.Fingerprint;
import org.relievo.processing.internal.octree.OctreeIndexer.IndexRequest;

/**
 * Identifies an entry of the index cache by three hashes.
 *
 * @param pathHash of the file's real path
 * @param contentHash of its size, its modification time, and its first and last bytes
 * @param optionsHash of everything else that affects the rows, such as the columns and the CRS
 */
record IndexCacheKey(String pathHash, String contentHash, String optionsHash) {
  private static final String SUFFIX = ".index";

  private static final Pattern NAME =
      Pattern.compile("(\\p{XDigit}{20}-){2}\\p{XDigit}{20}\\.index");

  /** Returns null if the source has no file, or the file can no longer be read. */
  static @Nullable IndexCacheKey of(IndexRequest request) {
    Path path = request.file();
    if (path == null) {
      return null;
    }
    try {
      String pathHash = Fingerprint.of(path.toRealPath().toString());
      String optionsHash = Fingerprint.of(describeOptions(request));
      return new IndexCacheKey(pathHash, Fingerprint.ofFile(path), optionsHash);
    } catch (IOException | RelievoException e) {
      return null;
    }
  }

  private static String describeOptions(IndexRequest request) {
    PointSource source = request.source();
    StringBuilder text = new StringBuilder();
    text.append(IndexMetadata.VERSION).append('\0').append(source.partCount());
    text.append('\0').append(source.format());
    for (Attribute attribute : source.attributesNamed(request.columns())) {
      text.append('\0').append(attribute.name()).append('\0').append(attribute.type());
    }
    Crs crs = source.crs();
    if (crs != null) {
      text.append('\0').append(crs.epsg());
      text.append('\0').append(describe(crs.horizontalUnit()));
      text.append('\0').append(describe(crs.verticalUnit()));
    }
    return text.append('\0').append(request.variant()).toString();
  }

  private static String describe(@Nullable Unit unit) {
    return unit == null ? "" : unit.symbol() + unit.size();
  }

  static boolean isEntry(String name) {
    return NAME.matcher(name).matches();
  }

  String fileName() {
    return pathHash + "-" + contentHash + "-" + optionsHash + SUFFIX;
  }

  /** Whether the named entry indexes an older version of the same file. */
  boolean supersedes(String name) {
    return name.startsWith(pathHash + "-") && !name.startsWith(pathHash + "-" + contentHash);
  }
}
