package org.relievo.io.internal.vector;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.StringJoiner;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.relievo.io.Crs;
import org.relievo.io.Unit;
import org.relievo.io.internal.crs.CrsResolver;
import org.relievo.io.internal.crs.PrjFile;
import org.relievo.io.internal.format.table.FeatureTable;
import org.relievo.io.internal.format.table.FeatureTable.FeatureRow;
import org.relievo.io.internal.format.text.CsvSyntax;
import org.relievo.io.internal.json.JsonNumber;
import org.relievo.io.internal.source.InputFile;
import org.relievo.io.internal.util.OutputFile;
import org.relievo.io.internal.util.StringUtils;
import org.relievo.io.internal.util.TextFileWriter;
import org.relievo.io.internal.vector.VectorFeature.GeometryType;

/** Reads and writes vector features as CSV, with a WKT geometry column as in GDAL and QGIS. */
public final class CsvFeatures {
  private static final int MAX_FILE_BYTES = 64 << 20;

  private static final Pattern WKT =
      Pattern.compile(
          "\\s*(POINT|LINESTRING|POLYGON)\\s*Z?\\s*\\(+([^()]*)\\)+\\s*", Pattern.CASE_INSENSITIVE);

  private CsvFeatures() {}

  /**
   * Writes each feature's properties, the x, y and z of its first vertex, and its WKT. In degrees,
   * x and y come again under the names longitude and latitude.
   */
  public static void write(List<VectorFeature> features, @Nullable Crs crs, OutputFile file) {
    boolean degrees = crs != null && Unit.DEGREE.equals(crs.horizontalUnit());
    String axes = degrees ? "x,y,z,longitude,latitude," : "x,y,z,";
    Set<String> names = new LinkedHashSet<>();
    features.forEach(feature -> names.addAll(feature.properties().keySet()));
    TextFileWriter out = new TextFileWriter(file);
    // Without a byte-order mark, Excel reads the file in the system's code page.
    out.writeLine('\ufeff' + String.join(",", names) + (names.isEmpty() ? "" : ",") + axes + "WKT");
    for (VectorFeature feature : features) {
      StringJoiner row = new StringJoiner(",");
      names.forEach(name -> row.add(cell(feature.properties().getOrDefault(name, ""))));
      List<double[]> vertices = feature.vertices();
      row.add(vertices.isEmpty() ? ",," : TextFileWriter.plainDecimals(",", vertices.get(0)));
      if (degrees) {
        row.add(
            vertices.isEmpty()
                ? ","
                : TextFileWriter.plainDecimals(",", Arrays.copyOf(vertices.get(0), 2)));
      }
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
   * Reads the features of a {@link FeatureTable} in the target CRS. A .prj beside it gives its CRS.
   * Without one, longitude and latitude are on WGS 84, and other coordinates are in the target CRS,
   * in any unit that they name.
   */
  public static List<VectorFeature> read(Path path, @Nullable Crs target, Consumer<String> warn) {
    try (InputFile file = InputFile.open(path)) {
      if (file.size() == 0) {
        throw file.error("the file is empty; export it again");
      }
      if (file.size() > MAX_FILE_BYTES) {
        throw file.error("is over the 64 MB limit for annotations; open it as points instead");
      }
      FeatureTable table = FeatureTable.read(file);
      table.warnings().forEach(warning -> warn.accept(path + ": " + warning));
      List<VectorFeature> features = new ArrayList<>();
      for (FeatureRow row : table.rows()) {
        try {
          features.add(featureOf(row));
        } catch (IllegalArgumentException e) {
          throw file.error("row " + row.number() + " " + e.getMessage());
        }
      }
      Crs units = table.units();
      Crs system = systemOf(path, units, warn);
      List<double[]> vertices = VectorFeature.verticesOf(features);
      if (system != null && target != null && CrsResolver.isOnEarth(target)) {
        GeoJsonCrs.reproject(vertices, system, target, path, warn);
      } else if (units != null && target != null) {
        convert(vertices, units, target, path, warn);
      }
      return features;
    }
  }

  /** The CRS in the table's .prj, or else WGS 84 for longitude and latitude; or null. */
  private static @Nullable Crs systemOf(Path path, @Nullable Crs units, Consumer<String> warn) {
    Crs system = PrjFile.beside(path, warning -> warn.accept(path + ": " + warning));
    boolean degrees = units != null && Unit.DEGREE.equals(units.horizontalUnit());
    if (degrees && (system == null || !Unit.DEGREE.equals(system.horizontalUnit()))) {
      system = CrsResolver.parse("EPSG:" + GeoJsonCrs.WGS_84);
    }
    return system == null || units == null || system.verticalUnit() != null
        ? system
        : CrsResolver.merge(system, new Crs(null, null, null, units.verticalUnit(), null));
  }

  private static void convert(
      List<double[]> vertices, Crs units, Crs target, Path path, Consumer<String> warn) {

    double across = scale(units.horizontalUnit(), target.horizontalUnit());
    double up = scale(CrsResolver.heightUnit(units), CrsResolver.heightUnit(target));
    for (double[] vertex : vertices) {
      vertex[0] *= across;
      vertex[1] *= across;
      vertex[2] *= up;
    }
    if (across != 1 || up != 1) {
      warn.accept(path + ": is converted to the scene's units");
    }
  }

  /**
   * The factor between two lengths. A heading says "ft" for either foot, so it means the scene's.
   */
  private static double scale(@Nullable Unit from, @Nullable Unit to) {
    if (from == null || to == null || from.isAngle() || to.isAngle()) {
      return 1;
    }
    return from.equals(Unit.FOOT) && to.equals(Unit.US_SURVEY_FOOT) ? 1 : from.size() / to.size();
  }

  private static VectorFeature featureOf(FeatureRow row) {
    Map<String, Object> properties = new LinkedHashMap<>(row.cells());
    if (properties.get(FeatureTable.WKT) instanceof String wkt) {
      return fromWkt(wkt, properties);
    }
    double[] position = row.position();
    return position == null
        ? new VectorFeature(GeometryType.NONE, List.of(), properties)
        : new VectorFeature(GeometryType.POINT, List.of(position), properties);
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
