package org.relievo.io.internal.crs;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import org.relievo.io.Unit;
import org.relievo.io.internal.crs.CrsDefinition.CrsKind;
import org.relievo.io.internal.crs.ProjectionMethod.NamedParameter;

/**
 * Writes a CRS as WKT 1 in GDAL's dialect, which LAS asks for, or as WKT 2 if WKT 1 has no name for
 * its projection. It adds no TOWGS84, so that a reader chooses the shift for its own area.
 */
final class WktWriter {
  private static final MathContext DIGITS = new MathContext(15);

  private WktWriter() {}

  /** The WKT of a system, or null if its method is unknown. */
  static @Nullable String write(CrsDefinition system) {
    MapProjection projection = system.projection();
    if (projection == null) {
      return system.kind() == CrsKind.GEOCENTRIC ? geocentric(system) : geographic(system);
    }
    ProjectionMethod method = ProjectionMethod.ofCode(projection.method());
    return method == null
        ? projectedWkt2(system, projection)
        : projected(system, projection, method);
  }

  /** Joins the WKT of a horizontal system with a vertical one, in the same version. */
  static String compound(String horizontal, String name, VerticalCrs vertical) {
    String both = quote(vertical.hasDatum() ? name + " + " + vertical.name() : name);
    String keyword = WktNode.parse(horizontal).children().get(0).keyword();
    return keyword.endsWith("CRS")
        ? node("COMPOUNDCRS", both, horizontal, verticalWkt2(vertical))
        : node("COMPD_CS", both, horizontal, vertical(vertical));
  }

  static String vertical(VerticalCrs vertical) {
    String type = vertical.isEllipsoidal() ? "2002" : "2005";
    return node(
        "VERT_CS",
        quote(vertical.name()),
        node("VERT_DATUM", datumName(vertical), type, authority(vertical.datumCode())),
        unit(vertical.unit()),
        vertical.isDepth() ? "AXIS[\"Depth\",DOWN]" : "AXIS[\"Up\",UP]",
        authority(vertical.code()));
  }

  private static String verticalWkt2(VerticalCrs vertical) {
    return node(
        "VERTCRS",
        quote(vertical.name()),
        node("VDATUM", datumName(vertical)),
        "CS[vertical,1]",
        vertical.isDepth() ? "AXIS[\"depth (D)\",down]" : "AXIS[\"gravity-related height (H)\",up]",
        lengthUnit(vertical.unit()),
        id(vertical.code()));
  }

  private static String datumName(VerticalCrs vertical) {
    return quote(vertical.hasDatum() ? vertical.datumName() : "unknown");
  }

  static String local(String name, Unit unit, int code) {
    return node(
        "LOCAL_CS",
        quote(name),
        node("LOCAL_DATUM", quote(name), "32767"),
        unit(unit),
        authority(code));
  }

  /** WKT 1 has no 3D geographic system, so that is written as its 2D one. */
  private static String geographic(CrsDefinition system) {
    int code =
        system.hasHeight() && system.code() != 0 ? system.datum().geographicCode() : system.code();
    String axes =
        system.axes().equals("NE")
            ? "AXIS[\"Latitude\",NORTH],AXIS[\"Longitude\",EAST]"
            : "AXIS[\"Longitude\",EAST],AXIS[\"Latitude\",NORTH]";
    return node(
        "GEOGCS",
        quote(system.name()),
        datum(system.datum()),
        unit(system.unit()),
        axes,
        authority(code));
  }

  private static String geocentric(CrsDefinition system) {
    String axes =
        "AXIS[\"Geocentric X\",OTHER],AXIS[\"Geocentric Y\",OTHER],AXIS[\"Geocentric Z\",NORTH]";
    return node(
        "GEOCCS",
        quote(system.name()),
        datum(system.datum()),
        unit(system.unit()),
        axes,
        authority(system.code()));
  }

