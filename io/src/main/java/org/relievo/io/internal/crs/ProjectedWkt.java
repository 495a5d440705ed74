package org.relievo.io.internal.crs;

import java.util.Map;
import java.util.TreeSet;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.relievo.io.Crs;
import org.relievo.io.Unit;

/** Writes projected coordinate systems as WKT (well-known text) version 1. */
public final class ProjectedWkt {
  private static final Pattern FALSE_ORIGIN =
      Pattern.compile("(?i)(\"false_(?:east|north)ing\", ?)([-+.\\deE]+)");

  private ProjectedWkt() {}

  /** Builds the WKT on a geographic base CRS. Linear parameters are in the given unit. */
  public static String of(
      String name, String base, String method, Map<String, Double> parameters, Unit unit) {
    StringBuilder text = new StringBuilder("PROJCS[\"" + name.replace('"', '\'') + "\"," + base);
    text.append(",PROJECTION[\"").append(method).append("\"],");
    for (String key : new TreeSet<>(parameters.keySet())) {
      text.append("PARAMETER[\"" + key + "\"," + parameters.get(key) + "],");
    }
    return text + unitClause(unit);
  }

  /** Rewrites a projected CRS in another unit, dropping its code. Returns null if not projected. */
  public static @Nullable String inUnit(String wkt, Unit unit) {
    Crs defined = Wkt.parse(wkt);
    Unit former = defined == null ? null : defined.horizontalUnit();
    if (former == null || !wkt.startsWith("PROJCS")) {
      return null;
    }
    double factor = former.size() / unit.size();
    return FALSE_ORIGIN
            .matcher(wkt.substring(0, wkt.lastIndexOf("UNIT[")))
            .replaceAll(found -> found.group(1) + factor * Double.parseDouble(found.group(2)))
        + unitClause(unit);
  }

  private static String unitClause(Unit unit) {
    return "UNIT[\"" + unit.name() + "\"," + unit.size() + "]]";
  }
}
