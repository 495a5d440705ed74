package org.relievo.io.internal.crs;

import static org.relievo.io.internal.crs.ProjectionParameter.HEIGHT;
import static org.relievo.io.internal.crs.ProjectionParameter.SCALE;
import static org.relievo.io.internal.crs.ProjectionParameter.SKEW;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.relievo.io.Unit;
import org.relievo.io.internal.crs.CrsDefinition.CrsKind;

/** Reads the full definition of a CRS from WKT 1, in GDAL's or Esri's dialect, or WKT 2. */
final class WktReader {
  private static final Set<String> DATUMS = Set.of("DATUM", "GEODETICDATUM", "TRF", "ENSEMBLE");
  private static final Set<String> VERTICAL_DATUMS =
      Set.of("VERT_DATUM", "VDATUM", "VERTICALDATUM", "VRF", "ENSEMBLE", "DATUM");
  private static final Set<String> BASES = Set.of("GEOGCS", "BASEGEOGCRS", "BASEGEODCRS");
  private static final double PARIS = 2.33722917;

  private WktReader() {}

  /** The horizontal system, or null if the text defines none that is tied to the Earth. */
  static @Nullable CrsDefinition definition(String text) {
    WktNode root = WktNode.parse(text);
    WktNode system = root.descendant(Wkt.HORIZONTAL);
    if (system == null || system.child(Set.of("DERIVINGCONVERSION")) != null) {
      return null;
    }
    boolean projected = system.keyword().startsWith("PROJ");
    WktNode base = projected ? system.child(BASES) : system;
    GeodeticDatum datum = base == null ? null : datum(base, root);
    boolean geographic = !projected && Wkt.isGeographic(system);
    Unit unit = Wkt.unitOf(system, 0, geographic);
    if (base == null || datum == null || unit == null) {
      return null;
    }
    String name = Objects.requireNonNullElse(CrsResolver.nameOrNull(system.value(0)), "unnamed");
    boolean hasHeight = Wkt.heightUnitOf(system) != null;
    if (!projected) {
      CrsKind kind = geographic ? CrsKind.GEOGRAPHIC : CrsKind.GEOCENTRIC;
      return new CrsDefinition(0, name, kind, datum, null, unit, axes(system, "EN"), hasHeight);
    }
    return projected(system, base, name, datum, unit);
  }

  private static CrsDefinition projected(
      WktNode system, WktNode base, String name, GeodeticDatum stated, Unit unit) {
    GeodeticDatum datum = stated;
    boolean hasHeight = Wkt.heightUnitOf(system) != null;
    Unit angle = Objects.requireNonNullElse(Wkt.unitOf(base, 0, true), Unit.DEGREE);
    MapProjection projection = projection(system, angle, unit);
    String axes = axes(system, projection.method() == 9808 ? "WS" : "EN");
    if (isWebMercator(system, projection)) {
      projection = projection.as(ProjectionMethod.PSEUDO_MERCATOR);
      datum = Objects.requireNonNull(EpsgDatabase.datum(GeodeticDatum.WGS_84));
    } else if (projection.method() == 9807 && projection.get(SCALE) < 0) {
      // Esri's way to orient a grid southward.
      projection =
          projection
              .as(ProjectionMethod.TRANSVERSE_MERCATOR_SOUTH)
              .with(SCALE, -projection.get(SCALE));
      axes = "WS";
    } else if (projection.method() == 9819) {
      axes = projection.has(SKEW) && projection.get(SKEW) == 0 ? "SW" : axes;
      projection =
          projection
              .with(SKEW, 0)
              .as(axes.equals("SW") ? ProjectionMethod.KROVAK : ProjectionMethod.KROVAK_NORTH);
    }
    return new CrsDefinition(0, name, CrsKind.PROJECTED, datum, projection, unit, axes, hasHeight);
  }

  /** WKT 1 has no such method, so writers give a Mercator with a PROJ string or a telling name. */
  private static boolean isWebMercator(WktNode system, MapProjection projection) {
    WktNode extension = system.child(Set.of("EXTENSION"));
    String name = CrsNames.letters(system.value(0));
    return (projection.method() == 9804 || projection.method() == 9805)
        && ((extension != null && extension.value(1).contains("+b=6378137"))
            || name.contains("pseudomercator")
            || name.contains("webmercator")
            || name.contains("google")
            || name.contains("popularvisuali"));
  }

