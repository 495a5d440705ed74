package org.relievo.io.internal.crs;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.relievo.io.Unit;
import org.relievo.io.internal.crs.CrsDefinition.CrsKind;

/** Looks up systems, datums and units in the {@link EpsgTable}, whose builder lists the fields. */
final class EpsgDatabase {
  /** The lowest code that EPSG assigns. */
  static final int MIN_CODE = 1024;

  /** Cached because a survey's tiles all ask for one code. */
  private static final Map<Integer, CrsDefinition> DEFINITIONS = new ConcurrentHashMap<>();

  private EpsgDatabase() {}

  /** Parses an EPSG code, or returns null if the text is not one. */
  static @Nullable Integer parseCode(String text) {
    try {
      int code = Integer.parseInt(text.strip());
      return code >= MIN_CODE && code != Short.MAX_VALUE ? code : null;
    } catch (NumberFormatException e) {
      return null;
    }
  }

  /** The system with a code; for a compound one, its horizontal part. Null if there is none. */
  static @Nullable CrsDefinition definition(int code) {
    CrsDefinition found = DEFINITIONS.get(code);
    if (found == null) {
      // Web Mercator had codes of Google's and Esri's before it had its own.
      boolean webMercator = code == 900_913 || code == 102_100 || code == 102_113 || code == 3785;
      String[] parts = EpsgTable.get("compound:" + code);
      int own = webMercator ? 3857 : parts == null ? code : Integer.parseInt(parts[0]);
      found = definition(own, EpsgTable::get);
      if (found != null) {
        DEFINITIONS.put(code, found);
      }
    }
    return found;
  }

  /** Reads a system from a table, which may be one that is being built. */
  static @Nullable CrsDefinition definition(int code, Function<String, String @Nullable []> table) {
    String[] row = table.apply("crs:" + code);
    GeodeticDatum datum = row == null ? null : datum(Integer.parseInt(row[2]), table);
    if (row == null || datum == null) {
      return null;
    }
    CrsKind kind = CrsKind.valueOf(row[1]);
    MapProjection projection =
        row[3].isEmpty() ? null : projection(Integer.parseInt(row[3]), table);
    Unit unit = Objects.requireNonNull(unit(Integer.parseInt(row[4]), table));
    return new CrsDefinition(
        code, row[0], kind, datum, projection, unit, row[5], row[6].equals("3"));
  }

  /** The vertical system with a code; for a compound one, its vertical part. */
  static @Nullable VerticalCrs vertical(int code) {
    String[] parts = EpsgTable.get("compound:" + code);
    int own = parts == null ? code : Integer.parseInt(parts[1]);
    String[] row = EpsgTable.get("vertical:" + own);
    Unit unit = row == null ? null : unit(Integer.parseInt(row[3]));
    return row == null || unit == null
        ? null
        : new VerticalCrs(
            own, row[0], Integer.parseInt(row[1]), row[2], unit, row[4].equals("down"));
  }

  /** The vertical systems on a datum. */
  static List<VerticalCrs> verticalsOn(int datum) {
    List<VerticalCrs> systems = new ArrayList<>();
    for (int code : datum > 0 ? codes("verticals:" + datum) : List.<Integer>of()) {
      systems.add(Objects.requireNonNull(vertical(code)));
    }
    return systems;
  }

  /** The code of the vertical datum that has this name, or a system of this name; or 0. */
  static int verticalDatumNamed(String name) {
    List<Integer> codes = codes("vertical-name:" + CrsNames.key(name));
    return codes.isEmpty() ? 0 : codes.get(0);
  }

  static @Nullable GeodeticDatum datum(int code) {
    return datum(code, EpsgTable::get);
  }

