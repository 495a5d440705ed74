package org.relievo.io.internal.crs;

import java.util.Locale;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.relievo.io.Crs;
import org.relievo.io.RelievoException;
import org.relievo.io.Unit;
import org.relievo.io.internal.util.StringUtils;

/** Builds a complete {@link Crs} from what a user or a file states, using the EPSG database. */
public final class CrsResolver {
  private static final String PREFIX = "EPSG:";
  private static final int MAX_QUOTED_LENGTH = 40;

  private static final int MAX_NAME_LENGTH = 200;

  /** The names that programs write when they have none. */
  private static final Set<String> PLACEHOLDERS = Set.of("", "unknown", "unnamed", "undefined");

  private CrsResolver() {}

  /**
   * Parses "EPSG:2991", "EPSG:2991+6360" (with a vertical system), a bare code, WKT, or a unit
   * alone. A code newer than the bundled EPSG data is refused, as its unit would be a guess.
   *
   * @throws RelievoException if the text is none of these
   */
  public static Crs parse(String text) {
    String stripped = text.strip();
    Unit unit = CrsUnits.ofName(stripped);
    if (unit != null) {
      return new Crs(null, null, unit, unit.isAngle() ? null : unit, null);
    }
    Crs stated = Wkt.parse(stripped);
    if (stated != null) {
      return identify(complete(stated));
    }
    String codes = stripped.toUpperCase(Locale.ROOT).replace(PREFIX, "");
    int plus = codes.indexOf('+');
    Integer code = EpsgDatabase.parseCode(plus < 0 ? codes : codes.substring(0, plus));
    Integer verticalCode = plus < 0 ? null : EpsgDatabase.parseCode(codes.substring(plus + 1));
    if (code == null || (plus >= 0 && verticalCode == null)) {
      String start = stripped.substring(0, Math.min(stripped.length(), MAX_QUOTED_LENGTH));
      String quoted = '"' + start.replaceAll("\\s+", " ") + '"';
      throw new RelievoException(
          quoted + " is not a coordinate system; give a code such as EPSG:25832, or WKT");
    }
    Crs system = lookUp(code);
    if (system == null) {
      throw unknown(code, "horizontal");
    }
    if (verticalCode == null) {
      return system;
    }
    VerticalCrs vertical = EpsgDatabase.vertical(verticalCode);
    if (vertical == null) {
      throw unknown(verticalCode, "vertical");
    }
    return withVertical(system, vertical);
  }

  /** The name, units and any vertical part of a system, or null if its code is unknown. */
  private static @Nullable Crs lookUp(int code) {
    CrsDefinition system = EpsgDatabase.definition(code);
    if (system == null) {
      String[] local = EpsgDatabase.localSystem(code);
      Unit unit = local == null ? null : EpsgDatabase.unit(Integer.parseInt(local[1]));
      return local == null || unit == null
          ? null
          : new Crs(code, local[0], unit, null, WktWriter.local(local[0], unit, code));
    }
    Unit heights = system.unit().isAngle() ? Unit.METRE : system.unit();
    Crs crs =
        new Crs(
            system.code(), system.name(), system.unit(), system.hasHeight() ? heights : null, null);
    VerticalCrs vertical = system.code() == code ? null : EpsgDatabase.vertical(code);
    return vertical == null ? crs : withVertical(crs, vertical);
  }

  /** A CRS with its heights in another vertical system, which its WKT then states. */
  public static Crs withVertical(Crs crs, VerticalCrs vertical) {
    String horizontal = Wkt.horizontalOf(crs);
    String wkt =
        horizontal == null
            ? WktWriter.vertical(vertical)
            : WktWriter.compound(
                horizontal, Objects.requireNonNullElse(crs.name(), "unknown"), vertical);
    return new Crs(crs.epsg(), crs.name(), crs.horizontalUnit(), vertical.unit(), wkt);
  }

  /** Gives a CRS that has only a definition the EPSG code and name that match it, if any do. */
  public static Crs identify(Crs crs) {
    CrsDefinition system = crs.epsg() == null ? CrsDefinition.of(crs) : null;
    CrsDefinition listed =
        system == null || !system.datum().toWgs84().isEmpty() ? null : system.identified();
    return listed == null || listed.code() == 0
        ? crs
        : merge(new Crs(listed.code(), listed.name(), null, null, null), crs);
  }

  /**
   * Fills in a missing name or unit by looking up the EPSG code. The code is dropped if the WKT
   * contradicts it, as when a standard definition was edited into a site grid.
   */
  public static Crs complete(Crs stated) {
    Integer code = stated.epsg();
    Crs system = code == null ? null : lookUp(code);
    if (code == null || system == null) {
      return stated;
    }
    CrsDefinition listed = EpsgDatabase.definition(code);
    CrsDefinition own = stated.wkt() == null ? null : WktReader.definition(stated.wkt());
    if (listed != null && own != null && listed.contradicts(own)) {
      return new Crs(
          null, stated.name(), stated.horizontalUnit(), stated.verticalUnit(), stated.wkt());
    }
    // The code of a compound system is replaced by that of its horizontal part.
    return merge(codeOnly(system.epsg()), merge(stated, system));
  }

