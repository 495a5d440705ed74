package org.relievo.io.internal.format.export;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.relievo.io.Crs;
import org.relievo.io.Unit;
import org.relievo.io.internal.crs.CrsResolver;
import org.relievo.io.internal.crs.VerticalCrs;
import org.relievo.io.internal.crs.Wkt;

/** Records the CRS in comments, and warns of its loss, for formats that cannot store one. */
public final class CrsComments {
  /** Some readers refuse longer comments. */
  private static final int MAX_LINE_LENGTH = 240;

  private CrsComments() {}

  /** The comment lines that describe a CRS. They include its WKT if it has no EPSG code. */
  public static List<String> comments(@Nullable Crs crs) {
    if (crs == null) {
      return List.of();
    }
    List<String> lines = new ArrayList<>();
    addLines("crs ", describe(crs), lines);
    String wkt = crs.epsg() == null ? Wkt.definitionOf(crs) : null;
    if (wkt != null) {
      addLines("wkt ", wkt, lines);
    }
    return lines;
  }

  private static void addLines(String label, String text, List<String> lines) {
    // A backslash at the end of an OBJ line would join the next one to it.
    String flat = text.replaceAll("[\\p{Cntrl}\\s\\\\]+", " ");
    for (int at = 0; at < flat.length(); at += MAX_LINE_LENGTH) {
      lines.add(label + flat.substring(at, Math.min(flat.length(), at + MAX_LINE_LENGTH)));
    }
  }

  public static List<String> lossWarnings(@Nullable Crs crs, String format, boolean commented) {
    if (crs == null) {
      return List.of();
    }
    String outcome = commented ? "only named in a comment" : "left out";
    if (CrsResolver.identifiesSystem(crs)) {
      String loss = format + " has no place for the coordinate system (" + describe(crs) + ")";
      return List.of(loss + ", so it is " + outcome + "; LAS keeps it");
    }
    // Losing the metre needs no warning, since it is assumed for a file that states no unit.
    if (Objects.requireNonNullElse(crs.horizontalUnit(), Unit.METRE).equals(Unit.METRE)
        && Objects.requireNonNullElse(crs.verticalUnit(), Unit.METRE).equals(Unit.METRE)) {
      return List.of();
    }
    return List.of(
        format + " has no place for the units (" + describe(crs) + "), so they are " + outcome);
  }

  private static String describe(Crs crs) {
    List<String> words = new ArrayList<>();
    if (crs.epsg() != null) {
      words.add("EPSG:" + crs.epsg());
    }
    if (crs.name() != null) {
      words.add(crs.name());
    }
    if (crs.horizontalUnit() != null) {
      words.add("in " + crs.horizontalUnit().symbol());
    }
    if (crs.verticalUnit() != null) {
      words.add("heights in " + crs.verticalUnit().symbol());
    }
    VerticalCrs vertical = VerticalCrs.of(crs);
    if (vertical != null && vertical.hasDatum()) {
      words.add(vertical.describe());
    }
    return words.isEmpty() ? "unnamed" : String.join(", ", words);
  }
}