  private static String datum(GeodeticDatum datum) {
    Ellipsoid shape = datum.ellipsoid();
    String shift =
        datum.toWgs84().isEmpty()
            ? ""
            : node(
                "TOWGS84", datum.toWgs84().stream().map(WktWriter::number).toArray(String[]::new));
    String name =
        datum.code() == GeodeticDatum.WGS_84
            ? "WGS_1984"
            : CrsNames.withoutAccents(datum.name())
                .replaceAll("[^\\p{L}\\p{N}+]+", "_")
                .replaceAll("_$", "");
    return node(
            "DATUM",
            quote(name),
            node(
                "SPHEROID",
                quote(shape.name()),
                number(shape.semiMajor()),
                number(shape.inverseFlattening())),
            shift,
            authority(datum.code()))
        + ","
        + node("PRIMEM", meridianName(datum), number(datum.primeMeridian()));
  }

  private static String meridianName(GeodeticDatum datum) {
    // GDAL reads the two meridians of Paris in degrees only under their own names.
    String name = datum.code() == 6901 ? "(Paris RGS)" : datum.name();
    boolean named = name.endsWith(")") && name.contains("(");
    return quote(
        datum.primeMeridian() == 0
            ? "Greenwich"
            : named ? name.substring(name.lastIndexOf('(') + 1, name.length() - 1) : "unknown");
  }

  /** The angular unit of a datum's geographic system, which is the grad for some French ones. */
  static Unit angleUnit(GeodeticDatum datum) {
    CrsDefinition base = EpsgDatabase.definition(datum.geographicCode());
    return base == null ? Unit.DEGREE : base.unit();
  }

  private static String projected(
      CrsDefinition system, MapProjection projection, ProjectionMethod named) {
    // WKT 1 has no Web Mercator: GDAL writes a plain one, and adds a PROJ string.
    boolean web = named == ProjectionMethod.PSEUDO_MERCATOR;
    ProjectionMethod method = web ? ProjectionMethod.MERCATOR_A : named;
    GeodeticDatum datum = system.datum();
    Unit angle = angleUnit(datum);
    List<String> parts = new ArrayList<>();
    parts.add(quote(system.name()));
    parts.add(
        node(
            "GEOGCS",
            quote(datum.geographicName()),
            datum(datum),
            unit(angle),
            authority(datum.geographicCode())));
    parts.add(node("PROJECTION", quote(method.wktName())));
    for (NamedParameter parameter : method.parameters()) {
      ProjectionParameter role = parameter.role();
      double size = role.isAngle() ? angle.size() : role.isLength() ? system.unit().size() : 1;
      parts.add(node("PARAMETER", quote(parameter.wktName()), number(projection.get(role) / size)));
    }
    parts.add(unit(system.unit()));
    // The axes of a polar grid both run along meridians, away from the pole.
    boolean north =
        projection.get(ProjectionParameter.LATITUDE)
                + projection.get(ProjectionParameter.PARALLEL_1)
            > 0;
    String chars = system.axes();
    for (int i = 0; i < chars.length(); i++) {
      char initial = chars.charAt(i);
      AxisDirection direction = CrsAxes.direction(initial);
      String pointing =
          Geodesy.isPolar(projection) ? (north ? "SOUTH" : "NORTH") : direction.name();
      parts.add(node("AXIS", axisName(direction), pointing));
    }
    parts.add(web ? sphericalMercator(system, projection) : "");
    parts.add(authority(system.code()));
    return node("PROJCS", parts.toArray(String[]::new));
  }

  private static String sphericalMercator(CrsDefinition system, MapProjection projection) {
    String radius = number(system.datum().ellipsoid().semiMajor());
    double size = system.unit().size();
    String text =
        "+proj=merc +a=%s +b=%s +lat_ts=0 +lon_0=%s +x_0=%s +y_0=%s +k=1 %s +nadgrids=@null +wktext +no_defs"
            .formatted(
                radius,
                radius,
                number(projection.get(ProjectionParameter.LONGITUDE)),
                number(projection.get(ProjectionParameter.EASTING)),
                number(projection.get(ProjectionParameter.NORTHING)),
                size == 1 ? "+units=m" : "+to_meter=" + number(size));
    return node("EXTENSION", quote("PROJ4"), quote(text));
  }

