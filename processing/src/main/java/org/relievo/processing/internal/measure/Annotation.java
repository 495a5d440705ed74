package org.relievo.processing.internal.measure;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.relievo.io.internal.json.JsonNumber;

/**
 * A note or a measurement. It holds no results, which always come from the points that are open.
 *
 * @param keys the rest of its JSON object, with any keys that this version does not know
 */
public record Annotation(
    AnnotationKind kind, List<FilePosition> places, Map<String, @Nullable Object> keys) {
  public static final String TEXT = "text";
  public static final String VISIBLE = "visible";
  public static final String WIDTH = "width";
  public static final String BASE = "base";
  public static final String ROBUST = "robust";
  public static final String REACH = "reach";
  public static final String TOWARD = "toward";
  public static final String REFERENCE = "reference";

  /** The bases of a volume that are no number. */
  public static final String OUTLINE = "outline";

  public static final String LOWEST = "lowest";

  public static Annotation of(AnnotationKind kind, List<FilePosition> places) {
    return new Annotation(kind, List.copyOf(places), Map.of());
  }

  /** With a key set to a string, a number, a switch or a list; null takes the key out. */
  public Annotation with(String key, @Nullable Object value) {
    Map<String, @Nullable Object> changed = new LinkedHashMap<>(keys);
    if (value == null) {
      changed.remove(key);
    } else {
      changed.put(key, value);
    }
    return new Annotation(kind, places, changed);
  }

  public Annotation withPlaces(List<FilePosition> others) {
    return new Annotation(kind, List.copyOf(others), keys);
  }

  /** Without the keys that change no measured value. */
  public Annotation bare() {
    return with(TEXT, null).with(VISIBLE, null).with(REFERENCE, null);
  }

  /** A note's words, or a measurement's name; it may be empty. */
  public String text() {
    return keys.get(TEXT) instanceof String text ? text : "";
  }

  public boolean isVisible() {
    return !Boolean.FALSE.equals(keys.get(VISIBLE));
  }

  /** Whether a switch such as {@link #ROBUST} is on. */
  public boolean is(String key) {
    return Boolean.TRUE.equals(keys.get(key));
  }

  /** NaN if the key holds no number. */
  public double number(String key) {
    return numberIn(keys.get(key));
  }

  /** A place on a plane's positive side, or null for upward. */
  public @Nullable FilePosition toward() {
    return placeIn(keys.get(TOWARD));
  }

  static double numberIn(@Nullable Object value) {
    return value instanceof JsonNumber || value instanceof Double
        ? Double.parseDouble(value.toString())
        : Double.NaN;
  }

  static @Nullable FilePosition placeIn(@Nullable Object value) {
    if (!(value instanceof List<?> items) || items.size() != 3) {
      return null;
    }
    double[] place = items.stream().mapToDouble(Annotation::numberIn).toArray();
    return Arrays.stream(place).allMatch(number -> Math.abs(number) < 1e100)
        ? new FilePosition(place[0], place[1], place[2])
        : null;
  }
}