  private static @Nullable GeodeticDatum datum(WktNode base, WktNode root) {
    WktNode node = base.child(DATUMS);
    WktNode shape = node == null ? null : node.child(Set.of("SPHEROID", "ELLIPSOID"));
    if (node == null || shape == null) {
      return null;
    }
    double major = number(shape, 1) * unitSize(shape, 1);
    double inverse = number(shape, 2);
    if (!(major > 0 && Double.isFinite(major) && (inverse == 0 || inverse > 1))) {
      return null;
    }
    Ellipsoid ellipsoid = new Ellipsoid(shape.value(0), major, inverse);
    double meridian = primeMeridian(base);
    Integer code = Wkt.codeOf(node);
    Integer baseCode = Wkt.codeOf(base);
    CrsDefinition listed = baseCode == null ? null : EpsgDatabase.definition(baseCode);
    GeodeticDatum datum =
        listed != null ? listed.datum() : code == null ? null : EpsgDatabase.datum(code);
    if (datum == null || !datum.ellipsoid().matches(ellipsoid)) {
      datum = EpsgDatabase.datumNamed(node.value(0), ellipsoid, meridian);
    }
    datum = datum != null ? datum : EpsgDatabase.datumNamed(base.value(0), ellipsoid, meridian);
    String name = Objects.requireNonNullElse(CrsResolver.nameOrNull(node.value(0)), "unknown");
    return (datum != null ? datum : GeodeticDatum.custom(name, ellipsoid, meridian))
        .withShift(shift(node, root));
  }

  /** In degrees. WKT 1 writers disagree on the unit, which matters only for Paris, in grads. */
  private static double primeMeridian(WktNode base) {
    WktNode node = base.child(Set.of("PRIMEM", "PRIMEMERIDIAN"));
    double value = node == null ? 0 : number(node, 1) * unitSize(node, 1);
    return Math.abs(value * 0.9 - PARIS) < 1e-4 ? value * 0.9 : Double.isFinite(value) ? value : 0;
  }

  /** The parameters of TOWGS84, or of WKT 2's like transformation. */
  private static List<Double> shift(WktNode datum, WktNode root) {
    WktNode toWgs84 = datum.child(Set.of("TOWGS84"));
    WktNode bound = root.descendant(Set.of("ABRIDGEDTRANSFORMATION"));
    WktNode method = bound == null ? null : bound.child(Set.of("METHOD"));
    List<Double> shift = new ArrayList<>();
    for (int i = 0; toWgs84 != null && i < toWgs84.values().size(); i++) {
      shift.add(number(toWgs84, i));
    }
    if (toWgs84 == null && bound != null && method != null) {
      int sign = CrsNames.letters(method.value(0)).startsWith("coordinateframe") ? -1 : 1;
      for (WktNode child : bound.children()) {
        if (child.keyword().equals("PARAMETER")) {
          double value = number(child, 1);
          shift.add(shift.size() < 3 ? value : shift.size() < 6 ? sign * value : (value - 1) * 1e6);
        }
      }
    }
    return shift;
  }

  private static MapProjection projection(WktNode system, Unit angle, Unit length) {
    WktNode conversion = Objects.requireNonNullElse(system.child(Set.of("CONVERSION")), system);
    WktNode method = conversion.child(Set.of("PROJECTION", "METHOD"));
    String name = method == null ? "unknown" : method.value(0);
    Map<Integer, Double> values = parameters(conversion, angle, length);
    Integer code = method == null || system.keyword().equals("PROJCS") ? null : Wkt.codeOf(method);
    if (values.values().stream().anyMatch(value -> !Double.isFinite(value))) {
      return new MapProjection(0, name, Map.of());
    }
    ProjectionMethod known = code == null ? ProjectionMethod.named(name) : null;
    if (known != null) {
      return MapProjection.inferred(known, values);
    }
    int listed =
        CrsNames.letters(name).equals("igacplanocartesiano")
            ? 1052
            : EpsgDatabase.methodNamed(name);
    return new MapProjection(code != null ? code : listed, name, values);
  }

  private static Map<Integer, Double> parameters(WktNode conversion, Unit angle, Unit length) {
    Map<Integer, Double> values = new TreeMap<>();
    for (WktNode child : conversion.children()) {
      if (child.keyword().equals("PARAMETER")) {
        Integer code = Wkt.codeOf(child);
        ProjectionParameter role =
            code == null
                ? ProjectionParameter.named(child.value(0))
                : ProjectionParameter.ofCode(code);
        // Esri gives the height of a projection plane in metres.
        double size =
            role == null || role == SCALE || role == HEIGHT
                ? 1
                : role.isAngle() ? angle.size() : length.size();
        if (code != null || role != null) {
          values.put(
              code != null ? code : Objects.requireNonNull(role).codes().get(0),
              number(child, 1) * unitSize(child, size));
        }
      }
    }
    return values;
  }

