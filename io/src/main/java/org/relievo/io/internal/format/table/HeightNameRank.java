package org.relievo.io.internal.format.table;

import java.util.Collections;
import java.util.List;
import org.relievo.io.internal.util.StringUtils;

/** How likely a column name is to mean the z coordinate, from the most likely to the least. */
enum HeightNameRank {
  Z,
  ABOVE_DATUM,
  /** A name such as "Height", which could also be the height of a tree. */
  PLAIN,
  ELLIPSOIDAL,
  TERSE,
  NONE;

  private static final List<String> ELEVATIONS =
      StringUtils.splitWords("elevation elev elv reducedlevel rl cota quota");
  private static final List<String> PLAIN_NAMES =
      StringUtils.splitWords("z height altitude alt hohe hoehe hoogte altura");
  private static final List<String> TERSE_NAMES = StringUtils.splitWords("level ele el ht h");
  private static final List<String> DATUMS =
      StringUtils.splitWords("orthometric ortho ground terrain gelande amsl msl nhn");
  private static final List<String> ELLIPSOIDS =
      StringUtils.splitWords("ellipsoidal ellipsoid ellip ell");
  private static final List<String> FRAMES = StringUtils.splitWords("local grid");
  private static final List<String> INSTRUMENT_STEMS =
      StringUtils.splitWords("antenn antena instr prism reflector reflektor");
  private static final List<String> INSTRUMENTS =
      StringUtils.splitWords("ant inst hi ih target rod pole staff");
  private static final List<String> ERRORS =
      StringUtils.splitWords("rms sigma sd std stdev error accuracy precision");

  /** The index of the most likely name, the first if several tie, or -1 if none is a height. */
  static int likeliest(List<String> names) {
    int best = -1;
    HeightNameRank bestRank = NONE;
    for (int i = 0; i < names.size(); i++) {
      HeightNameRank rank = of(names.get(i));
      if (rank.compareTo(bestRank) < 0) {
        best = i;
        bestRank = rank;
      }
    }
    return best;
  }

  static HeightNameRank of(String name) {
    String key = ColumnNames.axisKey(name);
    String noun = isNoun(key) ? key : nounBeside(key);
    if (noun.isEmpty() || isOfInstrument(name)) {
      return NONE;
    }
    List<String> words = ColumnNames.words(name);
    words.add(key.startsWith(noun) ? key.substring(noun.length()) : key);
    if (anyStartsWith(words, ELLIPSOIDS)) {
      return ELLIPSOIDAL;
    }
    if (!Collections.disjoint(words, ERRORS)) {
      return NONE;
    }
    // "Height (above ground)" is measured from the ground, and is not the ground's height.
    if (words.contains("agl") || (words.contains("above") && words.contains("ground"))) {
      return TERSE;
    }
    if (ELEVATIONS.contains(noun) || anyStartsWith(words, DATUMS)) {
      return ABOVE_DATUM;
    }
    return key.equals(ColumnNames.Z) ? Z : PLAIN_NAMES.contains(noun) ? PLAIN : TERSE;
  }

  /** Whether the name is that of an antenna's, an instrument's or a target's height. */
  static boolean isOfInstrument(String name) {
    List<String> words = ColumnNames.words(name);
    return anyStartsWith(words, INSTRUMENT_STEMS) || !Collections.disjoint(words, INSTRUMENTS);
  }

  private static boolean isNoun(String key) {
    return ELEVATIONS.contains(key) || PLAIN_NAMES.contains(key) || TERSE_NAMES.contains(key);
  }

  /** Extracts the word for height from a key such as "orthoht", or returns an empty string. */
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
