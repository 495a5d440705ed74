package org.relievo.io.internal.crs;

import java.text.Normalizer;
import java.util.Locale;
import java.util.Set;

/** Compares the names that EPSG, GDAL and Esri give to datums, methods and parameters. */
final class CrsNames {
  private static final Set<String> FILLERS =
      Set.of("d", "gcs", "datum", "ensemble", "of", "the", "height", "depth");

  private CrsNames() {}

  /** The name's letters and digits, in lower case. */
  static String letters(String name) {
    StringBuilder letters = new StringBuilder();
    String chars = name.toLowerCase(Locale.ROOT);
    for (int i = 0; i < chars.length(); i++) {
      char c = chars.charAt(i);
      if (Character.isLetterOrDigit(c)) {
        letters.append(c);
      }
    }
    return letters.toString();
  }

  static String withoutAccents(String name) {
    for (int i = 0; i < name.length(); i++) {
      if (name.charAt(i) > 127) {
        return Normalizer.normalize(name, Normalizer.Form.NFD).replaceAll("\\p{M}", "");
      }
    }
    return name;
  }

  /** A key that is equal for spellings of one name, such as "D_North_American_1983" and "NAD83". */
  static String key(String name) {
    StringBuilder key = new StringBuilder();
    StringBuilder word = new StringBuilder();
    String chars = withoutAccents(name).toLowerCase(Locale.ROOT) + ' ';
    for (int i = 0; i < chars.length(); i++) {
      char c = chars.charAt(i);
      boolean kept = Character.isLetterOrDigit(c) || c == '+';
      boolean breaks =
          !word.isEmpty() && (!kept || Character.isDigit(c) != Character.isDigit(word.charAt(0)));
      if (breaks) {
        String text = word.toString();
        boolean year = text.length() == 4 && text.startsWith("19");
        key.append(year ? text.substring(2) : FILLERS.contains(text) ? "" : text);
        word.setLength(0);
      }
      if (kept) {
        word.append(c);
      }
    }
    return key.toString().replace("northamerican", "nad");
  }
}
