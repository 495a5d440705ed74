package org.relievo.io.internal.crs;

import java.util.Locale;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Distinguishes real CRS names from the placeholders that programs write when they have none. */
final class CrsNames {
  private static final int MAX_LENGTH = 200;
  private static final Set<String> PLACEHOLDERS = Set.of("", "unknown", "unnamed", "undefined");

  private CrsNames() {}

  /** Returns the stripped text, or null if it is a placeholder, too long, or not a single line. */
  static @Nullable String nameOrNull(String text) {
    String name = text.strip();
    for (int i = 0; i < name.length(); i++) {
      if (Character.isISOControl(name.charAt(i))) {
        return null;
      }
    }
    return name.length() > MAX_LENGTH || PLACEHOLDERS.contains(name.toLowerCase(Locale.ROOT))
        ? null
        : name;
  }
}