  /** Merges two statements of one system. Each part, heights too, is the first's if it has one. */
  public static Crs mergeWithHeights(Crs first, Crs second) {
    Crs merged = merge(first, second);
    if (first.wkt() != null && second.wkt() != null && Wkt.horizontalText(first.wkt()) == null) {
      merged = merge(new Crs(null, null, null, null, second.wkt()), merged);
    }
    VerticalCrs own = VerticalCrs.of(first);
    VerticalCrs wanted =
        own != null && (own.hasDatum() || own.isDepth()) ? own : VerticalCrs.of(second);
    if (wanted == null
        || !(wanted.hasDatum() || wanted.isDepth())
        || CrsAxes.of(merged).isGeocentric()) {
      return merged;
    }
    wanted =
        wanted.as(
            Objects.requireNonNullElse(merged.verticalUnit(), wanted.unit()), wanted.isDepth());
    return wanted.equals(VerticalCrs.of(merged)) ? merged : withVertical(merged, wanted);
  }

  /** Whether x and y are the same in the two, but for their unit. */
  public static boolean isSameSystem(Crs a, Crs b) {
    if (mixAnglesAndLengths(a, b)) {
      return false;
    }
    if (a.epsg() != null && a.epsg().equals(b.epsg())) {
      return true;
    }
    CrsDefinition first = CrsDefinition.of(a);
    CrsDefinition second = CrsDefinition.of(b);
    String text = Wkt.horizontalText(a.wkt());
    String other = Wkt.horizontalText(b.wkt());
    boolean bothWritten = text != null && other != null && a.epsg() == null && b.epsg() == null;
    if (bothWritten && withoutSpaces(text).equals(withoutSpaces(other))) {
      return true;
    }
    if (first != null && second != null) {
      return isSameSystem(first, second, a.epsg() == null || b.epsg() == null);
    }
    return !bothWritten && (a.epsg() == null || b.epsg() == null) && haveOneName(a, b);
  }

  private static boolean isSameSystem(CrsDefinition a, CrsDefinition b, boolean uncoded) {
    // EPSG has moved national grids from ETRS89 to its realizations, which older WKT predates.
    return a.matches(b)
        || (uncoded && a.hasGridOf(b) && DatumChange.isNegligible(a.datum(), b.datum()));
  }

  private static String withoutSpaces(@Nullable String text) {
    return text == null ? "" : text.replaceAll("\\s", "");
  }

  private static boolean haveOneName(Crs a, Crs b) {
    return a.name() != null
        && b.name() != null
        && CrsNames.key(a.name()).equals(CrsNames.key(b.name()));
  }

  static boolean mixAnglesAndLengths(Crs a, Crs b) {
    Unit first = a.horizontalUnit();
    Unit second = b.horizontalUnit();
    return first != null && second != null && first.isAngle() != second.isAngle();
  }

  /** Takes each component from the first CRS, or from the second where the first has none. */
  public static Crs merge(Crs first, Crs second) {
    return new Crs(
        first.epsg() != null ? first.epsg() : second.epsg(),
        first.name() != null ? first.name() : second.name(),
        first.horizontalUnit() != null ? first.horizontalUnit() : second.horizontalUnit(),
        first.verticalUnit() != null ? first.verticalUnit() : second.verticalUnit(),
        first.wkt() != null ? first.wkt() : second.wkt());
  }

  /** A CRS that has an EPSG code and nothing else. */
  public static Crs codeOnly(@Nullable Integer code) {
    return new Crs(code, null, null, null, null);
  }

  /** Whether both state a horizontal unit, and the two differ. */
  public static boolean unitsConflict(Crs a, Crs b) {
    Unit unit = a.horizontalUnit();
    return unit != null && b.horizontalUnit() != null && !CrsUnits.same(unit, b.horizontalUnit());
  }

  /** Whether the CRS has a code, a name or WKT. Some state only their units or their heights. */
  public static boolean identifiesSystem(@Nullable Crs crs) {
    return crs != null
        && (crs.epsg() != null || crs.name() != null || Wkt.horizontalText(crs.wkt()) != null);
  }

  /** The unit of z. If none is stated, it is the horizontal unit, or the metre beside degrees. */
  public static @Nullable Unit heightUnit(Crs crs) {
    Unit horizontal = crs.horizontalUnit();
    if (crs.verticalUnit() != null) {
      return crs.verticalUnit();
    }
    return horizontal != null && horizontal.isAngle() ? Unit.METRE : horizontal;
  }

  private static RelievoException unknown(int code, String kind) {
    return new RelievoException(
        PREFIX + code + " is not a known " + kind + " system; check the code, or give WKT");
  }

  /** Returns the stripped text, or null if it is a placeholder, too long, or not a single line. */
  static @Nullable String nameOrNull(String text) {
    String name = text.strip();
    boolean fits = StringUtils.printable(name, MAX_NAME_LENGTH).equals(name);
    return fits && !PLACEHOLDERS.contains(name.toLowerCase(Locale.ROOT)) ? name : null;
  }

  /** Whether two statements are known to be of different systems. */
  public static boolean conflict(Crs a, Crs b) {
    if (a.epsg() != null && b.epsg() != null) {
      return !isSameSystem(a, b);
    }
    CrsDefinition first = CrsDefinition.of(a);
    CrsDefinition second = CrsDefinition.of(b);
    return first != null && second != null && first.differsClearlyFrom(second);
  }

  /**
   * Whether the CRS is more than a local grid: it has a definition, or a code that may be newer.
   */
  public static boolean isOnEarth(Crs crs) {
    return CrsDefinition.of(crs) != null
        || (crs.epsg() != null && EpsgDatabase.localSystem(crs.epsg()) == null);
  }
}
