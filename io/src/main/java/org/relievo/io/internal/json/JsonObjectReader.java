package org.relievo.io.internal.json;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.relievo.io.RelievoException;

/** Reads a JSON object by taking its keys one by one, so that the unknown keys remain. */
public final class JsonObjectReader {
  private static final int MAX_QUOTED_LENGTH = 60;

  private final Path file;
  private final String keyPrefix;
  private final Map<String, @Nullable Object> remaining = new LinkedHashMap<>();

  /** The prefix comes before each key in a message, such as {@code inputs[0].}. */
  public JsonObjectReader(Path file, String keyPrefix, Map<?, ?> object) {
    this.file = file;
    this.keyPrefix = keyPrefix;
    object.forEach((key, value) -> remaining.put(String.valueOf(key), value));
  }

  public boolean has(String key) {
    return remaining.containsKey(key);
  }

  public @Nullable Object take(String key) {
    return remaining.remove(key);
  }

  public String takeText(String key, String allowed) {
    Object value = take(key);
    if (value instanceof String text && !text.isEmpty()) {
      return text;
    }
    throw invalidValue(key, value, allowed);
  }

  /** Takes a boolean, which is true if the key is absent. */
  public boolean takeBoolean(String key) {
    Object value = has(key) ? take(key) : true;
    if (value instanceof Boolean on) {
      return on;
    }
    throw invalidValue(key, value, "true or false");
  }

  /** Takes an object, which is empty if the key is absent. */
  public JsonObjectReader takeObject(String key) {
    return object(key, has(key) ? take(key) : Map.of());
  }

  /** Takes a list of objects, which is empty if the key is absent. */
  public List<JsonObjectReader> takeObjects(String key) {
    Object value = has(key) ? take(key) : List.of();
    if (!(value instanceof List<?> items)) {
      throw invalidValue(key, value, "a list, in [ ]");
    }
    List<JsonObjectReader> objects = new ArrayList<>();
    for (Object item : items) {
      objects.add(object(key + "[" + objects.size() + "]", item));
    }
    return objects;
  }

  /** The keys that were not taken, in the file's order. */
  public Map<String, @Nullable Object> remainingKeys() {
    return Collections.unmodifiableMap(remaining);
  }

  public RelievoException invalidValue(String key, @Nullable Object value, String allowed) {
    String text = JsonPrettyPrinter.text(value, "").replaceAll("\\s+", " ");
    String quote =
        text.length() > MAX_QUOTED_LENGTH ? text.substring(0, MAX_QUOTED_LENGTH) + "..." : text;
    String fault = value == null ? " has no value" : ": " + quote + " is not allowed";
    return new RelievoException(file + ": " + keyPrefix + key + fault + "; give " + allowed);
  }

  public RelievoException failure(String key, RelievoException cause) {
    return new RelievoException(file + ": " + keyPrefix + key + ": " + cause.getMessage(), cause);
  }

  private JsonObjectReader object(String key, @Nullable Object value) {
    if (value instanceof Map<?, ?> object) {
      return new JsonObjectReader(file, keyPrefix + key + ".", object);
    }
    throw invalidValue(key, value, "an object, in { }");
  }
}
