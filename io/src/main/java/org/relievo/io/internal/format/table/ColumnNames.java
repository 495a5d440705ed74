package org.relievo.io.internal.format.table;

import java.text.Normalizer;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import org.relievo.io.Attributes;
import org.relievo.io.internal.source.StandardAttributes;
import org.relievo.io.internal.util.StringUtils;

/** Interprets the column names of a header or a {@link ColumnSpec}. */
public final class ColumnNames {
  static final String X = "x";
  static final String Y = "y";
  static final String Z = "z";
  static final String POINT_NUMBER = "point number";
  static final String DESCRIPTION = "description";
  static final String IGNORED = "ignored";
  static final List<String> AXES = List.of(X, Y, Z);

  /** The names of x, and then of y. Where a file has several, the earliest here wins. */
  private static final List<String> X_NAMES =
      StringUtils.splitWords(
          "x easting eastings east rechtswert rechts rw ostwert ost este est e"
              + " longitude lon long lng");

  private static final List<String> Y_NAMES =
      StringUtils.splitWords(
          "y northing northings north hochwert hoch hw nordwert nord norte n latitude lat");

  private static final List<String> AXIS_AFFIXES =
      StringUtils.splitWords(
          "coordinates coordinate koordinate coords coord position pos points point local grid utm"
              + " metres meters feet usft ftus ft mm cm deg dd");
  private static final List<String> UNIT_SUFFIXES = StringUtils.splitWords("_m .m /m -m _us");

  private ColumnNames() {}

  /** Whether the names give x, y and z, and none of them twice. */
  public static boolean nameEachAxisOnce(List<String> names) {
    List<String> meanings = meanings(names);
    List<String> keys = names.stream().map(ColumnNames::axisKey).toList();
    return AXES.stream()
        .map(meanings::indexOf)
        .allMatch(column -> column >= 0 && Collections.frequency(keys, keys.get(column)) == 1);
  }

  /** The meaning of each name: one of this class's constants, or a unique attribute name. */
  static List<String> meanings(List<String> names) {
    List<String> keys = new ArrayList<>();
    for (String name : names) {
      keys.add(key(name));
    }
    List<String> axisKeys = axisKeys(names);
    int x = firstOf(X_NAMES, axisKeys);
    List<Integer> axes = List.of(x, firstOf(Y_NAMES, axisKeys), HeightNameRank.likeliest(names));
    boolean hasRgb = keys.containsAll(List.of("r", "g", "b"));
    Set<String> taken = new HashSet<>(AXES);
    List<String> meanings = new ArrayList<>();
    for (int i = 0; i < names.size(); i++) {
      String meaning = standardName(names.get(i).strip(), keys.get(i), hasRgb);
      if (axes.contains(i)) {
        meanings.add(AXES.get(axes.indexOf(i)));
      } else {
        meanings.add(isAxisOrAttribute(meaning) ? StringUtils.uniqueName(meaning, taken) : meaning);
      }
    }
    return meanings;
  }

  static boolean isAxisOrAttribute(String meaning) {
    return !List.of(IGNORED, POINT_NUMBER, DESCRIPTION).contains(meaning);
  }

  static boolean isAttribute(String meaning) {
    return isAxisOrAttribute(meaning) && !AXES.contains(meaning);
  }

  static boolean couldBeAxis(String name) {
    return isHorizontalAxis(name) || HeightNameRank.of(name) != HeightNameRank.NONE;
  }

  static boolean isLongitude(String name) {
    return List.of("longitude", "lon", "long", "lng").contains(axisKey(name));
  }

  static boolean isLatitude(String name) {
    return List.of("latitude", "lat").contains(axisKey(name));
  }

  static boolean isHorizontalAxis(String name) {
    return horizontalAxis(axisKey(name)) >= 0;
  }

  private static int horizontalAxis(String key) {
    return X_NAMES.contains(key) ? 0 : Y_NAMES.contains(key) ? 1 : -1;
  }

  /** The {@link #axisKey} of each name, adjusted so that columns x and y get different axes. */
  private static List<String> axisKeys(List<String> names) {
    List<String> keys = new ArrayList<>();
    List<String> bare = new ArrayList<>();
    for (String name : names) {
      keys.add(axisKey(name));
      bare.add(bareKey(name));
    }
    int x = bare.indexOf(X);
    int y = bare.indexOf(Y);
    if (x >= 0 && y >= 0 && horizontalAxis(keys.get(x)) == horizontalAxis(keys.get(y))) {
      // In "X (North), Y" one direction decides both. In "X (est), Y (est)" it is no direction.
      boolean swapped = keys.get(x).equals(X) || keys.get(y).equals(Y);
      keys.set(x, swapped ? Y : X);
      keys.set(y, swapped ? X : Y);
    }
    return keys;
  }

