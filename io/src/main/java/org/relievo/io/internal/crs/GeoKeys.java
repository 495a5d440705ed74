package org.relievo.io.internal.crs;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.relievo.io.Crs;
import org.relievo.io.Unit;
import org.relievo.io.internal.util.StringUtils;

/** Parses GeoTIFF keys, and extracts the EPSG code, name and units of their CRS. */
public final class GeoKeys {
  static final int MODEL = 1024;
  static final int RASTER_TYPE = 1025;
  static final int CITATION = 1026;
  static final int GEOGRAPHIC_CODE = 2048;
  static final int GEOGRAPHIC_CITATION = 2049;
  static final int DATUM = 2050;
  static final int PRIME_MERIDIAN = 2051;
  static final int GEOCENTRIC_UNIT = 2052;
  static final int ANGLE_UNIT = 2054;
  static final int ELLIPSOID = 2056;
  static final int SEMI_MAJOR = 2057;
  static final int SEMI_MINOR = 2058;
  static final int INVERSE_FLATTENING = 2059;
  static final int PRIME_MERIDIAN_LONGITUDE = 2061;
  static final int TO_WGS_84 = 2062;
  static final int PROJECTED_CODE = 3072;
  static final int PROJECTED_CITATION = 3073;
  static final int PROJECTION_CODE = 3074;
  static final int METHOD = 3075;
  static final int LENGTH_UNIT = 3076;
  static final int LENGTH_UNIT_SIZE = 3077;
  static final int VERTICAL_CODE = 4096;
  static final int VERTICAL_CITATION = 4097;
  static final int VERTICAL_DATUM = 4098;
  static final int VERTICAL_UNIT = 4099;

  static final int PROJECTED_MODEL = 1;
  static final int GEOGRAPHIC_MODEL = 2;
  static final int GEOCENTRIC_MODEL = 3;
  public static final int USER_DEFINED = 32_767;
  static final int IN_DOUBLES = 34_736;
  static final int IN_TEXT = 34_737;

  /** What precedes WKT in a citation: Esri's way to embed a definition, which GDAL follows. */
  static final String EMBEDDED_WKT = "ESRI PE String = ";

  private static final int ENTRY_BYTES = 8;

  private record GeoKeyEntry(int location, int count, int value) {}

  private final Map<Integer, GeoKeyEntry> entries = new HashMap<>();
  private final ByteBuffer doubles;
  private final byte[] text;

  /** Takes GeoTIFF's three little-endian key arrays. Any may be empty or truncated. */
  public GeoKeys(byte[] directory, byte[] doubles, byte[] text) {
    this.doubles = ByteBuffer.wrap(doubles).order(ByteOrder.LITTLE_ENDIAN);
    this.text = text;
    ByteBuffer keys = ByteBuffer.wrap(directory).order(ByteOrder.LITTLE_ENDIAN);
    int count = directory.length < ENTRY_BYTES ? 0 : keys.getChar(6);
    for (int i = 1; i <= count && (i + 1) * ENTRY_BYTES <= directory.length; i++) {
      int at = i * ENTRY_BYTES;
      entries.putIfAbsent(
          (int) keys.getChar(at),
          new GeoKeyEntry(keys.getChar(at + 2), keys.getChar(at + 4), keys.getChar(at + 6)));
    }
  }

  /** The CRS as the keys state it, without EPSG look-ups, or null if they state nothing. */
  public @Nullable Crs toCrs() {
    Integer code = epsgCode(PROJECTED_CODE);
    String name = citation(PROJECTED_CITATION);
    name = name != null ? name : citation(CITATION);
    Unit unit = CrsUnits.ofCode(shortValue(LENGTH_UNIT), false);
    unit = unit != null ? unit : CrsUnits.length("", doubleValue(LENGTH_UNIT_SIZE));
    if (code == null && isGeodetic()) {
      code = epsgCode(GEOGRAPHIC_CODE);
      name = name != null ? name : citation(GEOGRAPHIC_CITATION);
      boolean geocentric = shortValue(MODEL) == GEOCENTRIC_MODEL;
      unit = CrsUnits.ofCode(shortValue(geocentric ? GEOCENTRIC_UNIT : ANGLE_UNIT), !geocentric);
    }
    Unit vertical = CrsUnits.ofCode(shortValue(VERTICAL_UNIT), false);
    boolean nothing = code == null && name == null && unit == null && vertical == null;
    return nothing ? null : new Crs(code, name, unit, vertical, null);
  }

  /** Whether the CRS is unprojected. In a projected one, the geographic keys describe its base. */
  boolean isGeodetic() {
    int model = shortValue(MODEL);
    boolean unprojected = shortValue(PROJECTED_CODE) == 0 && shortValue(LENGTH_UNIT) == 0;
    boolean implied = unprojected && shortValue(GEOGRAPHIC_CODE) != 0;
    return (model == 0 || model == USER_DEFINED) ? implied : model != PROJECTED_MODEL;
  }

  /** The key's floating-point value, or NaN if it has none. */
  double doubleValue(int key) {
    GeoKeyEntry entry = entries.get(key);
    int at = entry == null || entry.location() != IN_DOUBLES ? -1 : entry.value() * Double.BYTES;
    return at >= 0 && at + Double.BYTES <= doubles.limit() ? doubles.getDouble(at) : Double.NaN;
  }

  /** All of the key's floating-point values. */
  List<Double> doubleValues(int key) {
    GeoKeyEntry entry = entries.get(key);
    List<Double> values = new ArrayList<>();
    int count = entry == null || entry.location() != IN_DOUBLES ? 0 : entry.count();
    for (int i = 0;
        entry != null && i < count && (entry.value() + i + 1) * Double.BYTES <= doubles.limit();
        i++) {
      values.add(doubles.getDouble((entry.value() + i) * Double.BYTES));
    }
    return values;
  }

  int shortValue(int key) {
    GeoKeyEntry entry = entries.get(key);
    return entry == null || entry.location() != 0 ? 0 : entry.value();
  }

  private @Nullable Integer epsgCode(int key) {
    int value = shortValue(key);
    return value >= EpsgDatabase.MIN_CODE && value < USER_DEFINED ? value : null;
  }

  /** The WKT that a citation holds, or an empty text. */
  String embeddedWkt() {
    String citation = text(PROJECTED_CITATION);
    return citation.startsWith(EMBEDDED_WKT) ? citation.substring(EMBEDDED_WKT.length()) : "";
  }

  /** The name in a citation, which may be like "PCS Name = NAD83 / Nebraska|Datum = ...|". */
  @Nullable String citation(int key) {
    String citation = text(key);
    int label = citation.indexOf("CS Name = ");
    return CrsResolver.nameOrNull(
        label == 1 ? citation.substring("PCS Name = ".length()) : citation);
  }

  /** A key's text up to the first separator. */
  private String text(int key) {
    GeoKeyEntry entry = entries.get(key);
    if (entry == null || entry.location() != IN_TEXT) {
      return "";
    }
    int start = Math.min(entry.value(), text.length);
    int limit = Math.min(start + entry.count(), text.length);
    int end = start;
    while (end < limit && text[end] != '|' && text[end] != 0) {
      end++;
    }
    return StringUtils.decodeUtf8OrLatin1(text, start, end - start);
  }
}
