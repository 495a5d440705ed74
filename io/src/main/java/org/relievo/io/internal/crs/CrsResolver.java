package org.relievo.io.internal.crs;

import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.relievo.io.Crs;
import org.relievo.io.RelievoException;
import org.relievo.io.Unit;
import org.relievo.io.internal.source.InputFile;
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
      return complete(stated);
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
    Crs system = Proj4jTables.lookUp(code);
    if (system == null) {
      throw unknown(code, "horizontal");
    }
    if (verticalCode == null) {
      return system;
    }
    Unit vertical = Proj4jTables.verticalUnit(verticalCode);
    if (vertical == null) {
      throw unknown(verticalCode, "vertical");
    }
    return merge(new Crs(null, null, null, vertical, null), system);
  }

  /** Reads the CRS definition in a file such as a shapefile's .prj. */
  public static String readPrjFile(Path path) {
    try (InputFile file = InputFile.open(path)) {
      return new String(file.head(), StandardCharsets.UTF_8).replace("\uFEFF", "");
    }
  }

  /** Fills in a missing name or unit by looking up the EPSG code. */
  public static Crs complete(Crs stated) {
    Integer code = stated.epsg();
    if (code == null || (stated.name() != null && stated.horizontalUnit() != null)) {
      return stated;
    }
    Crs system = Proj4jTables.lookUp(code);
    // The code of a compound system is replaced by that of its horizontal part.
    return system == null ? stated : merge(codeOnly(system.epsg()), merge(stated, system));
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
    return unit != null && b.horizontalUnit() != null && !unit.equals(b.horizontalUnit());
  }

  /** Whether the CRS has a code, a name or WKT. Some files state only their units. */
  public static boolean identifiesSystem(@Nullable Crs crs) {
    return crs != null && (crs.epsg() != null || crs.name() != null || crs.wkt() != null);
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
}
