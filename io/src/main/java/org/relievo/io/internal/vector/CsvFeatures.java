package org.relievo.io.internal.vector;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.StringJoiner;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.relievo.io.Crs;
import org.relievo.io.internal.format.text.CsvSyntax;
import org.relievo.io.internal.format.text.TextEncoding;
import org.relievo.io.internal.json.JsonNumber;
import org.relievo.io.internal.source.InputFile;
import org.relievo.io.internal.util.OutputFile;
import org.relievo.io.internal.util.StringUtils;
import org.relievo.io.internal.util.TextFileWriter;
import org.relievo.io.internal.vector.VectorFeature.GeometryType;

/** Reads and writes vector features as CSV, with a WKT geometry column as in GDAL and QGIS. */
public final class CsvFeatures {
  private static final int MAX_FILE_BYTES = 64 << 20;
  private static final List<List<String>> AXES =
      List.of(
          List.of("x", "easting", "east", "e", "longitude", "lon", "long", "lng"),
          List.of("y", "northing", "north", "n", "latitude", "lat"),
          List.of("z", "elevation", "elev", "height", "h", "altitude", "alt"));
  private static final Pattern WKT =
      Pattern.compile(
          "\\s*(POINT|LINESTRING|POLYGON)\\s*Z?\\s*\\(+([^()]*)\\)+\\s*", Pattern.CASE_INSENSITIVE);

  private CsvFeatures() {}

  /** Writes each feature's properties, the x, y and z of its first vertex, and its WKT. */
  public static void write(List<VectorFeature> features, OutputFile file) {
    Set<String> names = new LinkedHashSet<>();
    features.forEach(feature -> names.addAll(feature.properties().keySet()));
    TextFileWriter out = new TextFileWriter(file);
    // Without a byte-order mark, Excel reads the file in the system's code page.
    out.writeLine('\ufeff' + String.join(",", names) + (names.isEmpty() ? "" : ",") + "x,y,z,WKT");
    for (VectorFeature feature : features) {
      StringJoiner row = new StringJoiner(",");
      names.forEach(name -> row.add(cell(feature.properties().getOrDefault(name, ""))));
      List<double[]> vertices = feature.vertices();
      row.add(vertices.isEmpty() ? ",," : TextFileWriter.plainDecimals(",", vertices.get(0)));
      out.writeLine(row.add(CsvSyntax.quote(wkt(feature))).toString());
    }
    out.flush();
  }

  private static String cell(Object value) {
    if (value instanceof List<?> numbers) {
      return numbers.stream().map(CsvFeatures::cell).collect(Collectors.joining(" "));
    }
    return value instanceof Double number
        ? TextFileWriter.plainDecimal(number)
        : CsvSyntax.quote(CsvSyntax.escapeFormula(value.toString()));
  }

  private static String wkt(VectorFeature feature) {
    StringJoiner path = new StringJoiner(",");
    feature.path().forEach(at -> path.add(TextFileWriter.plainDecimals(" ", at)));
    return switch (feature.geometryType()) {
      case NONE -> "";
      case POINT -> "POINT Z (" + path + ")";
      case LINE -> "LINESTRING Z (" + path + ")";
      case POLYGON -> "POLYGON Z ((" + path + "))";
    };
  }

  /**
   * Reads the features in the target CRS, with cells as strings under lower-case names. Columns
   * named longitude and latitude are on WGS 84; other coordinates are already in the target CRS.
   */
  public static List<VectorFeature> read(Path path, @Nullable Crs targetCrs) {
    try (InputFile file = InputFile.open(path)) {
      if (file.size() == 0) {
        throw file.error("the file is empty; export it again");
      }
      if (file.size() > MAX_FILE_BYTES) {
        throw file.error("is over the 64 MB limit for annotations; open it as points instead");
      }
      String text = TextEncoding.headText(file.read(0, (int) file.size()).array());
      List<List<String>> rows = CsvSyntax.parseRows(text, file);
      List<String> names = new ArrayList<>(rows.isEmpty() ? List.of() : rows.get(0));
      names.replaceAll(name -> name.strip().toLowerCase(Locale.ROOT));
      boolean hasXAndY = column(names, 0) != null && column(names, 1) != null;
      if (!hasXAndY && !names.contains("wkt")) {
        throw file.error("has no columns named x and y, or WKT; name them in its first row");
      }
      List<VectorFeature> features = new ArrayList<>();
      for (int row = 1; row < rows.size(); row++) {
        try {
          features.add(parseFeature(names, rows.get(row)));
        } catch (IllegalArgumentException e) {
          throw file.error("row " + (row + 1) + " " + e.getMessage());
        }
      }
      if (!names.contains("wkt") && String.valueOf(column(names, 0)).startsWith("l")) {
        GeoJsonCrs.reproject(
            VectorFeature.verticesOf(features), GeoJsonCrs.WGS_84, targetCrs, path);
      }
      return features;
    }
  }

  private static @Nullable String column(List<String> names, int axis) {
    return AXES.get(axis).stream().filter(names::contains).findFirst().orElse(null);
  }

  private static VectorFeature parseFeature(List<String> names, List<String> cells) {
    Map<String, Object> properties = new LinkedHashMap<>();
    for (int i = 0; i < cells.size(); i++) {
      if (i >= names.size() && !cells.get(i).isBlank()) {
        throw new IllegalArgumentException("has more cells than the first; put its text in quotes");
      } else if (!cells.get(i).isBlank()) {
        properties.put(names.get(i), CsvSyntax.unescapeFormula(cells.get(i)));
      }
    }
    if (properties.get("wkt") instanceof String wkt) {
      return fromWkt(wkt, properties);
    }
    String[] position = new String[3];
    for (int axis = 0; axis < position.length; axis++) {
      position[axis] = properties.getOrDefault(String.valueOf(column(names, axis)), "").toString();
    }
    return (position[0] + position[1]).isEmpty()
        ? new VectorFeature(GeometryType.NONE, List.of(), properties)
        : new VectorFeature(GeometryType.POINT, List.of(parsePosition(position)), properties);
  }

  private static VectorFeature fromWkt(String wkt, Map<String, Object> properties) {
    Matcher parts = WKT.matcher(wkt);
    if (!parts.matches()) {
      throw new IllegalArgumentException(
          "is not one point, line or polygon without holes; split it into those");
    }
    GeometryType geometryType =
        switch (parts.group(1).toUpperCase(Locale.ROOT)) {
          case "POINT" -> GeometryType.POINT;
          case "POLYGON" -> GeometryType.POLYGON;
          default -> GeometryType.LINE;
        };
    List<double[]> path =
        Stream.of(parts.group(2).split(",", -1))
            .map(at -> parsePosition(at.strip().split("\\s+", -1)))
            .toList();
    return VectorFeature.of(geometryType, path, properties);
  }

  private static double[] parsePosition(String[] texts) {
    double[] position = {0, 0, Double.NaN};
    for (int axis = 0; axis < 3; axis++) {
      String text = axis < texts.length ? texts[axis] : "";
      JsonNumber number = JsonNumber.of(text.replace(',', '.'));
      position[axis] = number == null ? Double.NaN : Double.parseDouble(number.text());
      if (!Double.isFinite(position[axis]) && (axis < 2 || !text.isEmpty())) {
        throw new IllegalArgumentException(
            "has " + StringUtils.quote(text) + " for a coordinate; give a number");
      }
    }
    return position;
  }
}