  /** The initials of the first two axes. A polar grid's both point north or both south. */
  private static String axes(WktNode system, String usual) {
    StringBuilder initials = new StringBuilder();
    for (WktNode child : system.children()) {
      if (child.keyword().equals("AXIS") && initials.length() < 2) {
        String direction = child.value(1).toUpperCase(Locale.ROOT);
        boolean compass = Set.of("EAST", "WEST", "NORTH", "SOUTH").contains(direction);
        initials.append(compass ? direction.charAt(0) : '?');
      }
    }
    String both = initials.toString();
    boolean valid = " EN ES WN WS NE NW SE SW ".contains(" " + both + " ");
    return valid && !system.keyword().equals("GEOCCS") ? both : usual;
  }

  /** The vertical system, or null if the text has none. */
  static @Nullable VerticalCrs vertical(String text) {
    WktNode system = WktNode.parse(text).descendant(Wkt.VERTICAL);
    if (system == null) {
      return null;
    }
    Integer code = Wkt.codeOf(system);
    VerticalCrs listed = code == null ? null : EpsgDatabase.vertical(code);
    Unit unit = Wkt.unitOf(system, 0, false);
    if (listed != null) {
      return unit == null ? listed : listed.as(unit, listed.isDepth());
    }
    unit = Objects.requireNonNullElse(unit, Unit.METRE);
    WktNode datum = Objects.requireNonNullElse(system.child(VERTICAL_DATUMS), system);
    if (datum.keyword().equals("DATUM") || datum.value(1).equals("2002")) {
      return VerticalCrs.ellipsoidal(unit);
    }
    Integer datumCode = Wkt.codeOf(datum);
    return named(
        system.value(0), datumCode == null ? 0 : datumCode, datum.value(0), unit, isDepth(system));
  }

  /** A vertical system with no code. Its datum is recognised by its code, or by either name. */
  static VerticalCrs named(String name, int datumCode, String datumName, Unit unit, boolean depth) {
    int code = EpsgDatabase.verticalsOn(datumCode).isEmpty() ? 0 : datumCode;
    // Names often go on to give a geoid model or a unit: "NAVD88 - Geoid12B (Meters)".
    for (String text : List.of(datumName, name)) {
      for (int end = text.length(); end > 0 && code == 0; end = text.lastIndexOf(' ', end - 1)) {
        code = end > 200 ? 0 : EpsgDatabase.verticalDatumNamed(text.substring(0, end));
      }
    }
    List<VerticalCrs> listed = EpsgDatabase.verticalsOn(code);
    if (!listed.isEmpty()) {
      return listed.get(0).as(unit, depth);
    }
    if (CrsNames.letters(name + datumName).contains("ellipsoid")) {
      return VerticalCrs.ellipsoidal(unit);
    }
    String datum = Objects.requireNonNullElse(CrsResolver.nameOrNull(datumName), "");
    String label =
        Objects.requireNonNullElse(
            CrsResolver.nameOrNull(name), datum.isEmpty() ? "unknown" : datum);
    return new VerticalCrs(0, label, 0, datum, unit, depth);
  }

  private static boolean isDepth(WktNode system) {
    for (WktNode child : system.children()) {
      boolean down = child.keyword().equals("AXIS") && child.value(1).equalsIgnoreCase("down");
      if (down || (child.value(0).equalsIgnoreCase("Direction") && number(child, 1) < 0)) {
        return true;
      }
    }
    return false;
  }

  private static double number(WktNode node, int index) {
    return CrsUnits.parseSize(node.value(index));
  }

  /** The size of a node's own unit in degrees, metres or unity, or else the default. */
  private static double unitSize(WktNode node, double usual) {
    WktNode unit = node.child(Set.of("ANGLEUNIT", "LENGTHUNIT", "SCALEUNIT", "UNIT"));
    if (unit == null) {
      return usual;
    }
    boolean angle =
        unit.keyword().equals("ANGLEUNIT")
            || unit.value(0).startsWith("deg")
            || unit.value(0).startsWith("grad");
    Unit known = angle ? CrsUnits.angle(unit.value(0), number(unit, 1)) : null;
    return known != null ? known.size() : number(unit, 1);
  }
}
