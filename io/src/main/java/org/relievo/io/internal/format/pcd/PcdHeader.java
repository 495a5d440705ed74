package org.relievo.io.internal.format.pcd;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.ToIntFunction;
import org.jspecify.annotations.Nullable;
import org.relievo.io.Attribute;
import org.relievo.io.RelievoException;
import org.relievo.io.internal.format.text.TextEncoding;
import org.relievo.io.internal.source.InputFile;
import org.relievo.io.internal.source.Scan.ScanStation;
import org.relievo.io.internal.util.StringUtils;

/**
 * The text before a PCD file's points.
 *
 * @param station the VIEWPOINT's position, unless it is the identity. The points are not moved by
 *     it
 * @param encoding the word after DATA, in lower case
 * @param bytes its length, at which the points start
 * @param lines its number of lines
 */
record PcdHeader(
    List<PcdField> fields,
    long points,
    @Nullable ScanStation station,
    String encoding,
    int bytes,
    int lines,
    List<String> warnings) {
  private static final int MAX_BYTES = 256 << 10;
  private static final int MAX_RECORD_BYTES = 1 << 20;
  private static final Set<String> OPENING = Set.of("VERSION", "FIELDS", "COLUMNS");

  /** The words of each line of a header, by its keyword. */
  private static final class PcdLines {
    final Map<String, List<String>> words = new HashMap<>();
    int bytes;
    int count;

    PcdLines(byte[] head) {
      while (bytes < head.length && !words.containsKey("DATA")) {
        int end = bytes;
        while (end < head.length && head[end] != '\n') {
          end++;
        }
        String text = TextEncoding.decode(head, bytes, end).replace("\uFEFF", "").strip();
        bytes = Math.min(head.length, end + 1);
        count++;
        List<String> line = StringUtils.splitWords(text);
        if (!line.isEmpty() && !text.startsWith("#")) {
          String keyword = line.get(0).toUpperCase(Locale.ROOT);
          if (words.isEmpty() && !OPENING.contains(keyword)) {
            return;
          }
          words.put(keyword, line.subList(1, line.size()));
        }
      }
    }

    /** The words of a line that has one for each field. */
    List<String> perField(InputFile file, String keyword, int fields, String fallback) {
      List<String> given = words.getOrDefault(keyword, Collections.nCopies(fields, fallback));
      if (given.size() != fields) {
        throw malformed(
            file, keyword + " has " + given.size() + " values for " + fields + " fields");
      }
      return given;
    }

    long number(InputFile file, String keyword, long fallback) {
      List<String> given = words.get(keyword);
      return given == null ? fallback : whole(file, keyword, String.join(" ", given));
    }
  }

  /** The keywords at the start of a file, which are none unless it starts as a header does. */
  static Set<String> keywords(byte[] head) {
    return new PcdLines(head).words.keySet();
  }

  static PcdHeader read(InputFile file) {
    PcdLines lines = new PcdLines(file.read(0, (int) Math.min(file.size(), MAX_BYTES)).array());
    List<String> data = lines.words.getOrDefault("DATA", List.of());
    if (data.isEmpty()) {
      throw malformed(file, "it has no DATA line, and may be cut off");
    }
    List<String> warnings = new ArrayList<>();
    long width = lines.number(file, "WIDTH", -1);
    long height = lines.number(file, "HEIGHT", 1);
    long grid = (long) ((double) width * (double) height);
    long points = lines.number(file, "POINTS", width < 0 ? -1 : grid);
    if (points < 0) {
      throw malformed(file, "it states neither POINTS nor WIDTH");
    } else if (grid > 0 && grid != points) {
      warnings.add("states " + points + " POINTS, but WIDTH and HEIGHT make " + grid);
    }
    String encoding = data.get(0).toLowerCase(Locale.ROOT);
    ScanStation station = station(lines.words.getOrDefault("VIEWPOINT", List.of()), warnings);
    return new PcdHeader(
        fields(file, lines), points, station, encoding, lines.bytes, lines.count, warnings);
  }

  private static List<PcdField> fields(InputFile file, PcdLines lines) {
    List<String> names =
        lines.words.getOrDefault("FIELDS", lines.words.getOrDefault("COLUMNS", List.of()));
    List<String> sizes = lines.perField(file, "SIZE", names.size(), "4");
    List<String> types = lines.perField(file, "TYPE", names.size(), "F");
    List<String> counts = lines.perField(file, "COUNT", names.size(), "1");
    List<PcdField> fields = new ArrayList<>();
    long recordBytes = 0;
    for (int i = 0; i < names.size(); i++) {
      Attribute.Type type = PcdField.typeOf(types.get(i), sizes.get(i));
      if (type == null) {
        throw malformed(file, StringUtils.quote(names.get(i)) + " has an unknown TYPE or SIZE");
      }
      int size = Integer.parseInt(sizes.get(i));
      int count = (int) Math.min(MAX_RECORD_BYTES + 1, whole(file, "COUNT", counts.get(i)));
      recordBytes += (long) size * count;
      if (recordBytes > MAX_RECORD_BYTES) {
        throw malformed(file, "a point takes over 1 MiB");
      }
      fields.add(new PcdField(StringUtils.printable(names.get(i), 100), type, size, count));
    }
    return fields;
  }

  /** A viewpoint is a position, and a quaternion that starts with w. */
  private static @Nullable ScanStation station(List<String> words, List<String> warnings) {
    double[] values;
    try {
      values = words.stream().mapToDouble(Double::parseDouble).toArray();
    } catch (NumberFormatException e) {
      values = new double[0];
    }
    if (values.length != 7 || !Double.isFinite(Arrays.stream(values).sum())) {
      if (!words.isEmpty()) {
        warnings.add("its VIEWPOINT is ignored, as it is not seven numbers");
      }
      return null;
    }
    values[3] = 0;
    boolean identity = Arrays.stream(values).allMatch(value -> value == 0);
    return identity ? null : new ScanStation(values[0], values[1], values[2]);
  }

  private static long whole(InputFile file, String keyword, String word) {
    if (word.isEmpty() || word.length() > 15 || !word.chars().allMatch(c -> c >= '0' && c <= '9')) {
      throw malformed(file, keyword + " is " + StringUtils.quote(word));
    }
    return Long.parseLong(word);
  }

  private static RelievoException malformed(InputFile file, String cause) {
    return file.error("its PCD header is malformed: " + cause + "; export it again");
  }

  /** The sum of a size over the fields before one. Padding is stored by some writers only. */
  int sumBefore(int field, ToIntFunction<PcdField> size, boolean withPadding) {
    return fields.subList(0, field).stream()
        .filter(one -> withPadding || !one.isPadding())
        .mapToInt(size)
        .sum();
  }

  int recordBytes(boolean withPadding) {
    return sumBefore(fields.size(), PcdField::bytes, withPadding);
  }
}
