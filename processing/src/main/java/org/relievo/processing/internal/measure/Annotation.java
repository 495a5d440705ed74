package org.relievo.processing.internal.measure;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.relievo.io.internal.json.JsonNumber;

/**
 * A note or a measurement. It stores no results, which are always computed from the scene.
 *
 * @param properties the other properties of its JSON object, including any that this version does
 *     not know
 */
public record Annotation(
    AnnotationKind kind,
    List<FileCoordinates> positions,
    Map<String, @Nullable Object> properties) {
  public static final String TEXT = "text";
  public static final String VISIBLE = "visible";
  public static final String WIDTH = "width";
  public static final String BASE = "base";
  public static final String ROBUST = "robust";
  public static final String REACH = "reach";
  public static final String TOWARD = "toward";
  public static final String REFERENCE = "reference";

  /** The properties that say how it is measured and shown, which are exported and imported. */
  public static final List<String> OPTIONS =
      List.of(WIDTH, BASE, ROBUST, REACH, TOWARD, VISIBLE, REFERENCE);

  /** The values of {@link #BASE}, a volume's base surface, other than a height. */
  public static final String OUTLINE = "outline";

  public static final String LOWEST = "lowest";

  public static Annotation of(AnnotationKind kind, List<FileCoordinates> positions) {
    return new Annotation(kind, List.copyOf(positions), Map.of());
  }

  /** A copy with a property set to a string, number, boolean or list, or removed if null. */
  public Annotation with(String key, @Nullable Object value) {
    Map<String, @Nullable Object> changed = new LinkedHashMap<>(properties);
    changed.compute(key, (unused, old) -> value);
    return new Annotation(kind, positions, changed);
  }

  public Annotation withPositions(List<FileCoordinates> others) {
    return new Annotation(kind, List.copyOf(others), properties);
  }

  /** A copy without the display properties, which change no measured value. */
  public Annotation withoutDisplay() {
    return with(TEXT, null).with(VISIBLE, null).with(REFERENCE, null);
  }

  /** A note's text or a measurement's name, which may be empty. */
  public String text() {
    return properties.get(TEXT) instanceof String text ? text : "";
  }

  public boolean isVisible() {
    return !Boolean.FALSE.equals(properties.get(VISIBLE));
  }

  /** Whether a boolean property such as {@link #ROBUST} is true. */
  public boolean isEnabled(String key) {
    return Boolean.TRUE.equals(properties.get(key));
  }

  /** The value of a numeric property, or NaN if it is missing or not a number. */
  public double number(String key) {
    return toNumber(properties.get(key));
  }

  /** A position on a plane's positive side, or null for upward. */
  public @Nullable FileCoordinates toward() {
    return toPosition(properties.get(TOWARD));
  }

  static double toNumber(@Nullable Object value) {
    return value instanceof JsonNumber || value instanceof Double
        ? Double.parseDouble(value.toString())
        : Double.NaN;
  }

  static @Nullable FileCoordinates toPosition(@Nullable Object value) {
    if (!(value instanceof List<?> items) || items.size() != 3) {
      return null;
    }
    double[] xyz = items.stream().mapToDouble(Annotation::toNumber).toArray();
    return Arrays.stream(xyz).allMatch(number -> Math.abs(number) < 1e100)
        ? new FileCoordinates(xyz[0], xyz[1], xyz[2])
        : null;
  }
}
