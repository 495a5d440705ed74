package org.relievo.io.internal.crs;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;
import org.relievo.io.Crs;
import org.relievo.io.RelievoException;
import org.relievo.io.Unit;

/**
 * Looks up codes in the EPSG tables that proj4j ships. Parsing a whole table takes longer than
 * drawing a small cloud, so its text is searched for the one entry instead.
 */
public final class Proj4jTables {
  /** The lowest code that EPSG assigns. */
  static final int MIN_CODE = 1024;

  /** PROJ definitions, as "# name" and "&lt;code&gt; +proj=...". It has no vertical systems. */
  private static final String PROJ_TABLE = "/proj4/nad/epsg";

  /** WKT definitions, as "code=WKT". This table is four times as long and somewhat older. */
  private static final String WKT_TABLE = "/proj4/wkt/epsg.properties";

  /** NAVD88 and mean sea level in feet are common in lidar, but newer than the tables. */
  private static final Map<Integer, Unit> NEWER_VERTICAL_UNITS =
      Map.of(8228, Unit.FOOT, 8050, Unit.FOOT, 8052, Unit.US_SURVEY_FOOT);

  private static final int BLOCK_BYTES = 64 << 10;
  private static final int MAX_ENTRY_CHARS = 4 << 10;

  /** Cached because a survey's tiles all ask for one code. An empty string means no entry. */
  private static final Map<String, String> ENTRY_CACHE = new ConcurrentHashMap<>();

  private Proj4jTables() {}

  /** The name and units of a horizontal or compound system, or null if its code is unknown. */
  static @Nullable Crs lookUp(int code) {
    String entry = find(PROJ_TABLE, "\n<" + code + ">");
    if (entry.isEmpty() || entry.contains("+vunits=")) {
      // Only the WKT table identifies the horizontal part of a compound system.
      Crs defined = definition(code);
      if (defined != null || entry.isEmpty()) {
        return defined == null || defined.horizontalUnit() == null ? null : defined;
      }
    }
    String name = CrsResolver.nameOrNull(entry.substring(1, entry.indexOf('\n')));
    Unit unit = entry.contains("+proj=longlat") ? Unit.DEGREE : projUnit(entry, "+units=");
    if (unit == null) {
      unit = CrsUnits.length("", CrsUnits.parseSize(parameter(entry, "+to_meter=")));
    }
    return new Crs(code, name, unit, projUnit(entry, "+vunits="), null);
  }

  /** The unit of a vertical system, or null if its code is unknown. */
  public static @Nullable Unit verticalUnit(int code) {
    Unit newer = NEWER_VERTICAL_UNITS.get(code);
    Crs defined = newer == null ? definition(code) : null;
    return defined == null ? newer : defined.verticalUnit();
  }

  /** A system's definition in WKT version 1, or null if the table has none. */
  public static @Nullable String wkt(int code) {
    String key = "\n" + code + "=";
    String entry = find(WKT_TABLE, key);
    int start = entry.indexOf(key) + key.length();
    return entry.isEmpty() ? null : withGdalNames(entry.substring(start).strip());
  }

  /** A system's PROJ parameters, each followed by a space, or null if the table has none. */
  static @Nullable String projParameters(int code) {
    String entry = find(PROJ_TABLE, "\n<" + code + ">");
    int start = entry.indexOf("> +") + 2;
    return entry.isEmpty() ? null : entry.substring(start, entry.lastIndexOf("<>"));
  }

  /** Replaces the GeoTools names of some projections and polar axes, which GDAL and PROJ refuse. */
  private static String withGdalNames(String wkt) {
    String named =
        wkt.replaceAll("AXIS\\[[^]]* along [^]]*], ", "")
            .replace("\"Oblique_Mercator\"", "\"Hotine_Oblique_Mercator_Azimuth_Center\"")
            .replace(
                "Transverse Mercator (South Orientated)", "Transverse_Mercator_South_Orientated");
    String polar = named.replace("Polar Stereographic (variant B)", "Polar_Stereographic");
    return polar.equals(named) ? named : polar.replace("Standard_Parallel_1", "latitude_of_origin");
  }

  /** Parses an EPSG code, or returns null if the text is not one. */
  static @Nullable Integer parseCode(String text) {
    try {
      int code = Integer.parseInt(text.strip());
      return code >= MIN_CODE && code != Short.MAX_VALUE ? code : null;
    } catch (NumberFormatException e) {
      return null;
    }
  }

  private static @Nullable Crs definition(int code) {
    String wkt = wkt(code);
    Crs crs = wkt == null ? null : Wkt.parse(wkt);
    return crs == null
        ? null
        : new Crs(crs.epsg(), crs.name(), crs.horizontalUnit(), crs.verticalUnit(), null);
  }

  private static @Nullable Unit projUnit(String entry, String key) {
    return switch (parameter(entry, key)) {
      case "m" -> Unit.METRE;
      case "ft" -> Unit.FOOT;
      case "us-ft" -> Unit.US_SURVEY_FOOT;
      case "link" -> CrsUnits.ofCode(9098, false);
      default -> null;
    };
  }

  static String parameter(String entry, String key) {
    int start = entry.indexOf(key);
    return start < 0 ? "" : entry.substring(start + key.length(), entry.indexOf(' ', start));
  }

  /** Returns the line that starts with the key, preceded by the line before it, or "" if none. */
  private static String find(String table, String key) {
    String entry = ENTRY_CACHE.get(key);
    if (entry == null) {
      try (InputStream in = Proj4jTables.class.getResourceAsStream(table)) {
        entry = search(Objects.requireNonNull(in, table), key);
      } catch (IOException e) {
        throw new RelievoException("cannot read the EPSG data; build Relievo again", e);
      }
      ENTRY_CACHE.put(key, entry);
    }
    return entry;
  }

  private static String search(InputStream in, String key) throws IOException {
    byte[] block = new byte[BLOCK_BYTES];
    String carried = "\n";
    while (true) {
      int count = in.readNBytes(block, 0, block.length);
      String text = carried.concat(new String(block, 0, count, StandardCharsets.ISO_8859_1));
      int at = text.indexOf(key);
      int end = at < 0 ? -1 : text.indexOf('\n', at + 1);
      if (end >= 0 || (at >= 0 && count == 0)) {
        int start = Math.min(at, text.lastIndexOf('\n', at - 1) + 1);
        return text.substring(start, end < 0 ? text.length() : end);
      }
      if (count == 0) {
        return "";
      }
      carried = text.substring(Math.max(0, text.length() - MAX_ENTRY_CHARS));
    }
  }
}
