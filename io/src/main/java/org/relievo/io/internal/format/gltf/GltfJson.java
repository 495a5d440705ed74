package org.relievo.io.internal.format.gltf;

import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.relievo.io.RelievoException;
import org.relievo.io.internal.json.JsonTree;
import org.relievo.io.internal.source.InputFile;
import org.relievo.io.internal.util.StringUtils;

/**
 * A value in a glTF's JSON, which may be absent. It knows its place, so that an error can name it.
 *
 * @param place a path such as {@code nodes[2].mesh}; empty for the root
 */
record GltfJson(InputFile file, String place, @Nullable Object value) {
  private static final double MAX_WHOLE = 0x1p40;

  boolean isPresent() {
    return value != null;
  }

  GltfJson get(String key) {
    return new GltfJson(
        file, place.isEmpty() ? key : place + "." + key, JsonTree.member(value, key));
  }

  GltfJson extension(String name) {
    return get("extensions").get(name);
  }

  /** An object's keys. */
  List<String> keys() {
    return value instanceof Map<?, ?> object
        ? object.keySet().stream().map(String::valueOf).toList()
        : List.of();
  }

  /** The length of an array. */
  int size() {
    return value instanceof List<?> array ? array.size() : 0;
  }

  GltfJson item(int index) {
    return new GltfJson(
        file, place + "[" + index + "]", value instanceof List<?> array ? array.get(index) : null);
  }

  List<GltfJson> items() {
    return IntStream.range(0, size()).mapToObj(this::item).toList();
  }

  /** This value as an index into an array. */
  int indexIn(GltfJson array) {
    long index = whole();
    if (index >= array.size()) {
      throw damaged("refers to " + array.place + "[" + index + "], which does not exist");
    }
    return (int) index;
  }

  /** The item of an array that this value is the index of. */
  GltfJson itemOf(GltfJson array) {
    return array.item(indexIn(array));
  }

  /** A count, an offset or a code, which is never negative. */
  long whole() {
    if (value instanceof Double number && number >= 0 && number <= MAX_WHOLE && number % 1 == 0) {
      return number.longValue();
    }
    throw damaged(value == null ? "is missing" : "is not a whole number in its range");
  }

  long whole(long fallback) {
    return value == null ? fallback : whole();
  }

  double number(double fallback) {
    if (value == null) {
      return fallback;
    }
    if (value instanceof Double number && Double.isFinite(number)) {
      return number;
    }
    throw damaged("is not a finite number");
  }

  /** An array of as many numbers as the fallback has, which stands for an absent one. */
  double[] numbers(double... fallback) {
    if (value != null && size() != fallback.length) {
      throw damaged("does not have " + fallback.length + " numbers");
    }
    double[] numbers = fallback.clone();
    for (int i = 0; i < size(); i++) {
      numbers[i] = item(i).number(fallback[i]);
    }
    return numbers;
  }

  /** The text, or an empty one if the value is of another kind. */
  String text() {
    return value instanceof String text ? text : "";
  }

  RelievoException damaged(String fault) {
    return file.error(
        "the glTF is damaged: "
            + StringUtils.printable(place, 120)
            + " "
            + fault
            + "; copy or export it again");
  }
}
