package org.relievo.viewer.internal.cli;

import java.util.Collection;
import java.util.Comparator;
import java.util.Locale;
import java.util.function.Predicate;
import java.util.function.ToIntFunction;
import org.jspecify.annotations.Nullable;

/** Suggests the command or flag that a mistyped one was meant to be. */
final class SpellingSuggestions {
  private SpellingSuggestions() {}

  /** The closest known name that is within one or two edits or starts with the text; or null. */
  static @Nullable String closest(String typed, Collection<String> known) {
    String word = normalize(typed);
    int maxEdits = word.length() < 5 ? 1 : 2;
    ToIntFunction<String> edits = name -> editDistance(word, normalize(name));
    Predicate<String> completes = name -> word.length() >= 3 && normalize(name).startsWith(word);
    return known.stream()
        .filter(name -> edits.applyAsInt(name) <= maxEdits || completes.test(name))
        .min(Comparator.comparingInt(edits).thenComparing(Comparator.naturalOrder()))
        .orElse(null);
  }

  private static String normalize(String word) {
    return word.replaceFirst("^-+", "").toLowerCase(Locale.ROOT);
  }

  /** The number of insertions, deletions, substitutions and swaps of adjacent letters. */
  private static int editDistance(String a, String b) {
    int[][] cost = new int[a.length() + 1][b.length() + 1];
    for (int i = 0; i <= a.length(); i++) {
      for (int j = 0; j <= b.length(); j++) {
        if (i == 0 || j == 0) {
          cost[i][j] = i + j;
          continue;
        }
        int substitution = cost[i - 1][j - 1] + (a.charAt(i - 1) == b.charAt(j - 1) ? 0 : 1);
        cost[i][j] = Math.min(Math.min(cost[i - 1][j], cost[i][j - 1]) + 1, substitution);
        if (i > 1
            && j > 1
            && a.charAt(i - 1) == b.charAt(j - 2)
            && a.charAt(i - 2) == b.charAt(j - 1)) {
          cost[i][j] = Math.min(cost[i][j], cost[i - 2][j - 2] + 1);
        }
      }
    }
    return cost[a.length()][b.length()];
  }
}
