package org.relievo.io.internal.format.las;

import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.relievo.io.Crs;
import org.relievo.io.internal.crs.CrsResolver;
import org.relievo.io.internal.crs.CrsUnifier;
import org.relievo.io.internal.crs.GeoKeyProjection;
import org.relievo.io.internal.crs.GeoKeys;
import org.relievo.io.internal.crs.Wkt;
import org.relievo.io.internal.source.InputFile;

/** Reads a LAS file's CRS from its WKT record, its GeoTIFF keys or both. */
final class LasCrs {

  private static final int KEY_DOUBLES = 34_736;
  private static final int KEY_TEXT = 34_737;

  /** WKT this short means "none", which writers mark with a pair of quotes or the like. */
  private static final int MAX_EMPTY_WKT_LENGTH = 8;

  private final @Nullable Crs crs;

  LasCrs(InputFile file, LasHeader header, List<Vlr> vlrs, List<String> warnings) {
    GeoKeys keys =
        new GeoKeys(
            payload(file, vlrs, Vlr.PROJECTION, Vlr.GEO_KEY_DIRECTORY),
            payload(file, vlrs, Vlr.PROJECTION, KEY_DOUBLES),
            payload(file, vlrs, Vlr.PROJECTION, KEY_TEXT));
    String text = wkt(file, vlrs, Vlr.PROJECTION);
    text = text.length() > MAX_EMPTY_WKT_LENGTH ? text : wkt(file, vlrs, "liblas");
    Crs written = Wkt.parse(text);
    Crs fromWkt = written == null ? null : CrsResolver.complete(written);
    Crs fromKeys = new GeoKeyProjection(keys).resolve();
    if (written != null && fromWkt != null && written.epsg() != null && fromWkt.epsg() == null) {
      warnings.add(
          "its WKT has the code EPSG:" + written.epsg() + " but other parameters, which are used");
    }
    if (fromWkt == null && text.length() > MAX_EMPTY_WKT_LENGTH) {
      warnings.add("the coordinate system's WKT cannot be understood, and is ignored");
    }
    if (written == null || fromWkt == null || fromKeys == null) {
      crs = fromWkt == null ? fromKeys : fromWkt;
    } else if (CrsResolver.conflict(fromWkt, fromKeys)) {
      crs = choose(fromWkt, fromKeys, header.prefersWkt(), warnings);
    } else {
      crs = join(fromWkt.epsg() == null ? fromWkt : written, keys, fromKeys, header.prefersWkt());
    }
  }

  /**
   * Joins two statements of one system. What either says outright comes before what a code implies.
   */
  private static Crs join(Crs fromWkt, GeoKeys keys, Crs fromKeys, boolean prefersWkt) {
    if (fromKeys.epsg() == null
        && CrsResolver.isOnEarth(fromKeys)
        && !CrsResolver.isOnEarth(fromWkt)) {
      return CrsResolver.mergeWithHeights(fromKeys, fromWkt);
    }
    Crs bare = Objects.requireNonNullElse(keys.toCrs(), CrsResolver.codeOnly(null));
    Crs both = prefersWkt ? CrsResolver.merge(fromWkt, bare) : CrsResolver.merge(bare, fromWkt);
    return CrsResolver.mergeWithHeights(CrsResolver.complete(both), fromKeys);
  }

  @Nullable Crs resolve() {
    return crs;
  }

  /** Chooses between two systems that differ. */
  private static Crs choose(Crs fromWkt, Crs fromKeys, boolean prefersWkt, List<String> warnings) {
    if (fromKeys.epsg() == null) {
      // Writers get user-defined keys wrong, as with a false origin in metres in a grid in feet.
      return CrsResolver.mergeWithHeights(fromWkt, fromKeys);
    }
    Crs preferred = prefersWkt ? fromWkt : fromKeys;
    String both = label(preferred) + " and " + label(prefersWkt ? fromKeys : fromWkt);
    warnings.add("the file states two coordinate systems, " + both + "; the first is used");
    return preferred;
  }

  private static String label(Crs crs) {
    return crs.epsg() != null ? "EPSG:" + crs.epsg() : CrsUnifier.describe(crs);
  }

  private static String wkt(InputFile file, List<Vlr> vlrs, String user) {
    byte[] bytes = payload(file, vlrs, user, Vlr.WKT);
    return Vlr.text(bytes, 0, bytes.length);
  }

  /** The payload of the last matching record, since editors change a CRS by appending a record. */
  private static byte[] payload(InputFile file, List<Vlr> vlrs, String user, int record) {
    for (int i = vlrs.size() - 1; i >= 0; i--) {
      if (vlrs.get(i).is(user, record) && vlrs.get(i).length() > 0) {
        return vlrs.get(i).payload(file);
      }
    }
    return new byte[0];
  }
}
