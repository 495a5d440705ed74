package org.relievo.processing.internal.measure;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.relievo.io.RelievoException;
import org.relievo.io.internal.json.JsonTree;

/** An annotation as a JSON object, which is its form in a view file and in its flag. */
public final class AnnotationJson {
  private static final String KIND = "kind";
  private static final String POINTS = "points";

  private AnnotationJson() {}

  public static Map<String, @Nullable Object> tree(Annotation annotation) {
    Map<String, @Nullable Object> object = new LinkedHashMap<>();
    object.put(KIND, annotation.kind().word());
    object.putAll(annotation.keys());
    object.put(POINTS, annotation.places().stream().map(FilePosition::list).toList());
    return object;
  }

  public static String line(Annotation annotation) {
    return JsonTree.toLine(tree(annotation));
  }

  /**
   * The annotation that a tree holds.
   *
   * @throws RelievoException with the fault and the remedy, but not where the tree came from
   */
  public static Annotation read(@Nullable Object tree) {
    if (!(tree instanceof Map<?, ?> object)) {
      throw new RelievoException(
          "is not a JSON object; give one such as {\"kind\": \"note\", \"text\": \"Gate\", \"points\": [[10, 20, 3]]}");
    }
    Map<String, @Nullable Object> keys = new LinkedHashMap<>();
    object.forEach((key, value) -> keys.put(String.valueOf(key), value));
    AnnotationKind kind = AnnotationKind.named(keys.remove(KIND));
    if (kind == null) {
      throw wrong(
          KIND,
          "one of "
              + String.join(
                  ", ", Stream.of(AnnotationKind.values()).map(AnnotationKind::word).toList()));
    }
    Annotation annotation = new Annotation(kind, places(kind, keys.remove(POINTS)), keys);
    check(annotation);
    return annotation;
  }

  private static List<FilePosition> places(AnnotationKind kind, @Nullable Object value) {
    List<?> items = value instanceof List<?> list ? list : List.of();
    List<FilePosition> places =
        items.stream().map(Annotation::placeIn).filter(Objects::nonNull).toList();
    boolean whole = kind == AnnotationKind.PLANE && (value == null || value.equals(List.of()));
    boolean counted = places.size() >= kind.leastPlaces() && places.size() <= kind.mostPlaces();
    if (!whole && (places.size() < items.size() || !counted)) {
      String more = kind.mostPlaces() > kind.leastPlaces() ? " or more" : "";
      throw wrong(
          POINTS, "a list of " + kind.leastPlaces() + more + " [x, y, z] for this " + kind.word());
    }
    return places;
  }

  private static void check(Annotation annotation) {
    allow(annotation, Annotation.TEXT, "a string", String.class::isInstance);
    for (String key : List.of(Annotation.VISIBLE, Annotation.ROBUST, Annotation.REFERENCE)) {
      allow(annotation, key, "true or false", Boolean.class::isInstance);
    }
    allow(annotation, Annotation.REACH, "a length above 0", AnnotationJson::isLength);
    allow(annotation, Annotation.TOWARD, "[x, y, z]", value -> Annotation.placeIn(value) != null);
    allow(
        annotation,
        Annotation.BASE,
        "outline, lowest, or a height",
        value ->
            value.equals(Annotation.OUTLINE)
                || value.equals(Annotation.LOWEST)
                || Math.abs(Annotation.numberIn(value)) < 1e100);
    if (annotation.kind() == AnnotationKind.SECTION
        && !isLength(annotation.keys().get(Annotation.WIDTH))) {
      throw wrong(Annotation.WIDTH, "a length above 0");
    }
  }

  private static boolean isLength(@Nullable Object value) {
    double length = Annotation.numberIn(value);
    return length > 0 && length < 1e100;
  }

  private static void allow(
      Annotation annotation, String key, String allowed, Predicate<Object> test) {
    Object value = annotation.keys().get(key);
    if (value != null && !test.test(value)) {
      throw wrong(key, allowed);
    }
  }

  private static RelievoException wrong(String key, String allowed) {
    return new RelievoException("its \"" + key + "\" is missing or not allowed; give " + allowed);
  }
}