  private static int firstOf(List<String> aliases, List<String> keys) {
    for (String alias : aliases) {
      if (keys.contains(alias)) {
        return keys.indexOf(alias);
      }
    }
    return -1;
  }

  private static String standardName(String name, String key, boolean hasRgb) {
    String bare = key.startsWith("scalar") ? key.substring("scalar".length()) : key;
    return switch (bare) {
      case "" -> name.isEmpty() ? IGNORED : name.equals("#") ? POINT_NUMBER : name;
      case "id", "p", "pt", "pnt", "no", "nr", "num", "number", "name", "point" -> POINT_NUMBER;
      case "pointid", "pointno", "pointnr", "pointnumber", "pointname", "ptid" -> POINT_NUMBER;
      case "ptno", "punkt", "punktnr", "punktnummer", "pnr" -> POINT_NUMBER;
      case "d", "desc", "description", "rawdescription", "comment", "remark" -> DESCRIPTION;
      case "rf" -> Attributes.RED;
      case "gf" -> Attributes.GREEN;
      case "bf" -> Attributes.BLUE;
      case "xnormal" -> Attributes.NORMAL_X;
      case "ynormal" -> Attributes.NORMAL_Y;
      case "znormal" -> Attributes.NORMAL_Z;
      case "i" -> Attributes.INTENSITY;
      case "class" -> Attributes.CLASSIFICATION;
      default -> StandardAttributes.nameFor(name, bare, hasRgb);
    };
  }

  /** The {@link #bareKey}, or the direction in "X (Hochwert)", since in geodesy x is north. */
  static String axisKey(String name) {
    String key = bareKey(name);
    if (key.equals(X) || key.equals(Y)) {
      for (String word : words(name)) {
        if (horizontalAxis(word) >= 0 && !AXES.contains(word)) {
          return word;
        }
        if (word.startsWith("north") || word.startsWith("east")) {
          return word.startsWith("north") ? "north" : "east";
        }
      }
    }
    return key;
  }

  /** The key without words such as "coord", so that "X_coord" and "POINT_X" both give "x". */
  private static String bareKey(String name) {
    String lower = name.strip().toLowerCase(Locale.ROOT).replace(' ', '_');
    String key = key(name);
    for (String suffix : UNIT_SUFFIXES) {
      if (lower.endsWith(suffix)) {
        key = key(lower.substring(0, lower.length() - suffix.length()));
      }
    }
    for (String affix : AXIS_AFFIXES) {
      if (key.length() > affix.length() && key.endsWith(affix)) {
        key = key.substring(0, key.length() - affix.length());
      } else if (key.startsWith(affix)
          && (key.length() == affix.length() + 1 || key.endsWith("ing"))) {
        return key.substring(affix.length());
      }
    }
    return key;
  }

  /** The keys of all the name's words, those in brackets too. "ElevFt" has two. */
  static List<String> words(String name) {
    List<String> words = new ArrayList<>();
    int start = 0;
    for (int i = 0; i <= name.length(); i++) {
      boolean gap = i == name.length() || !Character.isLetterOrDigit(name.charAt(i));
      boolean capital = !gap && i > start && Character.isUpperCase(name.charAt(i));
      if (gap || (capital && Character.isLowerCase(name.charAt(i - 1)))) {
        if (i > start) {
          words.add(key(name.substring(start, i)));
        }
        start = gap ? i + 1 : i;
      }
    }
    return words;
  }

  /** The letters and digits before any bracket, in lower case and without accents. */
  static String key(String name) {
    boolean ascii = true;
    for (int i = 0; i < name.length(); i++) {
      ascii &= name.charAt(i) < 0x80;
    }
    String plain = ascii ? name : Normalizer.normalize(name, Normalizer.Form.NFKD);
    StringBuilder key = new StringBuilder();
    for (int i = 0; i < plain.length(); i++) {
      char next = plain.charAt(i);
      if ((next == '(' || next == '[') && key.length() > 0) {
        break;
      }
      if (Character.isLetterOrDigit(next)) {
        key.append(Character.toLowerCase(next));
      }
    }
    return key.toString();
  }
}
