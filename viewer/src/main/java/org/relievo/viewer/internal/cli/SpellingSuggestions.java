package org.relievo.viewer.internal.cli;

import java.util.Collection;
import java.util.Comparator;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** Finds what a mistyped word was meant to be. */
final class SpellingSuggestions {
  private SpellingSuggestions() {}

  /**
   * The known word that is a slip or two away, or the shortest that it begins; null if there is
   * none.
   */
  static @Nullable String meant(String typed, Collection<String> known) {
    String word = bare(typed);
    int allowed = word.length() < 5 ? 1 : 2;
    return known.stream()
        .filter(
            other ->
                slips(word, bare(other)) <= allowed
                    || (word.length() >= 3 && bare(other).startsWith(word)))
        .min(
            Comparator.<String>comparingInt(other -> slips(word, bare(other)))
                .thenComparing(Comparator.naturalOrder()))
        .orElse(null);
  }

  private static String bare(String word) {
    return word.replaceFirst("^-+", "").toLowerCase(Locale.ROOT);
  }

  /** The letters to add, drop, change or swap. */
  private static int slips(String one, String other) {
    int[][] cost = new int[one.length() + 1][other.length() + 1];
    for (int i = 0; i <= one.length(); i++) {
      for (int j = 0; j <= other.length(); j++) {
        cost[i][j] =
            i == 0 || j == 0
                ? i + j
                : Math.min(
                    Math.min(cost[i - 1][j], cost[i][j - 1]) + 1,
                    cost[i - 1][j - 1] + (one.charAt(i - 1) == other.charAt(j - 1) ? 0 : 1));
        if (i > 1
            && j > 1
            && one.charAt(i - 1) == other.charAt(j - 2)
            && one.charAt(i - 2) == other.charAt(j - 1)) {
          cost[i][j] = Math.min(cost[i][j], cost[i - 2][j - 2] + 1);
        }
      }
    }
    return cost[one.length()][other.length()];
  }
}