  private static @Nullable GeodeticDatum datum(
      int code, Function<String, String @Nullable []> table) {
    String[] row = table.apply("datum:" + code);
    if (row == null) {
      return null;
    }
    Ellipsoid ellipsoid =
        new Ellipsoid(row[1], Double.parseDouble(row[2]), Double.parseDouble(row[3]));
    return new GeodeticDatum(
        code,
        row[0],
        ellipsoid,
        Double.parseDouble(row[4]),
        Integer.parseInt(row[5]),
        row[6],
        Integer.parseInt(row[7]),
        List.of());
  }

  /** The datum that has this name or a geographic system of this name, and this shape. */
  static @Nullable GeodeticDatum datumNamed(String name, Ellipsoid ellipsoid, double meridian) {
    for (int code : codes("datum-name:" + CrsNames.key(name))) {
      GeodeticDatum datum = datum(code);
      if (datum != null
          && datum.ellipsoid().matches(ellipsoid)
          && Math.abs(datum.primeMeridian() - meridian) < 1e-6) {
        return datum;
      }
    }
    return null;
  }

  static @Nullable Ellipsoid ellipsoid(int code) {
    String[] row = EpsgTable.get("ellipsoid:" + code);
    return row == null
        ? null
        : new Ellipsoid(row[0], Double.parseDouble(row[1]), Double.parseDouble(row[2]));
  }

  /** The longitude of a prime meridian in degrees, or NaN. */
  static double primeMeridian(int code) {
    String[] row = EpsgTable.get("meridian:" + code);
    return row == null ? Double.NaN : Double.parseDouble(row[0]);
  }

  static @Nullable MapProjection projection(int code) {
    return projection(code, EpsgTable::get);
  }

  private static @Nullable MapProjection projection(
      int code, Function<String, String @Nullable []> table) {
    String[] row = table.apply("projection:" + code);
    if (row == null) {
      return null;
    }
    Map<Integer, Double> values = new TreeMap<>();
    for (int i = 2; i + 1 < row.length; i += 2) {
      values.put(Integer.parseInt(row[i]), Double.parseDouble(row[i + 1]));
    }
    return new MapProjection(Integer.parseInt(row[0]), row[1], values);
  }

  /** The code of the projection method with this EPSG name, or 0. */
  static int methodNamed(String name) {
    List<Integer> codes = codes("method-name:" + CrsNames.letters(name));
    return codes.isEmpty() ? 0 : codes.get(0);
  }

  static @Nullable Unit unit(int code) {
    return unit(code, EpsgTable::get);
  }

  private static @Nullable Unit unit(int code, Function<String, String @Nullable []> table) {
    String[] row = code == 9001 ? null : table.apply("unit:" + code);
    if (row == null) {
      return code == 9001 ? Unit.METRE : null;
    }
    double size = Double.parseDouble(row[1]);
    return row[2].equals("angle")
        ? CrsUnits.angle(row[0], Math.toRadians(size))
        : CrsUnits.length(row[0], size);
  }

  /** The name and unit code of an engineering system, which is not tied to the Earth. */
  static String @Nullable [] localSystem(int code) {
    return EpsgTable.get("local:" + code);
  }

  /** The codes of the systems that may be this one. */
  static List<Integer> candidatesFor(CrsDefinition system) {
    return codes(candidateKey(system));
  }

  static String candidateKey(CrsDefinition system) {
    MapProjection projection = system.projection();
    long meridian =
        projection == null
            ? 999
            : Math.round(projection.get(ProjectionParameter.LONGITUDE) + 0.013);
    return "systems:" + system.datum().code() + ":" + meridian;
  }

  /** The numbers that follow a key, or null. */
  static double @Nullable [] numbers(String key) {
    String[] row = EpsgTable.get(key);
    if (row == null) {
      return null;
    }
    double[] numbers = new double[row.length];
    for (int i = 0; i < row.length; i++) {
      numbers[i] = Double.parseDouble(row[i]);
    }
    return numbers;
  }

  static List<Integer> codes(String key) {
    List<Integer> codes = new ArrayList<>();
    for (String code : Objects.requireNonNullElse(EpsgTable.get(key), new String[0])) {
      codes.add(Integer.parseInt(code));
    }
    return codes;
  }
}
