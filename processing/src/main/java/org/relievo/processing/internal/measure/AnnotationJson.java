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

/** Converts annotations to and from JSON objects, as used in view files and on the command line. */
public final class AnnotationJson {
  private static final String KIND = "kind";
  private static final String POINTS = "points";

  private AnnotationJson() {}

  public static Map<String, @Nullable Object> toTree(Annotation annotation) {
    Map<String, @Nullable Object> object = new LinkedHashMap<>();
    object.put(KIND, annotation.kind().jsonName());
    object.putAll(annotation.properties());
    object.put(POINTS, annotation.positions().stream().map(FileCoordinates::toList).toList());
    return object;
  }

  public static String toLine(Annotation annotation) {
    return JsonTree.toLine(toTree(annotation));
  }

  /** Parses a JSON tree. An error gives the fault and the remedy, but names no file. */
  public static Annotation read(@Nullable Object tree) {
    if (!(tree instanceof Map<?, ?> object)) {
      throw new RelievoException(
          "is not a JSON object; give one such as {\"kind\": \"note\", \"text\": \"Gate\", \"points\": [[10, 20, 3]]}");
    }
    Map<String, @Nullable Object> keys = new LinkedHashMap<>();
    object.forEach((key, value) -> keys.put(String.valueOf(key), value));
    AnnotationKind kind = AnnotationKind.named(keys.remove(KIND));
    if (kind == null) {
      List<String> names =
          Stream.of(AnnotationKind.values()).map(AnnotationKind::jsonName).toList();
      throw invalid(KIND, "one of " + String.join(", ", names));
    }
    Annotation annotation = new Annotation(kind, positions(kind, keys.remove(POINTS)), keys);
    check(annotation);
    return annotation;
  }

  private static List<FileCoordinates> positions(AnnotationKind kind, @Nullable Object value) {
    List<?> items = value instanceof List<?> list ? list : List.of();
    List<FileCoordinates> positions =
        items.stream().map(Annotation::toPosition).filter(Objects::nonNull).toList();
    boolean wholeScene = kind == AnnotationKind.PLANE && (value == null || value.equals(List.of()));
    boolean validCount =
        positions.size() >= kind.minVertices() && positions.size() <= kind.maxVertices();
    if (!wholeScene && (positions.size() < items.size() || !validCount)) {
      String count =
          kind.minVertices() + (kind.maxVertices() > kind.minVertices() ? " or more" : "");
      throw invalid(POINTS, "a list of " + count + " [x, y, z] for this " + kind.jsonName());
    }
    return positions;
  }

  private static void check(Annotation annotation) {
    require(annotation, Annotation.TEXT, "a string", String.class::isInstance);
    for (String key : List.of(Annotation.VISIBLE, Annotation.ROBUST, Annotation.REFERENCE)) {
      require(annotation, key, "true or false", Boolean.class::isInstance);
    }
    require(annotation, Annotation.REACH, "a length above 0", AnnotationJson::isLength);
    require(
        annotation, Annotation.TOWARD, "[x, y, z]", value -> Annotation.toPosition(value) != null);
    require(annotation, Annotation.BASE, "outline, lowest, or a height", AnnotationJson::isBase);
    if (annotation.kind() == AnnotationKind.SECTION
        && !isLength(annotation.properties().get(Annotation.WIDTH))) {
      throw invalid(Annotation.WIDTH, "a length above 0");
    }
  }

  private static boolean isBase(Object value) {
    return List.of(Annotation.OUTLINE, Annotation.LOWEST).contains(value)
        || Math.abs(Annotation.toNumber(value)) < 1e100;
  }

  private static boolean isLength(@Nullable Object value) {
    double length = Annotation.toNumber(value);
    return length > 0 && length < 1e100;
  }

  private static void require(
      Annotation annotation, String key, String allowed, Predicate<Object> test) {
    Object value = annotation.properties().get(key);
    if (value != null && !test.test(value)) {
      throw invalid(key, allowed);
    }
  }

  private static RelievoException invalid(String key, String allowed) {
    return new RelievoException("its \"" + key + "\" is missing or not allowed; give " + allowed);
  }
}
