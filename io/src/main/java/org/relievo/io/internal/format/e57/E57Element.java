package org.relievo.io.internal.format.e57;

import java.util.List;
import java.util.Map;
import org.relievo.io.internal.util.StringUtils;

/**
 * An element of an E57 file's XML section.
 *
 * @param name with its prefix, if it belongs to an extension
 * @param text what it holds apart from its children
 */
record E57Element(
    String name, Map<String, String> attributes, List<E57Element> children, String text) {
  private static final E57Element ABSENT = new E57Element("", Map.of(), List.of(), "");

  boolean isPresent() {
    return !name.isEmpty();
  }

  /** The first child of that name, or else an empty element that is not {@link #isPresent}. */
  E57Element child(String childName) {
    for (E57Element child : children) {
      if (child.name.equals(childName)) {
        return child;
      }
    }
    return ABSENT;
  }

  String attribute(String key) {
    return attributes.getOrDefault(key, "").strip();
  }

  long integerAttribute(String key, long fallback) {
    String value = attribute(key);
    try {
      return value.isEmpty() ? fallback : Long.parseLong(value);
    } catch (NumberFormatException e) {
      throw new MalformedE57Exception(
          "the " + key + " of " + StringUtils.quote(name) + " is not a 64-bit integer");
    }
  }

  /** An attribute's value, which is NaN if it is not a number. */
  double numberAttribute(String key, double fallback) {
    return parse(attribute(key), fallback);
  }

  /** The value of an element of any numeric type: 0 if it is empty, and NaN if it is no number. */
  double number() {
    return parse(text, 0) * numberAttribute("scale", 1) + numberAttribute("offset", 0);
  }

  private static double parse(String value, double fallback) {
    try {
      return value.isEmpty() ? fallback : Double.parseDouble(value);
    } catch (NumberFormatException e) {
      return Double.NaN;
    }
  }
}