  private static @Nullable String projectedWkt2(CrsDefinition system, MapProjection projection) {
    String[] method = EpsgTable.get("method:" + projection.method());
    if (method == null) {
      return null;
    }
    String degree = "ANGLEUNIT[\"degree\",0.0174532925199433]";
    List<String> conversion = new ArrayList<>();
    conversion.add(quote("unnamed"));
    conversion.add(node("METHOD", quote(method[0]), id(projection.method())));
    for (int i = 1; i + 1 < method.length; i += 2) {
      int code = Integer.parseInt(method[i]);
      ProjectionParameter role = ProjectionParameter.ofCode(code);
      boolean angle =
          role == null ? method[i + 1].matches("(?i).*(longitude|zone width).*") : role.isAngle();
      boolean length = role == null ? method[i + 1].startsWith("Ordinate") : role.isLength();
      String unit = angle ? degree : length ? lengthUnit(Unit.METRE) : "SCALEUNIT[\"unity\",1]";
      conversion.add(
          node("PARAMETER", quote(method[i + 1]), number(projection.get(code)), unit, id(code)));
    }
    GeodeticDatum datum = system.datum();
    Ellipsoid shape = datum.ellipsoid();
    String base =
        node(
            "BASEGEOGCRS",
            quote(datum.geographicName()),
            node(
                "DATUM",
                quote(datum.name()),
                node(
                    "ELLIPSOID",
                    quote(shape.name()),
                    number(shape.semiMajor()),
                    number(shape.inverseFlattening()))),
            node("PRIMEM", meridianName(datum), number(datum.primeMeridian()), degree),
            id(datum.geographicCode()));
    List<String> axes = new ArrayList<>();
    String chars = system.axes();
    for (int i = 0; i < chars.length(); i++) {
      char initial = chars.charAt(i);
      AxisDirection direction = CrsAxes.direction(initial);
      axes.add(node("AXIS", axisName(direction), direction.name().toLowerCase(Locale.ROOT)));
    }
    return node(
        "PROJCRS",
        quote(system.name()),
        base,
        node("CONVERSION", conversion.toArray(String[]::new)),
        "CS[Cartesian,2]",
        String.join(",", axes),
        lengthUnit(system.unit()),
        id(system.code()));
  }

  private static String axisName(AxisDirection direction) {
    String name = direction.name();
    return quote(name.charAt(0) + name.substring(1).toLowerCase(Locale.ROOT) + "ing");
  }

  private static String unit(Unit unit) {
    double size = unit.isAngle() ? Math.toRadians(unit.size()) : unit.size();
    return node("UNIT", quote(unit.name()), number(size), authority(CrsUnits.codeOf(unit)));
  }

  private static String lengthUnit(Unit unit) {
    return node("LENGTHUNIT", quote(unit.name()), number(unit.size()));
  }

  private static String authority(int code) {
    return code > 0 ? "AUTHORITY[\"EPSG\",\"" + code + "\"]" : "";
  }

  private static String id(int code) {
    return code > 0 ? "ID[\"EPSG\"," + code + "]" : "";
  }

  /** An element with the parts that are not empty. */
  private static String node(String keyword, String... parts) {
    StringBuilder text = new StringBuilder(keyword);
    for (String part : parts) {
      if (!part.isEmpty()) {
        text.append(text.length() == keyword.length() ? '[' : ',').append(part);
      }
    }
    return text.append(']').toString();
  }

  private static String quote(String text) {
    StringBuilder quoted = new StringBuilder("\"");
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      quoted.append(c == '"' ? '\'' : c < ' ' ? ' ' : c);
    }
    return quoted.append('"').toString();
  }

  private static String number(double value) {
    return new BigDecimal(value, DIGITS).stripTrailingZeros().toPlainString();
  }
}
