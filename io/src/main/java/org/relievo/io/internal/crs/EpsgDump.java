package org.relievo.io.internal.crs;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.ResultSetMetaData;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.Stream;

/**
 * The tables of the EPSG database that Apache SIS embeds, read whole, for {@link EpsgTableBuilder}.
 */
final class EpsgDump {
  private static final String DATABASE = "SpatialMetadata";
  private static final List<String> TABLES =
      List.of(
          "Alias",
          "Coordinate Axis",
          "Coordinate Reference System",
          "Coordinate_Operation",
          "Coordinate_Operation Method",
          "Coordinate_Operation Parameter",
          "Coordinate_Operation Parameter Usage",
          "Coordinate_Operation Parameter Value",
          "Datum",
          "Datum Ensemble",
          "Datum Ensemble Member",
          "Ellipsoid",
          "Extent",
          "Prime Meridian",
          "Supersession",
          "Unit of Measure",
          "Usage");

  private static final int SEXAGESIMAL_DMS = 9110;
  private static final double SECONDS_PER_YEAR = 31_556_925.445;

  /** A row, by column name. A null is an empty text, 0 or NaN. */
  record EpsgRow(Map<String, Object> cells) {
    String text(String column) {
      return String.valueOf(cells.getOrDefault(column, "")).replace('\t', ' ').replace('\n', ' ');
    }

    int code(String column) {
      return cells.get(column) instanceof Number number ? number.intValue() : 0;
    }

    double number(String column) {
      return cells.get(column) instanceof Number number ? number.doubleValue() : Double.NaN;
    }

    boolean isDeprecated() {
      return cells.get("DEPRECATED") instanceof Boolean flag && flag;
    }
  }

  private final Map<String, List<EpsgRow>> tables = new HashMap<>();
  private final Map<String, Map<Integer, List<EpsgRow>>> indexes = new HashMap<>();

  /** Reads a temporary copy of the database, since each backward seek in a jar inflates it anew. */
  EpsgDump() throws IOException {
    Path folder = Files.createTempDirectory("relievo-epsg");
    try {
      for (String extension : List.of(".properties", ".script", ".data")) {
        String resource = "/SIS-DATA/Databases/" + DATABASE + extension;
        try (InputStream in = EpsgDump.class.getResourceAsStream(resource)) {
          Files.copy(Objects.requireNonNull(in, resource), folder.resolve(DATABASE + extension));
        }
      }
      String url = "jdbc:hsqldb:file:" + folder.resolve(DATABASE) + ";readonly=true;shutdown=true";
      try (Connection connection = DriverManager.getConnection(url)) {
        for (String table : TABLES) {
          tables.put(table, read(connection, table));
        }
      }
    } catch (SQLException e) {
      throw new IOException(e);
    } finally {
      try (Stream<Path> files = Files.walk(folder)) {
        files.sorted(Comparator.reverseOrder()).forEach(file -> file.toFile().delete());
      }
    }
  }

  private static List<EpsgRow> read(Connection connection, String table) throws SQLException {
    List<EpsgRow> rows = new ArrayList<>();
    try (Statement statement = connection.createStatement();
        ResultSet result =
            statement.executeQuery("SELECT * FROM EPSG.\"" + table + "\" ORDER BY 1")) {
      ResultSetMetaData columns = result.getMetaData();
      while (result.next()) {
        Map<String, Object> cells = new HashMap<>();
        for (int i = 1; i <= columns.getColumnCount(); i++) {
          Object value = result.getObject(i);
          if (value != null) {
            cells.put(columns.getColumnName(i), value);
          }
        }
        rows.add(new EpsgRow(cells));
      }
    }
    return rows;
  }

  List<EpsgRow> all(String table) {
    return Objects.requireNonNull(tables.get(table), table);
  }

  /** The rows of a table that have a value in a column. */
  List<EpsgRow> where(String table, String column, int value) {
    Map<Integer, List<EpsgRow>> index =
        indexes.computeIfAbsent(table + column, key -> new HashMap<>());
    if (index.isEmpty()) {
      for (EpsgRow row : all(table)) {
        index.computeIfAbsent(row.code(column), key -> new ArrayList<>()).add(row);
      }
    }
    return index.getOrDefault(value, List.of());
  }

