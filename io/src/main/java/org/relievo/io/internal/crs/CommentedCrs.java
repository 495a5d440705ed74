package org.relievo.io.internal.crs;

import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.relievo.io.Crs;
import org.relievo.io.PointSource;
import org.relievo.io.RelievoException;
import org.relievo.io.Unit;

/**
 * Reads back the CRS that {@code CrsComments} writes at the top of a PLY or OBJ file. Without it, a
 * scan converted from Web Mercator or from feet would be measured in the wrong unit.
 */
public final class CommentedCrs {
  private static final Pattern CODE = Pattern.compile("^(EPSG:\\d+)(?:, |$)");
  private static final Pattern UNIT = Pattern.compile("(?:^|, )in ([^,]+)");
  private static final Pattern HEIGHT_UNIT = Pattern.compile("(?:^|, )heights in ([^,]+)");
  private static final Pattern VERTICAL_CODE = Pattern.compile(", .*\\(EPSG:(\\d+)\\)$");

  private CommentedCrs() {}

  /** Gives a source that has no CRS the one in the comments among its file's first bytes. */
  public static PointSource applyTo(PointSource source, byte[] head) {
    String text = new String(head, StandardCharsets.UTF_8);
    if (source.crs() != null || !text.contains("Written by Relievo")) {
      return source;
    }
    Crs crs = parse(joined(text, "crs "), joined(text, "wkt "));
    return crs == null ? source : new ReprojectedSource(source, crs, List.of());
  }

  /** The text of all comments that start with a label, since a long one is split into lines. */
  private static String joined(String text, String label) {
    Matcher line = Pattern.compile("(?m)^(?:comment|#) " + label + "(.*)$").matcher(text);
    StringBuilder all = new StringBuilder();
    while (line.find()) {
      all.append(line.group(1));
    }
    return all.toString();
  }

  private static @Nullable Crs parse(String description, String wkt) {
    String code = find(CODE, description);
    String vertical = find(VERTICAL_CODE, description);
    Crs system = parseOrNull(code == null ? wkt : vertical == null ? code : code + "+" + vertical);
    Unit horizontal = CrsUnits.ofSymbol(find(UNIT, description));
    Unit heights = CrsUnits.ofSymbol(find(HEIGHT_UNIT, description));
    Crs units = new Crs(null, null, horizontal, heights, null);
    if (system == null) {
      return horizontal == null ? null : units;
    }
    return CrsResolver.merge(units, system);
  }

  private static @Nullable String find(Pattern pattern, String text) {
    Matcher matcher = pattern.matcher(text);
    return matcher.find() ? matcher.group(1) : null;
  }

  /** A comment that was edited or cut short is only a comment. */
  private static @Nullable Crs parseOrNull(String text) {
    try {
      return text.isBlank() ? null : CrsResolver.parse(text);
    } catch (RelievoException e) {
      return null;
    }
  }
}
