package org.relievo.io.internal.format.export;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.relievo.io.Crs;
import org.relievo.io.Unit;
import org.relievo.io.internal.crs.CrsResolver;

/** What becomes of the coordinate system in a format that has no place for it. */
public final class CrsComments {
  /** Some readers refuse longer comments. */
  private static final int MAX_LINE_LENGTH = 240;

  private CrsComments() {}

  /** Lines for comments, which hold the definition too where there is no code. */
  public static List<String> comments(@Nullable Crs crs) {
    if (crs == null) {
      return List.of();
    }
    List<String> lines = new ArrayList<>();
    addLines("crs ", describe(crs), lines);
    if (crs.epsg() == null && crs.wkt() != null) {
      addLines("wkt ", crs.wkt(), lines);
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
    if (!CrsResolver.identifiesSystem(crs)) {
      return unitWarnings(crs, format, commented);
    }
    String outcome = commented ? "it is only named in a comment" : "it is left out";
    return List.of(
        format
            + " has no place for the coordinate system ("
            + describe(crs)
            + "), so "
            + outcome
            + "; LAS keeps it");
  }

  /** A file that states no unit is taken to be in metres, so only other units are a loss. */
  private static List<String> unitWarnings(Crs crs, String format, boolean commented) {
    if (Objects.requireNonNullElse(crs.horizontalUnit(), Unit.METRE).equals(Unit.METRE)
        && Objects.requireNonNullElse(crs.verticalUnit(), Unit.METRE).equals(Unit.METRE)) {
      return List.of();
    }
    String outcome = commented ? "only named in a comment" : "left out";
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
    return words.isEmpty() ? "unnamed" : String.join(", ", words);
  }
}