  EpsgRow one(String table, String column, int value) {
    return where(table, column, value).get(0);
  }

  EpsgRow system(int code) {
    return one("Coordinate Reference System", "COORD_REF_SYS_CODE", code);
  }

  /** The datum of a system, which a derived one takes from its base. */
  int datumOf(EpsgRow system) {
    int base = system.code("BASE_CRS_CODE");
    return system.code("DATUM_CODE") != 0 || base == 0
        ? system.code("DATUM_CODE")
        : datumOf(system(base));
  }

  /** The rows of a table such as Alias that are about one object. */
  List<EpsgRow> about(String table, String objectTable, int code) {
    return where(table, "OBJECT_CODE", code).stream()
        .filter(row -> row.text("OBJECT_TABLE_NAME").equals(objectTable))
        .toList();
  }

  /** An object's area of use as west, south, east and north. East may exceed 180°. */
  double[] area(String objectTable, int code) {
    double[] box = {Double.NaN, 0, 0, 0};
    for (EpsgRow usage : about("Usage", objectTable, code)) {
      EpsgRow extent = one("Extent", "EXTENT_CODE", usage.code("EXTENT_CODE"));
      double west = extent.number("BBOX_WEST_BOUND_LON");
      double east = extent.number("BBOX_EAST_BOUND_LON");
      double[] next = {
        west,
        extent.number("BBOX_SOUTH_BOUND_LAT"),
        east < west ? east + 360 : east,
        extent.number("BBOX_NORTH_BOUND_LAT")
      };
      boolean first = Double.isNaN(box[0]);
      for (int i = 0; i < 4 && !Double.isNaN(west); i++) {
        box[i] = first ? next[i] : i < 2 ? Math.min(box[i], next[i]) : Math.max(box[i], next[i]);
      }
    }
    return Double.isNaN(box[0]) ? new double[] {-180, -90, 180, 90} : box;
  }

  /** An operation's parameters by their codes, in degrees, metres, unity and years. */
  Map<Integer, Double> parameters(int operation) {
    Map<Integer, Double> values = new TreeMap<>();
    for (EpsgRow row : where("Coordinate_Operation Parameter Value", "COORD_OP_CODE", operation)) {
      if (row.code("UOM_CODE") != 0) {
        values.put(
            row.code("PARAMETER_CODE"),
            convert(row.number("PARAMETER_VALUE"), row.code("UOM_CODE")));
      }
    }
    return values;
  }

  /** A value in degrees, metres or unity, or one of those a year. */
  double convert(double value, int unitCode) {
    if (unitCode == SEXAGESIMAL_DMS) {
      long digits = Math.round(Math.abs(value) * 1e12);
      long degrees = digits / 1_000_000_000_000L;
      long minutes = digits / 10_000_000_000L % 100;
      double seconds = digits % 10_000_000_000L / 1e8;
      return Math.copySign(degrees + (minutes * 60 + seconds) / 3600, value);
    }
    EpsgRow unit = one("Unit of Measure", "UOM_CODE", unitCode);
    double factor = unit.number("FACTOR_B") / unit.number("FACTOR_C");
    return switch (unit.code("TARGET_UOM_CODE")) {
      case 9101 -> value * roundFactor(Math.toDegrees(factor));
      case 1035 -> value * Math.toDegrees(factor) * SECONDS_PER_YEAR;
      case 1026, 1036 -> value * factor * SECONDS_PER_YEAR;
      case 9001, 9201 -> value * factor;
      default -> value;
    };
  }

  /** Undoes EPSG's rounding of pi, so that a degree is exactly 1 and a grad 0.9. */
  private static double roundFactor(double degrees) {
    double tenths = Math.rint(degrees * 10) / 10;
    return Math.abs(degrees - tenths) < 1e-12 ? tenths : degrees;
  }
}
