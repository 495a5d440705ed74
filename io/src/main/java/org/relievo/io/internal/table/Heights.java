package org.relievo.io.internal.table;

import java.util.Collections;
import java.util.List;
import org.relievo.io.internal.text.Words;

/** How likely a column is to be the points' height, from its name. */
final class Heights {
  /** From the likeliest down. */
  enum Rank {
    Z,
    ABOVE_DATUM,
    /** Such as "Height", which may as well be that of a tree. */
    PLAIN,
    ELLIPSOIDAL,
    TERSE,
    NONE
  }

  private static final List<String> ELEVATIONS =
      Words.split("elevation elev elv reducedlevel rl cota quota");
  private static final List<String> PLAIN =
      Words.split("z height altitude alt hohe hoehe hoogte altura");
  private static final List<String> TERSE = Words.split("level ele el ht h");
  private static final List<String> DATUMS =
      Words.split("orthometric ortho ground terrain gelande amsl msl nhn");
  private static final List<String> ELLIPSOIDS = Words.split("ellipsoidal ellipsoid ellip ell");
  private static final List<String> FRAMES = Words.split("local grid");
  private static final List<String> INSTRUMENT_STEMS =
      Words.split("antenn antena instr prism reflector reflektor");
  private static final List<String> INSTRUMENTS =
      Words.split("ant inst hi ih target rod pole staff");
  private static final List<String> ERRORS =
      Words.split("rms sigma sd std stdev error accuracy precision");

  private Heights() {}

  /** The place of the likeliest, and of equals the first; -1 if none is a height. */
  static int likeliest(List<String> names) {
    int best = -1;
    Rank bestRank = Rank.NONE;
    for (int i = 0; i < names.size(); i++) {
      Rank rank = rank(names.get(i));
      if (rank.compareTo(bestRank) < 0) {
        best = i;
        bestRank = rank;
      }
    }
    return best;
  }

  static Rank rank(String name) {
    String key = ColumnNames.axisKey(name);
    String noun = isNoun(key) ? key : nounBeside(key);
    if (noun.isEmpty() || isOfInstrument(name)) {
      return Rank.NONE;
    }
    List<String> words = ColumnNames.words(name);
    words.add(key.startsWith(noun) ? key.substring(noun.length()) : key);
    if (anyStartsWith(words, ELLIPSOIDS)) {
      return Rank.ELLIPSOIDAL;
    }
    if (!Collections.disjoint(words, ERRORS)) {
      return Rank.NONE;
    }
    // "Height (above ground)" is measured from the ground, and is not the ground's.
    if (words.contains("agl") || (words.contains("above") && words.contains("ground"))) {
      return Rank.TERSE;
    }
    if (ELEVATIONS.contains(noun) || anyStartsWith(words, DATUMS)) {
      return Rank.ABOVE_DATUM;
    }
    return key.equals(ColumnNames.Z) ? Rank.Z : PLAIN.contains(noun) ? Rank.PLAIN : Rank.TERSE;
  }

  /** Whether the name is that of an antenna's, an instrument's or a target's height. */
  static boolean isOfInstrument(String name) {
    List<String> words = ColumnNames.words(name);
    return anyStartsWith(words, INSTRUMENT_STEMS) || !Collections.disjoint(words, INSTRUMENTS);
  }

  private static boolean isNoun(String key) {
    return ELEVATIONS.contains(key) || PLAIN.contains(key) || TERSE.contains(key);
  }

  /** The word for a height in a key such as "orthoht", or nothing. */
  private static String nounBeside(String key) {
    for (List<String> qualifiers : List.of(DATUMS, ELLIPSOIDS, FRAMES)) {
      for (String word : qualifiers) {
        if (key.startsWith(word) && isNoun(key.substring(word.length()))) {
          return key.substring(word.length());
        }
        if (key.endsWith(word) && isNoun(key.substring(0, key.length() - word.length()))) {
          return key.substring(0, key.length() - word.length());
        }
      }
    }
    return "";
  }

  private static boolean anyStartsWith(List<String> words, List<String> stems) {
    for (String word : words) {
      for (String stem : stems) {
        if (word.startsWith(stem)) {
          return true;
        }
      }
    }
    return false;
  }
}
