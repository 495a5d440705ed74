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

/**
 * What an entry of the cache is an index of, as three hashes.
 *
 * @param pathHash of the file's real path
 * @param contentHash of its size, its time of change, and its first and last bytes
 * @param optionsHash of all else that decides the rows
 */
record IndexCacheKey(String pathHash, String contentHash, String optionsHash) {
  private static final String SUFFIX = ".index";

  private static final Pattern NAME =
      Pattern.compile("(\\p{XDigit}{20}-){2}\\p{XDigit}{20}\\.index");

  /** Null if the source has no file, or the file can no longer be read under its name. */
  static @Nullable IndexCacheKey of(OctreeIndexer.IndexRequest indexRequest) {
    Path path = indexRequest.file();
    if (path == null) {
      return null;
    }
    try {
      return new IndexCacheKey(
          Fingerprint.of(path.toRealPath().toString()),
          Fingerprint.ofFile(path),
          Fingerprint.of(describeOptions(indexRequest)));
    } catch (IOException | RelievoException e) {
      return null;
    }
  }

  private static String describeOptions(OctreeIndexer.IndexRequest indexRequest) {
    PointSource source = indexRequest.source();
    StringBuilder text = new StringBuilder();
    text.append(IndexMetadataCodec.VERSION).append('\0').append(source.partCount());
    for (Attribute attribute : source.attributesNamed(indexRequest.columns())) {
      text.append('\0').append(attribute.name()).append('\0').append(attribute.type());
    }
    Crs crs = source.crs();
    if (crs != null) {
      text.append('\0').append(crs.epsg());
      text.append('\0').append(describe(crs.horizontalUnit()));
      text.append('\0').append(describe(crs.verticalUnit()));
    }
    return text.append('\0').append(indexRequest.variant()).toString();
  }

  private static String describe(@Nullable Unit unit) {
    return unit == null ? "" : unit.symbol() + unit.size();
  }

  static boolean isEntry(String name) {
    return NAME.matcher(name).matches();
  }

  /** The entry's file name. */
  String fileName() {
    return pathHash + "-" + contentHash + "-" + optionsHash + SUFFIX;
  }

  /** Whether that entry was made of this file as it no longer is. */
  boolean supersedes(String name) {
    return name.startsWith(pathHash + "-") && !name.startsWith(pathHash + "-" + contentHash);
  }
}
