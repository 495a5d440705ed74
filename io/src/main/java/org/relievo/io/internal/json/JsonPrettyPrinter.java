package org.relievo.io.internal.json;

import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Formats a {@link JsonTree} for people to read: indented, and without escaping non-ASCII text. */
public final class JsonPrettyPrinter {
  /** A list of strings that is longer than this gets one line for each string. */
  private static final int MAX_INLINE_LENGTH = 72;

  private JsonPrettyPrinter() {}

  /** Formats the tree as UTF-8, with a final line feed. */
  public static ByteBuffer toBytes(@Nullable Object tree) {
    return ByteBuffer.wrap((text(tree, "") + "\n").getBytes(StandardCharsets.UTF_8));
  }

  static String text(@Nullable Object node, String indent) {
    String inner = indent + "  ";
    List<String> items = new ArrayList<>();
    if (node instanceof Map<?, ?> object) {
      object.forEach((key, value) -> items.add(quoted(key.toString()) + ": " + text(value, inner)));
      return items.isEmpty() ? "{}" : "{" + lines(items, indent) + "}";
    }
    if (node instanceof List<?> array) {
      array.forEach(item -> items.add(text(item, inner)));
      String run = String.join(", ", items);
      boolean flat = array.stream().noneMatch(item -> item instanceof Map || item instanceof List);
      boolean words = array.stream().allMatch(String.class::isInstance);
      boolean inline = flat && (!words || run.length() <= MAX_INLINE_LENGTH);
      return "[" + (inline ? run : lines(items, indent)) + "]";
    }
    return node instanceof String string ? quoted(string) : JsonTree.toLine(node);
  }

  private static String lines(List<String> items, String indent) {
    return "\n  " + indent + String.join(",\n  " + indent, items) + "\n" + indent;
  }

  private static String quoted(String string) {
    StringBuilder text = new StringBuilder("\"");
    for (int point : string.codePoints().toArray()) {
      if (point == '"' || point == '\\') {
        text.append('\\').append((char) point);
      } else if (point == '\n') {
        text.append("\\n");
      } else if (Character.isISOControl(point) || Character.getType(point) == Character.SURROGATE) {
        // An unpaired surrogate cannot be encoded in UTF-8.
        text.append(String.format("\\u%04x", point));
      } else {
        text.appendCodePoint(point);
      }
    }
    return text.append('"').toString();
  }
}
