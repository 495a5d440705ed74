package org.relievo.io.internal.format.las;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.relievo.io.Crs;
import org.relievo.io.internal.crs.CrsResolver;
import org.relievo.io.internal.crs.EpsgDatabase;
import org.relievo.io.internal.crs.GeoKeys;
import org.relievo.io.internal.crs.Wkt;
import org.relievo.io.internal.source.InputFile;

/** Reads a LAS file's CRS from its WKT record, its GeoTIFF keys or both. */
final class LasCrs {

  private static final int KEY_DOUBLES = 34_736;
  private static final int KEY_TEXT = 34_737;

  /** WKT this short means "none", which writers mark with a pair of quotes or the like. */
  private static final int MAX_EMPTY_WKT_LENGTH = 8;

  private final @Nullable Crs stated;
  private @Nullable Crs resolved;
  final GeoKeys keys;

  /** Reads what the file states. EPSG look-ups wait for {@link #resolve}. */
  LasCrs(InputFile file, LasHeader header, List<Vlr> vlrs, List<String> warnings) {
    keys =
        new GeoKeys(
            payload(file, vlrs, Vlr.PROJECTION, Vlr.GEO_KEY_DIRECTORY),
            payload(file, vlrs, Vlr.PROJECTION, KEY_DOUBLES),
            payload(file, vlrs, Vlr.PROJECTION, KEY_TEXT));
    String text = wkt(file, vlrs, Vlr.PROJECTION);
    text = text.length() > MAX_EMPTY_WKT_LENGTH ? text : wkt(file, vlrs, "liblas");
    Crs fromWkt = Wkt.parse(text);
    Crs fromKeys = keys.toCrs();
    if (fromWkt == null && text.length() > MAX_EMPTY_WKT_LENGTH) {
      warnings.add("the coordinate system's WKT cannot be understood, and is ignored");
    }
    if (fromWkt == null || fromKeys == null) {
      stated = fromWkt == null ? fromKeys : fromWkt;
    } else if (header.prefersWkt()) {
      stated = reconcile(fromWkt, fromKeys, warnings);
    } else {
      stated = reconcile(fromKeys, fromWkt, warnings);
    }
  }

  /** The system, completed from the EPSG data on the first call. */
  synchronized @Nullable Crs resolve() {
    if (resolved == null && stated != null) {
      Crs crs = CrsResolver.complete(stated);
      Integer verticalCode = keys.verticalCode();
      if (crs.verticalUnit() == null && verticalCode != null) {
        Crs vertical = new Crs(null, null, null, EpsgDatabase.verticalUnit(verticalCode), null);
        crs = CrsResolver.merge(crs, vertical);
      }
      resolved = crs;
    }
    return resolved;
  }

  private static Crs reconcile(Crs preferred, Crs other, List<String> warnings) {
    Integer code = preferred.epsg();
    if (code == null || other.epsg() == null || code.equals(other.epsg())) {
      return CrsResolver.merge(preferred, other);
    }
    String both = "EPSG:" + code + " and EPSG:" + other.epsg();
    warnings.add("the file states two coordinate systems, " + both + "; the first is used");
    return preferred;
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
